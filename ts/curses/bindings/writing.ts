// Writing text and cells, for the classes and for `screen.c`: where a write starts, and whether it joins a cell there.
//
// The two differ in the C function that they hand codes to. That of the classes takes a style and counts what did not
// fit, and that of `screen.c` is ncurses' own. Only the classes' `addstr` brings its position here. Every other call
// has moved with `wmove` already, as in C, and writes at the cursor.
import { ERR, OK } from "../../base/generated/constants.js";
import { NO_MOVE } from "../../base/generated/enums.js";
import { packCode } from "../../text/cell-layout.js";
import { cellEnd, codePointCount, leadingMarks, wellFormed } from "../../text/clusters.js";
import { type Heap, Word } from "../memory/heap.js";
import { BATCH } from "../memory/stand-ins.js";
import { continueCell, followsOpenCell, type PutCodes } from "./joins.js";

function moves({ wasm }: Heap, window: number, y: number, x: number): boolean {
  return y !== NO_MOVE && !wasm.nw_is_at(window, y, x);
}

/** With `graphemes`, a move ends the cell that was being written. */
function mayJoin(heap: Heap, window: number, y: number, x: number): boolean {
  return !(heap.graphemes && moves(heap, window, y, x));
}

/** The codes of text that can go to C in one piece, as it joins no cell at `y`, `x`. For any other text, 0. */
export function directCodes(heap: Heap, window: number, y: number, x: number, text: unknown): number {
  const joins = heap.codes.anyOpen && mayJoin(heap, window, y, x) && followsOpenCell(heap, window);
  return joins ? 0 : heap.simpleWide(text, "text", 0);
}

/** Stand-ins are collected between batches. Without `graphemes`, marks after a control start a batch too. */
function batchEnd(text: string, start: number, graphemes: boolean): number {
  if (graphemes && text.length - start <= BATCH) return text.length;
  let end = cellEnd(text, start, graphemes);
  while (end < text.length && end - start < BATCH) {
    if (!graphemes && leadingMarks(text.slice(end, end + 2))) break;
    end = cellEnd(text, end, graphemes);
  }
  return end;
}

/** Writes any text. Returns how many characters did not fit, or `ERR` for a position outside the window. */
export function write(heap: Heap, window: number, y: number, x: number, given: string, put: PutCodes): number {
  const joins = mayJoin(heap, window, y, x);
  if (moves(heap, window, y, x) && heap.wasm.wmove(window, y, x) === ERR) return ERR;
  const text = wellFormed(given);
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = batchEnd(text, start, heap.graphemes);
    const batch = text.slice(start, end);
    const rest = (start ? !heap.graphemes : joins) ? continueCell(heap, window, batch, put) : batch;
    if (rest === undefined) return codePointCount(text.slice(start));
    const left = rest && put(heap.wide(rest, "text", 0), heap.count);
    if (left) return left + codePointCount(text.slice(end));
  }
  return 0;
}

export function writeAsC(heap: Heap, window: number, text: string): number {
  const put: PutCodes = (pointer, count) => Number(heap.wasm.nw_addnwstr(window, pointer, count) === ERR);
  return window && !write(heap, window, NO_MOVE, 0, text, put) ? OK : ERR;
}

export function addCell(heap: Heap, window: number, cell: number): number {
  const isOrdinary = heap.codes.isSolitary(heap.codeAt(cell)) && !followsOpenCell(heap, window);
  if (isOrdinary || !window) return heap.wasm.nw_add_cell(window, cell);
  const text = heap.textAt(cell);
  const put: PutCodes = (pointer) => {
    packCode(heap.words, cell >> Word.shift, heap.int(pointer));
    return Number(heap.wasm.nw_add_cell(window, cell) === ERR);
  };
  const rest = continueCell(heap, window, text, put);
  if (rest === text) return heap.wasm.nw_add_cell(window, cell);
  return rest === undefined ? ERR : rest ? writeAsC(heap, window, rest) : OK;
}
