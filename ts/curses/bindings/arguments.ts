import { fail, integerIn, refuse } from "../../base/errors.js";
import { LIMITS, within } from "../../base/limits.js";
import { bits, checkText, colorPair } from "../../text/cell.js";
import { Code } from "../../text/code-points.js";
import { codePointWidth, scalarAt } from "../../text/width.js";
import { storeCell } from "../memory/cells.js";
import { type Heap, PAIR_IN_OUT } from "../memory/heap.js";
import type { Handles, Kind } from "./handles.js";

export { attributes as attr, bits, drawnText } from "../../text/cell.js";

/** The longest key sequence: well inside ncurses' input queue, which holds 137 bytes. */
const LONGEST_SEQUENCE = 64;

export function int(value: unknown, name: string): number {
  return typeof value === "number" && (value | 0) === value ? value : integerIn(value, name, -(2 ** 31), 2 ** 31 - 1);
}

/** A coordinate or count that ncurses adds to or keeps in 16 bits. Anything larger means the same as the largest. */
export function pos(value: unknown, name: string): number {
  return Math.max(-LIMITS.windowSide, Math.min(int(value, name), LIMITS.windowSide));
}

export function short(value: unknown, name: string): number {
  return integerIn(value, name, -32768, 32767);
}

export function key(value: unknown, name: string): number {
  return integerIn(value, name, 0, 0xffff);
}

export function bool(value: unknown, name: string): number {
  return typeof value === "boolean" || value === 0 || value === 1 ? +value : refuse(name, "true or false", value);
}

export function chtype(value: unknown, name: string): number {
  if (typeof value !== "string") return bits(value, name);
  return value.length === 1 && value < "\x80"
    ? value.charCodeAt(0)
    : refuse(name, "one ASCII character or a number", value);
}

export function byte(value: unknown, name: string): number {
  return integerIn(chtype(value, name), name, 0, 255);
}

export function wchar(value: unknown, name: string): number {
  if (typeof value !== "string") return integerIn(value, name, 0, Code.last);
  return value.length <= 2 && [...value].length === 1 ? scalarAt(value, 0) : refuse(name, "one character", value);
}

/** ncurses takes a pair past 32767 through a pointer in the `opts` parameter. */
export function pair(heap: Heap, value: unknown, name: string): number {
  return heap.setInt(heap.outAt(PAIR_IN_OUT), colorPair(value, name));
}

export function chtypes(heap: Heap, values: unknown, name: string, slot: number): number {
  if (typeof values !== "object" || !Number.isInteger((values as ArrayLike<number> | null)?.length)) {
    refuse(name, "an array of numbers", values);
  }
  within((values as ArrayLike<number>).length, "textLength", "the number of chtypes");
  const list =
    values instanceof Uint32Array ? values : Array.from(values as ArrayLike<number>, (value) => chtype(value, name));
  return heap.array(list, slot);
}

/** ncurses pads tabs and wide characters with the background, without end unless that takes one column. */
export function background(heap: Heap, cell: unknown, name: string, slot: number): number {
  const pointer = storeCell(heap, cell, slot);
  const text = heap.textAt(pointer);
  const width = heap.graphemes ? heap.codes.widthOf(text) : Math.abs(codePointWidth(text.codePointAt(0) ?? 0));
  return width === 1 ? pointer : refuse(name, "one column wide", text);
}

/** The text of a menu item or mark. */
export function label(heap: Heap, text: unknown, name: string, slot: number): number {
  const pointer = heap.utf8(text, name, slot);
  within(heap.count, "itemLength", `the length of ${name}`);
  return pointer;
}

export function sequence(heap: Heap, text: unknown, name: string, slot: number): number {
  const { length } = checkText(text, name);
  const pointer = heap.rawUtf8(text, name, slot);
  return length && heap.count <= LONGEST_SEQUENCE ? pointer : refuse(name, `1 to ${LONGEST_SEQUENCE} bytes long`, text);
}

export function list(handles: Handles, values: unknown, kind: Kind, name: string): number[] {
  if (values === null) return [];
  if (!Array.isArray(values)) return refuse(name, `an array of ${kind}s`, values);
  within(values.length, "windowSide", `the number of ${kind}s`);
  // C ends the array with a null, so a port may do so too.
  const entries = values.at(-1) === null ? values.slice(0, -1) : values;
  const pointers = Array.from(entries, (value) => handles.pointer(value ?? undefined, kind, `each of ${name}`));
  return new Set(pointers).size === pointers.length ? pointers : fail("argument", `${name} has the same ${kind} twice`);
}
