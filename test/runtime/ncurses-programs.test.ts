// The programs in the test folder of ncurses' tarball, unmodified.
import { join } from "node:path";
import { runProgram } from "ncurses-wasm/program";
import { createTestTerminal } from "ncurses-wasm/testing";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { compileDemo, demoSources } from "../../scripts/demos.js";
import { nativeEnv } from "../../scripts/generate/constants.js";
import { generatedTables } from "../../scripts/generate/tables.js";
import { buildNativeProgram } from "../../scripts/ncurses/native-program.js";
import { ncursesSource } from "../../scripts/ncurses/tarball.js";
import { inProject } from "../../scripts/paths.js";
import { inParallel } from "../../ts/compiler/machine/process.js";
import { onPty } from "../support/pty.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { ARGUMENTS, CANNOT_RUN, DRAWS, FILES, QUIT_KEYS } from "./demo-scripts.js";

const SOURCES = await demoSources();
const folder = scratchFolder(FILES);
afterAll(folder.remove);

async function startDemo(name: string) {
  const term = await createTestTerminal();
  const options = { terminal: term, args: ARGUMENTS[name] ?? [], files: FILES, startTime: 0, env: { TZ: "UTC" } };
  return { term, program: await runProgram(await importApp(await compileDemo(name)), options) };
}

/** The program built for this machine, on a pty. `settled` gives its screen once it waits for a key or has ended. */
async function startNative(name: string) {
  const tables = await generatedTables();
  const executable = await buildNativeProgram({
    name,
    files: [...SOURCES.get(name), inProject("test/runtime/lockstep.c")],
    flags: ["-O0", "-w", '-DDATA_DIR="."', `-I${join(await ncursesSource(), "test")}`, "-Wl,--wrap=read,--wrap=time"],
    tables: tables.c,
  });
  let onWait: () => void;
  const nextWait = () => new Promise<void>((resolve) => (onWait = resolve));
  let waiting = nextWait();
  const { term, ended } = await onPty([executable, ...(ARGUMENTS[name] ?? [])], {
    cwd: folder.path,
    env: { ...nativeEnv(tables.terminfo), LC_ALL: "C.UTF-8", TZ: "UTC" },
    onOutput: (output) => output.includes("\0") && onWait(),
  });
  return {
    settled: () => Promise.race([waiting, ended]).then(() => screenOf(term)),
    press(key: string) {
      waiting = nextWait();
      term.press(key);
    },
  };
}

const screenOf = async (term) => [await term.styledText(), await term.cursor()];

const SAME_KEYS = {
  test_inwstr: "l l j + + - w l j q",
  inch_wide: "l l j l ArrowDown w l q",
  inchs: "l j l l W l j q",
  test_add_wchstr: "a é 日 ArrowDown b 1 2 c",
  hanoi: "1 3 1 2 3 2 1 1",
  knight: "Space ArrowRight ArrowRight ArrowDown Space a . b",
  demo_menus: "ArrowDown ArrowRight ArrowDown ArrowDown ArrowRight ArrowDown End",
  demo_forms: "ArrowDown Enter A b Control+n x y Control+n 1 Control+p Control+e z",
  view: "n n ArrowRight ArrowDown End p Home",
};

describe("the same keys give the same screens as the native build on a pty", () => {
  test.each(Object.keys(SAME_KEYS))("%s", async (name) => {
    const native = await startNative(name);
    const { term, program } = await startDemo(name);
    const screens = new Set();
    for (const key of [...SAME_KEYS[name].split(" "), undefined]) {
      const [expected] = await Promise.all([native.settled(), term.idle()]);
      expect(await screenOf(term), `before ${key}`).toEqual(expected);
      screens.add(JSON.stringify(expected));
      for (const each of key ? [term, native] : []) each.press(key);
    }
    expect(screens.size).toBeGreaterThan(4);
    program.kill();
  });
});

const IN_CI = [...Object.keys(SAME_KEYS), "worm", "firework", "ncurses"];
const CHOSEN = process.env.ALL_PROGRAMS ? [...SOURCES.keys()].filter((name) => !(name in CANNOT_RUN)) : IN_CI;

beforeAll(() => inParallel(CHOSEN, (name) => compileDemo(name).catch(() => {})).then(() => {}));

test.each(CHOSEN)("%s builds, draws what it should, and quits", async (name) => {
  const { term, program } = await startDemo(name);
  onTestFinished(() => term.dispose());
  let status: number | undefined;
  const exited = program.exited.then((code) => (status = code));
  if (!(name in DRAWS)) {
    const [expected] = await Promise.all([startNative(name).then((native) => native.settled()), term.idle()]);
    expect(expected[0], "the native build's first screen").toMatch(/\S/);
    expect(await screenOf(term), "the first screen").toEqual(expected);
  }
  const keys = (QUIT_KEYS[name] ?? "q q q").split(" ");
  let drawn = "";
  // It runs for a moment, gets its keys, and then has as long as it needs to act on them.
  for (let step = -3; step < 200 && status === undefined; step++) {
    await term.advance(step < keys.length ? 50 : 1000);
    drawn += `${await term.text()}\n`;
    if (keys[step]) term.press(keys[step]);
  }
  const last = await term.text();
  if (status === undefined) throw new Error(`it is still running:\n${last}`);
  await exited;
  // ncurses' own handler for Ctrl-C ends with status 1.
  expect(keys.includes("Control+c") ? [0, 1] : [0], last).toContain(status);
  if (name in DRAWS) expect(drawn + last).toMatch(DRAWS[name]);
});
