// What a selection copies, and how a reader learns to make one.
import type { Terminal } from "@xterm/xterm";
import { withoutTrailingBlanks } from "../../text/clusters.js";
import { insidesOf, type Point, SELECTION_MODE } from "../app/xterm-insides.js";
import { isDrag } from "./dom.js";
import type { Hint } from "./hint.js";
import { isApple } from "./keyboard.js";

const HINT_MS = 5000;
/** In some apps, dragging is the whole point. */
const MOST_HINTS = 3;

/** xterm.js would keep the blanks with which curses fills a row, and join two rows wherever the cursor ran on. */
function selectedText(terminal: Terminal): string {
  const range = terminal.getSelectionPosition();
  if (!range) return "";
  const { start, end } = range;
  const buffer = terminal.buffer.active;
  const isRectangle = insidesOf(terminal)._selectionService._activeSelectionMode === SELECTION_MODE.rectangle;
  const newline = navigator.platform.startsWith("Win") ? "\r\n" : "\n";
  let text = "";
  for (let y = start.y; y <= end.y; y++) {
    const part = (from: number, to?: number): string => buffer.getLine(y)?.translateToString(true, from, to) ?? "";
    const [from, to] = isRectangle
      ? [Math.min(start.x, end.x), Math.max(start.x, end.x)]
      : [y === start.y ? start.x : 0, y === end.y ? end.x : terminal.cols];
    // Only printed output, which is not on curses' alternate screen, has lines that wrap.
    const wraps = !isRectangle && buffer.type === "normal" && buffer.getLine(y + 1)?.isWrapped;
    const endsLine = isRectangle || !(wraps || withoutTrailingBlanks(part(to)));
    text += endsLine ? withoutTrailingBlanks(part(from, to)) : part(from, to);
    if (y < end.y && !wraps) text += newline;
  }
  return text.replaceAll("\u00a0", " ");
}

/** An app that uses the mouse gets the drag, so a reader who meant to select is told how. */
function explainDrags(terminal: Terminal, hint: Hint, signal: AbortSignal): void {
  const box = terminal.element as HTMLElement;
  let press: MouseEvent | undefined;
  let hintsLeft = MOST_HINTS;
  const onPress = (event: MouseEvent): void => {
    const selects =
      terminal.modes.mouseTrackingMode === "none" || insidesOf(terminal)._selectionService.shouldForceSelection(event);
    press = event.button === 0 && !selects ? event : undefined;
    if (selects) hint.hide();
  };
  const onMove = (event: MouseEvent): void => {
    if (!event.buttons) press = undefined;
    if (!press || !isDrag(press, event)) return;
    press = undefined;
    if (hintsLeft-- > 0) hint.show(`Hold ${isApple() ? "Option" : "Shift"} and drag to select text.`, HINT_MS);
  };
  box.addEventListener("mousedown", onPress, { capture: true, signal });
  box.addEventListener("mousemove", onMove, { capture: true, signal });
}

export function improveSelection(terminal: Terminal, frame: HTMLElement, hint: Hint, signal: AbortSignal): void {
  const { _selectionService: selection, _mouseService: mouse, _renderService: drawing } = insidesOf(terminal);
  Object.defineProperty(selection, "selectionText", { get: () => selectedText(terminal) });
  // Any report to the app clears the selection, so merely moving the mouse must not make one.
  const { getMouseReportCoords } = mouse;
  mouse.getMouseReportCoords = (event: Point & Partial<MouseEvent>, ...rest): unknown =>
    event.type === "mousemove" && terminal.hasSelection()
      ? undefined
      : getMouseReportCoords.call(mouse, event, ...rest);
  // After xterm.js has filled the clipboard. The next Ctrl-C is the app's again.
  frame.addEventListener("copy", () => terminal.clearSelection(), { signal });
  terminal.onSelectionChange(() => terminal.hasSelection() || drawing._renderer.value?._selectionRenderModel?.clear());
  explainDrags(terminal, hint, signal);
}
