import { WIDTH_STEPS } from "../generated/widths.js";

/** For each run of equal width: its first code point * 4 + width + 1. */
let runs: number[] | undefined;

/** Columns that a code point takes: 0, 1 or 2, and -1 for a control. The same table as ncurses' `wcwidth`. */
export function codePointWidth(code: number): number {
  if (code < 0x7f) return code < 0x20 ? -1 : 1;
  let sum = 0;
  runs ??= WIDTH_STEPS.map((step) => {
    sum = (sum & ~3) + step;
    return sum;
  });
  let low = 0;
  let high = runs.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((runs[middle] as number) >> 2 <= code) low = middle;
    else high = middle;
  }
  return ((runs[low] as number) & 3) - 1;
}

/** The code point at `index`; a lone surrogate counts as U+FFFD. */
export function scalarAt(text: string, index: number): number {
  const code = text.codePointAt(index) as number;
  return code >= 0xd800 && code <= 0xdfff ? 0xfffd : code;
}
