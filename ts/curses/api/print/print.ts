// `Window.print`: laying text out in a box of rows, and drawing the part that is inside the window.

import { objectOf, refuse } from "../../../base/errors.js";
import { colorCode } from "../../../base/named-style.js";
import type { NamedStyle } from "../../../text/cell.js";
import { bool } from "../../bindings/arguments.js";
import type { Session } from "../../bindings/session.js";
import { attrsOf, pairOf } from "../style/style.js";
import { current } from "../window/rendition.js";
import { type Line, linesOf } from "./lines.js";
import { Painter, penIndexAt } from "./painter.js";
import { fitting, type Span, wrappedRow } from "./wrapping.js";

/** Options of `print`. Its style is added to the window's own. */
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
}

interface Row extends Span {
  line: Line;
  /** Whether some of the text that belongs on the row is left out. */
  isCut: boolean;
}

/** The share of a row's spare columns that go before its text. */
const ALIGNMENTS = new Map<unknown, number>([
  ["left", 0],
  ["center", 0.5],
  ["right", 1],
]);

/** Sizes and positions come out of arithmetic, so any number will do. */
function whole(value: unknown, name: string): number {
  if (typeof value !== "number") return refuse(name, "a number", value);
  return Math.max(Math.min(Math.floor(value), 2 ** 40), -(2 ** 40));
}

function* rowsOf(lines: Iterable<Line>, width: number, wraps: boolean, graphemes: boolean): Generator<Row, void> {
  for (const line of lines) {
    const { text } = line;
    if (!wraps) {
      const span = fitting(text, 0, width, graphemes);
      yield { ...span, line, isCut: span.end < text.length };
    }
    for (let start = 0, more = wraps; more; more = start < text.length) {
      const span = wrappedRow(text, start, width, graphemes);
      yield { ...span, line, isCut: span.end === start && text.charAt(start).trim() !== "" };
      start = span.next;
    }
  }
}

function holdsText(rows: Iterable<Row>): boolean {
  for (const { line, start, end, isCut } of rows) if (isCut || line.text.slice(start, end).trim()) return true;
  return false;
}

export function print(
  session: Session,
  window: number,
  y: number,
  x: number,
  text: string,
  options: PrintOptions,
): number {
  const { heap, wasm } = session;
  const { graphemes } = heap;
  const [top, left] = [whole(y, "y"), whole(x, "x")];
  if (typeof text !== "string") refuse("text", "a string", text);
  const { align = "left", ansi = false, ellipsis = false, wrap = false } = objectOf(options, "options");
  const share = ALIGNMENTS.get(align) ?? refuse("align", '"left", "center" or "right"', align);
  const [readsAnsi, marksCuts, wraps] = [bool(ansi, "ansi"), bool(ellipsis, "ellipsis"), bool(wrap, "wrap")];
  const own = current(session, window);
  const base = {
    attrs: own.attrs | attrsOf(options),
    fg: colorCode(options.fg, "fg"),
    bg: colorCode(options.bg, "bg"),
  };
  const painter = new Painter(heap, session.pairs, window, pairOf(options) || own.pair);
  const pads = options.width !== undefined;
  const width = pads ? whole(options.width, "width") : painter.cols - left;
  const windowRows = wasm.getmaxy(window);
  const bottom = options.height === undefined ? windowRows : top + whole(options.height, "height");
  const shownBottom = Math.min(bottom, windowRows);
  if (!(width > 0 && left < painter.cols && left + width > 0 && Math.max(top, 0) < shownBottom)) return 0;

  const lines = linesOf(text, { ansi: readsAnsi > 0, graphemes, tabSize: Math.max(wasm.nw_tabsize(), 1), base });
  const rows = rowsOf(lines, width, wraps > 0, graphemes);
  for (painter.y = top; painter.y < shownBottom; painter.y++) {
    const row = rows.next().value;
    if (!row) break;
    if (painter.y < 0) continue;
    const { line } = row;
    const mark = Number(marksCuts && (row.isCut || (painter.y === bottom - 1 && holdsText(rows))));
    const span = row.columns + mark > width ? fitting(line.text, row.start, width - mark, graphemes) : row;
    const start = left + Math.floor((width - span.columns - mark) * share);
    const end = start + span.columns;
    if (pads) painter.fill(left, start, " ", base);
    painter.span(start, line, span);
    painter.fill(end, end + mark, "…", line.pens[penIndexAt(line, span.end - 1)]?.pen ?? base);
    if (pads || row.isCut) painter.fill(end + mark, left + width, " ", base);
  }
  wasm.nw_finish_change(window);
  return Math.max(painter.y - Math.max(top, 0), 0);
}
