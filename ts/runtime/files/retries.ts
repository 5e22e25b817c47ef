import { nextTask } from "../../device/clock.js";

/** The pauses, in milliseconds, grow while nothing moves. */
const PAUSES = [0, 0, 1, 1, 2, 4, 8];
const LONGEST_PAUSE = 16;

/** Node has no poll(2). So a real pipe or device that is not ready is tried again, and the program is woken to look. */
export class Retries {
  readonly #steps = new Set<() => void>();
  #rounds = 0;
  #isDue = false;

  constructor(readonly wake: () => void) {}

  /** Wakes the program soon, after calling `step` once. */
  soon(step?: () => void): void {
    if (step) this.#steps.add(step);
    if (this.#isDue) return;
    this.#isDue = true;
    const pause = PAUSES[this.#rounds++] ?? LONGEST_PAUSE;
    if (pause) setTimeout(this.#retry, pause);
    else nextTask(this.#retry);
  }

  /** Bytes have passed, so more are likely to. */
  moved(): void {
    this.#rounds = 0;
  }

  readonly #retry = (): void => {
    const steps = [...this.#steps];
    this.#steps.clear();
    this.#isDue = false;
    for (const step of steps) step();
    this.wake();
  };
}
