import type { Point } from "../app/xterm-insides.js";

/** Appends a new element. Text given here stays text. */
export function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(parent.ownerDocument.createElement(tag), properties));
}

/** Appends a button that submits no form which the terminal happens to be in. */
export function addButton(parent: Element, text: string, onclick: () => void, label?: string): HTMLButtonElement {
  const button = add(parent, "button", { type: "button", textContent: text, onclick });
  if (label) button.setAttribute("aria-label", label);
  return button;
}

/** Every part of a mounted terminal lasts until one signal is aborted. */
export function onAbort(signal: AbortSignal, cleanUp: () => void): void {
  signal.addEventListener("abort", cleanUp, { once: true });
}

/** An element and each that holds it as the page is laid out, through slots and shadow roots. */
export function* ancestorsOf(element: Element): Generator<Element> {
  for (let at: Element | undefined = element; at; ) {
    yield at;
    at = at.assignedSlot ?? at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host;
  }
}

/** In pixels. Neither a hand nor a finger is quite still during a click. */
const STEADY_HAND = 5;

/** Whether a press has moved too far to be a click. */
export function isDrag(press: Point, now: Point): boolean {
  return Math.hypot(now.clientX - press.clientX, now.clientY - press.clientY) >= STEADY_HAND;
}
