import { fail } from "../../base/errors.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { soon } from "../../device/clock.js";
import type { Device } from "../../device/device.js";
import { Emitter } from "../../device/emitter.js";
import type { Size } from "../../device/terminal.js";
import { Heap } from "../memory/heap.js";
import type { NamedPairs } from "../memory/named-pairs.js";
import { Callbacks } from "./callbacks.js";
import type { Connection } from "./connection.js";
import { Frames } from "./frames.js";
import { type Handle, Handles, type Kind } from "./handles.js";
import { Handover } from "./handover.js";
import { Reader } from "./reader.js";

/** The public class of each kind of C object. */
export type Classes = Record<Kind, new (session: Session, kind: Kind, pointer: number) => Handle>;

/** One instance of ncurses on one terminal. Its parts know nothing of it, and take only what they use. */
export class Session {
  readonly device: Device;
  readonly heap: Heap;
  readonly reader: Reader;
  readonly handles: Handles;
  readonly callbacks: Callbacks;
  readonly pairs: NamedPairs;
  readonly frames: Frames;
  readonly handover: Handover;
  /** The strings that `tigetstr` has returned: the only formats that `tparm` runs. */
  readonly capabilities = new Set<string>();
  readonly resizes = new Emitter<Size>();

  constructor(
    readonly connection: Connection,
    readonly wasm: Wasm,
    classes: Classes,
  ) {
    this.device = connection.device;
    this.heap = new Heap(wasm, this.device.terminal);
    this.reader = new Reader(this.device, wasm, this.heap);
    this.handles = new Handles((kind, pointer) => new classes[kind](this, kind, pointer));
    this.callbacks = new Callbacks(this.handles, this.heap);
    this.pairs = this.heap.pairs;
    this.frames = new Frames(this.device, wasm);
    this.handover = new Handover(connection, wasm, () => this.#announceSize());
  }

  /** For when ncurses has started, and can act on the terminal's events. */
  listen(): void {
    this.connection.listen({
      interrupt: () => this.reader.interrupt(),
      stop: () => this.handover.stop(),
      resize: () => this.#followTerminal(),
      caughtUp: () => this.connection.closed || this.frames.catchUp(),
      writeFailed: () => this.reader.reportFailedWrite(),
      closing: () => this.#end(),
    });
  }

  /** A logger that is given a window must not write out its screen's whole memory. */
  toJSON(): void {}

  /** Comes first in a public call, but for the few that work on a disposed screen. */
  checkOpen(): void {
    if (this.connection.closed) fail("disposed", "the screen has been disposed");
  }

  /** Ends a call that may have drawn a frame or run hooks. */
  done<T>(result: T): T {
    this.device.output.flush();
    this.callbacks.rethrow();
    this.reader.throwFailedWrite();
    // The line's next attempt puts the cursor back where the user is typing.
    if (this.reader.editsLine) this.device.wake();
    return result;
  }

  /** Ends a call that may have given a pending read its answer. */
  wake<T>(result: T): T {
    this.device.wake();
    return result;
  }

  /** Resolves when the terminal has parsed all output, or rejects with what its `write` threw. */
  async drain(): Promise<void> {
    await this.device.output.drain();
    this.reader.throwFailedWrite();
  }

  /** Gives the terminal back while `work` runs, and then repaints. */
  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    const loan = this.handover.lend();
    try {
      await this.drain();
      return await work();
    } finally {
      loan.dispose();
    }
  }

  /** The instance's memory goes as a whole, with the last reference to it. */
  #end(): void {
    this.device.output.overflowed = false;
    this.wasm.endwin();
    this.reader.rejectAll("disposed", "the screen has been disposed");
    this.handles.releaseAll();
  }

  #followTerminal(): void {
    if (this.connection.closed) return;
    // A hook can resize the terminal, but the menu or form that called it is not ready for that.
    if (this.callbacks.depth) return void soon(() => this.#followTerminal());
    this.wasm.nw_follow_terminal(this.device.rows, this.device.cols);
    this.handover.resized();
  }

  #announceSize(): void {
    this.reader.resized = true;
    this.device.wake();
    this.resizes.fire({ rows: this.wasm.nw_lines(), cols: this.wasm.nw_cols() });
  }
}
