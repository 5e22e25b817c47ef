// The string functions of `Window`: reading and writing the cursor's row.

import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import type { Cell } from "../../../text/cell.js";
import type { CellBuffer, Cells } from "../../../text/cell-buffer.js";
import { chtypes as chtypeArray, int } from "../../bindings/arguments.js";
import type { Session } from "../../bindings/session.js";
import { readBytes, readCells, readChtypes, readText } from "../../bindings/strings.js";
import { moveTo } from "./position.js";

/** More bytes than any row holds. */
const WHOLE_ROW = 2 ** 30;

// The three that run for every row of a frame sort out their own position, which spares them an array of arguments.

export function restAsCells(session: Session, window: number, first: unknown, x: unknown, into: unknown): Cells {
  const moves = typeof first === "number" || x !== undefined;
  if (moves) moveTo(session, window, first, x);
  return readCells(session, window, -1, (moves ? into : first) as CellBuffer | undefined) as Cells;
}

export function restAsText(session: Session, window: number, y: unknown, x: unknown): string {
  if (y !== undefined || x !== undefined) moveTo(session, window, y, x);
  const text = readText(session, window, -1);
  // Nothing is left when the cursor is on the right half of the row's last character.
  return text === ERR ? "" : text;
}

export function addAllCells(session: Session, window: number, first: unknown, x: unknown, cells: unknown): void {
  const { heap, wasm } = session;
  const moves = typeof first === "number" || x !== undefined;
  const pointer = heap.cells(moves ? cells : first, "cells", 0);
  if (moves) moveTo(session, window, first, x);
  wasm.nw_add_cells(window, pointer, heap.count, -1);
}

export function cells(session: Session, window: number, n: number, into?: CellBuffer): Cells {
  return readCells(session, window, int(n, "n"), into) as Cells;
}

export function text(session: Session, window: number, n: number): string {
  const text = readText(session, window, int(n, "n"));
  return text === ERR ? fail("failed", `no whole cell fits in ${n} wide characters`) : text;
}

export function chtypes(session: Session, window: number, n: number): Uint32Array {
  return readChtypes(session, window, int(n, "n"), true) as Uint32Array;
}

export function bytes(session: Session, window: number, n: number): string {
  return readBytes(session, window, int(n, "n") < 0 ? WHOLE_ROW : n) as string;
}

export function chtypeAtCursor({ wasm }: Session, window: number): number {
  return wasm.nw_read_chtype(window, 1) >>> 0;
}

export function cellAtCursor({ heap, wasm }: Session, window: number): Cell {
  wasm.nw_read_cell(window, heap.out);
  return heap.readCell(heap.out);
}

export function addCells({ heap, wasm }: Session, window: number, cells: Cells, n: number): void {
  wasm.nw_add_cells(window, heap.cells(cells, "cells", 0), heap.count, int(n, "n"));
}

export function addChtypes(session: Session, window: number, values: ArrayLike<number>, n: number): void {
  session.wasm.waddchnstr(window, chtypeArray(session, values, "chtypes", 0), int(n, "n"));
}
