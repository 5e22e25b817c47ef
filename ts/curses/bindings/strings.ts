import { refuse } from "../../base/errors.js";
import { ERR } from "../../base/generated/constants.js";
import { CELL_BYTES } from "../../base/generated/enums.js";
import type { Cell } from "../../text/cell.js";
import { CellBuffer } from "../../text/cell-buffer.js";
import { codePointCount, firstCells, utf8Size } from "../../text/clusters.js";
import type { Heap } from "../memory/heap.js";
import type { Err } from "./types.js";

/** Readies the row for a read. The buffer is sized from the window and never from `n`, so no read can overflow it. */
function rowBuffer(heap: Heap, window: number, n: number): number {
  if (heap.graphemes) heap.wasm.nw_blank_halves(window, n);
  return heap.scratch(0, (heap.wasm.nw_columns_left(window) + 1) * CELL_BYTES);
}

export function readCells(heap: Heap, window: number, n: number, into?: CellBuffer): Cell[] | CellBuffer | Err {
  if (into !== undefined && !(into instanceof CellBuffer)) refuse("into", "a CellBuffer", into);
  if (!window) return ERR;
  const count = heap.wasm.nw_read_cells(window, n, rowBuffer(heap, window, n), heap.out);
  const first = heap.int(heap.out);
  if (into) return heap.readCellsInto(into, first, count);
  const cells: Cell[] = [];
  for (let index = 0; index < count; index++) cells.push(heap.readCell(first + index * CELL_BYTES));
  return cells;
}

function readWholeCells(heap: Heap, window: number, n: number): string | Err {
  const buffer = rowBuffer(heap, window, n);
  const size = heap.wasm.nw_read_text(window, n, buffer, heap.out);
  return size < 0 ? ERR : heap.readRow(buffer, size, heap.int(heap.out) !== 0);
}

export function readText(heap: Heap, window: number, n: number): string | Err {
  const { codes } = heap;
  const text = window ? readWholeCells(heap, window, n) : ERR;
  // To ncurses a stand-in is one wide character.
  if (text === ERR || n < 0 || text.length <= n || !codes.standIns.count) return text;
  return firstCells(text, n, codePointCount, codes.graphemes) || ERR;
}

/** `linesAsAcs` reads the lines of a box as `ACS_*`, however they were drawn. */
export function readChtypes(heap: Heap, window: number, n: number, linesAsAcs = false): Uint32Array | Err {
  if (!window) return ERR;
  const buffer = rowBuffer(heap, window, n);
  const count = heap.wasm.nw_read_chtypes(window, buffer, n, Number(linesAsAcs));
  return heap.wordsAt(buffer, count).slice();
}

export function readBytes(heap: Heap, window: number, n: number): string | Err {
  if (!window) return ERR;
  if (heap.codes.standIns.count) {
    // To ncurses a stand-in is four bytes.
    const most = n < 0 ? heap.wasm.nw_columns_left(window) : n;
    const text = readWholeCells(heap, window, most);
    return text === ERR ? "" : firstCells(text, most, utf8Size, heap.graphemes);
  }
  const buffer = rowBuffer(heap, window, n);
  return heap.readUtf8(buffer, heap.wasm.winnstr(window, buffer, n));
}

export function makeCell(heap: Heap, text: string, attrs: number, pair: number): Cell {
  return heap.readCell(heap.cell({ text, attrs, pair }, 0));
}

export function splitCell(heap: Heap, cell: number): [text: string, attrs: number, pair: number] {
  const { text, attrs, pair } = heap.readCell(cell);
  return [text, attrs, pair];
}

/** A string that C has allocated for the caller. */
export function takeString(heap: Heap, pointer: number): string | null {
  const text = heap.utf8OrNull(pointer);
  heap.wasm.free(pointer);
  return text;
}

export function chtypeOrErr(value: number): number {
  return value === ERR ? ERR : value >>> 0;
}
