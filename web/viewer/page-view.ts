import type { Point, Rectangle, Screen, Snapshot, Window } from "ncurses-wasm";
import { columnOf, sliceColumns } from "./layout.js";
import type { Match } from "./search.js";

const ANY_MATCH = { fg: "black", bg: "white" };
const CURRENT_MATCH = { fg: "black", bg: "yellow" };

/** Rows and columns that the pad holds beyond what shows, on each side. */
const SPARE = 32;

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
    const [padY, padX] = this.#load();
    stdscr.restore(this.snapshot(), 1, this.#gutter);
    for (let y = 0; y < this.rows; y++) {
      const number = this.top + y < this.lines.length ? this.top + y + 1 : "~";
      stdscr.print(y + 1, 0, `${number} `, { width: this.#gutter, align: "right", dim: true });
    }
    using page = stdscr.derwin(this.rows, this.cols, 1, this.#gutter);
    // In the pad, as a match may begin or end out of view.
    for (const { y, x, cols } of this.pattern ? this.#pad.find(this.pattern) : [])
      page.restyle({ y: y - padY, x: x - padX, cols }, ANY_MATCH);
    if (this.match) {
      const [first, end] = this.#columnsOf(this.match);
      page.restyle({ y: this.match.line - this.top, x: first - this.left, cols: end - first }, CURRENT_MATCH);
    }
    for (const row of this.selection ? this.#rowsBetween(this.selection) : []) page.restyle(row, { inverse: true });
  }

  /** The text that shows, without its highlights. */
  snapshot(): Snapshot {
    const [y, x] = this.#load();
    return this.#pad.snapshot({ y, x, rows: Math.min(this.rows, this.lines.length - this.top), cols: this.cols });
  }

  /** The selection, or else all that shows. A selection has the whole of a wide character that it touches. */
  copy(): string {
    if (!this.selection) return this.snapshot().text();
    const [padY, padX] = this.#load();
    const read = ({ y, x, cols }: Rectangle): string =>
      this.#pad
        .in_wchnstr(padY + y, padX + x, cols)
        .map(({ text }) => text)
        .join("")
        .trimEnd();
    return this.#rowsBetween(this.selection).map(read).join("\n");
  }

  #rowsBetween(ends: [Point, Point]): Rectangle[] {
    const [[fromY, fromX], [toY, toX]] = ends.toSorted(([y1, x1], [y2, x2]) => y1 - y2 || x1 - x2) as [Point, Point];
    return Array.from({ length: toY - fromY + 1 }, (_, row) => {
      const [y, x] = [fromY + row, row === 0 ? fromX : 0];
      return { y, x, cols: (y === toY ? toX + 1 : this.cols) - x };
    });
  }

  #columnsOf({ line, index, length }: Match): [first: number, end: number] {
    const text = this.lines[line] as string;
    return [columnOf(text, index), columnOf(text, index + length)];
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
