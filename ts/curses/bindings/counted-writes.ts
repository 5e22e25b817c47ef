// The functions of `screen.c` that add or insert a string, and count it as C does: in bytes or in wide characters.
import { NO_MOVE } from "../../base/generated/enums.js";
import { CODES_PER_CELL } from "../../text/cell-layout.js";
import { cellEnd, codePointCount, firstCells, firstCodePoints, leadingMarks, utf8Size } from "../../text/clusters.js";
import type { Heap } from "../memory/heap.js";
import { directCodes, writeAsC } from "./writing.js";

export function addWide(heap: Heap, window: number, text: string, n: number): number {
  // To ncurses a stand-in is one wide character, so it cannot be left to count those.
  const pointer = n < 0 || heap.codes.isSimple(text) ? directCodes(heap, window, NO_MOVE, 0, text) : 0;
  if (pointer) return heap.wasm.nw_addnwstr(window, pointer, n);
  return writeAsC(heap, window, firstCodePoints(text, n, heap.graphemes));
}

/** Whether ncurses would lose a mark: one that no character comes before, or a fifth. */
function hasStrayMarks(text: string): boolean {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = cellEnd(text, start, false);
    const cell = text.slice(start, end);
    if (leadingMarks(cell) || codePointCount(cell) > CODES_PER_CELL) return true;
  }
  return false;
}

export function addBytes(heap: Heap, window: number, text: string, n: number): number {
  if (heap.graphemes && n < 0) return addWide(heap, window, text, n);
  if (heap.graphemes || heap.codes.anyOpen || (!heap.codes.isSimple(text) && hasStrayMarks(text)))
    return writeAsC(heap, window, n < 0 ? text : firstCells(text, n, utf8Size, heap.graphemes));
  return heap.wasm.waddnstr(window, heap.rawUtf8(text, "text", 0), n);
}

/** ncurses takes a count below 1 for the whole string. */
function insertable(heap: Heap, window: number, text: string, n: number): string {
  if (window) heap.wasm.nw_move_to_cell_start(window);
  return firstCodePoints(text, n || -1, heap.graphemes);
}

export function insertWide(heap: Heap, window: number, text: string, n: number): number {
  if (n === 0) return heap.wasm.wins_nwstr(window, heap.wide(text, "text", 0), 0);
  return heap.wasm.wins_nwstr(window, heap.wide(insertable(heap, window, text, n), "text", 0), -1);
}

export function insertBytes(heap: Heap, window: number, text: string, n: number): number {
  const pointer = heap.utf8(insertable(heap, window, text, n), "text", 0);
  // ncurses would allocate `n` characters however short the string is.
  return heap.wasm.winsnstr(window, pointer, Math.min(n, heap.count + 1));
}
