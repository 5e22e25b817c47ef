// Laying text out in the rows of a box, for `print` and `measure`.
import { objectOf, refuse } from "../../../base/errors.js";
import type { Size } from "../../../device/terminal.js";
import type { NamedStyle } from "../../../text/cell.js";
import { bool } from "../../bindings/arguments.js";
import type { Heap } from "../../memory/heap.js";
import { type Line, linesOf } from "./lines.js";
import { type Pen, penOf, piecesOf, type Spans } from "./spans.js";
import { fitting, type Stretch, wrappedRow } from "./wrapping.js";

/** Options of `print` and `measure`. The style is added to the window's own. */
export interface PrintOptions extends NamedStyle {
  /** The columns that each row fills, with blanks where the text does not. Without it, rows end at the window's edge. */
  width?: number;
  /** The most rows to use. Without it, rows end at the window's bottom. */
  height?: number;
  /** `"left"` by default. */
  align?: "left" | "center" | "right";
  /** Ends text that was cut with `…`. */
  ellipsis?: boolean;
  /** Breaks long lines between words, where they would otherwise be cut. */
  wrap?: boolean;
  /** Reads SGR sequences as styles, and drops every other escape sequence and control character. */
  ansi?: boolean;
  /** With `ansi`, keeps the text's links (OSC 8) too. */
  links?: boolean;
}

interface Row extends Stretch {
  line: Line;
  /** Whether some of the text that belongs on the row is left out. */
  isCut: boolean;
}

/** Longer than any text, and short enough for exact arithmetic. */
const LONGEST_SIDE = 2 ** 40;
/** The share of a row's spare columns that go before its text. */
const ALIGNMENTS = new Map<unknown, number>([
  ["left", 0],
  ["center", 0.5],
  ["right", 1],
]);

/** @internal Sizes and positions come out of arithmetic, so any number will do. */
export function whole(value: unknown, name: string): number {
  if (typeof value !== "number") return refuse(name, "a number", value);
  return Math.max(Math.min(Math.floor(value), LONGEST_SIDE), -LONGEST_SIDE);
}

function* rowsOf(lines: Iterable<Line>, width: number, wraps: boolean, graphemes: boolean): Generator<Row, void> {
  for (const line of lines) {
    const { text } = line;
    if (!wraps) {
      const stretch = fitting(text, 0, width, graphemes);
      yield { ...stretch, line, isCut: stretch.end < text.length };
    }
    for (let start = 0, more = wraps; more; more = start < text.length) {
      const stretch = wrappedRow(text, start, width, graphemes);
      yield { ...stretch, line, isCut: stretch.end === start && text.charAt(start).trim() !== "" };
      start = stretch.next;
    }
  }
}

function holdsText(rows: Iterable<Row>): boolean {
  for (const { line, start, end, isCut } of rows) if (isCut || line.text.slice(start, end).trim()) return true;
  return false;
}

/** @internal One row of the box: so many columns, then a part of a line, and then perhaps an ellipsis. */
export interface PlacedRow extends Row {
  indent: number;
  /** The columns of the ellipsis: 0 or 1. */
  mark: number;
}

/** @internal The rows of a text, each laid out when it is asked for. Its arguments are checked at once. */
export class Layout {
  /** The style of the whole. */
  readonly pen: Pen;
  readonly width: number;
  /** Infinite if none is given. */
  readonly height: number;
  readonly #rows: Generator<Row, void>;
  readonly #share: number;
  readonly #marksCuts: boolean;
  readonly #graphemes: boolean;

  /** `attrs` are added to the style, and `room` is the width where the options give none. */
  constructor({ graphemes, wasm }: Heap, text: string | Spans, options: PrintOptions, attrs: number, room: number) {
    const {
      align = "left",
      ansi = false,
      ellipsis = false,
      links = false,
      wrap = false,
    } = objectOf(options, "options");
    const pen = penOf(options);
    // It is added to the window's own, so `false` takes nothing off here.
    const [strikethrough, link] = [pen.strikethrough || undefined, pen.link || undefined];
    this.pen = { ...pen, attrs: pen.attrs | attrs, strikethrough, link };
    this.width = options.width === undefined ? room : whole(options.width, "width");
    this.height = options.height === undefined ? Number.POSITIVE_INFINITY : whole(options.height, "height");
    this.#share = ALIGNMENTS.get(align) ?? refuse("align", '"left", "center" or "right"', align);
    this.#marksCuts = bool(ellipsis, "ellipsis") > 0;
    this.#graphemes = graphemes;
    const tabSize = Math.max(wasm.nw_tabsize(), 1);
    const reading = { ansi: bool(ansi, "ansi") > 0, links: bool(links, "links") > 0, graphemes, tabSize };
    this.#rows = rowsOf(linesOf(piecesOf(text, this.pen), reading), this.width, bool(wrap, "wrap") > 0, graphemes);
  }

  /** Passes over a row, and returns whether there was one. */
  skip(): boolean {
    return !this.#rows.next().done;
  }

  /** The next row, if there is one. None can follow one that `isLast` in the box. */
  next(isLast: boolean): PlacedRow | undefined {
    const row = this.#rows.next().value;
    if (!row) return undefined;
    const { width } = this;
    const mark = Number(this.#marksCuts && (row.isCut || (isLast && holdsText(this.#rows))));
    const shown = row.columns + mark > width ? fitting(row.line.text, row.start, width - mark, this.#graphemes) : row;
    const { start, end, columns } = shown;
    const indent = Math.floor((width - columns - mark) * this.#share);
    return { start, end, columns, line: row.line, isCut: row.isCut, indent, mark };
  }
}

/** @internal */
export function measure(heap: Heap, text: string | Spans, options: PrintOptions): Size {
  const layout = new Layout(heap, text, options, 0, LONGEST_SIDE);
  const size = { rows: 0, cols: 0 };
  for (; layout.width > 0 && size.rows < layout.height; size.rows++) {
    const row = layout.next(size.rows === layout.height - 1);
    if (!row) break;
    size.cols = Math.max(size.cols, row.columns + row.mark);
  }
  return size;
}
