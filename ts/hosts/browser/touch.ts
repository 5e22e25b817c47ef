// A tap needs little: the browser follows it with mouse events, which xterm.js reports and takes focus from.
import type { Terminal } from "@xterm/xterm";
import { insidesOf, type Point } from "../app/xterm-insides.js";
import { isDrag, onAbort } from "./dom.js";
import { cellSize, scaleOf } from "./geometry.js";
import type { TouchSelection } from "./touch-selection.js";

/** The part of the window's height under which an on-screen keyboard is taken to be up. */
const WITH_KEYBOARD = 0.85;
const LONG_PRESS_MS = 500;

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

/** Returns what a tap calls. A phone shows its keyboard only when focus arrives during one, not if a script gave it. */
function keyboardOpener(terminal: Terminal, signal: AbortSignal): () => void {
  let asked = false;
  // The user may have put the keyboard away, which leaves the focus where it is.
  let height = visualViewport?.height ?? 0;
  const onViewport = (): void => {
    if ((visualViewport?.height ?? 0) * WITH_KEYBOARD > height) asked = false;
    height = visualViewport?.height ?? 0;
  };
  visualViewport?.addEventListener("resize", onViewport, { signal });
  return () => {
    if (asked) return;
    asked = true;
    if ((visualViewport?.height ?? 0) > innerHeight * WITH_KEYBOARD) terminal.blur();
    terminal.focus();
  };
}

/**
 * A slide deck or a carousel follows fingers with listeners of its own. Of a gesture that is the terminal's, they hear
 * only the start and that it was cancelled, much as when the browser takes one over for scrolling.
 */
function keepFromPage(screen: HTMLElement, isOurs: (point: Point) => boolean, signal: AbortSignal): void {
  const keep = (event: Event, point: Point | undefined, cancel?: () => Event): void => {
    if (!point || !isOurs(point)) return;
    event.stopPropagation();
    if (cancel) screen.parentElement?.dispatchEvent(cancel());
  };
  const onPointer = (event: PointerEvent): void => {
    const cancel = (): Event => new PointerEvent("pointercancel", event);
    if (event.pointerType === "touch") keep(event, event, event.type === "pointerup" ? cancel : undefined);
  };
  const onTouch = (event: TouchEvent): void => {
    const { touches, targetTouches, changedTouches } = event;
    const cancel = (): Event =>
      Object.assign(new UIEvent("touchcancel", event), { touches, targetTouches, changedTouches });
    keep(event, changedTouches[0], event.type === "touchend" ? cancel : undefined);
  };
  for (const type of ["pointermove", "pointerup"] as const) screen.addEventListener(type, onPointer, { signal });
  for (const type of ["touchmove", "touchend"] as const)
    screen.addEventListener(type, onTouch, { passive: true, signal });
}

/** What one finger is doing. It is a tap until it moves or has stayed long. */
interface Gesture {
  kind: "tap" | "swipe" | "selection";
  start: Touch;
  scrolledTo: number;
  /** From when it is a long press, on the clock of events. */
  longFrom: number;
}

export function followTouches(
  terminal: Terminal,
  screen: HTMLElement,
  selection: TouchSelection,
  maySwipe: () => boolean,
  signal: AbortSignal,
): void {
  const openKeyboard = keyboardOpener(terminal, signal);
  let gesture: Gesture | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const scrollTo = (swipe: Gesture, y: number): void => {
    const direction = Math.sign(swipe.scrolledTo - y);
    const row = cellSize(terminal).height * scaleOf(insidesOf(terminal).screenElement).y;
    for (; row > 0 && Math.abs(swipe.scrolledTo - y) >= row; swipe.scrolledTo -= direction * row)
      scrollOneRow(terminal, direction, swipe.start);
  };
  const isAppsSwipe = (start: Point, now: Point): boolean => {
    const isUpright = Math.abs(now.clientY - start.clientY) > Math.abs(now.clientX - start.clientX);
    return isUpright && maySwipe() && takesSwipe(terminal, screen, Math.sign(start.clientY - now.clientY));
  };
  // A pointer's event comes before the touch's, by which a tap becomes a swipe.
  const isOurs = (now: Point): boolean =>
    !!gesture && (gesture.kind !== "tap" || (isDrag(gesture.start, now) && isAppsSwipe(gesture.start, now)));
  const onLongPress = (): void => {
    if (gesture?.kind !== "tap") return;
    gesture.kind = "selection";
    selection.begin(gesture.start);
  };
  // In a busy page, the timer may run before the news that the finger had already moved or left.
  const undoIfTooSoon = ({ timeStamp }: TouchEvent): void => {
    if (gesture?.kind !== "selection" || timeStamp >= gesture.longFrom) return;
    gesture.kind = "tap";
    terminal.clearSelection();
  };
  const onStart = ({ touches, timeStamp }: TouchEvent): void => {
    const start = touches.length === 1 ? touches[0] : undefined;
    gesture = start && { kind: "tap", start, scrolledTo: start.clientY, longFrom: timeStamp + LONG_PRESS_MS };
    clearTimeout(timer);
    timer = setTimeout(onLongPress, LONG_PRESS_MS);
  };
  const onMove = (event: TouchEvent): void => {
    const touch = event.touches[0];
    if (!gesture || !touch) return;
    const { start } = gesture;
    if (isDrag(start, touch)) undoIfTooSoon(event);
    if (gesture.kind === "tap") {
      if (!isDrag(start, touch)) return;
      gesture.kind = "swipe";
      if (!isAppsSwipe(start, touch)) gesture = undefined;
    }
    if (!gesture) return;
    if (event.cancelable) event.preventDefault();
    if (gesture.kind === "selection") selection.extend(touch);
    else scrollTo(gesture, touch.clientY);
  };
  const onEnd = (event: TouchEvent): void => {
    undoIfTooSoon(event);
    if (gesture?.kind === "selection") {
      // Or the browser would follow it with a click.
      if (event.cancelable) event.preventDefault();
      selection.finish(event.changedTouches[0] ?? gesture.start);
    } else if (gesture?.kind === "tap" && event.type === "touchend") openKeyboard();
    gesture = undefined;
    clearTimeout(timer);
  };
  // Android asks for its own menu, after a time that the user can set.
  const onMenu = (event: MouseEvent): void => {
    if (!gesture) return;
    event.preventDefault();
    event.stopPropagation();
    gesture.longFrom = 0;
    onLongPress();
  };
  // Before `onEnd`, which forgets the gesture.
  keepFromPage(screen, isOurs, signal);
  screen.addEventListener("touchstart", onStart, { passive: true, signal });
  screen.addEventListener("touchmove", onMove, { passive: false, signal });
  for (const type of ["touchend", "touchcancel"] as const) screen.addEventListener(type, onEnd, { signal });
  screen.addEventListener("contextmenu", onMenu, { capture: true, signal });
  onAbort(signal, () => clearTimeout(timer));
}
