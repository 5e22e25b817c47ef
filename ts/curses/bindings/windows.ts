import { fail } from "../../base/errors.js";
import { ERR, OK } from "../../base/generated/constants.js";
import { CELL_BYTES, MOST_RIPPED_LINES } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { checkScreenSize, LIMITS, within } from "../../base/limits.js";
import type { Handle, Kind } from "./handles.js";
import type { Session } from "./session.js";

/** Refuses before allocating, so that ncurses always has room left for what it cannot do without. */
export function reserveCells({ heap, wasm }: Session, count: number): void {
  within(count, "windowCells", "the number of cells");
  const bytes = count * CELL_BYTES;
  // Asking the allocator takes a walk through the heap, so only when it could matter.
  if (heap.bytes.length + bytes > LIMITS.memory) within(wasm.nw_heap_in_use() + bytes, "memory", "the memory needed");
}

/** Whether C can hold these numbers: window sizes and positions are 16-bit. */
export function fitsInWindow(...numbers: number[]): boolean {
  return numbers.every((value) => value >= 0 && value <= LIMITS.windowSide);
}

export function create(session: Session, rows: number, cols: number, y: number, x: number): Handle | null {
  if (!fitsInWindow(rows, cols, y, x, y + rows, x + cols)) return null;
  reserveCells(session, (rows || session.device.rows) * (cols || session.device.cols));
  return session.handles.object(session.wasm.newwin(rows, cols, y, x), "window");
}

export function createPad(session: Session, rows: number, cols: number): Handle | null {
  if (!fitsInWindow(rows, cols)) return null;
  reserveCells(session, rows * cols);
  return session.handles.object(session.wasm.newpad(rows, cols), "window");
}

export function duplicate(session: Session, window: number): Handle | null {
  const { wasm } = session;
  reserveCells(session, wasm.getmaxy(window) * wasm.getmaxx(window));
  return session.handles.object(wasm.dupwin(window), "window");
}

/** ncurses' two pictures of the terminal must keep the terminal's size and place. */
export function movable({ handles, wasm }: Session, value: unknown, name: string): number {
  const window = handles.pointer(value, "window", name);
  if (window === wasm.nw_curscr() || window === wasm.nw_newscr()) fail("argument", "curscr and newscr cannot be moved");
  return window;
}

export function resize(session: Session, window: number, rows: number, cols: number): number {
  const { wasm } = session;
  if (!fitsInWindow(rows, cols) || window === wasm.nw_curscr() || window === wasm.nw_newscr()) return ERR;
  reserveCells(session, rows * cols);
  return wasm.wresize(window, rows, cols);
}

export function resizeScreen(session: Session, rows: number, cols: number, how: "resizeterm" | "resize_term"): number {
  if (session.callbacks.depth) fail("failed", "the screen cannot be resized from a hook");
  if (rows <= session.wasm.nw_reserved_rows() || cols < 1) return ERR;
  checkScreenSize(rows, cols);
  return session.wasm[how](rows, cols);
}

type Rectangles = [sourceY: number, sourceX: number, top: number, left: number, bottom: number, right: number];

/** ncurses skips cells at negative positions one at a time; moving the corner in first gives the same result. */
export function copy(wasm: Wasm, source: number, target: number, ...rest: [...Rectangles, number]): number {
  const [sourceY, sourceX, top, left, bottom, right, overlay] = rest;
  const skip = -Math.min(sourceX, left, 0);
  return wasm.copywin(source, target, sourceY, sourceX + skip, top, left + skip, bottom, right, overlay);
}

export function rippedLines(wasm: Wasm): number[] {
  return Array.from({ length: MOST_RIPPED_LINES }, (_, index) => wasm.nw_ripped_line(index)).filter(Boolean);
}

/** Whether the window is one of those that live as long as the screen. */
export function isPermanent(wasm: Wasm, window: number): boolean {
  return [wasm.nw_stdscr(), wasm.nw_curscr(), wasm.nw_newscr(), ...rippedLines(wasm)].includes(window);
}

/** The panels, menus and forms that point at a window. */
export function usersOf({ handles, wasm }: Session, window: number): Handle[] {
  const using = (kind: Kind, ...windowsOf: ((user: number) => number)[]): Handle[] =>
    handles.all(kind).filter(({ _pointer }) => windowsOf.some((windowOf) => windowOf(_pointer) === window));
  return [
    ...using("panel", wasm.panel_window),
    ...using("menu", wasm.menu_win, wasm.menu_sub),
    ...using("form", wasm.form_win, wasm.form_sub),
  ];
}

export function remove(session: Session, window: number): number {
  const { wasm } = session;
  const isDefault = [wasm.menu_win(0), wasm.menu_sub(0), wasm.form_win(0), wasm.form_sub(0)].includes(window);
  if (isPermanent(wasm, window) || isDefault || usersOf(session, window).length) return ERR;
  if (wasm.delwin(window) === ERR) return ERR;
  session.handles.release(window);
  return session.wake(OK);
}
