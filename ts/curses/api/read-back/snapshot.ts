import { fail, integerIn, nameErrorsOf, refuse } from "../../../base/errors.js";
import {
  A_BLINK,
  A_BOLD,
  A_DIM,
  A_INVIS,
  A_ITALIC,
  A_REVERSE,
  A_STANDOUT,
  A_UNDERLINE,
} from "../../../base/generated/constants.js";
import { RGB_COLOR } from "../../../base/generated/enums.js";
import { hexColor } from "../../../base/hex-color.js";
import { withoutTrailingBlanks } from "../../../text/clusters.js";
import { toAnsi } from "../../../text/pictures/ansi.js";
import { toHtml } from "../../../text/pictures/html.js";
import type { Color, Picture, TerminalCell } from "../../../text/pictures/picture.js";
import { toSvg } from "../../../text/pictures/svg.js";
import { indexOf, type LongText, lookAt, RIGHT_HALF, type SavedCells } from "./saved-cells.js";

const AS_NUMBERED = new Map<number, number>();

function colorOf(code: number, palette: Map<number, number>): Color {
  const rgb = code >= RGB_COLOR ? code - RGB_COLOR : palette.get(code);
  return rgb === undefined ? code : hexColor(rgb);
}

/** What cannot be printed is a blank where it is a cell's character, and nothing among its marks. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, (_, at) => (at ? "" : " "));
}

function textOf({ shown, texts }: SavedCells, index: number): string {
  const code = shown[index] as number;
  if (code < 0) return printable((texts[~code] as LongText).text);
  return code === RIGHT_HALF ? "" : String.fromCodePoint(code);
}

function cellOf(saved: SavedCells, y: number, x: number, palette: Map<number, number>): TerminalCell {
  const index = indexOf(saved, y, x);
  const isRightHalf = saved.shown[index] === RIGHT_HALF;
  const isLeftHalf = x + 1 < saved.cols && saved.shown[index + 1] === RIGHT_HALF;
  // The terminal draws both halves as the left one says.
  const { attrs, fg, bg, strikethrough = false, link } = lookAt(saved, isRightHalf ? index - 1 : index);
  const has = (bits: number): boolean => (attrs & bits) !== 0;
  const cell: TerminalCell = {
    text: textOf(saved, index),
    width: isRightHalf ? 0 : isLeftHalf ? 2 : 1,
    fg: colorOf(fg, palette),
    bg: colorOf(bg, palette),
    bold: has(A_BOLD),
    dim: has(A_DIM),
    italic: has(A_ITALIC),
    underline: has(A_UNDERLINE),
    blink: has(A_BLINK),
    inverse: has(A_REVERSE | A_STANDOUT),
    invisible: has(A_INVIS),
    strikethrough,
  };
  if (link !== undefined) cell.link = link;
  return cell;
}

function withinStringLimit(make: () => string): string {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail("limit", "the result is longer than a string can be; take a smaller rectangle");
  }
}

/**
 * A rectangle of cells as they were at one moment. Nothing that happens later changes it, not even the screen's end.
 * It has what a terminal would show: lines as `─`, and a blank for a control or for half of a wide character.
 */
export class Snapshot {
  static {
    nameErrorsOf(Snapshot);
  }

  readonly #saved: SavedCells;

  /** @internal */
  constructor(saved: SavedCells) {
    this.#saved = saved;
  }

  /** @internal */
  static _cellsOf(snapshot: unknown): SavedCells {
    const isOne = typeof snapshot === "object" && snapshot !== null && #saved in snapshot;
    return isOne ? snapshot.#saved : refuse("snapshot", "what snapshot() returned", snapshot);
  }

  /** The row of the window that its first row came from. */
  get y(): number {
    return this.#saved.y;
  }

  /** The column of the window that its first column came from. */
  get x(): number {
    return this.#saved.x;
  }

  /** Its height. */
  get rows(): number {
    return this.#saved.rows;
  }

  /** Its width. */
  get cols(): number {
    return this.#saved.cols;
  }

  /** One column's character and style, counted from its own corner, as the test kit's `cellAt` gives them. */
  cellAt(y: number, x: number): TerminalCell {
    const { rows, cols } = this.#saved;
    if (!rows || !cols) fail("argument", "the snapshot has no cells");
    return cellOf(this.#saved, integerIn(y, "y", 0, rows - 1), integerIn(x, "x", 0, cols - 1), AS_NUMBERED);
  }

  /** Its rows, right-trimmed and joined by `\n`. */
  text(): string {
    const saved = this.#saved;
    const rowText = (y: number): string => {
      let text = "";
      for (let x = 0; x < saved.cols; x++) text += textOf(saved, indexOf(saved, y, x));
      return withoutTrailingBlanks(text);
    };
    return withinStringLimit(() => Array.from({ length: saved.rows }, (_, y) => rowText(y)).join("\n"));
  }

  /** Its rows with escape sequences for their styles and links, to print in a terminal or with `print`'s `ansi`. */
  ansi(): string {
    return this.#exported(toAnsi);
  }

  /** A `<pre>` element that needs no style sheet, and holds its columns in any monospace font. */
  html(): string {
    return this.#exported(toHtml);
  }

  /** A picture, as the test kit's `svg` draws it. */
  svg(): string {
    return this.#exported(toSvg);
  }

  #exported(format: (picture: Picture) => string): string {
    const saved = this.#saved;
    const { rows, cols, palette } = saved;
    const cellsOf = (y: number): TerminalCell[] => Array.from({ length: cols }, (_, x) => cellOf(saved, y, x, palette));
    return withinStringLimit(() => format({ rows, cols, cellsOf }));
  }
}
