import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "ncurses-wasm/program";
import { createTestTerminal } from "ncurses-wasm/testing";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { onPty, REAL_TIME } from "../support/pty.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { recordingTerminal } from "../support/terminals.js";

const folder = scratchFolder();
afterAll(folder.remove);
folder.run(process.execPath, [
  CLI,
  "cc",
  "-Wall",
  "-Wextra",
  "-Werror",
  inProject("test/runtime/cases.c"),
  "-lncurses",
  "-o",
  "cases.mjs",
]);
const app = await importApp(folder.path, "cases.mjs");

async function start(name: string, options = {}) {
  const term = await createTestTerminal({ rows: 8, cols: 70 });
  onTestFinished(() => term.dispose());
  return { term, program: await runProgram(app, { terminal: term, args: [name], ...options }) };
}

test("printf and fgets work before and after curses, with a tty's editing", async () => {
  const { term, program } = await start("around");
  await term.waitForText("name?");
  term.type("junk\x15Zoë 日 two\x17\x7f\x7f\x7f\n");
  await term.waitForText("hello Zoë\n日本");
  term.type("typed\n");
  term.type("last\n\x04");
  expect([await program.exited, await term.text()]).toEqual([7, "name? Zoë\ngot typed\nlast\nmore last\n\n\n\n"]);
});

test("output follows dup2, close and freopen", async () => {
  const { term, program } = await start("redirects");
  expect([await program.exited, (await term.text()).trim()]).toEqual([0, "one\nthree\nfive"]);
  const written = ["dup2", "close", "freopen"].map((name) => program.readFile(`${name}.txt`, "utf8"));
  expect(written).toEqual(["two\n", "four\n", "six\n"]);
});

test("arguments, environment, time and files", async () => {
  const options = {
    args: ["context", "a b", "é"],
    env: { GREETING: "日" },
    files: { "/home/notes/in.txt": "tëxt" },
    cwd: "/home",
    startTime: 86_400_000,
  };
  const { term, program } = await start("", options);
  expect([await program.exited, (await term.lines())[0]]).toEqual([0, "[cases][context][a b][é] 日 xtermjs 86400"]);
  expect([program.readFile("/home/out.txt", "utf8"), program.readFile("out.txt").length]).toEqual(["<tëxt>", 7]);
  expect(() => program.readFile("/none")).toThrow('readFile: "/none": no such file');
});

test("sleeps suspend, through function pointers too, on the virtual clock", async () => {
  const { term, program } = await start("sleeps");
  expect([await program.exited, term.clock.now()]).toEqual([0, expect.closeTo(61_001.5, 1)]);
});

test("select, poll and read", async () => {
  const { term, program } = await start("polls");
  await term.waitForText("select 0 0 poll 0");
  expect(term.clock.now()).toBe(2500);
  term.type("abc");
  expect([await program.exited, (await term.lines())[1]]).toEqual([0, "poll 1 read 3 then EAGAIN"]);
});

test("alarm interrupts a read, and setitimer repeats", async () => {
  const { term, program } = await start("timers");
  expect([await program.exited, term.clock.now(), (await term.lines())[0]]).toEqual([11, 4000, "EINTR"]);
});

test("a SIGINT handler can longjmp, more than once", async () => {
  const { term, program } = await start("jumps");
  term.press("Control+c");
  await term.waitForText("waiting 1");
  program.kill("SIGINT");
  expect(await program.exited).toBe(2);
});

test("keys, the mouse and SIGWINCH", async () => {
  const { term, program } = await start("keys");
  term.press("F2");
  await term.waitForText("8x70 KEY_F(2)");
  term.click(3, 4);
  await term.waitForText("KEY_MOUSE 3,4");
  term.resize(40, 5);
  await term.waitForText("5x40 KEY_RESIZE");
  term.type("q");
  expect(await program.exited).toBe(0);
});

test("an input thread, a game thread and a handler that draws all keep their pace", async () => {
  const { term, program } = await start("threads");
  await term.waitForText("frame 6");
  expect([term.clock.now(), (await term.lines())[1]]).toEqual([600, "tick 2"]);
  term.press("ArrowUp");
  await term.waitForText("frame 7 KEY_UP");
  term.type("q");
  expect(await program.exited).toBe(0);
});

test("Ctrl-S holds the screen and the program until Ctrl-Q", async () => {
  const { term, program } = await start("keys");
  await term.waitForText("8x70");
  for (const key of ["Control+s", "F3"]) term.press(key);
  expect(await term.text()).not.toContain("KEY_F(3)");
  term.press("Control+q");
  await term.waitForText("KEY_F(3)");
  term.press("Control+s");
  // The program is held in drawing F4, so it never reads the key that would make it abort.
  for (const key of ["F4", "a"]) term.press(key);
  term.press("Control+c");
  expect(await program.exited).toBe(1);
});

