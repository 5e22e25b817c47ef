import { LIMITS } from "../base/limits.js";

interface Chunk {
  bytes: Uint8Array;
  /** When it arrived. */
  time: number;
  /** The terminal has said that nothing later belongs with it. */
  complete: boolean;
  next?: Chunk;
}

/** Counted against the limit for each chunk, so that a flood of single bytes is bounded too. */
const CHUNK_COST = 16;
const NONE = new Uint8Array(0);

/** Input that waits to be read. Reading is tentative: it is undone by `rewind` until `commit`. */
export class InputQueue {
  /** Bytes refused since a reader was last told. */
  dropped = 0;
  /** Nothing more will be pushed. */
  ended = false;
  #first: Chunk = { bytes: NONE, time: 0, complete: true };
  #firstOffset = 0;
  #last = this.#first;
  #current = this.#first;
  #offset = 0;
  #size = 0;

  /** An empty chunk is an end-of-file mark. */
  push(bytes: Uint8Array, time: number): void {
    if (this.#size + bytes.length > LIMITS.queuedInput) {
      this.dropped += bytes.length;
      return;
    }
    this.#size += bytes.length + CHUNK_COST;
    this.#last.next = { bytes, time, complete: false };
    this.#last = this.#last.next;
  }

  markComplete(): void {
    this.#last.complete = true;
  }

  get readable(): boolean {
    return this.#offset < this.#current.bytes.length || this.#current !== this.#last;
  }

  /** The bytes that the next read can take at once. */
  get unread(): number {
    return this.#current.bytes.length - this.#offset || (this.#current.next?.bytes.length ?? 0);
  }

  /** The size of the chunk that the last byte was read from. */
  get chunkSize(): number {
    return this.#current.bytes.length;
  }

  /** Whether anything has been read since the last `commit`. */
  get started(): boolean {
    return this.#current !== this.#first || this.#offset !== this.#firstOffset;
  }

  /** The unread part of the next chunk, or nothing if there is none. `skip` takes what was used. */
  peek(): Uint8Array | undefined {
    if (this.#offset === this.#current.bytes.length) {
      if (!this.#current.next) return undefined;
      this.#current = this.#current.next;
      this.#offset = 0;
    }
    return this.#current.bytes.subarray(this.#offset);
  }

  skip(count: number): void {
    this.#offset += count;
  }

  /**
   * Whether more followed the last byte read within `ms`, or else the time at which that will be known.
   * Arrival times decide, so a busy application does not mistake Escape and a later key for one sequence.
   */
  continues(ms: number, now: number): boolean | number {
    const { bytes, time, complete, next } = this.#current;
    if (this.#offset < bytes.length) return true;
    if (complete) return false;
    return next ? next.time - time <= ms : now < time + ms && time + ms;
  }

  /** Whether more followed the last byte read within `ms`, whatever the terminal has said. Undefined if not yet known. */
  followedWithin(ms: number): boolean | undefined {
    const { bytes, time, next } = this.#current;
    if (this.#offset < bytes.length) return true;
    if (next) return next.time - time <= ms;
    return this.ended ? false : undefined;
  }

  /** Makes bytes that were read and committed the next to be read. `complete` keeps them apart from what follows. */
  putBack(bytes: Uint8Array, complete: boolean): void {
    if (!bytes.length) return;
    this.rewind();
    const { time } = this.#first;
    const unread = this.#first.bytes.subarray(this.#firstOffset);
    let next = this.#first.next;
    if (unread.length) next = { ...this.#first, bytes: unread };
    const returned: Chunk = { bytes, time, complete, next };
    if (this.#last === this.#first) this.#last = next ?? returned;
    this.#size += bytes.length + CHUNK_COST + (unread.length && unread.length + CHUNK_COST);
    this.#first = this.#current = { bytes: NONE, time, complete: true, next: returned };
    this.#firstOffset = this.#offset = 0;
  }

  commit(): void {
    while (this.#first !== this.#current) {
      this.#first = this.#first.next as Chunk;
      this.#size -= this.#first.bytes.length + CHUNK_COST;
    }
    this.#firstOffset = this.#offset;
  }

  rewind(): void {
    this.#current = this.#first;
    this.#offset = this.#firstOffset;
  }

  discard(): void {
    this.#current = this.#last;
    this.#offset = this.#last.bytes.length;
    this.commit();
  }
}
