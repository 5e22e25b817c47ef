import { add, addButton } from "./dom.js";
import type { Layout } from "./fit.js";

/**
 * The bar under the terminal. Its height never changes, as a program would take a resize for a key. A bar that was not
 * asked for takes no room: it lies over the terminal, and only after the app has been cut short.
 */
export class Controls {
  readonly bar: HTMLElement;
  readonly #status: HTMLElement;
  readonly #again: HTMLButtonElement;

  constructor(
    { frame, bars }: Layout,
    private readonly always: boolean,
    runAgain: () => void,
  ) {
    this.bar = add(always ? bars : frame, "div", { className: always ? "nw-status" : "nw-status nw-over" });
    this.#status = add(this.bar, "span");
    this.#status.setAttribute("role", "status");
    this.#again = addButton(this.bar, "Run again", runAgain);
    this.showRunning();
  }

  showRunning(): void {
    this.#status.textContent = "";
    this.#again.hidden = true;
    this.bar.hidden = !this.always;
  }

  showEnded(how: string, wasCutShort: boolean): void {
    this.bar.hidden = !(this.always || wasCutShort);
    this.#status.textContent = how;
    this.#again.hidden = false;
  }
}
