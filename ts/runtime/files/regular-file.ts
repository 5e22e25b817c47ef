import type { MappedFile } from "./mapped-file.js";
import { type OpenFile, Poll, type Status } from "./volume.js";

export interface RegularFileEvents {
  mappingsOf(file: RegularFile): MappedFile | undefined;
  closed(file: RegularFile): void;
}

/** An opening of a regular file of any volume, whose calls agree with the shared mappings of that file. */
export class RegularFile implements OpenFile {
  readonly seekable = true;
  #inner: OpenFile;
  #identity: unknown;
  #users = 1;

  constructor(
    inner: OpenFile,
    readonly flags: number,
    private readonly events: RegularFileEvents,
  ) {
    this.#inner = inner;
  }

  /** The volume's own, which knows nothing of mappings. */
  get inner(): OpenFile {
    return this.#inner;
  }

  get inMemory(): boolean | undefined {
    return this.#inner.inMemory;
  }

  identity(): unknown {
    this.#identity ??= this.#inner.identity?.();
    return this.#identity;
  }

  /** The file has been moved to another file system, where `inner` is an opening of it. */
  movedTo(inner: OpenFile): void {
    const old = this.#inner;
    this.#inner = inner;
    this.#identity = undefined;
    old.close?.();
  }

  /** It then takes one more `close`. */
  share(): this {
    this.#users++;
    return this;
  }

  status(): Status {
    return this.#inner.status();
  }

  read(bytes: Uint8Array, offset: number): number {
    this.events.mappingsOf(this)?.writeBack(offset, offset + bytes.length);
    return this.#inner.read(bytes, offset);
  }

  write(bytes: Uint8Array, offset: number, forced: boolean): number {
    const mappings = this.events.mappingsOf(this);
    if (!mappings || !bytes.length) return this.#inner.write(bytes, offset, forced);
    const start = Math.min(this.status().size, offset);
    const count = this.#inner.write(bytes, offset, forced);
    mappings.load(start, offset + count);
    return count;
  }

  append(bytes: Uint8Array): number {
    if (!this.#inner.append) return this.write(bytes, this.status().size, true);
    return this.#resizing(() => this.#inner.append?.(bytes) as number);
  }

  truncate(size: number): void {
    this.#resizing(() => this.#inner.truncate?.(size));
  }

  poll(): number {
    return this.#inner.poll?.() ?? Poll.in | Poll.out;
  }

  setMode(mode: number): void {
    this.#inner.setMode?.(mode);
  }

  setTimes(accessed: number, modified: number): void {
    // A later write-back would change the time again.
    this.events.mappingsOf(this)?.writeBack();
    this.#inner.setTimes?.(accessed, modified);
  }

  sync(): void {
    this.events.mappingsOf(this)?.writeBack();
    this.#inner.sync?.();
  }

  close(): void {
    if (--this.#users) return;
    this.events.closed(this);
    this.#inner.close?.();
  }

  #resizing<T>(work: () => T): T {
    const mappings = this.events.mappingsOf(this);
    if (!mappings) return work();
    const before = this.status().size;
    const result = work();
    const after = this.status().size;
    mappings.load(Math.min(before, after), Math.max(before, after));
    return result;
  }
}
