import { A_DIM, type Cell, cells, textWidth } from "ncurses-wasm";

const TAB_STOP = 8;
const CONTROL_PICTURES = 0x2400;
/** Far more than any real cluster has, so that only the start of a very long line need be looked at. */
const MOST_UNITS_PER_COLUMN = 32;
/** As under `mount` and `run`, a cell is a whole grapheme cluster. */
const CLUSTERS = { graphemes: true };

/** Text that fits cells: controls as their pictures, and no endless pile of marks on one character. */
export function printable(text: string): string {
  return text
    .replace(/[\0-\x08\n-\x1f]/g, (control) => String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)))
    .replace(/[\x7f-\x9f\u2028\u2029]/g, "\ufffd")
    .replace(/([\p{M}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]{15})[\p{M}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]+/gu, "$1");
}

/** What a line looks like, with its tabs expanded. */
function displayed(line: string): string {
  let column = 0;
  return printable(line).replace(/([^\t]*)\t/gy, (_, before: string) => {
    column += textWidth(before, CLUSTERS);
    const blanks = TAB_STOP - (column % TAB_STOP);
    column += blanks;
    return before + " ".repeat(blanks);
  });
}

/** The column at which the character at `index` shows. */
export function columnOf(line: string, index: number): number {
  return textWidth(displayed(line.slice(0, index)), CLUSTERS);
}

/** The cells of `count` columns from `first`. Half of a wide character at the left edge is a mark. */
export function sliceColumns(line: string, first: number, count: number): Cell[] {
  const text = displayed(line.slice(0, (first + count) * MOST_UNITS_PER_COLUMN));
  if (!/[^ -~]/.test(text)) return cells(text.slice(first, first + count));
  const slice: Cell[] = [];
  let column = 0;
  for (const cell of cells(text, CLUSTERS)) {
    const end = column + (textWidth(cell.text, CLUSTERS) || 1);
    if (end > first + count) break;
    if (end > first) slice.push(column < first ? { text: "‹", attrs: A_DIM, pair: 0 } : cell);
    column = end;
  }
  return slice;
}
