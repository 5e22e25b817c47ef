import { fail, integerIn, refuse } from "../base/errors.js";
import { Mode } from "../base/generated/enums.js";
import { checkScreenSize, LIMITS } from "../base/limits.js";
import { realClock } from "./clock.js";
import { InputDecoder } from "./input-decoder.js";
import { InputQueue } from "./input-queue.js";
import { type KeyboardSignal, LineDiscipline, type LineEditor, type SpecialKeys } from "./line-discipline.js";
import { Output, type OutputEvents } from "./output.js";
import type { Clock, Size, Subscription, Terminal, WaitReason } from "./terminal.js";
import { adoptXterm } from "./xterm.js";

/** What the device tells its one user: a screen, or a C program. */
export interface DeviceEvents extends OutputEvents {
  /** The signals that mean something to the user; the keys of the others are ordinary input. */
  signals: readonly KeyboardSignal[];
  signal(signal: KeyboardSignal): void;
  resize(): void;
  /** The terminal is going, or has gone. */
  close(): void;
}

/** The part of wasm/common/device.h that needs no waiting. */
export interface DeviceImports {
  host_set_modes(modes: number, ...keys: SpecialKeys): void;
  host_size(): number;
  host_write(pointer: number, count: number): void;
  host_read(pointer: number, count: number): number;
  host_discard_input(): void;
}

export const encoder = new TextEncoder();
const inUse = new WeakSet<Terminal>();

/** A terminal that drops its output and sends nothing. */
export function nullTerminal(rows = 24, cols = 80): Terminal {
  const never = (): Subscription => ({ dispose() {} });
  return { rows, cols, write: (_, done) => done(), onData: never, onResize: never };
}

