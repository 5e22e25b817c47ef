import type { Terminal } from "@xterm/xterm";
import { insidesOf, type Point, SELECTION_MODE } from "../app/xterm-insides.js";
import { addButton } from "./dom.js";
import { cellAt, pointIn, startOfCellAt } from "./geometry.js";

/** Selects the word under a long press, and on from there as the finger moves. A phone has no menu for it, so this has. */
export class TouchSelection {
  readonly #copy: HTMLButtonElement;
  /** What was selected first, in cells from the start of the buffer. */
  #anchor = { from: 0, to: 0 };

  constructor(
    private readonly terminal: Terminal,
    private readonly frame: HTMLElement,
    copy: (text: string) => void,
  ) {
    this.#copy = addButton(frame, "Copy", () => {
      copy(terminal.getSelection());
      terminal.clearSelection();
    });
    Object.assign(this.#copy, { className: "nw-copy", hidden: true });
    // The focus stays where it is, or the phone's keyboard would close.
    this.#copy.onmousedown = (event): void => event.preventDefault();
    terminal.onSelectionChange(() => (this.#copy.hidden = true));
  }

  begin(point: Point): void {
    const { terminal } = this;
    const selection = insidesOf(terminal)._selectionService;
    terminal.clearSelection();
    selection._activeSelectionMode = SELECTION_MODE.text;
    selection.rightClickSelect(startOfCellAt(terminal, point));
    const cell = cellAt(terminal, point);
    const { start = cell, end = cell } = terminal.getSelectionPosition() ?? {};
    this.#anchor = { from: this.#indexOf(start), to: this.#indexOf(end) };
  }

  extend(point: Point): void {
    const { terminal } = this;
    const { cols } = terminal;
    const { x, y } = cellAt(terminal, point);
    const widthAt = (column: number): number => terminal.buffer.active.getLine(y)?.getCell(column)?.getWidth() ?? 1;
    const first = widthAt(x) ? x : x - 1;
    const from = Math.min(this.#anchor.from, this.#indexOf({ x: first, y }));
    const to = Math.max(this.#anchor.to, this.#indexOf({ x: first + widthAt(first), y }));
    terminal.select(from % cols, Math.floor(from / cols), to - from);
  }

  /** Offers to copy, beside where the finger was lifted. */
  finish(point: Point): void {
    if (!this.terminal.hasSelection()) return;
    const { x, y } = pointIn(this.frame, point);
    const { style } = this.#copy;
    this.#copy.hidden = false;
    const { offsetWidth: width, offsetHeight: height } = this.#copy;
    const above = y - 1.5 * height;
    style.left = `clamp(0px, ${x - width / 2}px, 100% - ${width}px)`;
    style.top = `clamp(0px, ${above >= 0 ? above : y + height / 2}px, 100% - ${height}px)`;
  }

  #indexOf({ x, y }: { x: number; y: number }): number {
    return y * this.terminal.cols + x;
  }
}
