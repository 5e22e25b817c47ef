import { attempt, deny, unless } from "./errno.js";
import type { Retries } from "./retries.js";
import { Poll } from "./volume.js";

/** Writes to a real pipe or device that does not block. What a forced write cannot send at once follows later. */
export class Outflow {
  readonly #backlog: Uint8Array[] = [];
  /** Only a write can tell whether there is room, so this lasts until the next retry. */
  #wasFull = false;

  constructor(
    private readonly send: (bytes: Uint8Array) => number,
    private readonly retries: Retries,
  ) {}

  get isBehind(): boolean {
    return this.#backlog.length > 0;
  }

  write(bytes: Uint8Array, forced: boolean): number {
    const count = this.isBehind ? 0 : this.#sendSome(bytes);
    if (count === bytes.length || (count && !forced)) return count;
    this.#wasFull = true;
    this.retries.soon(this.#catchUp);
    if (!forced) deny("EAGAIN");
    this.#backlog.push(new Uint8Array(bytes.subarray(count)));
    return bytes.length;
  }

  poll(): number {
    return this.#wasFull ? 0 : Poll.out;
  }

  abandon(): void {
    this.#backlog.length = 0;
  }

  #sendSome(bytes: Uint8Array): number {
    const count = unless(["EAGAIN"], () => this.send(bytes)) ?? 0;
    if (count) this.retries.moved();
    return count;
  }

  readonly #catchUp = (): void => {
    for (let bytes = this.#backlog[0]; bytes; bytes = this.#backlog[0]) {
      // Once the reader has gone, the next write says so.
      const count = attempt(() => this.#sendSome(bytes)) ?? bytes.length;
      if (count < bytes.length) {
        this.#backlog[0] = bytes.subarray(count);
        this.retries.soon(this.#catchUp);
        return;
      }
      this.#backlog.shift();
    }
    this.#wasFull = false;
  };
}
