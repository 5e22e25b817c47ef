// Whether the wheel and a swipe are the app's or the page's.
import { ancestorsOf } from "./dom.js";
import type { Layout } from "./fit.js";
import type { Focus } from "./focus.js";
import type { TerminalOptions } from "./options.js";

const AXES = {
  x: { overflow: "overflowX", content: "scrollWidth", room: "clientWidth" },
  y: { overflow: "overflowY", content: "scrollHeight", room: "clientHeight" },
} as const;

/** In pixels. A body's margins around a `100vh` element make a page scroll, but hide nothing from the reader. */
const STRAY_MARGINS = 32;

export type Axis = keyof typeof AXES;

/** Whether the reader can scroll anything that holds `start`. A page of another origin around it may well scroll. */
function scrollsAround(start: Element, axis: Axis): boolean {
  const { overflow, content, room } = AXES[axis];
  const { documentElement: html, body, scrollingElement, defaultView: view } = start.ownerDocument;
  const overflowOf = (element: Element): string => getComputedStyle(element)[overflow];
  const overflows = (element: Element): boolean => element[content] > element[room] + STRAY_MARGINS;
  // The window takes its `overflow` from this one.
  const lender = body && overflowOf(html) === "visible" ? body : html;
  for (const element of ancestorsOf(start)) {
    if (element !== html && element !== lender && /auto|scroll/.test(overflowOf(element)) && overflows(element))
      return true;
  }
  if (!/hidden|clip/.test(overflowOf(lender)) && overflows(scrollingElement ?? html)) return true;
  if (!view || view.parent === view) return false;
  return !view.frameElement || scrollsAround(view.frameElement, axis);
}

/** What makes xterm.js pass over a wheel event, and leave it whole. */
const UNSEEN: PropertyDescriptorMap = Object.fromEntries(
  Object.entries({ deltaY: 0, defaultPrevented: true, preventDefault() {}, stopPropagation() {} }).map(
    ([name, value]) => [name, { value, configurable: true }],
  ),
);

/** Returns what tells whether scrolling along an axis is the app's just now. */
export function shareScrolling(
  { element, screen }: Layout,
  focus: Focus,
  choice: TerminalOptions["scrolling"] = "auto",
  signal: AbortSignal,
): (axis: Axis) => boolean {
  const isForApp = (axis: Axis): boolean =>
    choice === "app" || (choice !== "page" && focus.entered) || (choice === "auto" && !scrollsAround(element, axis));
  // The event is not stopped on its way down, as the page may scroll by a listener of its own.
  const hide = (event: WheelEvent): void => {
    const axis = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? "x" : "y";
    // Ctrl with the wheel, which is also what a pinch on a trackpad sends, zooms the page.
    if (event.ctrlKey || !isForApp(axis)) Object.defineProperties(event, UNSEEN);
  };
  const reveal = (event: WheelEvent): void => {
    for (const name of Object.keys(UNSEEN)) Reflect.deleteProperty(event, name);
  };
  screen.addEventListener("wheel", hide, { capture: true, passive: true, signal });
  screen.addEventListener("wheel", reveal, { passive: true, signal });
  return isForApp;
}
