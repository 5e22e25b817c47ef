// One app, written for native ncurses and for us, on the same terminals.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CLI } from "../../../scripts/demos.js";
import { buildNativeProgram } from "../../../scripts/ncurses/native-program.js";
import { inProject } from "../../../scripts/paths.js";
import { onPty, REAL_TIME } from "../../support/pty.js";
import { scratchFolder } from "../../support/scratch.js";
import { inMultiplexer, PLAIN_ENV, SHELL } from "./real-terminals.js";

const SIZE = { rows: 12, cols: 70 };
const PROBE = inProject("test/hosts/node/apps/probe.c");
const OURS = [process.execPath, inProject("test/hosts/node/apps/probe.mjs")];
let native: string[];

beforeAll(async () => {
  native = [await buildNativeProgram({ name: "probe", files: [PROBE] })];
});

/** What shows after the keys have scrolled the log. */
async function pictureOf({ term }: Awaited<ReturnType<typeof onPty>>, pressKeys: (term) => void) {
  await term.waitForText("ready", REAL_TIME);
  term.type(`${"\r-".repeat(7)}!\r`);
  await term.waitForText("!", REAL_TIME);
  pressKeys(term);
  term.type("$");
  await term.waitForText("$", REAL_TIME);
  // tmux may repaint a run of blanks by erasing it, which keeps no foreground; none shows there anyway.
  const shown = (cell) => (cell.text === " " && !cell.underline && !cell.inverse ? { bg: cell.bg } : cell);
  const rows = (await term.cells()).map((row) => JSON.stringify(row.map(shown)));
  return [await term.text(), ...rows].join("\n");
}

const KEYS = ["Home", "End", "Backspace", "Delete", "F1", "F5", "F12", "ArrowUp", "PageDown", "Shift+Tab"];
const NAMES = "KEY_HOME KEY_END KEY_BACKSPACE KEY_DC KEY_F(1) KEY_F(5) KEY_F(12) KEY_UP KEY_NPAGE KEY_BTAB";
const pressKeys = (term) => [...KEYS.slice(0, 5), "Enter", ...KEYS.slice(5)].map((key) => term.press(key));

test.each([
  ["tmux", [], "tmux-256color has 256 colours"],
  // Left to itself, screen picks an entry that has bce.
  ["screen", ["env", "TERM=screen"], "screen has 8 colours"],
] as const)("in %s the picture and the keys are native ncurses'", async (name, prefix, heading) => {
  const [ours, theirs] = await Promise.all(
    [OURS, native].map(async (command) =>
      pictureOf(await inMultiplexer(name, [...prefix, ...command], SIZE), pressKeys),
    ),
  );
  expect(ours).toBe(theirs);
  expect(ours).toContain(heading);
  expect(ours.match(/KEY_[\w()]+/g)?.join(" ")).toBe(NAMES);
});

test.each(["linux", "rxvt", "rxvt-unicode-256color", "screen", "vt220", "xterm"])(
  "with TERM=%s the picture and the keys are native ncurses'",
  async (TERM) => {
    const env = { ...PLAIN_ENV, TERM };
    const sequences = ["kbs", "kdch1", "kf1", "kf4", "kf12", "kcuu1", "knp"].map((capability) =>
      execFileSync("tput", [capability], { env: { ...process.env, ...env }, encoding: "utf8" }),
    );
    const sendKeys = (term) => sequences.map((sequence) => term.type(sequence));
    const [ours, theirs] = await Promise.all(
      [OURS, native].map(async (command) => pictureOf(await onPty(command, { ...SIZE, env }), sendKeys)),
    );
    expect(ours).toBe(theirs);
    expect(ours.match(/KEY_[\w()]+/g)?.join(" ")).toBe(
      "KEY_BACKSPACE KEY_DC KEY_F(1) KEY_F(4) KEY_F(12) KEY_UP KEY_NPAGE",
    );
  },
);

describe("a C program under `ncurses-wasm run`", () => {
  const folder = scratchFolder();
  const compiled = [process.execPath, CLI, "run", join(folder.path, "probe.mjs")];
  beforeAll(() => void folder.run(process.execPath, [CLI, "cc", PROBE, "-lncurses", "-o", "probe.mjs"]));
  afterAll(folder.remove);

  test.each(["tmux", "screen"] as const)("is as its native build in %s, also after Ctrl-Z and fg", async (name) => {
    const pictureAfterStop = async (command: string[]) => {
      const app = await inMultiplexer(name, SHELL, SIZE);
      const { term } = app;
      await term.waitForText("prompt>", REAL_TIME);
      term.type(`${command.map((word) => `'${word}'`).join(" ")}\r`);
      await term.waitForText("ready", REAL_TIME);
      // ncurses ignores SIGTSTP while it sends a frame, and may not yet have finished the one that says "ready".
      const afterCtrlZ = () => {
        term.type("\x1a");
        return term.text();
      };
      await expect.poll(afterCtrlZ, { ...REAL_TIME, interval: 1000 }).toMatch(/Stopped.*\nprompt>/s);
      term.type("fg\r");
      return pictureOf(app, pressKeys);
    };
    const [ours, theirs] = await Promise.all([compiled, native].map(pictureAfterStop));
    expect(ours).toBe(theirs);
    expect(ours.match(/KEY_[\w()]+/g)?.join(" ")).toBe(NAMES);
  });
});
