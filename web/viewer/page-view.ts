import { A_DIM, A_REVERSE, COLOR_PAIR, type Point, type Screen, type Window } from "ncurses-wasm";
import { columnOf, sliceColumns } from "./layout.js";
import { type Match, matchesIn } from "./search.js";

export const Pair = { bar: 1, match: 2, current: 3 } as const;

/** Rows and columns that the pad holds beyond what shows, on each side. */
const SPARE = 32;
/** More than this many matches on a line are found but not coloured. */
const MOST_MARKED = 200;

/** The part of the file that shows. A pad cannot hold 100,000 lines, so this one holds a band around the view. */
export class PageView {
  top = 0;
  left = 0;
  pattern?: RegExp;
  match?: Match;
  /** In the view's own coordinates, from where a drag began to where it is. */
  selection?: [Point, Point];
  readonly #pad: Window;
  readonly #gutter: number;
  #band?: { top: number; left: number; size: string };

  constructor(
    private readonly screen: Screen,
    private readonly lines: string[],
  ) {
    this.#pad = screen.newpad(1, 1);
    this.#gutter = String(lines.length).length + 1;
  }

  /** All but the title and status bars. */
  get rows(): number {
    return this.screen.rows - 2;
  }

  get cols(): number {
    return this.screen.cols - this.#gutter;
  }

  scrollTo(top: number, left = this.left): void {
    this.top = Math.max(0, Math.min(top, this.lines.length - this.rows));
    this.left = Math.max(0, left);
    this.selection = undefined;
  }

  reveal(match: Match): void {
    const [first, end] = this.#columnsOf(match);
    const showsRow = match.line >= this.top && match.line < this.top + this.rows;
    const showsColumns = first >= this.left && end <= this.left + this.cols;
    this.match = match;
    this.scrollTo(
      showsRow ? this.top : match.line - (this.rows >> 1),
      showsColumns ? this.left : end <= this.cols ? 0 : first - (this.cols >> 2),
    );
  }

  /** The place in the view that is nearest to a place on the screen. */
  placeOf({ y, x }: { y: number; x: number }): Point {
    return [Math.max(0, Math.min(y - 1, this.rows - 1)), Math.max(0, Math.min(x - this.#gutter, this.cols - 1))];
  }

  draw(): void {
    const { stdscr } = this.screen;
    this.#pad.overwrite(stdscr, ...this.#load(), 1, this.#gutter, this.rows, this.screen.cols - 1);
    for (let y = 0; y < this.rows; y++) {
      const line = this.top + y;
      const text = this.lines[line];
      stdscr.addstr(y + 1, 0, `${text === undefined ? "~" : line + 1} `.padStart(this.#gutter), A_DIM);
      const matches = text && this.pattern ? matchesIn(text, line, this.pattern).slice(0, MOST_MARKED) : [];
      for (const match of matches) this.#markMatch(match, Pair.match);
    }
    if (this.match) this.#markMatch(this.match, Pair.current);
    for (const [y, first, end] of this.selection ? this.#spans(this.selection) : [])
      this.#mark(y, first, end, A_REVERSE);
  }

  /** The selection, or else all that shows, as ncurses reads it back from the pad. */
  copy(): string {
    const [padY, padX] = this.#load();
    const lastRow = Math.min(this.rows, this.lines.length - this.top) - 1;
    const spans = this.#spans(
      this.selection ?? [
        [0, 0],
        [lastRow, this.cols - 1],
      ],
    );
    const read = ([y, first, end]: [number, number, number]): string =>
      this.#pad
        .in_wchnstr(padY + y, padX + first, end - first)
        .map(({ text }) => text)
        .join("")
        .trimEnd();
    return spans.map(read).join("\n");
  }

  #spans(ends: [Point, Point]): [y: number, first: number, end: number][] {
    const [[fromY, fromX], [toY, toX]] = ends.toSorted(([y1, x1], [y2, x2]) => y1 - y2 || x1 - x2) as [Point, Point];
    return Array.from({ length: toY - fromY + 1 }, (_, row) => [
      fromY + row,
      row === 0 ? fromX : 0,
      fromY + row === toY ? toX + 1 : this.cols,
    ]);
  }

  #columnsOf({ line, index, length }: Match): [first: number, end: number] {
    const text = this.lines[line] as string;
    return [columnOf(text, index), columnOf(text, index + length)];
  }

  #markMatch(match: Match, pair: number): void {
    const [first, end] = this.#columnsOf(match);
    this.#mark(match.line - this.top, Math.max(first - this.left, 0), end - this.left, COLOR_PAIR(pair));
  }

  #mark(y: number, first: number, end: number, style: number): void {
    if (y >= 0 && y < this.rows && first < Math.min(end, this.cols))
      this.screen.stdscr.chgat(y + 1, this.#gutter + first, end - first, style);
  }

  /** Makes sure that the pad holds the view, and returns where in the pad that starts. */
  #load(): Point {
    const [rows, cols] = [this.rows + 2 * SPARE, this.cols + 2 * SPARE];
    const size = `${rows}×${cols}`;
    const isNear = (offset: number): boolean => offset >= 0 && offset <= 2 * SPARE;
    if (this.#band?.size !== size || !isNear(this.top - this.#band.top) || !isNear(this.left - this.#band.left)) {
      const band = { top: Math.max(this.top - SPARE, 0), left: Math.max(this.left - SPARE, 0), size };
      this.#pad.resize(rows, cols);
      this.#pad.erase();
      for (const [y, line] of this.lines.slice(band.top, band.top + rows).entries())
        this.#pad.add_wchstr(y, 0, sliceColumns(line, band.left, cols));
      this.#band = band;
    }
    return [this.top - this.#band.top, this.left - this.#band.left];
  }
}
