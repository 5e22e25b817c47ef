import { CursesError } from "../base/errors.js";
import { Reason } from "../base/generated/enums.js";
import { inNode } from "../base/node.js";
import { soon } from "../device/clock.js";
import { Device, encoder } from "../device/device.js";
import type { KeyboardSignal } from "../device/line-discipline.js";
import type { Terminal, WaitReason } from "../device/terminal.js";
import { HeldFrame } from "./held-frame.js";
import { CookedLine } from "./line-editor.js";
import { ModeTracker } from "./mode-tracker.js";
import { SIGNALS } from "./signals.js";

const CRASHES: Record<number, string> = {
  4: "SIGILL",
  6: "abort() was called",
  7: "SIGBUS",
  8: "SIGFPE",
  11: "SIGSEGV",
};
const SIGTSTP = 20;
/** As in a shell, the status after a signal is its number more than this. */
const SIGNALLED = 128;
const ENDING: number[] = [SIGNALS.SIGHUP, SIGNALS.SIGINT, SIGNALS.SIGQUIT, SIGNALS.SIGKILL, SIGNALS.SIGTERM];
const KEY_SIGNALS: Record<KeyboardSignal, number> = {
  interrupt: SIGNALS.SIGINT,
  quit: SIGNALS.SIGQUIT,
  suspend: SIGTSTP,
};
const REASONS: Record<number, WaitReason> = { [Reason.forInput]: "input", [Reason.forRestOfKey]: "key" };
/** A program that does not wait gives the page a turn this often. Virtual time stands still, so calls count too. */
const TURN = { ms: 8, calls: 500 };

/** Thrown through the program to end it. */
const ENDED = Symbol("ended");

/** Node's timers take at least a millisecond, which would slow a loop of `usleep(100)` tenfold. Returns what is left. */
function afterShortSleep(ms: number): number {
  if (ms <= 0 || ms >= 1 || !inNode()) return ms;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  return 0;
}

/** The imports that both formats have, with one meaning. */
export interface KernelImports {
  host_now(): number;
  host_take_signals(): number;
  host_key_patience(ms: number): number;
  host_exit(status: number, signal: number): never;
}

export interface KernelOptions {
  name: string;
  startTime: number;
  /** Whether the program can be stopped by Ctrl-Z, where the terminal has a shell to return to. */
  stoppable: boolean;
}

/** The host's side of a running program of any format: its device, its waits, its signals and its end. */
export class Kernel {
  readonly device: Device;
  readonly editor: CookedLine;
  readonly exited: Promise<number>;
  readonly frame: HeldFrame = new HeldFrame();
  /** Called as the program ends, with a status only if it has called exit. `exited` waits for it. */
  onEnd?: (status?: number) => void | Promise<void>;
  /** While this is true the program runs only to take a signal, as if it were in a write to a full pipe. */
  isHeldUp: () => boolean = () => false;
  /** A signal that asks for an end has come while it was held up. */
  gaveUp = false;
  readonly #name: string;
  readonly #modes = new ModeTracker();
  readonly #epoch: number;
  #settle!: (outcome: number | Promise<never>) => void;
  #ended = false;
  #hasWritten = false;
  #signals = 0;
  #resumedAt = 0;
  #calls = 0;
  #onCaughtUp?: () => void;
  /** What waits for the terminal's start key, after its stop key. */
  #held?: Uint8Array[];

  constructor(terminal: Terminal, { name, startTime, stoppable }: KernelOptions) {
    this.#name = name;
    this.exited = new Promise((resolve) => {
      this.#settle = resolve;
    });
    this.editor = new CookedLine({
      echo: (text) => this.write(encoder.encode(text)),
      flow: (stopped) => this.stopOutput(stopped),
    });
    this.device = new Device(
      terminal,
      {
        signals: stoppable && terminal?.stop ? ["interrupt", "quit", "suspend"] : ["interrupt", "quit"],
        signal: (key) => (key === "suspend" && !stoppable ? this.device.stop() : this.raise(KEY_SIGNALS[key])),
        resize: () => this.raise(SIGNALS.SIGWINCH),
        caughtUp: () => this.#caughtUp(),
        failed: () => this.#end({ error: this.device.output.takeError()?.error }, false),
        close: () => this.#end(SIGNALLED + SIGNALS.SIGHUP, true),
      },
      this.editor,
    );
    this.#resumedAt = this.device.clock.now();
    this.#epoch = startTime - this.#resumedAt;
  }

  get ended(): boolean {
    return this.#ended;
  }

  get outputStopped(): boolean {
    return this.#held !== undefined;
  }

  /** Milliseconds since 1970, by the program's clock. */
  now(): number {
    return this.#epoch + this.device.clock.now();
  }

