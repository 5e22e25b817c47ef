// The string functions that read a row, for the classes and for `screen.c`.
import { fail, refuse } from "../../base/errors.js";
import { ERR } from "../../base/generated/constants.js";
import { CELL_BYTES, NO_MEMORY, NO_MOVE, OUTSIDE } from "../../base/generated/enums.js";
import type { Cell } from "../../text/cell.js";
import { CellBuffer, type Cells } from "../../text/cell-buffer.js";
import { attrsAt, CELL_WORDS, pairAt } from "../../text/cell-layout.js";
import { firstCells, utf8Size } from "../../text/clusters.js";
import { loadCell, loadCells, nameDecorations, storeCell } from "../memory/cells.js";
import { type Heap, Word } from "../memory/heap.js";
import { refuseOutside } from "./places.js";
import type { Err } from "./types.js";

// A read that is given `y` and `x` moves there first, which spares it a call, and throws if they are outside the window.

/** What a read in C has returned, unless that says why it could not be made. */
export function checkedRead(heap: Heap, window: number, y: number, x: number, result: number): number {
  if (result === OUTSIDE) refuseOutside(heap.wasm, window, y, x);
  return result === NO_MEMORY ? fail("limit", "out of memory: there is no room to read the row") : result;
}

export function readCells(heap: Heap, window: number, n: number, into?: unknown, y = NO_MOVE, x = 0): Cells | Err {
  if (into !== undefined && !(into instanceof CellBuffer)) refuse("into", "a CellBuffer", into);
  if (!window) return ERR;
  const count = checkedRead(heap, window, y, x, heap.wasm.nw_read_cells(window, y, x, n, heap.out));
  const first = heap.int(heap.out);
  if (!into) return loadCells(heap, first, count);
  into._load(heap.wordsAt(first, count * CELL_WORDS), heap.codes.standIns.texts);
  if (heap.int(heap.outAt(1))) nameDecorations(heap, into);
  return into;
}

export function readText(heap: Heap, window: number, n: number, y = NO_MOVE, x = 0): string | Err {
  if (!window) return ERR;
  const length = checkedRead(heap, window, y, x, heap.wasm.nw_read_text(window, y, x, n, heap.out));
  return length === ERR ? ERR : heap.readUtf16(heap.int(heap.out), length);
}

/** `linesAsAcs` reads the lines of a box as `ACS_*`, however they were drawn. */
export function readChtypes(
  heap: Heap,
  window: number,
  n: number,
  linesAsAcs = false,
  y = NO_MOVE,
  x = 0,
): Uint32Array | Err {
  if (!window) return ERR;
  const count = checkedRead(
    heap,
    window,
    y,
    x,
    heap.wasm.nw_read_chtypes(window, y, x, n, Number(linesAsAcs), heap.out),
  );
  return new Uint32Array(heap.wordsAt(heap.int(heap.out), count));
}

export function readBytes(heap: Heap, window: number, n: number): string | Err {
  if (!window) return ERR;
  const { wasm } = heap;
  if (heap.codes.standIns.count) {
    // To ncurses a stand-in is four bytes.
    const most = n < 0 ? wasm.nw_columns_left(window) : n;
    const text = readText(heap, window, most);
    return text === ERR ? "" : firstCells(text, most, utf8Size, heap.graphemes);
  }
  wasm.nw_blank_halves(window, n);
  // Sized from the window and never from `n`, so no read can overflow it.
  const buffer = heap.scratch(0, (wasm.nw_columns_left(window) + 1) * CELL_BYTES);
  return heap.readUtf8(buffer, wasm.winnstr(window, buffer, n));
}

export function makeCell(heap: Heap, text: string, attrs: number, pair: number): Cell {
  return loadCell(heap, storeCell(heap, { text, attrs, pair }, 0));
}

/** The pair is whole, with any decorations, so that `setcchar` makes the same cell again. */
export function splitCell(heap: Heap, cell: number): [text: string, attrs: number, pair: number] {
  const at = cell >> Word.shift;
  return [heap.textAt(cell), attrsAt(heap.words, at), pairAt(heap.words, at)];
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
