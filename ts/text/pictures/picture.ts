// What a screen shows, cell by cell, as the test kit and a window's snapshot both have it.

/** -1 for the terminal's default, a palette number, or `#rrggbb` for a direct colour. */
export type Color = number | `#${string}`;

/** One column of the terminal. */
export interface TerminalCell {
  /** `" "` where nothing is written, and `""` in the right half of a wide character. */
  text: string;
  /** 1 or 2, and 0 in the right half of a wide character. */
  width: number;
  fg: Color;
  bg: Color;
  bold: boolean;
  dim: boolean;
  italic: boolean;
  underline: boolean;
  blink: boolean;
  inverse: boolean;
  invisible: boolean;
  strikethrough: boolean;
  /** The address that the cell links to, if it has one. */
  link?: string;
}

/** @internal Its rows are made as they are asked for, as a pad can have millions of cells. */
export interface Picture {
  rows: number;
  cols: number;
  cellsOf(y: number): TerminalCell[];
}

/** @internal In the order of the styled text's format. */
export const FLAGS = ["bold", "dim", "italic", "underline", "blink", "inverse", "invisible", "strikethrough"] as const;

/** @internal Neighbouring cells that look alike. */
export interface Run {
  first: TerminalCell;
  x: number;
  columns: number;
  text: string;
}

/** @internal */
export function mapRows<T>({ rows, cellsOf }: Picture, make: (cells: TerminalCell[], y: number) => T): T[] {
  return Array.from({ length: rows }, (_, y) => make(cellsOf(y), y));
}

function lookAlike(a: TerminalCell, b: TerminalCell): boolean {
  return a.fg === b.fg && a.bg === b.bg && FLAGS.every((flag) => a[flag] === b[flag]);
}

/** @internal A cell joins the run that begins with `first` if they look alike, and `mayJoin` agrees. */
export function runsOf(
  cells: TerminalCell[],
  mayJoin: (first: TerminalCell, cell: TerminalCell) => boolean = () => true,
): Run[] {
  const runs: Run[] = [];
  for (const [x, cell] of cells.entries()) {
    if (cell.width === 0) continue;
    const last = runs.at(-1);
    if (last && lookAlike(last.first, cell) && mayJoin(last.first, cell)) {
      last.text += cell.text;
      last.columns += cell.width;
    } else {
      runs.push({ first: cell, x, columns: cell.width, text: cell.text });
    }
  }
  return runs;
}

/** @internal A row without the blanks at its end in which nothing shows. */
export function withoutBareEnd(cells: TerminalCell[]): TerminalCell[] {
  const shows = ({ text, bg, inverse, underline, strikethrough, link }: TerminalCell): boolean =>
    text !== " " || bg !== -1 || inverse || underline || strikethrough || link !== undefined;
  let end = cells.length;
  while (end > 0 && !shows(cells[end - 1] as TerminalCell)) end--;
  return cells.slice(0, end);
}
