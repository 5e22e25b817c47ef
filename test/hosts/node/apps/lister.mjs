// Lists its events under `run`. Some keys do something else, and the first argument is run before the start.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { run } from "ncurses-wasm/node";

const SETUPS = {
  "signal-exit": async () => (await import("signal-exit")).onExit(() => void console.log("cleaned up")),
  once: () =>
    process.once("SIGINT", () =>
      setTimeout(() => {
        console.log("cleaned up");
        process.exit(9);
      }, 50),
    ),
};
await SETUPS[process.argv[2]]?.();

const ASK = ["sh", ["-c", 'printf "name? "; read name; exit $(printf %s $name | wc -c)'], { stdio: "inherit" }];
const ask = async () => (await once(spawn(...ASK), "exit")).find((reason) => reason !== null);

const result = await run(async (screen) => {
  const win = screen.stdscr;
  const say = (text) => win.addstr(`${text}\n`);
  const commands = {
    c() {
      screen.init_pair(1, 1, 4);
      win.addstr(`colours: ${screen.has_colors()}`, { pair: 1 });
    },
    o: () => win.addstr("orange", { fg: "#ff8700", bold: true }),
    l() {
      console.log("a log line");
      process.emitWarning("a warning");
      setImmediate(() => win.addstr("logged\n") || win.refresh());
    },
    s: async () => say(`answer ${await screen.suspend(ask)}`),
    S: async () => say(`answer ${await screen.suspend(() => spawnSync(...ASK).signal)}`),
    e() {
      screen.endwin();
      const { status } = spawnSync(...ASK);
      win.refresh();
      say(`answer ${status}`);
    },
    async E() {
      screen.endwin();
      say(`answer ${await ask()}`);
    },
    t: () => setTimeout(() => Promise.reject(new Error("from a timer"))),
    x: () => process.exit(3),
  };
  win.scrollok(true);
  say(`ready ${win.getmaxyx()}`);
  for await (const event of win.events({ mouse: "move" })) {
    const { type, key, ctrl, action, button, y, x, rows, cols, text } = event;
    if (key === "q") return "the result";
    if (Object.hasOwn(commands, key)) await commands[key]();
    else if (type === "key") say(`key ${ctrl ? "Control+" : ""}${key}`);
    else say({ mouse: `${action} ${button} ${y},${x}`, resize: `size ${rows},${cols}`, paste: `paste ${text}` }[type]);
  }
});
console.log(result);