test("atexit handlers can wait, and the status is its low byte", async () => {
  const { term, program } = await start("exits");
  term.type("k\n");
  expect([await program.exited, (await term.lines())[1]]).toEqual([4, "bye k"]);
});

test.each<[string, (started) => void, object]>([
  ["kill", ({ program }) => program.kill(), { value: 137 }],
  ["Ctrl-C, which ncurses handles", ({ term }) => term.press("Control+c"), { value: 1 }],
  ["Ctrl-\\", ({ term }) => term.press("Control+\\"), { value: 131 }],
  [
    "abort",
    ({ term }) => term.type("a"),
    { reason: { code: "crashed", message: "cases crashed: abort() was called" } },
  ],
  [
    "a trap",
    ({ term }) => term.type("t"),
    { reason: { code: "crashed", cause: expect.any(WebAssembly.RuntimeError) } },
  ],
])("after %s the terminal is restored, and free", async (_, act, outcome) => {
  const started = await start("keys");
  const { term, program } = started;
  await term.waitForText("8x70");
  act(started);
  expect((await Promise.allSettled([program.exited]))[0]).toMatchObject(outcome);
  expect([(await term.text()).trim(), (await term.cursor()).visible]).toEqual(["", true]);
  expect(await (await runProgram(app, { terminal: term })).exited).toBe(64);
});

describe("on the real clock", () => {
  test.each(["spins", "draws"])("a program that only %s leaves the event loop running", async (name) => {
    const terminal = recordingTerminal();
    const program = await runProgram(app, { terminal, args: [name] });
    for (let turn = 0; turn < 5; turn++) await new Promise((resolve) => setTimeout(resolve));
    terminal.emit("data", name === "spins" ? "k" : "\x03");
    expect([await program.exited, terminal.take()]).toEqual([
      name === "spins" ? 0 : 1,
      expect.stringMatching(/spinning|frame/),
    ]);
  });

  test("a terminal that stops reading stops the program, which goes on when it reads again", async () => {
    const terminal = recordingTerminal();
    terminal.held = [];
    const program = await runProgram(app, { terminal, args: ["draws"] });
    // With nothing but the terminal to wait for, it schedules no more tasks.
    const isRunning = () => process.getActiveResourcesInfo().includes("Immediate");
    do await new Promise((resolve) => setTimeout(resolve));
    while (isRunning());
    // All that has piled up behind the first write comes as the second.
    terminal.held.shift()();
    expect(terminal.writes[1].length / 2 ** 20).toBeCloseTo(1, 2);
    const backlog = terminal.take();
    const [done] = terminal.held;
    terminal.held = undefined;
    done();
    await vi.waitUntil(() => terminal.writes.length, 60_000);
    program.kill();
    expect(await program.exited).toBe(137);
    const frames = (backlog + terminal.take()).match(/frame \d+/g);
    expect(frames.length).toBeGreaterThan(backlog.match(/frame/g).length);
    expect(frames.find((frame, index) => frame !== `frame ${index}`)).toBeUndefined();
  });
});

test.each([
  [{}, {}, "app must be the default export"],
  [{ ...app, format: 99 }, {}, "format 99, which needs a newer"],
  [{ ...app, wasm: app.wasm.slice(0, 999) }, {}, "cases is damaged"],
  [app, { mounts: { "/x": "/no/such/folder" } }, '"/no/such/folder": no such file'],
  [app, { args: ["a\0"] }, "NUL"],
  [app, { env: { TERM: "adm3a" } }, '"adm3a"'],
  [app, { files: { "/dev": "x" } }, '"/dev": it is a folder'],
])("bad input is named (%#)", async (given, options, cause) => {
  const terminal = recordingTerminal();
  await expect(runProgram(given, { terminal, ...options })).rejects.toThrow(cause);
  expect(terminal.listeners.data.size).toBe(0);
});

describe("ncurses-wasm run", () => {
  test("uses the real terminal, and restores it after a crash", async () => {
    const { term, ended } = await onPty([process.execPath, CLI, "run", "cases.mjs", "keys"], { cwd: folder.path });
    await term.waitForText("24x80", REAL_TIME);
    term.resize(50, 9);
    await term.waitForText("9x50 KEY_RESIZE", REAL_TIME);
    term.type("a");
    expect([await ended, (await term.text()).trim()]).toEqual([
      { status: 134, restored: true },
      "ncurses-wasm: cases crashed: abort() was called",
    ]);
  });

  test("works on the current folder, unless told not to", () => {
    folder.write({ "notes/in.txt": "real", "out.txt": "" });
    const written = () => readFileSync(join(folder.path, "out.txt"), "utf8");
    folder.run(process.execPath, [CLI, "run", "--no-files", "cases.mjs", "context"]);
    expect(written()).toBe("");
    expect(
      folder.run(process.execPath, [CLI, "run", "cases.mjs", "context", "--help"], { env: { GREETING: "hi" } }),
    ).toContain("[--help] hi");
    expect(written()).toBe("<real>");
  });
});
