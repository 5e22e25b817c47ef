import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { onPty, REAL_TIME } from "../../support/pty.js";

const APP = `
import { wrapper } from "ncurses-wasm";
import { stdioTerminal } from "ncurses-wasm/node";
console.log("before");
if (process.argv[1] === "handler") process.on("SIGINT", () => process.exit(9));
await wrapper({ terminal: stdioTerminal() }, async (screen) => {
  const win = screen.stdscr;
  screen.curs_set(0);
  win.scrollok(true);
  win.idlok(true);
  win.addstr("ready " + win.getmaxyx() + "\\n");
  for await (const event of win.events()) {
    if (event.key === "q") break;
    if (event.key === "x") process.exit(3);
    if (event.key === "t") setTimeout(() => { throw new Error("from a timer"); });
    win.addstr("   " + (event.key ?? event.type + " " + win.getmaxyx()) + "\\n");
  }
});
console.log("after");`;
const NODE = [process.execPath, "--input-type=module", "-e", APP];

async function startApp(...args: string[]) {
  const app = await onPty([...NODE, ...args], { rows: 20, cols: 60 });
  await app.term.waitForText("ready 20,60", REAL_TIME);
  return app;
}

test("keys come raw, a resize arrives, and scrolling keeps its columns", async () => {
  const { term, ended } = await startApp();
  term.resize(30, 5);
  await term.waitForText("resize 5,30", REAL_TIME);
  for (const key of ["ArrowUp", "é", "F5", "a", "b"]) {
    term.press(key);
    await term.waitForText(`   ${key}\n`, REAL_TIME);
  }
  expect(await term.lines()).toEqual(["   é", "   F5", "   a", "   b", ""]);
  term.type("q");
  expect(await ended).toEqual({ status: 0, restored: true });
  expect(await term.text()).toMatch(/^before\n+after/);
});

test.each<[string, (app) => void, number, string?]>([
  ["process.exit", ({ term }) => term.type("x"), 3],
  ["Ctrl-C", ({ term }) => term.press("Control+c"), -2],
  ["SIGTERM", ({ kill }) => kill("SIGTERM"), -15],
  ["an uncaught error", ({ term }) => term.type("t"), 1, "Error: from a timer"],
])("the terminal is restored after %s", async (_, act, status, shown = "before") => {
  const app = await startApp();
  act(app);
  expect(await app.ended).toEqual({ status, restored: true });
  const text = await app.term.text();
  expect([text.includes(shown), text.includes("ready 20"), (await app.term.cursor()).visible]).toEqual([
    true,
    false,
    true,
  ]);
});

test("Ctrl-C reaches the application's own SIGINT handler", async () => {
  const { term, ended } = await startApp("handler");
  term.press("Control+c");
  expect(await ended).toEqual({ status: 9, restored: true });
});

test("an output opened on /dev/tty follows its size", async () => {
  const opens = `import { openSync } from "node:fs"; import { WriteStream } from "node:tty";
    const output = new WriteStream(openSync("/dev/tty", "w"));`;
  const { term } = await onPty([
    ...NODE.slice(0, -1),
    opens + APP.replace("stdioTerminal()", "stdioTerminal({ output })"),
  ]);
  await term.waitForText("ready 24,80", REAL_TIME);
  term.resize(30, 5);
  await term.waitForText("resize 5,30", REAL_TIME);
});

test("without a TTY the size comes from the environment, and the end of input ends the events", () => {
  const { stdout, status } = spawnSync(NODE[0], NODE.slice(1), {
    cwd: inProject(),
    input: "é",
    encoding: "utf8",
    env: { LINES: "7" },
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/ready 7,80.*é.*\x1b\[\?1049l.*after/s)]);
});
