// A cell's text may come in several writes. This gives the cell before the cursor what belongs to it.
import { ERR } from "../../base/generated/constants.js";
import { cellEnd, isControl, leadingMarks } from "../../text/clusters.js";
import { clings } from "../../text/graphemes.js";
import { scalarAt } from "../../text/width.js";
import { storeJoinedCell } from "../memory/cells.js";
import type { Heap } from "../memory/heap.js";

/** Writes `count` codes at the cursor, and returns how many did not fit. */
export type PutCodes = (pointer: number, count: number) => number;

/** Scratch that the arguments of a write do not use. */
const JOINED_SLOT = 1;

/** Marks that were written where no cell comes before, while they wait for a character. */
const waitingMarks = new WeakMap<Heap, { window: number; marks: string }>();

/** The start of `text` that belongs to the cell with the text `previous`. */
export function continuation(previous: string, text: string, graphemes: boolean): string {
  if (!graphemes) return isControl(scalarAt(previous, 0)) ? "" : leadingMarks(text);
  return text.slice(0, Math.max(cellEnd(previous + text, 0, true) - previous.length, 0));
}

/** Whether the cell before the cursor may take in a character that is usually a cell of its own. */
export function followsOpenCell(heap: Heap, window: number): boolean {
  const { codes } = heap;
  if (!codes.anyOpen || !codes.graphemes || !window) return codes.anyOpen;
  const previous = heap.wasm.nw_previous_cell(window);
  return previous !== 0 && codes.isOpen(heap.codeAt(previous));
}

export function mayContinue(heap: Heap, text: string): boolean {
  if (text === "") return false;
  return heap.codes.anyOpen || (heap.graphemes ? clings(scalarAt(text, 0)) : leadingMarks(text) !== "");
}

/** Without `graphemes` a mark moves no cursor, so at a window's start it goes before the first character's text. */
function startWindow(heap: Heap, window: number, text: string, put: PutCodes): string {
  heap.wasm.nw_read_cell(window, heap.out);
  const present = heap.textAt(heap.out);
  const waiting = waitingMarks.get(heap);
  const earlier = waiting?.window === window && present.startsWith(waiting.marks) ? waiting.marks : "";
  const marks = earlier + leadingMarks(text);
  const rest = text.slice(marks.length - earlier.length);
  waitingMarks.delete(heap);
  if (!marks) return text;
  if (rest && !isControl(scalarAt(rest, 0))) {
    const end = cellEnd(rest, 0, false);
    heap.tidy();
    return put(heap.array(heap.codes.ofCell(marks + rest.slice(0, end)), JOINED_SLOT), 1) ? rest : rest.slice(end);
  }
  const base = present.slice(leadingMarks(present).length) || " ";
  heap.wasm.nw_replace_text(window, 0, 0, storeJoinedCell(heap, marks + base, JOINED_SLOT));
  waitingMarks.set(heap, { window, marks });
  return rest;
}

/** Gives the cell before the cursor what belongs to it. Returns the rest, or nothing if the cell has no room to grow. */
export function continueCell(heap: Heap, window: number, text: string, put: PutCodes): string | undefined {
  if (!mayContinue(heap, text)) return text;
  const pointer = heap.wasm.nw_previous_cell(window);
  if (!pointer) return heap.graphemes ? text : startWindow(heap, window, text, put);
  const previous = heap.textAt(pointer);
  const more = previous && continuation(previous, text, heap.graphemes);
  if (more && heap.wasm.nw_extend_previous(window, storeJoinedCell(heap, previous + more, JOINED_SLOT)) === ERR)
    return undefined;
  return text.slice(more.length);
}

/** For `waddch`, which has made a character from bytes: the code to store, or 0 if it has joined the cell before. */
export function addToCluster(heap: Heap, window: number, code: number): number {
  if (!heap.codes.anyOpen && heap.codes.isSolitary(code)) return code;
  const text = heap.codes.textOf(code);
  const rest = heap.withOwnScratch(() => continueCell(heap, window, text, () => 0));
  return rest ? heap.codes.ofCharacter(text) : 0;
}

/** For `getstr`: the code for a typed character or, negated, for it and the one before together. */
export function joinTyped({ codes }: Heap, previous: number, code: number): number {
  const text = codes.textOf(code);
  const before = previous ? codes.textOf(previous) : "";
  const joins = before && !isControl(code) && continuation(before, text, true);
  return joins ? -codes.ofCharacter(before + text) : codes.ofCharacter(text);
}
