import { add, onAbort } from "./dom.js";

/** A note in the terminal's corner, which takes no click. */
export class Hint {
  readonly #note: HTMLElement;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(frame: HTMLElement, signal: AbortSignal) {
    this.#note = add(frame, "div", { className: "nw-hint", hidden: true });
    onAbort(signal, this.hide);
  }

  /** Without a time, it stays until it is hidden. */
  show(text: string, ms?: number): void {
    clearTimeout(this.#timer);
    Object.assign(this.#note, { textContent: text, hidden: false });
    if (ms) this.#timer = setTimeout(this.hide, ms);
  }

  readonly hide = (): void => {
    clearTimeout(this.#timer);
    this.#note.hidden = true;
  };
}
