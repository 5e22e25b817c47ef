import { refuse } from "../errors.js";
import { ERR } from "../generated/constants.js";
import { CELL_BYTES, CELL_WORDS, type Cell } from "../text/cell.js";
import { CellBuffer } from "../text/cell-buffer.js";
import type { Session } from "./session.js";
import type { Err } from "./types.js";

/** Sized from the window and never from `n`, so no read can overflow it. */
function rowBuffer({ heap, wasm }: Session, window: number): number {
  return heap.scratch(0, (wasm.nw_columns_left(window) + 1) * CELL_BYTES);
}

export function readCells(session: Session, window: number, n: number, into?: CellBuffer): Cell[] | CellBuffer | Err {
  if (into !== undefined && !(into instanceof CellBuffer)) refuse("into", "a CellBuffer", into);
  if (!window) return ERR;
  const { heap, wasm } = session;
  const count = wasm.nw_read_cells(window, n, rowBuffer(session, window), heap.out);
  const first = heap.int(heap.out);
  if (into) return into._load(heap.wordsAt(first, count * CELL_WORDS));
  const cells: Cell[] = [];
  for (let index = 0; index < count; index++) cells.push(heap.readCell(first + index * CELL_BYTES));
  return cells;
}

export function readText(session: Session, window: number, n: number): string | Err {
  if (!window) return ERR;
  const buffer = rowBuffer(session, window);
  const size = session.wasm.nw_read_text(window, n, buffer);
  return size < 0 ? ERR : session.heap.readUtf8(buffer, size);
}

export function readChtypes(session: Session, window: number, n: number): Uint32Array | Err {
  if (!window) return ERR;
  const buffer = rowBuffer(session, window);
  const count = session.wasm.winchnstr(window, buffer, n);
  return session.heap.wordsAt(buffer, count).slice();
}

export function readBytes(session: Session, window: number, n: number): string | Err {
  if (!window) return ERR;
  const buffer = rowBuffer(session, window);
  const size = session.wasm.winnstr(window, buffer, n);
  return session.heap.readUtf8(buffer, size);
}

export function makeCell({ heap }: Session, text: string, attrs: number, pair: number): Cell {
  return heap.readCell(heap.cell({ text, attrs, pair }, 0));
}

export function splitCell({ heap }: Session, cell: number): [text: string, attrs: number, pair: number] {
  const { text, attrs, pair } = heap.readCell(cell);
  return [text, attrs, pair];
}

/** A string that C has allocated for the caller. */
export function takeString({ heap, wasm }: Session, pointer: number): string | null {
  const text = heap.utf8OrNull(pointer);
  wasm.free(pointer);
  return text;
}

export function chtypeOrErr(value: number): number {
  return value === ERR ? ERR : value >>> 0;
}
