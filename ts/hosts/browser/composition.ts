import type { Terminal } from "@xterm/xterm";
import { insidesOf } from "../app/xterm-insides.js";
import { cellSize } from "./geometry.js";

/** A change to the end of some text. */
export interface Edit {
  /** The width of each character that goes, in columns. */
  removed: number[];
  added: string;
}

/** Shows an edit that is being composed over the text that it will replace, or shows none. It stays inside the grid. */
export function showComposition(terminal: Terminal, edit: Edit | undefined): void {
  const { screenElement: screen } = insidesOf(terminal);
  const view = screen.querySelector(".composition-view") as HTMLElement;
  view.classList.toggle("active", !!edit);
  view.textContent = edit?.added ?? "";
  if (!edit) return;
  const cell = cellSize(terminal);
  const { cursorX, cursorY } = terminal.buffer.active;
  const columns = edit.removed.reduce((sum, width) => sum + width, 0);
  const covered = Math.min(columns, cursorX) * cell.width;
  const room = screen.offsetWidth;
  view.style.minWidth = `${covered}px`;
  view.style.setProperty("max-width", `${room}px`, "important");
  const width = Math.max(view.offsetWidth, 1);
  const place = {
    left: `${Math.max(Math.min(cursorX * cell.width - covered, room - width), 0)}px`,
    top: `${cursorY * cell.height}px`,
    height: `${cell.height}px`,
    lineHeight: `${cell.height}px`,
  };
  Object.assign(view.style, place);
  view.scrollLeft = view.scrollWidth;
  // The input method puts its candidates by the textarea, and the browser scrolls to it.
  Object.assign(terminal.textarea?.style ?? {}, place, { width: `${width}px` });
}
