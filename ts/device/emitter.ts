import type { Subscription } from "./terminal.js";

/** A list of listeners, as xterm.js hands them out. */
export class Emitter<Value = void> {
  readonly #listeners = new Set<(value: Value) => void>();

  get size(): number {
    return this.#listeners.size;
  }

  listen(listener: (value: Value) => void): Subscription {
    this.#listeners.add(listener);
    return { dispose: () => void this.#listeners.delete(listener) };
  }

  /** Returns whether anyone was listening. */
  fire(value: Value): boolean {
    const listeners = [...this.#listeners];
    for (const listener of listeners) listener(value);
    return listeners.length > 0;
  }
}
