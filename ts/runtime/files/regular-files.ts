import { attempt, deny, errnoOf } from "./errno.js";
import { MappedFile } from "./mapped-file.js";
import { RegularFile, type RegularFileEvents } from "./regular-file.js";
import { isSame, Open, type OpenFile, type Status, writes } from "./volume.js";

/** Mappings of real files are refreshed this often in milliseconds, unless that would take a larger share of the time. */
const REFRESH = { period: 100, share: 1 / 50 };

interface Mapped {
  /** What the program calls it. */
  number: number;
  /** An opening that outlasts the program's descriptor. */
  source: RegularFile;
  mappings: MappedFile;
  /** The file's change time when all of it was last loaded. */
  loaded?: number;
}

/** The regular files that a program has open or mapped. */
export class RegularFiles {
  readonly #open = new Set<RegularFile>();
  /** By the file's identity. */
  readonly #mapped = new Map<unknown, Mapped>();
  readonly #byNumber = new Map<number, Mapped>();
  readonly #events: RegularFileEvents = {
    mappingsOf: (file) => (this.#mapped.size ? this.#mapped.get(file.identity())?.mappings : undefined),
    closed: (file) => this.#open.delete(file),
  };
  #lastNumber = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #failure?: Error;

  constructor(private readonly memory: () => ArrayBuffer) {}

  /** Takes what a volume has just opened. */
  add(inner: OpenFile, flags: number): OpenFile {
    if (!inner.identity) return inner;
    const file = new RegularFile(inner, flags, this.#events);
    this.#open.add(file);
    if (flags & Open.truncate) this.#events.mappingsOf(file)?.load(0, Number.POSITIVE_INFINITY);
    return file;
  }

  openingsOf(status: Status): RegularFile[] {
    return [...this.#open].filter((file) => isSame(file.status(), status));
  }

  /** Of whatever mappings this file has. */
  writeBack(status: Status): void {
    for (const { source, mappings } of this.#byNumber.values())
      if (isSame(source.status(), status)) mappings.writeBack();
  }

  /** Gives each opening of a file its counterpart on the file system to which that has moved. */
  moved(counterparts: Map<RegularFile, OpenFile>): void {
    for (const [file, inner] of counterparts) file.movedTo(inner);
    this.#mapped.clear();
    for (const mapped of this.#byNumber.values()) this.#mapped.set(mapped.source.identity(), mapped);
    this.#refreshLater();
  }

  /** Keeps a file open to be mapped, and returns its number. */
  hold(file: OpenFile): number {
    if (!(file instanceof RegularFile)) return deny("ENODEV");
    const known = this.#mapped.get(file.identity());
    if (known && writes(file.flags) && !writes(known.source.flags)) {
      known.source.close();
      known.source = file.share();
    }
    if (known) return known.number;
    const mappings = new MappedFile(() => mapped.source.inner, this.memory);
    const mapped: Mapped = { number: ++this.#lastNumber, source: file.share(), mappings };
    this.#mapped.set(file.identity(), mapped);
    this.#byNumber.set(mapped.number, mapped);
    if (!file.inMemory) this.#refreshLater();
    return mapped.number;
  }

  map(number: number, address: number, start: number, size: number, writable: boolean): void {
    this.#find(number).mappings.map(address, start, size, writable);
  }

  syncMapped(number: number, start: number, size: number, toDisk: boolean): void {
    const { mappings, source } = this.#find(number);
    mappings.refresh(start, start + size);
    if (toDisk || source.inMemory) source.inner.sync?.();
  }

  /** The file is let go with its last page. */
  unmap(number: number, address: number, start: number, size: number): void {
    const { mappings, source } = this.#find(number);
    const failure = this.#failureOf(() => mappings.writeBack(start, start + size));
    mappings.unmap(address, start, size);
    if (source.inMemory) source.inner.sync?.();
    if (mappings.isUnused) {
      this.#mapped.delete(source.identity());
      this.#byNumber.delete(number);
      source.close();
    }
    if (failure) throw failure;
  }

  /** Real files are the system's to write out. */
  syncAll(): void {
    for (const { mappings } of this.#byNumber.values()) attempt(() => mappings.writeBack());
    for (const file of this.#open) if (file.inMemory) file.inner.sync?.();
  }

  /**
   * Writes back and gives real descriptors back, however the program has ended. A file in memory stays unsaved, as the
   * program may have been half way through it. Returns what the user must be told.
   */
  finish(): string[] {
    clearTimeout(this.#timer);
    for (const { mappings } of this.#byNumber.values()) this.#failureOf(() => mappings.writeBack());
    this.#mapped.clear();
    this.#byNumber.clear();
    for (const file of this.#open) if (!file.inMemory) attempt(() => file.inner.close?.());
    this.#open.clear();
    return this.#failure ? [`changed a mapped file that could not be written: ${this.#failure.message}`] : [];
  }

  #find(number: number): Mapped {
    return this.#byNumber.get(number) ?? deny("EINVAL");
  }

  /** Of a last write-back. Few programs look at what munmap returns, so it is also kept for the end. */
  #failureOf(work: () => void): unknown {
    try {
      work();
      return undefined;
    } catch (error) {
      if (errnoOf(error) === undefined) throw error;
      if (error instanceof Error) this.#failure ??= error;
      return error;
    }
  }

  /** For other processes, and against a SIGKILL of this one. */
  #refreshLater(pause = REFRESH.period): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const began = performance.now();
      const real = [...this.#byNumber.values()].filter(({ source }) => !source.inMemory);
      for (const mapped of real) attempt(() => refresh(mapped));
      if (real.length) this.#refreshLater(Math.max(REFRESH.period, (performance.now() - began) / REFRESH.share));
    }, pause);
  }
}

function refresh(mapped: Mapped): void {
  const { mappings, source } = mapped;
  mappings.writeBack();
  const { ctimeMs } = source.status();
  if (ctimeMs !== mapped.loaded) mappings.load(0, Number.POSITIVE_INFINITY);
  mapped.loaded = ctimeMs;
}
