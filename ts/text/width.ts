// What Unicode says of each code point: its width, and its part in a grapheme cluster.
import { LVT, PROPERTY_STEPS } from "./generated/widths.js";

/** Every living script and all emoji lie below this. */
const TABULATED = 0x20000;
const EMOJI = 4;

/** The properties of a code point that is a cell by itself, beside any other such, are less than this. */
export const SOLITARY_END = (LVT + 1) * 8;

let table: Uint8Array | undefined;
/** For each run of equal properties: its first code point * 256 + the properties. */
let runs: number[] = [];

/** The properties of the code points below U+20000, for loops that cannot afford a call. */
export function propertyTable(): Uint8Array {
  if (table) return table;
  const filled = new Uint8Array(TABULATED);
  let sum = 0;
  runs = PROPERTY_STEPS.map((step) => {
    const next = (sum & ~255) + step;
    filled.fill(sum & 255, sum >> 8, next >> 8);
    sum = next;
    return sum;
  });
  table = filled;
  return filled;
}

function search(code: number): number {
  let low = 0;
  let high = runs.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((runs[middle] as number) >> 8 <= code) low = middle;
    else high = middle;
  }
  return (runs[low] as number) & 255;
}

export function propertiesOf(code: number): number {
  const known = table ?? propertyTable();
  return code < TABULATED ? (known[code] as number) : search(code);
}

export const widthIn = (properties: number): number => (properties & 3) - 1;
export const roleIn = (properties: number): number => properties >> 3;
export const isEmoji = (properties: number): boolean => (properties & EMOJI) !== 0;

/** Columns that a code point takes: 0, 1 or 2, and -1 for a control. The same table as ncurses' `wcwidth`. */
export function codePointWidth(code: number): number {
  if (code < 0x7f) return code < 0x20 ? -1 : 1;
  return widthIn(propertiesOf(code));
}

/** The code point at `index`; a lone surrogate counts as U+FFFD. */
export function scalarAt(text: string, index: number): number {
  const code = text.codePointAt(index) as number;
  return code >= 0xd800 && code <= 0xdfff ? 0xfffd : code;
}
