import { A_ALTCHARSET, CursesError, cells, createScreen } from "ncurses-wasm";
import { expect, test } from "vitest";
import { recordingTerminal, start } from "../../support/terminals.js";

const CONTROLS = [...Array(0xa0).keys()]
  .filter((code) => code > 0 && (code < 0x20 || code >= 0x7f))
  .map((code) => String.fromCharCode(code));
const chtype = (control: string, attrs = 0) => control.charCodeAt(0) | attrs;

const WAYS = {
  addstr: ({ c }, control) => c.mvaddstr(0, 1, `${control}§`),
  addwstr: ({ c }, control) => c.mvaddwstr(0, 1, `${control}§`),
  "Window.addstr": ({ stdscr }, control) => stdscr.addstr(0, 1, `${control}§`),
  insstr: ({ c }, control) => c.mvinsstr(0, 1, `${control}§`),
  "Window.insstr": ({ stdscr }, control) => stdscr.insstr(0, 1, `${control}§`),
  add_wchstr: ({ c }, control) => c.mvadd_wchstr(0, 1, cells(control)),
  "add_wchstr in the alternate set": ({ c }, control) => c.mvadd_wchstr(0, 1, cells(control, { attrs: A_ALTCHARSET })),
  "add_wch in the alternate set": ({ c }, control) => c.mvadd_wch(0, 1, cells(control, { attrs: A_ALTCHARSET })[0]),
  "a combining slot": ({ c }, control) => c.mvadd_wchstr(0, 1, [{ text: `a${control}`, attrs: 0, pair: 0 }]),
  addchstr: ({ c }, control) => c.mvaddchstr(0, 1, [chtype(control)]),
  "addch in the alternate set": ({ c }, control) => c.mvaddch(0, 1, chtype(control, A_ALTCHARSET)),
  hline: ({ c }, control) => c.mvhline(0, 1, chtype(control), 30),
  bkgrnd: ({ c }, control) => c.bkgrnd(cells(control)[0]),
  "a soft label": ({ c }, control) => [
    c.slk_set(1, `a${control}`, 0),
    c.slk_wset(2, `a${control}`, 0),
    c.slk_refresh(),
  ],
  "a menu": ({ c }, control) =>
    c.post_menu(c.new_menu([c.new_item("a", `b${control}`), c.new_item(`a${control}`, "")])),
  "a field": ({ c }, control) => {
    const field = c.new_field(1, 9, 0, 1, 0, 0);
    c.set_field_buffer(field, 0, `a${control}`);
    c.post_form(c.new_form([field]));
  },
};

/** All that ncurses has reason to send with this entry, but for printable text. */
const OWN_OUTPUT = /\x1b\[\??[\d;]*[A-Za-z@]|\x1b\([0B]|[\r\b]/g;

/** A short move to the right is made by printing the cells on the way. */
function refreshAndMove({ stdscr }) {
  stdscr.refresh();
  for (const x of [0, 3]) {
    stdscr.move(0, x);
    stdscr.refresh();
  }
}

function attempt(way: string, screen, control: string) {
  try {
    WAYS[way](screen, control);
  } catch (error) {
    expect(error).toBeInstanceOf(CursesError);
  }
  refreshAndMove(screen);
}

test.each(Object.keys(WAYS))("no control reaches the terminal through %s", async (way) => {
  for (const control of CONTROLS) {
    const terminal = recordingTerminal({ rows: 3, cols: 72 });
    using screen = await createScreen({ terminal, softLabels: 0 });
    attempt(way, screen, control);
    const sent = terminal.take().replace(OWN_OUTPUT, "");
    expect(sent, JSON.stringify(control)).not.toMatch(/[\0-\x1f\x7f-\x9f\ufffd]/);
  }
  // ncurses sends these two itself, so one that escapes shows only in where later text and the cursor land.
  for (const control of "\r\b") {
    const { screen, term } = await start({ rows: 3, cols: 72, softLabels: 0 });
    screen.stdscr.addstr(`${"ab".repeat(20)}Z`);
    attempt(way, screen, control);
    expect([(await term.lines())[0].indexOf("Z"), await term.cursor()], JSON.stringify(control)).toMatchObject([
      screen.stdscr.inwstr(0, 0).indexOf("Z"),
      { y: 0, x: 3 },
    ]);
  }
});

// A way that refused everything would let no control through either.
test.each(Object.keys(WAYS))("a printable character does reach it through %s", async (way) => {
  const { screen, term } = await start({ rows: 3, cols: 72, softLabels: 0 });
  const character = way === "a combining slot" ? "\u0301" : "Z";
  WAYS[way](screen, character);
  refreshAndMove(screen);
  expect(await term.text()).toContain(character);
});
