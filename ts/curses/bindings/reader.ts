import { fail, failure, refuse } from "../../base/errors.js";
import { KEY_RESIZE } from "../../base/generated/constants.js";
import { Poll, Read } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { soon } from "../../device/clock.js";
import { type Device, encoder } from "../../device/device.js";
import type { WaitReason } from "../../device/terminal.js";
import type { Heap } from "../memory/heap.js";
import type { WaitOptions } from "./types.js";

/** Thrown through ncurses to abandon a read that would block. */
const WOULD_BLOCK = Symbol("would block");

interface Request {
  /** Settles the request, or throws `WOULD_BLOCK`. */
  attempt(): void;
  reject(error: unknown): void;
  /** The window that is read from. */
  window?: { disposed: boolean };
}

/** Serves reads in order. Each is tried, and if ncurses would block, tried again when something has changed. */
export class Reader {
  /** The terminal has been resized since a key was last read. */
  resized = false;
  /** Whether the attempt under way ignores the window's time-out. */
  ignoresTimeout = false;
  readonly #reads: Request[] = [];
  readonly #waits = new Set<Request>();
  #interrupted = false;
  #sleeping = false;
  #blocked?: [ms: number, reason: WaitReason];
  #deadline?: number;
  #expired = false;

  constructor(
    private readonly device: Device,
    private readonly wasm: Wasm,
    private readonly heap: Heap,
  ) {}

  /** Whether a read is in the middle of a line. */
  get editsLine(): boolean {
    return this.#reads.length > 0 && this.wasm.nw_unfinished_line() !== 0;
  }

