// The string functions of `Window`: reading and writing the cursor's row.

import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import type { Cell } from "../../../text/cell.js";
import type { CellBuffer, Cells } from "../../../text/cell-buffer.js";
import { chtypes as chtypeArray, int } from "../../bindings/arguments.js";
import { readBytes, readCells, readChtypes, readText } from "../../bindings/strings.js";
import { loadCell, storeCells } from "../../memory/cells.js";
import type { Heap } from "../../memory/heap.js";
import { moveTo, rowToMoveTo } from "./position.js";

/** More bytes than any row holds. */
const WHOLE_ROW = 2 ** 30;

// The four that run for every row of a frame sort out their own position, which spares them an array of arguments.

export function restAsCells(heap: Heap, window: number, first: unknown, x: unknown, into: unknown): Cells {
  const moves = typeof first === "number" || x !== undefined;
  return (
    moves ? readCells(heap, window, -1, into, rowToMoveTo(first), int(x, "x")) : readCells(heap, window, -1, first)
  ) as Cells;
}

export function restAsText(heap: Heap, window: number, y: unknown, x: unknown): string {
  const moves = y !== undefined || x !== undefined;
  return (moves ? readText(heap, window, -1, rowToMoveTo(y), int(x, "x")) : readText(heap, window, -1)) as string;
}

export function restAsChtypes(heap: Heap, window: number, y: unknown, x: unknown): Uint32Array {
  if (y === undefined && x === undefined) return chtypes(heap, window, -1);
  return readChtypes(heap, window, -1, true, rowToMoveTo(y), int(x, "x")) as Uint32Array;
}

export function addAllCells(heap: Heap, window: number, first: unknown, x: unknown, cells: unknown): void {
  const moves = typeof first === "number" || x !== undefined;
  const pointer = storeCells(heap, moves ? cells : first, 0, window);
  if (moves) moveTo(heap.wasm, window, first, x);
  heap.wasm.nw_add_cells(window, pointer, heap.count, -1);
}

export function cells(heap: Heap, window: number, n: number, into?: CellBuffer): Cells {
  return readCells(heap, window, int(n, "n"), into) as Cells;
}

export function text(heap: Heap, window: number, n: number): string {
  const text = readText(heap, window, int(n, "n"));
  return text === ERR ? fail("failed", `no whole cell fits in ${n} wide characters`) : text;
}

export function chtypes(heap: Heap, window: number, n: number): Uint32Array {
  return readChtypes(heap, window, int(n, "n"), true) as Uint32Array;
}

export function bytes(heap: Heap, window: number, n: number): string {
  return readBytes(heap, window, int(n, "n") < 0 ? WHOLE_ROW : n) as string;
}

export function chtypeAtCursor(heap: Heap, window: number): number {
  return heap.wasm.nw_read_chtype(window, 1) >>> 0;
}

export function cellAtCursor(heap: Heap, window: number): Cell {
  heap.wasm.nw_read_cell(window, heap.out);
  return loadCell(heap, heap.out);
}

export function addCells(heap: Heap, window: number, cells: Cells, n: number): void {
  heap.wasm.nw_add_cells(window, storeCells(heap, cells, 0, window), heap.count, int(n, "n"));
}

export function addChtypes(heap: Heap, window: number, values: ArrayLike<number>, n: number): void {
  heap.wasm.waddchnstr(window, chtypeArray(heap, values, "chtypes", 0), int(n, "n"));
}
