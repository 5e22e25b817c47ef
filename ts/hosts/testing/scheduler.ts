import { nextTask } from "../../device/clock.js";
import type { Clock, WaitReason } from "../../device/terminal.js";

/** How long a wait may take. */
export interface Patience {
  /** Real milliseconds for which the application may do nothing that the terminal can see. 2000 by default. */
  timeout?: number;
  /** Virtual milliseconds for which an application that keeps setting timers may run. 60000 by default. */
  virtualTimeout?: number;
}

interface Timer {
  at: number;
  reason: WaitReason;
  callback(): void;
}

interface Action {
  run(): void;
  /** Actions in a row that have the same name here reach the application with no pause between them. */
  gesture?: string;
}

interface Waiter {
  /** Settles the wait if it can be, and says so. */
  check(): boolean;
  /** Called when nothing more will happen by itself. */
  stall(): void;
}

/** A sleeping application gets its input after this much virtual time, as it may never ask for it. */
const LONGEST_HELD_INPUT_MS = 5000;
/** One long sleep is not a runaway, so the virtual time-out counts only after this many timers. */
const FEWEST_TIMERS = 1000;
// Taken now, so that a test runner's fake timers do not stop a failing wait from failing.
const [realTimeout, clearRealTimeout] = [setTimeout, clearTimeout];

/**
 * Virtual time, and the order of everything in a test. One thing happens a turn of the event loop, when the
 * application has finished with the last: a wait is met, or else input is sent, or else the next timer fires.
 */
export class Scheduler implements Clock {
  #now = 0;
  #fired = 0;
  #turnPending = false;
  #stopped = false;
  #heldSince = 0;
  #actions: Action[] = [];
  #gesture?: string;
  readonly #timers = new Set<Timer>();
  readonly #waiters = new Set<Waiter>();

  /** `canSend` says whether anything is attached to receive input, and `pause` tells it that no more is on its way. */
  constructor(private readonly terminal: { canSend(): boolean; pause(): void }) {}

  now(): number {
    return this.#now;
  }

  after(ms: number, callback: () => void, reason: WaitReason): () => void {
    // A poll takes a millisecond, or a loop that watches the time would never end.
    const timer = { at: this.#now + Math.max(ms, reason === "input" ? 1 : 0), reason, callback };
    this.#timers.add(timer);
    this.poke();
    return () => {
      this.#timers.delete(timer);
      this.poke();
    };
  }

  /** Whether an action would be next in line. */
  get clear(): boolean {
    return this.#actions.length === 0 && !this.#has("load");
  }

  /** All input has been sent and read as far as it will be without time passing. */
  get settled(): boolean {
    return (this.#actions.length === 0 || !this.terminal.canSend()) && !this.#has("key");
  }

  /** The application waits for the user, or for nothing. */
  get idle(): boolean {
    return this.settled && this.#ready;
  }

  /** The gesture that was sent last, while the next action could still go on with it. */
  get openGesture(): string | undefined {
    return this.#actions.length ? undefined : this.#gesture;
  }

  queue(run: () => void, gesture?: string): void {
    if (this.#actions.push({ run, gesture }) === 1) this.#heldSince = this.#now;
    this.poke();
  }

  /** Resolves with the first value of `probe` that is not undefined. `failure` makes the error for a time-out. */
  until<T>(
    probe: () => T | undefined,
    failure: () => Error,
    { timeout = 2000, virtualTimeout = 60_000 }: Patience,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const start = { now: this.#now, fired: this.#fired };
      let stalled: ReturnType<typeof setTimeout> | undefined;
      const waiter: Waiter = {
        check: () => {
          clearRealTimeout(stalled);
          try {
            const value = probe();
            const ranAway = this.#now - start.now > virtualTimeout && this.#fired - start.fired > FEWEST_TIMERS;
            if (value !== undefined) resolve(value);
            else if (ranAway || this.#stopped) reject(failure());
            else return false;
          } catch (error) {
            reject(error);
          }
          return true;
        },
        stall: () => {
          stalled = realTimeout(() => this.#waiters.delete(waiter) && reject(failure()), timeout);
        },
      };
      this.#waiters.add(waiter);
      this.poke();
    });
  }

  /** Something has changed, so there may be a next step. */
  poke(): void {
    if (this.#turnPending) return;
    this.#turnPending = true;
    nextTask(() => {
      this.#turnPending = false;
      this.#turn();
    });
  }

  stop(): void {
    this.#stopped = true;
    this.#actions = [];
    this.#timers.clear();
    this.poke();
  }

  get #ready(): boolean {
    return this.#timers.size === 0 || this.#has("input") || this.#has("key");
  }

  #has(reason: WaitReason): boolean {
    for (const timer of this.#timers) if (timer.reason === reason) return true;
    return false;
  }

  #turn(): void {
    if (!this.#stopped && this.#has("load")) return;
    const met = [...this.#waiters].filter((waiter) => waiter.check() && this.#waiters.delete(waiter));
    if (met.length || this.#endGesture() || this.#sendAction() || this.#fireTimer()) this.poke();
    else for (const waiter of this.#waiters) waiter.stall();
  }

  #endGesture(): boolean {
    const goesOn = this.#actions[0]?.gesture === this.#gesture && this.#ready;
    if (this.#gesture === undefined || goesOn) return false;
    this.#gesture = undefined;
    this.terminal.pause();
    return true;
  }

  #sendAction(): boolean {
    const overdue = this.#now - this.#heldSince >= LONGEST_HELD_INPUT_MS || !this.#nextTimer();
    const action = this.terminal.canSend() && (this.#ready || overdue) ? this.#actions.shift() : undefined;
    if (!action) return false;
    this.#gesture = action.gesture;
    action.run();
    return true;
  }

  #nextTimer(): Timer | undefined {
    let next: Timer | undefined;
    for (const timer of this.#timers) if (timer.at < (next?.at ?? Number.POSITIVE_INFINITY)) next = timer;
    return next;
  }

  #fireTimer(): boolean {
    const timer = this.#stopped ? undefined : this.#nextTimer();
    if (!timer) return false;
    this.#timers.delete(timer);
    this.#now = timer.at;
    this.#fired++;
    timer.callback();
    return true;
  }
}
