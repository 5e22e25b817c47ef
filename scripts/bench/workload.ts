// What every contender draws. native.c has the same formulas.
import type { Size } from "../../ts/device/terminal.js";

export const SCENARIOS = ["strings", "cells", "objects", "sparse", "scroll", "readText", "readCells"] as const;
export type Scenario = (typeof SCENARIOS)[number];

/** One library on one screen. Each scenario is a function that does one frame's work. */
export interface Contender {
  steps: Partial<Record<Scenario, (frame: number) => void>>;
  /** Bytes sent so far. */
  sent: number;
  /** While this is set, output is also kept in it. */
  captured?: Uint8Array[];
}

export const PICTURES = 4;
export const RUN = 8;
export const SPARSE_CELLS = 10;
/** More than any screen has rows, so that no two rows on it are alike. */
export const LOG_LINES = 256;

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 8;
}

function letterAt(picture: number, y: number, x: number): string {
  return String.fromCharCode(97 + ((scramble(y * 1024 + x) + picture * 7) % 26));
}

/** From 1 to 7: both the palette colour and the pair. */
function colorAt(picture: number, y: number, x: number): number {
  return 1 + ((Math.floor(x / RUN) + y + picture) % 7);
}

export function grid<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function textAt(picture: number, y: number, from: number, count: number): string {
  return grid(count, (x) => letterAt(picture, y, from + x)).join("");
}

/** The last column stays empty: terminals and libraries differ on what the bottom-right cell does. */
function drawnColumns({ cols }: Size): number {
  return cols - 1;
}

/** Each row of each picture as runs of one colour. */
export function runsOf(size: Size): { y: number; x: number; text: string; color: number }[][] {
  const width = drawnColumns(size);
  const row = (picture: number, y: number): { y: number; x: number; text: string; color: number }[] =>
    grid(Math.ceil(width / RUN), (run) => run * RUN).map((x) => ({
      y,
      x,
      text: textAt(picture, y, x, Math.min(RUN, width - x)),
      color: colorAt(picture, y, x),
    }));
  return grid(PICTURES, (picture) => grid(size.rows, (y) => row(picture, y)).flat());
}

const CAPITALS = grid(26, (index) => String.fromCharCode(65 + index));

/** Calls `put` for each of the cells that a sparse frame changes. */
export function forSparseCells(frame: number, size: Size, put: (y: number, x: number, letter: string) => void): void {
  for (let index = frame * SPARSE_CELLS; index < (frame + 1) * SPARSE_CELLS; index++) {
    put(
      scramble(index * 3) % size.rows,
      scramble(index * 3 + 1) % drawnColumns(size),
      CAPITALS[scramble(index * 3 + 2) % 26] as string,
    );
  }
}

export function logLines(size: Size): string[] {
  return grid(LOG_LINES, (line) => textAt(0, 512 + line, 0, drawnColumns(size)));
}
