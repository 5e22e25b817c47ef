// Runs in Chromium: redraws every cell for each key, and notes how long each key took to reach the glass.
import { Terminal } from "@xterm/xterm";
import { COLOR_PAIR, wrapper } from "ncurses-wasm";
import { PICTURES, runsOf } from "./workload.js";

export interface Latency {
  /** From the key press until the frame was handed to xterm.js. */
  ours: number;
  /** From the key press until the browser had painted it. */
  painted: number;
}

const query = new URLSearchParams(location.search);
const size = { rows: Number(query.get("rows")), cols: Number(query.get("cols")) };
const terminal = new Terminal({ ...size, fontSize: 6 });
terminal.open(document.body);
const runs = runsOf(size);
const samples: Latency[] = [];
let pressed = 0;
addEventListener("keydown", (event) => (pressed = event.timeStamp), true);

void wrapper({ terminal }, async (screen) => {
  screen.use_default_colors();
  for (let color = 1; color <= 7; color++) screen.init_pair(color, color, -1);
  screen.stdscr.refresh();
  await screen.drain();
  terminal.focus();
  Object.assign(globalThis, { samples });
  for await (const _ of screen.stdscr.events()) {
    for (const { y, x, text, color } of runs[samples.length % PICTURES] ?? [])
      screen.stdscr.addstr(y, x, text, COLOR_PAIR(color));
    // Timed apart, as xterm.js parses inside the write that follows a key.
    const write = terminal.write;
    let ours = 0;
    terminal.write = (data, done): void => {
      ours = performance.now() - pressed;
      write.call(terminal, data, done);
    };
    screen.stdscr.refresh();
    terminal.write = write;
    await screen.drain();
    // xterm.js renders in the next animation frame, and a task queued from there runs after the paint.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    samples.push({ ours, painted: performance.now() - pressed });
  }
});
