// Where the cells are. A slide deck scales its content, and then the window's pixels are not the terminal's own.
import type { Terminal } from "@xterm/xterm";
import { insidesOf, type Pixels, type Point } from "../app/xterm-insides.js";

/** In the terminal's own pixels. */
export function cellSize(terminal: Terminal): Pixels {
  const { width, height } = insidesOf(terminal)._renderService.dimensions.device.cell;
  const scale = terminal.element?.ownerDocument.defaultView?.devicePixelRatio ?? 1;
  return { width: width / scale, height: height / scale };
}

/** How many of the window's pixels one of the element's own takes, after every `transform` and `zoom` above it. */
export function scaleOf(element: HTMLElement): { x: number; y: number } {
  const shown = element.getBoundingClientRect();
  const own = getComputedStyle(element);
  return { x: shown.width / Number.parseFloat(own.width) || 1, y: shown.height / Number.parseFloat(own.height) || 1 };
}

/** A point in the element's own pixels, from its top left corner. */
export function pointIn(element: HTMLElement, { clientX, clientY }: Point): { x: number; y: number } {
  const { left, top } = element.getBoundingClientRect();
  const scale = scaleOf(element);
  return { x: (clientX - left) / scale.x, y: (clientY - top) / scale.y };
}

/** The cell of the buffer that is nearest to a point. */
export function cellAt(terminal: Terminal, point: Point): { x: number; y: number } {
  const { x, y } = pointIn(insidesOf(terminal).screenElement, point);
  const { width, height } = cellSize(terminal);
  const within = (index: number, count: number): number => Math.max(0, Math.min(Math.floor(index), count - 1));
  return {
    x: within(x / width, terminal.cols),
    y: terminal.buffer.active.viewportY + within(y / height, terminal.rows),
  };
}

/** A point in the left half of the cell that is nearest to a point. */
export function startOfCellAt(terminal: Terminal, point: Point): Point {
  const { left, width } = insidesOf(terminal).screenElement.getBoundingClientRect();
  return { clientX: left + ((cellAt(terminal, point).x + 0.25) * width) / terminal.cols, clientY: point.clientY };
}

/** Gives xterm.js each point as it would be with no scale. */
export function allowForScale(terminal: Terminal, signal: AbortSignal): void {
  const { screenElement, _mouseService: mouse, _selectionService: selection } = insidesOf(terminal);
  const unscaled = <Result>(service: object, method: (point: Point, ...rest: unknown[]) => Result): typeof method => {
    return (point, ...rest) => {
      const { left, top } = screenElement.getBoundingClientRect();
      const { x, y } = pointIn(screenElement, point);
      return method.call(service, { clientX: left + x, clientY: top + y }, ...rest);
    };
  };
  mouse.getCoords = unscaled(mouse, mouse.getCoords);
  mouse.getMouseReportCoords = unscaled(mouse, mouse.getMouseReportCoords);
  selection._getMouseEventScrollAmount = unscaled(selection, selection._getMouseEventScrollAmount);

  // The browser's menu has Copy and Paste, and the middle button pastes, only if the textarea is under the pointer.
  const textarea = terminal.textarea as HTMLTextAreaElement;
  const moveTextarea = (event: MouseEvent): void => {
    const { x, y } = pointIn(screenElement, event);
    textarea.style.left = `${x - textarea.offsetWidth / 2}px`;
    textarea.style.top = `${y - textarea.offsetHeight / 2}px`;
  };
  for (const type of ["contextmenu", "auxclick"] as const)
    terminal.element?.addEventListener(type, moveTextarea, { signal });
}
