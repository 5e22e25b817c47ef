// A paced terminal, such as that of `mount`, gets only the newest frame once it has shown the last.
import xterm from "@xterm/headless";
import { createScreen } from "ncurses-wasm";
import { runProgram } from "ncurses-wasm/program";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { CLI } from "../../../scripts/demos.js";
import { importApp, scratchFolder } from "../../support/scratch.js";

/** Draws a hundred frames, each one letter all over the first row, and then does what its argument says. */
const FRAMES = String.raw`
#include <curses.h>
#include <stdio.h>
#include <unistd.h>

int main(int count, char **words) {
    char then = words[1][0];
    initscr();
    for (int frame = 0; frame < 100; frame++) {
        mvhline(0, 0, frame < 99 ? 'A' + frame % 26 : '#', 8);
        refresh();
    }
    if (then == 'p') printf("\033[1;3Hxy"), fflush(stdout);
    if (then == 'm') mvcur(-1, -1, 0, 4), printf("xy"), fflush(stdout);
    if (then == 'c') curs_set(0);
    if (then == 'e') endwin();
    if (then == 'e' || then == 'q') return 0;
    pause();
}`;

/** On a slow machine, real time would end the program's turn between two frames, and the next would rightly be sent. */
const stoppedClock = {
  now: () => 0,
  after(ms: number, callback: () => void) {
    const timer = Number.isFinite(ms) ? setTimeout(callback, ms) : undefined;
    return () => clearTimeout(timer);
  },
};

/** It shows nothing until `paint` is called. */
function pacedTerminal() {
  const emulator = new xterm.Terminal({ rows: 4, cols: 20, allowProposedApi: true });
  const writes: [Uint8Array, () => void][] = [];
  const never = () => ({ dispose() {} });
  const terminal = { rows: 4, cols: 20, paced: true, clock: stoppedClock, onData: never, onResize: never };
  let sent = "";
  return {
    terminal: { ...terminal, write: (bytes: Uint8Array, done: () => void) => void writes.push([bytes, done]) },
    /** Returns the first row, and all that has been sent so far. */
    async paint() {
      await vi.waitUntil(() => writes.length, 30_000);
      for (const [bytes, done] of writes.splice(0)) {
        sent += new TextDecoder().decode(bytes);
        await new Promise<void>((resolve) => emulator.write(bytes, resolve));
        done();
      }
      return { row: emulator.buffer.active.getLine(0).translateToString().trimEnd(), sent };
    },
  };
}

const folder = scratchFolder({ "frames.c": FRAMES });
beforeAll(() => void folder.run(process.execPath, [CLI, "cc", "frames.c", "-lncurses", "-o", "frames.mjs"]));
afterAll(folder.remove);

test.each([
  ["waits", "########"],
  ["prints over it", "##xy####"],
  ["moves the cursor and prints", "####xy##"],
  ["curs_set", "########"],
  ["ends the screen", "########"],
  ["quits", "########"],
])("a C program's last frame comes next, and in order: %s", async (then, last) => {
  const { terminal, paint } = pacedTerminal();
  // A vt100 has no second screen, which would hide what is left at the end, but nor can it hide its cursor.
  const env = { TERM: then === "curs_set" ? "xtermjs" : "vt100" };
  const program = await runProgram(await importApp(folder.path, "frames.mjs"), { terminal, env, args: [then] });
  let seen = await paint();
  while (seen.row !== last) seen = await paint();
  expect([...new Set(seen.sent.match(/([A-Z#])\1{7}/g))]).toEqual(["AAAAAAAA", "########"]);
  program.kill();
});

test("frames still come when an app sends something else with each", async () => {
  const { terminal, paint } = pacedTerminal();
  const screen = await createScreen({ terminal });
  const rows = [];
  for (let frame = 0; frame < 12; frame++) {
    screen.stdscr.addstr(0, 0, `frame ${frame}`);
    screen.stdscr.refresh();
    screen.beep();
    if (frame % 4 === 3) rows.push((await paint()).row);
  }
  expect(rows.slice(1)).toEqual(["frame 3", "frame 7"]);
  screen.dispose();
});