  /** `attempt` runs when the earlier reads have been served, as often as it takes. */
  read<T>(window: Request["window"], options: WaitOptions | undefined, attempt: () => T): Promise<T> {
    return this.#wait<T>(options, (request, resolve) => {
      request.window = window;
      request.attempt = (): void => resolve(attempt());
      // As in C, a read after `endwin` gets keys without a refresh.
      if (this.device.released && !this.device.lent) this.wasm.reset_prog_mode();
      if (this.#reads.push(request) === 1 && !this.#sleeping) this.#serve();
    });
  }

  sleep(ms: number, options: WaitOptions | undefined): Promise<void> {
    let cancel: (() => void) | undefined;
    const slept = this.#wait<void>(options, (_, resolve) => {
      cancel = this.device.clock.after(ms, resolve, "sleep");
    });
    return slept.finally(() => cancel?.());
  }

  /** Ctrl-C ends every wait, or else the next one. */
  interrupt(): void {
    this.#interrupted = this.#waits.size === 0;
    this.rejectAll("interrupted", "Ctrl-C was pressed");
  }

  rejectAll(code: "interrupted" | "disposed", cause: string): void {
    this.wasm.nw_forget_line();
    for (const request of [...this.#waits]) request.reject(failure(code, cause));
  }

  /** Throws what the terminal's `write` has thrown, once. */
  throwFailedWrite(): void {
    const failed = this.device.output.takeError();
    if (failed) throw failed.error;
  }

  /** Ends every wait with what the terminal's `write` has thrown. With no wait, the error is kept for the next. */
  reportFailedWrite(): void {
    const failed = this.#waits.size ? this.device.output.takeError() : undefined;
    if (failed) for (const request of [...this.#waits]) request.reject(failed.error);
  }

  /** For use in an attempt: one of ncurses' reading functions. */
  tryRead(kind: number, window: number, result: number, limit = 0): number {
    const { wasm } = this;
    if (this.resized && kind < Read.byteLine) this.resized = wasm.ungetch(KEY_RESIZE) !== 0;
    const stack = wasm.stackPointer.value;
    try {
      return wasm.nw_try_read(kind, window, result, limit);
    } finally {
      wasm.stackPointer.value = stack;
    }
  }

  /** For use in an attempt: whether there is input. Gives up the attempt until there is, or `ms` have passed. */
  awaitInput(ms: number): boolean {
    const answer = this.poll(ms, false);
    return answer === Poll.mustWait ? this.abandon() : answer === Poll.ready;
  }

  /** For use in an attempt: whether more came within `ms` of the last byte. It sets no timer: later input decides. */
  awaitRest(ms: number): boolean {
    const followed = this.device.input.followedWithin(ms);
    if (followed !== undefined) return followed;
    this.#blocked = [Number.POSITIVE_INFINITY, "input"];
    return this.abandon();
  }

  poll(ms: number, hasReadAhead: boolean): number {
    const { input, clock } = this.device;
    const now = clock.now();
    if (ms >= 0 && (hasReadAhead || input.started)) {
      const more = input.continues(ms, now);
      if (typeof more === "boolean") return more ? Poll.ready : Poll.timedOut;
      this.#blocked = [more - now, "key"];
    } else if (input.readable) {
      return Poll.ready;
    } else if (ms < 0 || this.ignoresTimeout) {
      this.#blocked = [Number.POSITIVE_INFINITY, "input"];
    } else if (this.#expired) {
      return Poll.timedOut;
    } else {
      // Even with no delay the event loop gets a turn, or a loop that polls would never see its key.
      this.#deadline ??= now + ms;
      this.#blocked = [this.#deadline - now, "input"];
    }
    return Poll.mustWait;
  }

  commit(): void {
    if (this.device.input.started) this.#restartTimeout();
    this.device.input.commit();
  }

  abandon(): never {
    this.device.input.rewind();
    throw WOULD_BLOCK;
  }

  /** What was typed of a line that nobody will finish is there for the next read. */
  #putBackLine({ window }: Request): void {
    const { device, heap, wasm } = this;
    const line = wasm.nw_unfinished_line();
    if (!line) return;
    const text = wasm.nw_line_is_wide() ? heap.readWide(line) : heap.readUtf8(line);
    device.input.putBack(encoder.encode(text), true);
    if (text && window?.disposed === false) wasm.nw_return_to_line_start();
    wasm.nw_forget_line();
  }

  #restartTimeout(): void {
    this.#deadline = undefined;
    this.#expired = false;
  }

  #wait<T>(
    options: WaitOptions | undefined,
    start: (request: Request, resolve: (value: T) => void) => void,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const signal = options?.signal;
      if (options !== undefined && (typeof options !== "object" || (signal && !signal.addEventListener))) {
        refuse("options", "an object with an AbortSignal as its signal", options);
      }
      signal?.throwIfAborted();
      this.throwFailedWrite();
      if (this.#interrupted) {
        this.#interrupted = false;
        fail("interrupted", "Ctrl-C was pressed");
      }
      const abort = (): void => request.reject(signal?.reason);
      const finish = (): void => {
        signal?.removeEventListener("abort", abort);
        this.#waits.delete(request);
        const place = this.#reads.indexOf(request);
        if (place >= 0) this.#reads.splice(place, 1);
        if (place === 0) this.#restartTimeout();
      };
      const request: Request = {
        attempt: () => {},
        reject: (error) => {
          if (request === this.#reads[0]) this.#putBackLine(request);
          finish();
          reject(error);
          this.device.wake();
        },
      };
      signal?.addEventListener("abort", abort);
      this.#waits.add(request);
      start(request, (value) => {
        finish();
        resolve(value);
      });
    });
  }

  #serve(): void {
    for (let request = this.#reads[0]; request; request = this.#reads[0]) {
      try {
        this.#attempt(request);
      } catch (error) {
        if (error !== WOULD_BLOCK) request.reject(error);
        else if (this.device.input.ended && this.#blocked?.[0] === Number.POSITIVE_INFINITY) {
          request.reject(failure("ended", "the terminal's input has ended"));
        } else if (this.#blocked) {
          this.#sleepUntilChange(...this.#blocked);
          return;
        }
      }
    }
  }

  #attempt(request: Request): void {
    const { input } = this.device;
    this.#blocked = undefined;
    this.ignoresTimeout = false;
    const { dropped } = input;
    input.dropped = 0;
    if (dropped) fail("limit", `${dropped} bytes of input were refused, as LIMITS.queuedInput bytes were waiting`);
    // An attempt refreshes its window, which would take the terminal from whoever has it now.
    if (this.device.released && !request.window?.disposed) {
      this.#blocked = [Number.POSITIVE_INFINITY, "input"];
      throw WOULD_BLOCK;
    }
    request.attempt();
  }

  #sleepUntilChange(ms: number, reason: WaitReason): void {
    const request = this.#reads[0];
    this.#sleeping = true;
    this.device.sleep(ms, reason, (timedOut) => {
      this.#expired = timedOut && reason === "input" && request === this.#reads[0];
      // Not at once: the wake-up may come from inside a call into ncurses.
      soon(() => {
        this.#sleeping = false;
        this.#serve();
      });
    });
  }
}
