// A tap needs little: the browser follows it with mouse events, which xterm.js reports and takes focus from.
import type { Terminal } from "@xterm/xterm";
import { cellSize } from "./fit.js";

/** The part of the window's height under which an on-screen keyboard is taken to be up. */
const WITH_KEYBOARD = 0.85;

/** Scrolls as a wheel would, by a row: the app gets wheel events or arrow keys, or the scrollback moves. */
function scrollOneRow(terminal: Terminal, direction: number, { clientX, clientY }: Touch): void {
  if (terminal.buffer.active.type === "normal" && terminal.modes.mouseTrackingMode === "none") {
    terminal.scrollLines(direction);
  } else {
    const init = { deltaY: direction, deltaMode: WheelEvent.DOM_DELTA_LINE, clientX, clientY, cancelable: true };
    terminal.element?.dispatchEvent(new WheelEvent("wheel", init));
  }
}

/** Otherwise the swipe is left to the browser, which moves the page or an overflowing terminal. */
function takesSwipe(terminal: Terminal, screen: HTMLElement, direction: number): boolean {
  const { type, viewportY, baseY } = terminal.buffer.active;
  if (screen.scrollHeight > screen.clientHeight + 1) return false;
  if (type === "alternate" || terminal.modes.mouseTrackingMode !== "none") return true;
  return direction < 0 ? viewportY > 0 : viewportY < baseY;
}

export function followTouches(terminal: Terminal, screen: HTMLElement, signal: AbortSignal): void {
  let start: Touch | undefined;
  let scrolledTo = 0;
  let swiping = false;
  let askedForKeyboard = false;

  const onStart = ({ touches }: TouchEvent): void => {
    start = touches.length === 1 ? touches[0] : undefined;
    scrolledTo = start?.clientY ?? 0;
    swiping = false;
  };
  const onMove = (event: TouchEvent): void => {
    const touch = event.touches[0];
    if (!start || !touch) return;
    const direction = Math.sign(scrolledTo - touch.clientY);
    if (!swiping) {
      const [across, along] = [Math.abs(touch.clientX - start.clientX), Math.abs(touch.clientY - start.clientY)];
      // A finger is never quite still during a tap.
      if (Math.max(across, along) < 5) return;
      swiping = along > across && takesSwipe(terminal, screen, direction);
      if (!swiping) start = undefined;
    }
    if (!start) return;
    if (event.cancelable) event.preventDefault();
    const { height } = cellSize(terminal);
    for (; height > 0 && Math.abs(scrolledTo - touch.clientY) >= height; scrolledTo -= direction * height)
      scrollOneRow(terminal, direction, start);
  };
  const onEnd = (): void => {
    if (!start || swiping || askedForKeyboard) return;
    askedForKeyboard = true;
    // A phone shows its keyboard only when focus arrives during a tap, and a script may have given it earlier.
    if ((visualViewport?.height ?? 0) > innerHeight * WITH_KEYBOARD) terminal.blur();
    terminal.focus();
  };
  screen.addEventListener("touchstart", onStart, { passive: true, signal });
  screen.addEventListener("touchmove", onMove, { passive: false, signal });
  screen.addEventListener("touchend", onEnd, { signal });
  // The user may have put the keyboard away, which leaves the focus where it is.
  let height = visualViewport?.height ?? 0;
  const onViewport = (): void => {
    if ((visualViewport?.height ?? 0) * WITH_KEYBOARD > height) askedForKeyboard = false;
    height = visualViewport?.height ?? 0;
  };
  visualViewport?.addEventListener("resize", onViewport, { signal });
}
