import { add, addButton } from "./dom.js";

/** The bar under the terminal. Its height never changes, as a program would take a resize for a key. */
export class Controls {
  readonly bar: HTMLElement;
  readonly #status: HTMLElement;
  readonly #again: HTMLButtonElement;

  constructor(parent: HTMLElement, runAgain: () => void) {
    this.bar = add(parent, "div", { className: "nw-status" });
    this.#status = add(this.bar, "span");
    this.#status.setAttribute("role", "status");
    this.#again = addButton(this.bar, "Run again", runAgain);
    this.showRunning();
  }

  showRunning(): void {
    this.#status.textContent = "";
    this.#again.hidden = true;
  }

  showEnded(how: string): void {
    this.#status.textContent = how;
    this.#again.hidden = false;
  }
}
