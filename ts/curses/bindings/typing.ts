// Typing into a form, cell by cell.
import { E_OK, E_UNKNOWN_COMMAND, OK } from "../../base/generated/constants.js";
import { isControl, leadingMarks, splitCells } from "../../text/clusters.js";
import { Code } from "../../text/code-points.js";
import { scalarAt } from "../../text/width.js";
import { storeJoinedCell } from "../memory/cells.js";
import type { Heap } from "../memory/heap.js";
import { continuation, mayContinue } from "./joins.js";

/** Types one cell's text, or adds it to the cell typed before. With `checks` the field's type is asked first. */
export function typeCell(heap: Heap, form: number, text: string, checks: boolean): number {
  const { codes, graphemes } = heap;
  const pointer = mayContinue(heap, text) && heap.wasm.nw_form_previous_cell(form);
  const previous = pointer ? heap.textAt(pointer) : "";
  const more = previous && continuation(previous, text, graphemes);
  let typed = more;
  let status: number;
  if (more) {
    const cell = storeJoinedCell(heap, previous + more, 0);
    status = heap.wasm.nw_form_retype(form, cell, checks && graphemes ? heap.codeAt(cell) : 0);
  } else {
    // Without `graphemes` the marks follow, so that the cell is as `set_field_buffer` would make it.
    typed = graphemes || leadingMarks(text) ? text : String.fromCodePoint(scalarAt(text, 0));
    heap.tidy();
    status = (checks ? heap.wasm.nw_form_type : heap.wasm.nw_form_put)(form, codes.ofCharacter(typed));
  }
  return status === E_OK && typed.length < text.length
    ? typeCell(heap, form, text.slice(typed.length), checks)
    : status;
}

/** `form_driver_w`. */
export function drive(heap: Heap, form: number, type: number, key: number): number {
  if (type !== OK || !form || isControl(key)) return heap.wasm.form_driver_w(form, type, key);
  const isSurrogate = key >= Code.firstSurrogate && key <= Code.lastSurrogate;
  return isSurrogate ? E_UNKNOWN_COMMAND : typeCell(heap, form, String.fromCodePoint(key), false);
}

/** Enough cells for any emoji or syllable. */
const MOST_CELLS_IN_A_CLUSTER = 16;

/** How many cells the grapheme cluster before the cursor (-1), or under it (1), is spread over. */
export function cellsInCluster(heap: Heap, form: number, direction: -1 | 1): number {
  const texts: string[] = [];
  for (let count = 0; !heap.graphemes && count < MOST_CELLS_IN_A_CLUSTER; count++) {
    const pointer = heap.wasm.nw_form_cell_beside(form, direction < 0 ? -1 - count : count);
    if (!pointer) break;
    texts.splice(direction < 0 ? 0 : count, 0, heap.textAt(pointer));
  }
  const cluster = splitCells(texts.join(""), true).at(direction < 0 ? -1 : 0) ?? "";
  return Math.max(splitCells(cluster, false).length, 1);
}