  raise(signal: number): void {
    if (signal === SIGNALS.SIGKILL) this.#end(SIGNALLED + signal, true);
    this.gaveUp ||= ENDING.includes(signal) && this.isHeldUp();
    this.#signals |= 1 << signal;
    this.device.wake();
  }

  /** Takes whatever came out of the program's code. */
  crashed(error: unknown): void {
    if (error === ENDED) return;
    const message = `${this.#name} crashed: ${(error as Error)?.message ?? String(error)}`;
    this.#end({ error: new CursesError("crashed", message, { cause: error }) }, true);
  }

  write(given: Uint8Array): void {
    // Drawing may grow the memory that the bytes are in.
    const bytes = this.frame.waiting ? given.slice() : given;
    this.frame.draw();
    if (this.#held) this.#held.push(bytes.slice());
    else this.#send(bytes);
  }

  stopOutput(stopped: boolean): void {
    const held = this.#held;
    this.#held = stopped ? (held ?? []) : undefined;
    if (stopped || !held) return;
    for (const bytes of held) this.#send(bytes);
    this.device.wake();
  }

  /** A program must not go on as if it had all of its input. */
  checkInput(): void {
    const { dropped } = this.device.input;
    if (dropped) throw new Error(`${dropped} bytes of input were refused, as LIMITS.queuedInput bytes were waiting`);
  }

  needsTurn(): boolean {
    const { clock, output } = this.device;
    return ++this.#calls > TURN.calls || output.behind || this.isHeldUp() || clock.now() - this.#resumedAt > TURN.ms;
  }

  imports(): KernelImports {
    const { input, clock } = this.device;
    return {
      host_now: () => this.now(),
      host_take_signals: () => {
        const signals = this.#signals;
        this.#signals = 0;
        return signals;
      },
      host_key_patience: (ms) => {
        const more = input.continues(ms, clock.now());
        return typeof more === "number" ? more - clock.now() : more ? -1 : 0;
      },
      host_exit: (status, signal) => {
        const crash = CRASHES[signal];
        if (crash) this.crashed(new Error(crash));
        else this.frame.draw();
        this.#end(status, signal !== 0);
        throw ENDED;
      },
    };
  }

  /** Runs the program's code, unless it has ended. */
  enter(code: () => void): void {
    if (this.#ended) return;
    this.#calls = 0;
    this.#resumedAt = this.device.clock.now();
    try {
      code();
    } catch (error) {
      this.crashed(error);
    }
  }

  /** A negative `ms` is only a turn for the page. */
  wait(ms: number, reason: number, resume: () => void): void {
    const { output, terminal } = this.device;
    const carryOn = (): void => {
      const isHeldUp = this.isHeldUp();
      this.gaveUp &&= isHeldUp;
      if (output.behind) this.#onCaughtUp = carryOn;
      else if (isHeldUp && !this.#signals && !this.#ended) void this.woken().then(carryOn);
      else this.enter(resume);
    };
    // A turn takes virtual time, or a loop that watches the time would never end.
    const turn = terminal.clock && !terminal.paced ? TURN.ms : 0;
    const left = ms < 0 ? turn : terminal.clock ? ms : afterShortSleep(ms);
    // Not at once: a wake-up comes from the middle of the line discipline.
    if (!this.#ended) this.device.sleep(left, REASONS[reason] ?? "sleep", () => soon(carryOn));
  }

  /** Resolves when anything next happens. */
  woken(): Promise<void> {
    return new Promise((resolve) => this.device.sleep(Number.POSITIVE_INFINITY, "sleep", () => resolve()));
  }

  #send(bytes: Uint8Array): void {
    this.#hasWritten = true;
    this.#modes.watch(bytes);
    this.device.write(bytes);
  }

  #caughtUp(): void {
    const waiting = this.#onCaughtUp;
    this.#onCaughtUp = undefined;
    this.device.output.overflowed = false;
    if (this.frame.waiting) this.enter(() => this.frame.draw());
    if (waiting) this.device.sleep(0, "sleep", () => soon(waiting));
  }

  #end(outcome: number | { error: unknown }, restore: boolean): void {
    if (this.#ended) return;
    this.#ended = true;
    const { output } = this.device;
    output.overflowed = false;
    this.stopOutput(false);
    if (restore && this.#hasWritten) output.push(encoder.encode(this.#modes.undo()));
    this.device.detach();
    const status = typeof outcome === "number" && !restore ? outcome : undefined;
    void Promise.all([output.drain(), this.onEnd?.(status)]).then(() =>
      this.#settle(typeof outcome === "number" ? outcome : Promise.reject(outcome.error)),
    );
  }
}
