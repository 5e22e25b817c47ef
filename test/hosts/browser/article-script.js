// The script of the article's page. Its address says how the apps are mounted.
import { mount } from "ncurses-wasm/browser";
import "ncurses-wasm/element";

const { mouse = true, ...options } = JSON.parse(decodeURIComponent(location.search.slice(1)));
const events = { first: [], slide: [] };

/** Has text in several styles and a line that can be typed in, and notes each event. */
const sampler = (name) => async (screen) => {
  const { stdscr } = screen;
  let typed = "";
  stdscr.box();
  stdscr.addstr(1, 1, "alpha beta gamma", { bold: true });
  stdscr.addstr(2, 1, "delta 日本語 नमस्ते 👍🏽 end", { fg: "#ff8800" });
  stdscr.addstr(3, 1, "reversed", { inverse: true });
  stdscr.addstr(" on blue ", { fg: "white", bg: "blue" });
  stdscr.addstr(" on teal ", { fg: "#ffffff", bg: "#006666", italic: true, underline: true });
  for (let color = 0; color < 16; color++) stdscr.addstr(4, 1 + 2 * color, "Aa", { fg: color });
  stdscr.addstr(6, 1, "> ");
  for await (const event of stdscr.events({ mouse })) {
    events[name].push(event);
    if (event.key === "Backspace") typed = [...typed].slice(0, -1).join("");
    else if (event.type === "key") typed += event.text;
    stdscr.addstr(6, 3, `${typed} `);
    stdscr.move(6, stdscr.getyx()[1] - 1);
  }
};

const size = { rows: 8, cols: 36, ...options };
const views = {
  first: mount(document.getElementById("first"), sampler("first"), size),
  slide: mount(document.getElementById("slide"), sampler("slide"), size),
};
const element = document.getElementById("program");
element.options = size;
Object.defineProperty(views, "program", { get: () => element.view });
Object.assign(globalThis, { events, views });