/** The host's half of the virtual terminal. It knows nothing of curses. */
export class Device implements Size {
  readonly input = new InputQueue();
  readonly output: Output;
  readonly clock: Clock;
  rows: number;
  cols: number;
  /** Another program has the terminal, so output is dropped. */
  lent = false;
  readonly #discipline: LineDiscipline;
  readonly #subscriptions: (Subscription | undefined)[];
  readonly #sleepers = new Set<() => void>();
  readonly #decoder = new InputDecoder(
    (text) => this.#discipline.receive(text),
    (bytes) => this.#enqueue(bytes),
  );
  /** An adapter keeps a real tty in raw mode for as long as these last. */
  #inputSubscriptions?: (Subscription | undefined)[];
  #detached = false;

  constructor(
    readonly terminal: Terminal,
    events: DeviceEvents,
    editor?: LineEditor,
  ) {
    if (![terminal?.write, terminal?.onData, terminal?.onResize].every((method) => typeof method === "function")) {
      refuse("terminal", "an object with rows, cols, write, onData and onResize", terminal);
    }
    this.rows = integerIn(terminal.rows, "rows", 1, 2 ** 31);
    this.cols = integerIn(terminal.cols, "cols", 1, 2 ** 31);
    checkScreenSize(this.rows, this.cols);
    if (inUse.has(terminal)) fail("argument", "the terminal already has a screen or program; dispose of that first");
    inUse.add(terminal);

    this.clock = terminal.clock ?? realClock;
    this.output = new Output(terminal, this.clock, events);
    this.#discipline = new LineDiscipline(
      {
        readable: (text) => this.#enqueue(encoder.encode(text)),
        discard: () => this.input.discard(),
        signal: (signal, discardInput) => {
          if (!events.signals.includes(signal)) return false;
          discardInput();
          events.signal(signal);
          return true;
        },
      },
      editor,
    );
    this.#subscriptions = [
      adoptXterm(terminal, () => {
        this.output.abandon();
        events.close();
      }),
      terminal.onPause?.(() => {
        this.input.markComplete();
        this.wake();
      }),
      terminal.onEnd?.(() => {
        this.input.ended = true;
        this.#discipline.flush();
        this.wake();
      }),
      terminal.onClose?.(events.close),
      terminal.onStop?.(() => events.signal("suspend")),
      terminal.onResize((size) => this.#resize(size) && events.resize()),
    ];
    this.reclaim();
  }

  get released(): boolean {
    return !this.#inputSubscriptions;
  }

  /** Sends all output and stops taking input, so that a real tty is as it was found. */
  release(): void {
    this.output.flushNow();
    for (const subscription of this.#inputSubscriptions ?? []) subscription?.dispose();
    this.#inputSubscriptions = undefined;
  }

  /** Takes input again. */
  reclaim(): void {
    if (this.#detached) return;
    this.#inputSubscriptions ??= [
      this.terminal.onData((text) => this.#decoder.text(text)),
      this.terminal.onBinary?.((bytes) => this.#decoder.bytes(bytes)),
    ];
    this.wake();
  }

  /** Lets another screen or program have the released terminal, until the result is disposed. */
  lend(): Subscription {
    const loan = this.terminal.lend?.();
    this.lent = true;
    inUse.delete(this.terminal);
    return {
      dispose: () => {
        loan?.dispose();
        this.lent = false;
        if (!this.#detached) inUse.add(this.terminal);
      },
    };
  }

  /** Stops the process, with the tty as it was found, and returns when the process is continued. */
  stop(): void {
    const { released } = this;
    this.release();
    this.terminal.stop?.();
    if (!released) this.reclaim();
  }

  /** Gives up on a bracketed paste whose end has not come, so that Ctrl-C is a signal again. */
  endPaste(): void {
    this.#discipline.endPaste();
  }

  imports(memory: () => Uint8Array): DeviceImports {
    return {
      host_set_modes: (modes, ...keys) => this.#discipline.setModes(modes, keys),
      host_size: () => (this.rows << 16) | this.cols,
      host_write: (pointer, count) => this.write(memory().subarray(pointer, pointer + count)),
      host_read: (pointer, count) => {
        const bytes = this.input.peek()?.subarray(0, count);
        if (!bytes) return -1;
        memory().set(bytes, pointer);
        this.input.skip(bytes.length);
        return bytes.length;
      },
      host_discard_input: () => this.#discipline.discard(),
    };
  }

  write(bytes: Uint8Array): void {
    if (this.lent) return;
    let start = 0;
    if (this.#discipline.modes & Mode.nlToCrNl) {
      for (let end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, end + 1)) {
        this.output.push(bytes.subarray(start, end));
        this.output.push(Uint8Array.of(13));
        start = end;
      }
    }
    this.output.push(start ? bytes.subarray(start) : bytes);
  }

  /** Calls back once: with true after `ms`, or with false as soon as `wake` is called. */
  sleep(ms: number, reason: WaitReason, callback: (timedOut: boolean) => void): void {
    const finish = (timedOut = false): void => {
      cancel();
      this.#sleepers.delete(finish);
      callback(timedOut);
    };
    const cancel = this.clock.after(ms, () => finish(true), reason);
    this.#sleepers.add(finish);
  }

  /** Tells the terminal's clock that start-up is under way, so that a test does not type too soon. */
  async loading<T>(work: () => Promise<T>): Promise<T> {
    const done = this.clock.after(Number.POSITIVE_INFINITY, () => {}, "load");
    try {
      return await work();
    } finally {
      done();
    }
  }

  wake(): void {
    for (const finish of [...this.#sleepers]) if (this.#sleepers.has(finish)) finish();
  }

  /** Sends what output is left, and leaves the terminal as it was found. */
  detach(): void {
    this.#detached = true;
    this.output.close();
    this.release();
    for (const subscription of this.#subscriptions.splice(0)) subscription?.dispose();
    if (!this.lent) inUse.delete(this.terminal);
    this.wake();
  }

  /** A terminal that outgrows the limits is used up to them. Returns whether the size changed. */
  #resize({ rows, cols }: Size): boolean {
    if (!(rows >= 1 && cols >= 1)) return false;
    const before = [this.rows, this.cols].join();
    this.cols = Math.floor(Math.min(cols, LIMITS.screenSide));
    this.rows = Math.floor(Math.min(rows, LIMITS.screenSide, LIMITS.screenCells / this.cols));
    return before !== [this.rows, this.cols].join();
  }

  #enqueue(bytes: Uint8Array): void {
    this.input.push(bytes, this.clock.now());
    this.wake();
  }
}
