// Writing text whose cells are more than single code points, and may come in several writes.
import { ERR, OK } from "../../base/generated/constants.js";
import { packCode } from "../../text/cell.js";
import {
  cellEnd,
  codePointCount,
  firstCells,
  firstCodePoints,
  isControl,
  leadingMarks,
  utf8Size,
  wellFormed,
} from "../../text/clusters.js";
import { clings } from "../../text/graphemes.js";
import { scalarAt } from "../../text/width.js";
import type { Heap } from "../memory/heap.js";
import { BATCH } from "../memory/stand-ins.js";

/** Writes `count` codes at the cursor, and returns how many did not fit. */
type PutCodes = (pointer: number, count: number) => number;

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
  return previous !== 0 && codes.isOpen(heap.int(previous + 4));
}

export function mayContinue(heap: Heap, text: string): boolean {
  return (
    text !== "" && (heap.codes.anyOpen || (heap.graphemes ? clings(scalarAt(text, 0)) : leadingMarks(text) !== ""))
  );
}

/** Without `graphemes` a mark moves no cursor, so at a window's start it goes before the first character's text. */
function startWindow(heap: Heap, window: number, text: string, put: PutCodes): string {
  heap.wasm.nw_read_cell(window, heap.out);
  const present = heap.readCell(heap.out).text;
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
  heap.wasm.nw_replace_text(window, 0, 0, heap.joinedCell(marks + base, JOINED_SLOT));
  waitingMarks.set(heap, { window, marks });
  return rest;
}

/** Gives the cell before the cursor what belongs to it. Returns the rest, or nothing if the cell has no room to grow. */
function continueCell(heap: Heap, window: number, text: string, put: PutCodes): string | undefined {
  if (!mayContinue(heap, text)) return text;
  const pointer = heap.wasm.nw_previous_cell(window);
  if (!pointer) return heap.graphemes ? text : startWindow(heap, window, text, put);
  const previous = heap.readCell(pointer).text;
  const more = previous && continuation(previous, text, heap.graphemes);
  if (more && heap.wasm.nw_extend_previous(window, heap.joinedCell(previous + more, JOINED_SLOT)) === ERR)
    return undefined;
  return text.slice(more.length);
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

/** Writes at the cursor, and returns how many characters did not fit. `joins` lets it continue the cell before. */
export function write(heap: Heap, window: number, given: string, joins: boolean, put: PutCodes): number {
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

function writeAsC(heap: Heap, window: number, text: string): number {
  const put: PutCodes = (pointer, count) => Number(heap.wasm.nw_addnwstr(window, pointer, count) === ERR);
  return window && !write(heap, window, text, true, put) ? OK : ERR;
}

export function addWide(heap: Heap, window: number, text: string, n: number): number {
  // To ncurses a stand-in is one wide character, so it cannot be left to count those.
  const isDirect = !followsOpenCell(heap, window) && (n < 0 || heap.codes.isSimple(text));
  const pointer = isDirect ? heap.simpleWide(text, "text", 0) : 0;
  if (pointer) return heap.wasm.nw_addnwstr(window, pointer, n);
  return writeAsC(heap, window, firstCodePoints(text, n, heap.graphemes));
}

/** Whether ncurses would lose a mark: one that no character comes before, or a fifth. */
function hasStrayMarks(text: string): boolean {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = cellEnd(text, start, false);
    const cell = text.slice(start, end);
    if (leadingMarks(cell) || codePointCount(cell) > 5) return true;
  }
  return false;
}

export function addBytes(heap: Heap, window: number, text: string, n: number): number {
  if (heap.graphemes && n < 0) return addWide(heap, window, text, n);
  if (heap.graphemes || heap.codes.anyOpen || (!heap.codes.isSimple(text) && hasStrayMarks(text)))
    return writeAsC(heap, window, n < 0 ? text : firstCells(text, n, utf8Size, heap.graphemes));
  return heap.wasm.waddnstr(window, heap.rawUtf8(text, "text", 0), n);
}

export function addCell(heap: Heap, window: number, cell: number): number {
  const isOrdinary = heap.codes.isSolitary(heap.int(cell + 4)) && !followsOpenCell(heap, window);
  if (isOrdinary || !window) return heap.wasm.nw_add_cell(window, cell);
  const { text } = heap.readCell(cell);
  const put: PutCodes = (pointer) => {
    packCode(heap.words, cell >> 2, heap.int(pointer));
    return Number(heap.wasm.nw_add_cell(window, cell) === ERR);
  };
  const rest = continueCell(heap, window, text, put);
  if (rest === text) return heap.wasm.nw_add_cell(window, cell);
  return rest === undefined ? ERR : rest ? writeAsC(heap, window, rest) : OK;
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
