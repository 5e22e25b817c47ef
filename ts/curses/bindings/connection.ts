import { soon } from "../../device/clock.js";
import { Device } from "../../device/device.js";
import { Emitter } from "../../device/emitter.js";
import type { Terminal } from "../../device/terminal.js";

/** What a running ncurses does about its terminal's events. */
export interface TerminalListener {
  interrupt(): void;
  stop(): void;
  resize(): void;
  caughtUp(): void;
  writeFailed(): void;
  /** The last chance to write to the terminal. */
  closing(): void;
}

/** A screen's hold on its terminal. It begins before ncurses has loaded, so that keys typed meanwhile are kept. */
export class Connection {
  readonly device: Device;
  /** With a listener here, Ctrl-C has no other effect. */
  readonly interrupts = new Emitter();
  closed = false;
  #listener?: TerminalListener;
  #interruptedWhileLoading = false;

  constructor(
    terminal: Terminal,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.device = new Device(terminal, {
      signals: terminal?.stop ? ["interrupt", "suspend"] : ["interrupt"],
      signal: (key) => (key === "suspend" ? (this.#listener ?? this.device).stop() : this.#interrupt()),
      resize: () => this.#listener?.resize(),
      caughtUp: () => this.#listener?.caughtUp(),
      // Not at once: the call that drew, if there is one, throws the error itself.
      failed: () => soon(() => this.#listener?.writeFailed()),
      close: this.close,
    });
    signal?.addEventListener("abort", this.close);
  }

  /** For when ncurses has started. Of what came before, only Ctrl-C is passed on. */
  listen(listener: TerminalListener): void {
    this.#listener = listener;
    if (this.#interruptedWhileLoading) listener.interrupt();
  }

  readonly close = (): void => {
    if (this.closed) return;
    this.closed = true;
    this.signal?.removeEventListener("abort", this.close);
    this.#listener?.closing();
    this.device.detach();
  };

  #interrupt(): void {
    if (this.interrupts.fire()) return;
    const { terminal } = this.device;
    if (terminal.interrupt) terminal.interrupt();
    else if (this.#listener) this.#listener.interrupt();
    else this.#interruptedWhileLoading = true;
  }
}
