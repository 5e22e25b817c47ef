import type { Terminal } from "@xterm/xterm";
import { LIMITS } from "../../base/limits.js";
import type { Size } from "../../device/terminal.js";
import type { Pixels } from "../app/xterm-insides.js";
import { onAbort } from "./dom.js";
import { cellSize } from "./geometry.js";
import type { TerminalOptions } from "./options.js";

export interface Layout {
  /** The user's element. */
  element: HTMLElement;
  /** In the page's flow. It has no height, unless the element has none either. */
  root: HTMLElement;
  /** Out of the flow, so that the terminal never holds the element open. */
  frame: HTMLElement;
  screen: HTMLElement;
  bars: HTMLElement;
}

/** The size on an axis where the element has none of its own. */
const USUAL: Size = { rows: 24, cols: 80 };
const SMALLEST_FONT = 6;
const FONT_STEP = 0.5;

/** The size to start at, before anything can be measured. */
export function firstSize({ rows, cols, minRows = 1, minCols = 2 }: TerminalOptions): Size {
  return { rows: Math.max(rows ?? USUAL.rows, minRows), cols: Math.max(cols ?? USUAL.cols, minCols) };
}

/** From computed styles, which a CSS transform leaves alone. An inline element gives NaN. */
function contentHeight(element: HTMLElement): number {
  const style = getComputedStyle(element);
  const edges = [style.paddingTop, style.paddingBottom, style.borderTopWidth, style.borderBottomWidth];
  const outside = style.boxSizing === "border-box" ? edges : [];
  return outside.reduce((height, edge) => height - Number.parseFloat(edge), Number.parseFloat(style.height));
}

/** Keeps a terminal's rows, columns and font size in step with the room in its element. */
export class Fit {
  #wantedFont: number;
  #chosenFont: number;
  /** The height that the root gives to an element that has none. */
  #lent = 0;
  #frameRequest = 0;

