// When the terminal takes the focus unasked, and whether the reader has come into it.
import type { Terminal } from "@xterm/xterm";
import { onAbort } from "./dom.js";
import type { Layout } from "./fit.js";
import type { Hint } from "./hint.js";
import { HOW_TO_LEAVE } from "./keyboard.js";

/** A frame must not take the focus from the page around it either. */
function nothingHasFocus({ ownerDocument: page }: HTMLElement): boolean {
  const inFrame = page.defaultView?.top !== page.defaultView;
  return (!page.activeElement || page.activeElement === page.body) && (!inFrame || page.hasFocus());
}

/** A reader who sees less of a terminal than this means Space and Page Down for the page. */
const IN_VIEW = 0.25;

/** `shown` is the part of the element that those around it have not cut off. */
function isInView(element: HTMLElement, shown: DOMRectReadOnly = element.getBoundingClientRect()): boolean {
  const { width, height } = element.getBoundingClientRect();
  const { innerWidth = 0, innerHeight = 0 } = element.ownerDocument.defaultView ?? {};
  const across = Math.min(shown.right, innerWidth) - Math.max(shown.left, 0);
  const down = Math.min(shown.bottom, innerHeight) - Math.max(shown.top, 0);
  return down > 0 && across * down >= IN_VIEW * Math.min(width, innerWidth) * Math.min(height, innerHeight);
}

export class Focus {
  /** From the reader's click, tap or Tab into the terminal, until the reader leaves. A script's focus does not count. */
  entered = false;
  /** The focus is one that nobody asked for, and the reader has not used it. */
  #borrowed = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly layout: Layout,
    hint: Hint,
    private readonly signal: AbortSignal,
  ) {
    const { frame } = layout;
    const early = { capture: true, signal };
    frame.ownerDocument.addEventListener("mousedown", () => (this.entered = false), early);
    // A tap is followed by both of these, and a swipe by neither.
    for (const type of ["mousedown", "click"]) frame.addEventListener(type, () => this.#enter(), early);
    // A carousel cancels this event, which costs a textarea nothing, but us the mouse events that would follow.
    frame.addEventListener("pointerdown", (event) => (event.preventDefault = (): void => {}), { signal });
    frame.addEventListener("focusout", (event) => this.#onFocusOut(event), { signal });
    this.#followTab(hint);
    const observer = new IntersectionObserver((entries) => this.#onViewChange(entries.at(-1)), {
      threshold: [0, IN_VIEW],
    });
    observer.observe(frame);
    onAbort(signal, () => observer.disconnect());
  }

  /** A hidden element cannot have the focus, so it gets its chance when it first shows. */
  take(wanted: boolean | undefined): void {
    const { root, frame } = this.layout;
    const attempt = (): boolean => {
      // What a closed <details> holds has a size too.
      if (!root.getClientRects().length || root.checkVisibility?.() === false) return false;
      this.#borrowed = wanted === undefined && nothingHasFocus(root) && isInView(frame);
      if (wanted || this.#borrowed) this.terminal.focus();
      return true;
    };
    if (attempt()) return;
    const observer = new ResizeObserver(() => attempt() && observer.disconnect());
    observer.observe(root);
    onAbort(this.signal, () => observer.disconnect());
  }

  #enter(): void {
    this.entered = true;
    this.#borrowed = false;
  }

  #onViewChange(entry?: IntersectionObserverEntry): void {
    if (!entry?.isIntersecting) this.entered = false;
    // Space and Page Down must scroll the page again.
    if (this.#borrowed && !isInView(this.layout.frame, entry?.intersectionRect)) this.terminal.blur();
  }

  #onFocusOut({ target, relatedTarget }: FocusEvent): void {
    const { frame } = this.layout;
    // When another window comes to the front, the element stays the active one.
    const stays = (frame.getRootNode() as Document | ShadowRoot).activeElement === target;
    if (!stays && !frame.contains(relatedTarget as Node | null)) this.entered = this.#borrowed = false;
  }

  /** A Tab that goes up here, but went down elsewhere, has brought the reader. The next will be the app's. */
  #followTab(hint: Hint): void {
    const { terminal, signal } = this;
    let pressedHere = false;
    const listen = (type: "keydown" | "keyup" | "blur", listener: (event: Partial<KeyboardEvent>) => void): void =>
      terminal.element?.addEventListener(type, listener, { capture: true, signal });
    listen("keydown", ({ repeat }) => {
      pressedHere ||= !repeat;
      this.#borrowed = false;
      hint.hide();
    });
    listen("keyup", ({ key }) => {
      if (key !== "Tab" || pressedHere) return;
      this.#enter();
      if (!terminal.options.disableStdin) hint.show(HOW_TO_LEAVE);
    });
    listen("blur", () => {
      pressedHere = false;
      hint.hide();
    });
  }
}
