import type { Wasm } from "../../base/generated/wasm.js";
import { soon } from "../../device/clock.js";
import type { Subscription } from "../../device/terminal.js";
import type { Connection } from "./connection.js";

/** Gives a screen's terminal to the shell or to another program, and takes it back. `endwin` does the giving. */
export class Handover {
  #loans = 0;
  #endLoan?: () => void;
  #owesResize = false;

  /** `announceSize` tells the application that the screen has a new size. */
  constructor(
    private readonly connection: Connection,
    private readonly wasm: Wasm,
    private readonly announceSize: () => void,
  ) {}

  /** An application answers a resize by drawing, so it is not told while another has the terminal. */
  resized(): void {
    this.#owesResize = this.connection.device.released;
    if (!this.#owesResize) this.announceSize();
  }

  /** Called from inside ncurses, when it returns to the program's modes. */
  reclaim(): void {
    const { connection } = this;
    if (connection.device.lent) return;
    connection.device.reclaim();
    soon(() => this.#owesResize && !connection.closed && this.resized());
  }

  /** Nothing that the application does takes the terminal back until every loan has been disposed. */
  lend(): Subscription {
    if (this.#loans++ === 0) {
      const comeBack = this.#leave();
      const loan = this.connection.device.lend();
      this.#endLoan = (): void => {
        loan.dispose();
        comeBack();
      };
    }
    return { dispose: () => --this.#loans === 0 && this.#endLoan?.() };
  }

  /** What Ctrl-Z does. */
  stop(): void {
    const comeBack = this.#leave();
    this.connection.device.stop();
    comeBack();
  }

  /** Returns what repaints the screen, unless the application had itself called `endwin`. */
  #leave(): () => void {
    const { connection, wasm } = this;
    const wasShowing = !wasm.isendwin();
    wasm.endwin();
    return () => {
      if (connection.closed || !wasShowing) return;
      // First, so that a size that changed meanwhile is known before the picture is sent.
      this.reclaim();
      wasm.doupdate();
      connection.device.output.flush();
    };
  }
}
