import { fail } from "../../base/errors.js";
import { Mode } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { soon } from "../../device/clock.js";
import { Device } from "../../device/device.js";
import type { Terminal } from "../../device/terminal.js";
import { Heap } from "../memory/heap.js";
import { instantiate } from "../memory/loader.js";
import { Callbacks } from "./callbacks.js";
import { type Handle, Handles, type Kind } from "./handles.js";
import { Handover } from "./handover.js";
import { Reader } from "./reader.js";
import { addToCluster, joinTyped } from "./writing.js";

/** What a session tells the `Screen` above it. */
export interface SessionOwner {
  createObject(kind: Kind): Handle;
  resized(): void;
  /** Returns whether the application has dealt with Ctrl-C. */
  interrupted(): boolean;
  closed(): void;
}

/** One instance of ncurses on one device. */
export class Session {
  // Set by `open`, as the instance needs its imports first.
  module!: WebAssembly.Module;
  wasm!: Wasm;
  heap!: Heap;
  reader!: Reader;
  callbacks!: Callbacks;
  stdscr = 0;
  readonly handles: Handles;
  readonly device: Device;
  /** The strings that `tigetstr` has returned: the only formats that `tparm` runs. */
  readonly capabilities = new Set<string>();
  disposed = false;
  readonly #handover = new Handover(this, () => this.#announceSize());
  #frameHeld = false;
  #interruptedWhileLoading = false;
  #stopWatchingSignal?: () => void;

  constructor(
    terminal: Terminal,
    private readonly owner: SessionOwner,
  ) {
    this.handles = new Handles(this, owner.createObject);
    this.device = new Device(terminal, {
      signals: terminal?.stop ? ["interrupt", "suspend"] : ["interrupt"],
      signal: (signal) => (signal === "suspend" ? this.#handover.stop() : this.#interrupt()),
      resize: () => this.#followTerminal(),
      caughtUp: () => this.#catchUp(),
      // Not at once: the call that drew, if there is one, throws the error itself.
      failed: () => soon(() => this.reader?.reportFailedWrite()),
      close: owner.closed,
    });
  }

  async open(module: WebAssembly.Module): Promise<void> {
    const { device } = this;
    const shared = device.imports(() => this.heap.bytes);
    const { exports } = await instantiate(module, {
      ...shared,
      // In cooked mode ncurses echoes and edits lines itself.
      host_set_modes: (...[modes, ...keys]: Parameters<typeof shared.host_set_modes>) =>
        shared.host_set_modes(modes & ~(Mode.canonical | Mode.echo), ...keys),
      host_hold_frame: () => {
        this.#frameHeld = device.output.skipsFrames;
        return this.#frameHeld || device.lent;
      },
      host_release_terminal: () => {
        this.#frameHeld = false;
        device.release();
      },
      host_reclaim_terminal: () => this.#handover.reclaim(),
      host_delay_output: (ms: number) => device.output.delay(ms),
      host_parse_number: (text: number) => Number.parseFloat(this.heap.readUtf8(text)) || 0,
      host_poll: (ms: number, hasReadAhead: boolean) => this.reader.poll(ms, hasReadAhead),
      host_commit_input: () => this.reader.commit(),
      host_add_to_cluster: (window: number, code: number) => addToCluster(this, window, code),
      host_join_typed: (previous: number, code: number) => joinTyped(this, previous, code),
      host_abandon: () => this.reader.abandon(),
      host_callback: (which: number, owner: number, argument: number) => this.callbacks.call(which, owner, argument),
      emscripten_notify_memory_growth: () => this.heap?.refresh(),
      proc_exit: () => fail("limit", "ncurses ran out of memory"),
    });
    const { _initialize: initialize, __stack_pointer: stackPointer } = exports;
    if (!exports.nw_start) fail("load", "the WebAssembly module is not this package's ncurses.wasm");
    (initialize as () => void)();
    this.module = module;
    this.wasm = { ...exports, stackPointer } as unknown as Wasm;
    this.heap = new Heap(this.wasm);
    this.reader = new Reader(device, this.wasm, this.heap);
    if (this.#interruptedWhileLoading) this.reader.interrupt();
    this.callbacks = new Callbacks(this.handles, this.heap);
  }

  /** The first thing that every public function does. */
  checkOpen(): void {
    if (this.disposed) fail("disposed", "the screen has been disposed");
  }

  /** Ends a call that may have drawn a frame or run hooks. */
  done<T>(result: T): T {
    this.device.output.flush();
    this.callbacks.rethrow();
    this.#throwFailedWrite();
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
    this.#throwFailedWrite();
  }

  /** Gives the terminal back while `work` runs, and then repaints. */
  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    const loan = this.#handover.lend();
    try {
      await this.drain();
      return await work();
    } finally {
      loan.dispose();
    }
  }

  disposeOn(signal: AbortSignal | undefined): void {
    const dispose = (): void => this.dispose();
    signal?.addEventListener("abort", dispose);
    this.#stopWatchingSignal = () => signal?.removeEventListener("abort", dispose);
  }

  /** The instance's memory goes as a whole, with the last reference to it. */
  dispose(): void {
    if (this.disposed) return;
    this.disposed = true;
    this.#stopWatchingSignal?.();
    if (this.stdscr) {
      this.device.output.overflowed = false;
      this.wasm.endwin();
      this.reader.rejectAll("disposed", "the screen has been disposed");
    }
    this.handles.releaseAll();
    this.device.detach();
  }

  #throwFailedWrite(): void {
    const failed = this.device.output.takeError();
    if (failed) throw failed.error;
  }

  #interrupt(): void {
    if (this.owner.interrupted()) return;
    const { terminal } = this.device;
    if (terminal.interrupt) terminal.interrupt();
    else if (this.reader) this.reader.interrupt();
    else this.#interruptedWhileLoading = true;
  }

  #followTerminal(): void {
    if (this.disposed || !this.stdscr) return;
    // A hook can resize the terminal, but the menu or form that called it is not ready for that.
    if (this.callbacks.depth) return void soon(() => this.#followTerminal());
    this.wasm.nw_follow_terminal(this.device.rows, this.device.cols);
    this.#handover.resized();
  }

  #announceSize(): void {
    this.reader.resized = true;
    this.device.wake();
    this.owner.resized();
  }

  #catchUp(): void {
    const { output } = this.device;
    if (this.disposed || !this.stdscr) return;
    if (output.overflowed || output.lost) {
      output.overflowed = output.lost = false;
      this.wasm.nw_resend();
    } else if (this.#frameHeld) {
      this.wasm.doupdate();
    }
  }
}
