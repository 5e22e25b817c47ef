// The string functions alone, on every row of a screen. No terminal is trusted with emoji, which is the harder case.
import { type Cell, CellBuffer, type Cells, type Screen, type Window } from "ncurses-wasm";
import type { Step } from "../scenes.js";
import { play, rowsOf } from "./ours.js";
import type { Contender } from "./runner.js";

const ROWS_PER_MATCH = 10;

/** Where results go, so that the engine cannot leave out the work of making them. */
export const results: unknown[] = [];

function reader(name: string, read: (win: Window, y: number, buffer: CellBuffer) => unknown): Contender {
  const readRows = ({ stdscr, rows }: Screen, buffer: CellBuffer): void => {
    for (let y = 0; y < rows; y++) results[0] = read(stdscr, y, buffer);
  };
  return { name, start: (scene) => play(scene, () => new CellBuffer(), readRows, "as on any terminal") };
}

function writer(name: string, pack: (row: Cell[]) => Cells): Contender {
  const writeRows = ({ stdscr }: Screen, rows: Cells[]): void => {
    for (let y = 0; y < rows.length; y++) stdscr.add_wchstr(y, 0, rows[y] as Cells);
  };
  return {
    name,
    start: (scene) => play(scene, (steps: Step[]) => rowsOf(steps, scene).map(pack), writeRows, "as on any terminal"),
  };
}

export const readText: Contender = reader("`inwstr`", (win, y) => win.inwstr(y, 0));
export const readBuffer: Contender = reader("`in_wchstr` into a `CellBuffer`", (win, y, into) =>
  win.in_wchstr(y, 0, into),
);
export const readArray: Contender = reader("`in_wchstr` as `Cell[]`", (win, y) => win.in_wchstr(y, 0));
export const readChtypes: Contender = reader("`inchstr`", (win, y) => win.inchstr(y, 0));
export const writeBuffer: Contender = writer("`add_wchstr` from a `CellBuffer`", CellBuffer.from);
export const writeArray: Contender = writer("`add_wchstr` from `Cell[]`", (row) => row);

/** Searches a pad that holds the screen's rows, over and over. */
export function finder(pattern: string | RegExp, rows: number): Contender {
  let pad: Window | undefined;
  const search = (screen: Screen): void => {
    if (!pad) {
      const saved = screen.stdscr.snapshot();
      pad = screen.newpad(rows, screen.cols);
      for (let y = 0; y < rows; y += saved.rows) pad.restore(saved, y, 0);
      for (let y = 0; y < rows; y += ROWS_PER_MATCH) pad.print(y, 20, "Warning");
    }
    results[0] = pad.find(pattern);
  };
  return { name: `find(${pattern})`, start: (scene) => play(scene, () => {}, search, "as on any terminal") };
}
