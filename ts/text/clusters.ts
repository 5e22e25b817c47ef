// Where cells begin and end in text. With `graphemes` a cell is a grapheme cluster, and without it a character and
// the code points of no width that follow it.
import { LIMITS } from "../base/limits.js";
import { CONTROL_BIT, Code } from "./code-points.js";
import { advance, columnsOf, JOINED, stateAfter } from "./graphemes.js";
import { codePointWidth, scalarAt } from "./width.js";

const LONE_SURROGATE = /[\ud800-\udfff]/gu;

/** U+2028 and U+2029 cannot be printed either, but ncurses gives each a blank cell. */
export function isControl(code: number): boolean {
  return code < Code.space || (code >= Code.delete && code < Code.pastControls);
}

/** Without `graphemes`. */
function characterEnd(text: string, start: number): number {
  const first = scalarAt(text, start);
  let end = start + (first > Code.lastInOneUnit ? 2 : 1);
  while (end < text.length && !isControl(first)) {
    const code = scalarAt(text, end);
    if (codePointWidth(code) !== 0) break;
    end += code > Code.lastInOneUnit ? 2 : 1;
  }
  return end;
}

function clusterEnd(text: string, start: number): number {
  let state = 0;
  let end = start;
  for (let count = 0; end < text.length && count < LIMITS.clusterLength; count++) {
    const code = scalarAt(text, end);
    state = advance(state, code);
    if (count && !(state & JOINED)) break;
    end += code > Code.lastInOneUnit ? 2 : 1;
  }
  return end;
}

/** The index just past the cell that begins at `start`. */
export function cellEnd(text: string, start: number, graphemes: boolean): number {
  return graphemes ? clusterEnd(text, start) : characterEnd(text, start);
}

/** Text with U+FFFD in place of each lone surrogate. */
export function wellFormed(text: string): string {
  return text.replace(LONE_SURROGATE, "\ufffd");
}

/** The text of each cell. A control is a cell of its own, but with `graphemes` `\r\n` is one. */
export function splitCells(text: string, graphemes: boolean): string[] {
  const whole = wellFormed(text);
  const cells: string[] = [];
  for (let start = 0, end = 0; start < whole.length; start = end) {
    end = cellEnd(whole, start, graphemes);
    cells.push(whole.slice(start, end));
  }
  return cells;
}

/** The columns of one cell's text: 0 for a control and, without `graphemes`, for marks that have no character. */
export function cellWidth(cell: string, graphemes: boolean): number {
  const first = scalarAt(cell, 0);
  if (isControl(first)) return 0;
  const isOneCode = cell.length === (first > Code.lastInOneUnit ? 2 : 1);
  if (!graphemes) return Math.abs(codePointWidth(first));
  return isOneCode ? Math.abs(codePointWidth(first)) || 1 : columnsOf(stateAfter(cell));
}

/** The longest start of `text` that is whole cells and measures at most `most`. */
export function firstCells(text: string, most: number, sizeOf: (cell: string) => number, graphemes: boolean): string {
  let start = 0;
  for (let left = most; start < text.length; ) {
    const end = cellEnd(text, start, graphemes);
    left -= sizeOf(text.slice(start, end));
    if (left < 0) break;
    start = end;
  }
  return text.slice(0, start);
}

export function codePointCount(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

export function utf8Size(text: string): number {
  let size = 0;
  for (const character of text) size += character < "\x80" ? 1 : character < "\u0800" ? 2 : 2 + character.length;
  return size;
}

/** The code points of no width that text starts with. */
export function leadingMarks(text: string): string {
  return text && codePointWidth(scalarAt(text, 0)) === 0 ? text.slice(0, characterEnd(text, 0)) : "";
}

/** The first `n` code points, or all if `n` is negative. With `graphemes`, no part of a cluster. */
export function firstCodePoints(text: string, n: number, graphemes: boolean): string {
  if (n < 0) return text;
  if (graphemes) return firstCells(text, n, codePointCount, true);
  const codePoints = Array.from(text.slice(0, 2 * n));
  return codePoints.slice(0, n).join("");
}

export function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === Code.space) end--;
  return text.slice(0, end);
}

/** As ncurses' `unctrl`. */
export function speltControl(control: number): string {
  return `${control < Code.pastAscii ? "^" : "~"}${String.fromCharCode((control % Code.pastAscii) ^ CONTROL_BIT)}`;
}
