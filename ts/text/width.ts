// What Unicode says of each code point: its width, and its part in a grapheme cluster.
//
//   properties   bits 7-3  the role in a cluster   bit 2  an emoji   bits 1-0  the width + 1
//   a run        bits 31-8 its first code point    bits 7-0  the properties that it shares

import { Code } from "./code-points.js";
import { LVT, PROPERTY_STEPS } from "./generated/widths.js";

/** All emoji, and nearly all other text, lie below this. */
const TABULATED = 0x20000;
const WIDTH_MASK = 0b011;
const EMOJI = 0b100;
const ROLE_SHIFT = 3;
const PROPERTIES_MASK = 0xff;
const RUN_SHIFT = 8;

/** The properties of a code point that is a cell by itself, beside any other such, are less than this. */
export const SOLITARY_END = (LVT + 1) << ROLE_SHIFT;

let table: Uint8Array | undefined;
let runs: number[] = [];

/** The properties of the code points below U+20000, for loops that cannot afford a call. */
export function propertyTable(): Uint8Array {
  if (table) return table;
  const filled = new Uint8Array(TABULATED);
  let sum = 0;
  runs = PROPERTY_STEPS.map((step) => {
    const next = (sum & ~PROPERTIES_MASK) + step;
    filled.fill(sum & PROPERTIES_MASK, sum >> RUN_SHIFT, next >> RUN_SHIFT);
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
    if ((runs[middle] as number) >> RUN_SHIFT <= code) low = middle;
    else high = middle;
  }
  return (runs[low] as number) & PROPERTIES_MASK;
}

export function propertiesOf(code: number): number {
  const known = table ?? propertyTable();
  return code < TABULATED ? (known[code] as number) : search(code);
}

export const widthIn = (properties: number): number => (properties & WIDTH_MASK) - 1;
export const roleIn = (properties: number): number => properties >> ROLE_SHIFT;
export const isEmoji = (properties: number): boolean => (properties & EMOJI) !== 0;

/** Columns that a code point takes: 0, 1 or 2, and -1 for a control. The same table as ncurses' `wcwidth`. */
export function codePointWidth(code: number): number {
  if (code < Code.delete) return code < Code.space ? -1 : 1;
  return widthIn(propertiesOf(code));
}

/** The code point at `index`; a lone surrogate counts as U+FFFD. */
export function scalarAt(text: string, index: number): number {
  const code = text.codePointAt(index) as number;
  return code >= Code.firstSurrogate && code <= Code.lastSurrogate ? 0xfffd : code;
}
