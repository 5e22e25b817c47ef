// A field's buffer, which is a grid of cells padded with blanks, as text.

import { fail } from "../../../base/errors.js";
import { checkText, plainText } from "../../../text/cell.js";
import { cellWidth, isControl, splitCells } from "../../../text/clusters.js";
import type { Point } from "../../bindings/types.js";
import type { Heap } from "../../memory/heap.js";
import { expectOk } from "../status.js";

/** Breaks a line where a field of `cols` columns does, and pads each row to that width. */
function rowsOf(heap: Heap, line: string, cols: number): string[] {
  const rows: string[] = [];
  let row = "";
  let used = 0;
  for (const cell of splitCells(line, heap.graphemes)) {
    if (isControl(cell.charCodeAt(0)))
      fail("argument", `a field cannot hold the control character ${JSON.stringify(cell)}`);
    const width = cellWidth(cell, heap.graphemes);
    if (used + width > cols) {
      rows.push(row + " ".repeat(Math.max(cols - used, 0)));
      row = "";
      used = 0;
    }
    row += cell;
    used += width;
  }
  return [...rows, row + " ".repeat(Math.max(cols - used, 0))];
}

/** The part of the field that shows, and where it is in its form's window. */
export function shapeOf(heap: Heap, field: number): Record<"rows" | "cols" | "y" | "x", number> {
  heap.wasm.field_info(field, heap.out, heap.outAt(1), heap.outAt(2), heap.outAt(3), 0, 0);
  const [rows = 0, cols = 0, y = 0, x = 0] = heap.wordsAt(heap.out, 4);
  return { rows, cols, y, x };
}

function bufferSize(heap: Heap, field: number): Point {
  heap.wasm.dynamic_field_info(field, heap.out, heap.outAt(1), 0);
  return heap.outPair();
}

/** With what has just been typed. */
export function bufferOf(heap: Heap, field: number): string {
  heap.wasm.nw_sync_field(field);
  return heap.utf8OrNull(heap.wasm.field_buffer(field, 0)) ?? "";
}

export function textOf(heap: Heap, field: number): string {
  const [rows, cols] = bufferSize(heap, field);
  const text = bufferOf(heap, field);
  const lines = rows > 1 ? rowsOf(heap, text, cols).map((row) => row.replace(/(?<! ) +$/, "")) : [text];
  return lines.join("\n").trimEnd();
}

export function setText(heap: Heap, field: number, value: string): void {
  const [rows, cols] = bufferSize(heap, field);
  const text = plainText(checkText(value, "value"));
  const laidOut =
    rows > 1 ? text.split("\n").flatMap((line) => rowsOf(heap, line, cols)) : rowsOf(heap, text, text.length * 2);
  const wanted = laidOut.join("").trimEnd();
  const before = bufferOf(heap, field);
  expectOk(heap.wasm.set_field_buffer(field, 0, heap.utf8(wanted, "value", 0)));
  // ncurses cuts off what does not fit, and says nothing.
  if (bufferOf(heap, field).trimEnd() === wanted) return;
  heap.wasm.set_field_buffer(field, 0, heap.utf8(before, "value", 0));
  fail("failed", `the text does not fit in the ${rows}×${cols} field`);
}