  constructor(
    private readonly terminal: Terminal,
    private readonly layout: Layout,
    private readonly options: TerminalOptions,
    /** Called first, each time that the terminal is measured. */
    private readonly prepare: () => void,
    private readonly signal: AbortSignal,
  ) {
    this.#wantedFont = this.#chosenFont = terminal.options.fontSize as number;
    const observer = new ResizeObserver(this.soon);
    for (const part of [layout.element, layout.root, layout.bars, terminal.element as Element]) observer.observe(part);
    layout.element.ownerDocument.defaultView?.addEventListener("resize", this.soon, { signal });
    onAbort(signal, () => {
      observer.disconnect();
      cancelAnimationFrame(this.#frameRequest);
    });
    this.#lend(0);
  }

  /** Not inside the observer's callback, where a change of size is reported to the page as an error. */
  readonly soon = (): void => {
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = requestAnimationFrame(() => this.now());
  };

  now(): void {
    const { terminal, layout, options } = this;
    if (this.signal.aborted) return;
    this.prepare();
    // A hidden terminal keeps the size that it had.
    if (!layout.root.getClientRects().length) return;
    // The page may have set another through `terminal.options`.
    if (terminal.options.fontSize !== this.#chosenFont) this.#wantedFont = terminal.options.fontSize as number;
    const least = {
      rows: Math.max(options.rows ?? 1, options.minRows ?? 1),
      cols: Math.max(options.cols ?? 2, options.minCols ?? 2),
    };
    const usual = firstSize(options);
    const bars = layout.bars.offsetHeight;
    const cellAtFont = (side: keyof Pixels, fontSize: number): number =>
      (cellSize(terminal)[side] * fontSize) / (terminal.options.fontSize as number);
    const fullWidth = usual.cols * cellAtFont("width", this.#wantedFont);
    // This is the width that an element takes if it shrinks to its content.
    layout.root.style.gridTemplateColumns = `minmax(0, ${Math.ceil(fullWidth)}px)`;
    const width = Number.parseFloat(getComputedStyle(layout.root).width);
    if (!(width > 0)) return;

    const sliver = Math.max(
      least.rows * cellAtFont("height", SMALLEST_FONT),
      2 * cellAtFont("height", this.#wantedFont),
    );
    const ownHeight = this.#ownHeight(sliver + bars);
    const cell = this.#chooseFont(least, { width, height: ownHeight ? ownHeight - bars : Number.POSITIVE_INFINITY });
    if (!(cell.width > 0 && cell.height > 0)) return;
    const height = ownHeight || this.#lendUpTo(Math.ceil(usual.rows * cell.height) + bars);
    if (!(height > 0)) return;

    const fitting = (room: number, side: number): number => Math.min(Math.floor(room / side + 1e-6), LIMITS.screenSide);
    const cols = Math.max(options.cols ?? fitting(width, cell.width), least.cols);
    const mostRows = Math.min(fitting(height - bars, cell.height), Math.floor(LIMITS.screenCells / cols));
    const rows = Math.max(options.rows ?? mostRows, least.rows);
    terminal.resize(cols, rows);

    const needed = { width: Math.ceil(cols * cell.width), height: Math.ceil(rows * cell.height) + bars };
    layout.frame.style.width = options.cols && needed.width < width ? `${needed.width}px` : "100%";
    layout.frame.style.height = `${options.rows ? Math.min(needed.height, height) : height}px`;
    layout.screen.style.overflow = needed.width > width + 1 || needed.height > height + 1 ? "auto" : "";
  }

  /**
   * 0 if the element is only as high as what it holds. So it is if it has less than `sliver` and can grow, as when a
   * line of text beside it in a grid has stretched it.
   */
  #ownHeight(sliver: number): number {
    const { element } = this.layout;
    // Taking the height back to look would make a scrolled page jump, so it is done only on a sign of change.
    if (this.#lent && !(Math.abs(contentHeight(element) - this.#lent) >= 1)) return 0;
    this.#lend(0);
    const height = contentHeight(element);
    if (!(height >= 1)) return 0;
    if (height >= sliver) return height;
    this.#lend(height + 2);
    const grows = contentHeight(element) > height + 1;
    this.#lend(0);
    return grows ? 0 : height;
  }

  /** Returns as much as the element accepts, which a `max-height` may limit. */
  #lendUpTo(height: number): number {
    this.#lend(height);
    const accepted = contentHeight(this.layout.element);
    if (accepted < height - 1) this.#lend(accepted);
    return this.#lent;
  }

  #lend(height: number): void {
    this.#lent = height;
    this.layout.root.style.height = `${height}px`;
  }

  /** Sets the largest font, up to the wanted one, at which `least` fits. Returns the size of its cell. */
  #chooseFont(least: Size, room: Pixels): Pixels {
    const { terminal } = this;
    const use = (size: number): Pixels => {
      terminal.options.fontSize = this.#chosenFont = size;
      return cellSize(terminal);
    };
    // A single row or column is no minimum that anyone asked for.
    const slack = ({ width, height }: Pixels): number =>
      Math.min(
        least.cols > 2 ? (room.width + 0.5) / (least.cols * width) : Number.POSITIVE_INFINITY,
        least.rows > 1 ? (room.height + 0.5) / (least.rows * height) : Number.POSITIVE_INFINITY,
      );
    const smallest = Math.min(SMALLEST_FONT, this.#wantedFont);
    // Cells are rounded to pixels, so the search starts a little above what proportion gives.
    const estimate = Math.ceil((terminal.options.fontSize as number) * slack(cellSize(terminal)) + 2);
    let size = Math.max(Math.min(estimate || smallest, this.#wantedFont), smallest);
    while (slack(use(size)) < 1 && size > smallest) size = Math.max(size - FONT_STEP, smallest);
    return cellSize(terminal);
  }
}
