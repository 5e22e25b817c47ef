import type { Terminal } from "@xterm/xterm";
import { insidesOf } from "../app/xterm-insides.js";
import { add, addButton, onAbort } from "./dom.js";
import type { Layout } from "./fit.js";

/** Scrolls printed output out from under a bar, as a shell's prompt would. Its last line is what says why it failed. */
function scrollClearOf(bar: HTMLElement, terminal: Terminal): void {
  const buffer = terminal.buffer.active;
  let last = terminal.rows - 1;
  while (last > 0 && !buffer.getLine(buffer.baseY + last)?.translateToString(true)) last--;
  const grid = insidesOf(terminal).screenElement.getBoundingClientRect();
  const covered = Math.ceil(((grid.bottom - bar.getBoundingClientRect().top) / grid.height) * terminal.rows);
  const rows = Math.min(covered, terminal.rows - 1) + last - buffer.cursorY;
  // Down, which scrolls only at the bottom, and up again.
  if (buffer.type === "normal" && rows > 0) terminal.write(`${"\x1bD".repeat(rows)}\x1b[${rows}A`);
}

/**
 * The bar under the terminal. Its height never changes, as a program would take a resize for a key. A bar that was not
 * asked for takes no room: it lies over the terminal, and only after the app has been cut short.
 */
export class Controls {
  readonly bar: HTMLElement;
  readonly #frame: HTMLElement;
  readonly #status: HTMLElement;
  readonly #again: HTMLButtonElement;

  constructor(
    private readonly terminal: Terminal,
    { frame, bars }: Layout,
    readonly always: boolean,
    runAgain: () => void,
    signal: AbortSignal,
  ) {
    this.#frame = frame;
    this.bar = add(always ? bars : frame, "div", { className: always ? "nw-status" : "nw-status nw-over" });
    this.#status = add(this.bar, "span");
    this.#again = addButton(this.bar, "Run again", runAgain);
    this.showRunning();
    const observer = new ResizeObserver(() => this.#coverNothing());
    for (const part of [frame, insidesOf(terminal).screenElement]) observer.observe(part);
    onAbort(signal, () => observer.disconnect());
  }

  showRunning(): void {
    this.#say("", "status");
    this.#again.hidden = true;
    this.bar.hidden = !this.always;
    this.#coverNothing();
  }

  showEnded(how: string, wasCutShort: boolean, role: "status" | "alert" = "status"): void {
    this.bar.hidden = !(this.always || wasCutShort);
    this.#say(how, role);
    this.#again.hidden = false;
    this.#coverNothing();
  }

  #coverNothing(): void {
    this.#frame.classList.remove("nw-low");
    if (this.always || this.bar.hidden) return;
    // Where the bar would leave no room for an error, only its button shows.
    const isLow = this.#frame.classList.toggle("nw-low", this.#frame.offsetHeight < 2 * this.bar.offsetHeight);
    if (!isLow) scrollClearOf(this.bar, this.terminal);
  }

  #say(text: string, role: string): void {
    this.#status.setAttribute("role", role);
    this.#status.textContent = text;
  }
}
