// What the contenders draw. A scene is data, so that every language draws the same thing.
import type { Size } from "../../ts/device/terminal.js";

/** A palette number, -1 for the terminal's default, or from 8 up in a direct-colour scene 0xrrggbb. */
export type Colors = [fg: number, bg: number];

export interface Step {
  /** For a line, `text` is what it looks like. */
  kind: "text" | "hline" | "vline" | "erase" | "scroll";
  y: number;
  x: number;
  text: string;
  /** An index into the scene's `pairs`. */
  pair: number;
  bold: boolean;
}

export interface Scene {
  title: string;
  size: Size;
  term: "xtermjs" | "xtermjs-direct";
  pairs: Colors[];
  /** Drawn once. */
  backdrop: Step[];
  /** Drawn in turn, round and round, each followed by a refresh. */
  frames: Step[][];
}

interface Alphabet {
  title: string;
  first: number;
  count: number;
  columns: 1 | 2;
  /** What follows every third letter, in the same cell. */
  mark?: string;
}

const ASCII: Alphabet = { title: "ASCII", first: 0x61, count: 26, columns: 1 };
const EMOJI: Alphabet = { title: "Emoji", first: 0x1f600, count: 80, columns: 2 };
const ALPHABETS: Alphabet[] = [
  ASCII,
  { title: "Greek", first: 0x3b1, count: 25, columns: 1 },
  { title: "Box drawing and blocks", first: 0x2500, count: 160, columns: 1 },
  { title: "Braille", first: 0x2801, count: 255, columns: 1 },
  { title: "Hangul", first: 0xac00, count: 11172, columns: 2 },
  { title: "Thai, with combining marks", first: 0xe01, count: 46, columns: 1, mark: "\u0e34" },
  EMOJI,
];
/** What the string functions are timed on. */
export const ROW_ALPHABETS: Alphabet[] = [
  ASCII,
  { title: "Cyrillic", first: 0x430, count: 32, columns: 1 },
  { title: "Kana", first: 0x3041, count: 86, columns: 2 },
  EMOJI,
  { ...EMOJI, title: "Emoji with selectors", mark: "\ufe0f" },
];

const PICTURES = 4;
const RUN_COLUMNS = 6;
const SPARSE_CELLS = 10;
/** More than any screen has rows, so that no two rows on it are alike. */
const LOG_LINES = 256;
const IMAGE_PAIRS = 4096;

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 8;
}

export function step(kind: Step["kind"], y = 0, x = 0, text = "", pair = 0, bold = false): Step {
  return { kind, y, x, text, pair, bold };
}

/** Pairs 1 to 7 are the palette colours of the same number. */
export function paletteScene(title: string, size: Size, frames: Step[][], backdrop: Step[] = []): Scene {
  return { title, size, term: "xtermjs", pairs: times(8, (pair) => [pair || -1, -1]), backdrop, frames };
}

/** The last column stays empty: terminals and libraries differ on what the bottom-right cell does. */
function drawnColumns({ cols }: Size): number {
  return cols - 1;
}

function letters(
  { first, count, columns, mark = "" }: Alphabet,
  picture: number,
  y: number,
  x: number,
  width: number,
): string {
  const codeAt = (index: number): number => first + ((scramble(y * 1024 + x + index) + picture * 7) % count);
  const cellOf = (code: number): string => String.fromCodePoint(code) + (code % 3 ? "" : mark);
  return times(Math.floor(width / columns), codeAt)
    .map(cellOf)
    .join("");
}

function colouredRuns(alphabet: Alphabet, size: Size, picture: number): Step[] {
  const width = drawnColumns(size);
  const run = (y: number, index: number): Step => {
    const x = index * RUN_COLUMNS;
    const text = letters(alphabet, picture, y, x, Math.min(RUN_COLUMNS, width - x));
    return step("text", y, x, text, 1 + ((index + y + picture) % 7));
  };
  const runs = times(size.rows, (y) => times(Math.ceil(width / RUN_COLUMNS), (index) => run(y, index)));
  return runs.flat().filter(({ text }) => text);
}

/** For each alphabet, frames in which every cell changes. */
export function fullFrames(size: Size, alphabets: Alphabet[] = ALPHABETS): Scene[] {
  return alphabets.map((alphabet) =>
    paletteScene(
      alphabet.title,
      size,
      times(PICTURES, (picture) => colouredRuns(alphabet, size, picture)),
    ),
  );
}

/** A picture with two pixels to a cell, in which each cell takes a call and new colours. */
export function halfBlocks(size: Size): Scene {
  const color = (seed: number): number => scramble(seed) | 0x080808;
  const cell = (picture: number, y: number, x: number): Step =>
    step("text", y, x, "▀", 1 + ((scramble(y * 1024 + x) + picture * 7) % IMAGE_PAIRS));
  return {
    title: "Half blocks in 24-bit colour",
    size,
    term: "xtermjs-direct",
    pairs: [[-1, -1], ...times(IMAGE_PAIRS, (pair): Colors => [color(2 * pair), color(2 * pair + 1)])],
    backdrop: [],
    frames: times(PICTURES, (picture) =>
      times(size.rows, (y) => times(drawnColumns(size), (x) => cell(picture, y, x))).flat(),
    ),
  };
}

/** A few cells change on a full screen. `corner` is written once, in the top row, which the frames leave alone. */
export function sparse(size: Size, corner = ""): Scene {
  const places = 256;
  const frame = (index: number): Step[] =>
    times(SPARSE_CELLS, (cell) => {
      const seed = ((index % places) * SPARSE_CELLS + cell) * 3;
      const letter = String.fromCharCode(65 + ((scramble(seed + 2) + index) % 26));
      return step("text", 1 + (scramble(seed) % (size.rows - 1)), scramble(seed + 1) % drawnColumns(size), letter);
    });
  const backdrop = [...colouredRuns(ASCII, size, 0), ...(corner ? [step("text", 0, 0, corner)] : [])];
  const title = `${SPARSE_CELLS} cells${corner && `, with ${corner} on the screen`}`;
  return paletteScene(title, size, times(2 * places, frame), backdrop);
}

export function scrolling(size: Size): Scene {
  const line = (y: number, index: number): Step =>
    step("text", y, 0, letters(ASCII, 0, 512 + (index % LOG_LINES), 0, drawnColumns(size)));
  return paletteScene(
    "Scroll by one line",
    size,
    times(LOG_LINES, (index) => [step("scroll"), line(size.rows - 1, size.rows + index)]),
    times(size.rows, (y) => line(y, y)),
  );
}
