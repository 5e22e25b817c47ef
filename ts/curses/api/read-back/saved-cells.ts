// A rectangle of cells, in a form that belongs to no screen.
//
// Each row has one more column on either side, for the outer half of a wide character that the edge cuts:
//
//   window   日本語の      rectangle   columns 1 to 4      row   [日] 日 本 本 語 [語]
import type { PairDecorations } from "../../memory/named-pairs.js";
import type { Rectangle } from "./rectangle.js";

/** How a cell is drawn. */
export interface Look extends PairDecorations {
  /** The `A_*` bits, with ncurses' mark for a half of a wide character. */
  attrs: number;
  /** The pair that gave the colours, and those as `colorCode` has them. */
  pair: number;
  fg: number;
  bg: number;
}

/** A cell's text, where that is more than one code point. */
export interface LongText {
  text: string;
  width: number;
}

/** In place of a code, where the edge cuts nothing. */
export const NO_CELL = 0;
/** In place of a code, where the column before shows a wide character. */
export const RIGHT_HALF = 0;

export interface SavedCells extends Required<Rectangle> {
  /** The width of the window that they were in. */
  windowCols: number;
  /** Whether that window's screen had started its colours. */
  hadColors: boolean;
  /** For each column: a code point, or the bitwise complement of an index into `texts`. */
  codes: Int32Array;
  /** For each column: an index into `looks`. */
  lookIndices: Uint32Array;
  /** For each column: the code that it shows, spelt as in `codes`, or `RIGHT_HALF`. */
  shown: Int32Array;
  texts: LongText[];
  looks: Look[];
  /** The palette colours that `init_color` had changed, as 0xRRGGBB. */
  palette: Map<number, number>;
}

/** `x` runs from -1 to `cols`. */
export function indexOf({ cols }: { cols: number }, y: number, x: number): number {
  return y * (cols + 2) + x + 1;
}

export function lookAt(saved: SavedCells, index: number): Look {
  return saved.looks[saved.lookIndices[index] as number] as Look;
}
