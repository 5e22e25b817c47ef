import { deny } from "./errno.js";
import type { HeldFolder } from "./tree.js";
import { Open, type OpenFile, reads, type Status, writes } from "./volume.js";

const MOST_DESCRIPTORS = 1024;
const CHANGEABLE_FLAGS = Open.append | Open.nonBlocking | Open.async;
const [FROM_START, FROM_HERE, FROM_END] = [0, 1, 2];

/** An open file with its offset and flags, which duplicates of a descriptor share. */
export class Description {
  offset = 0;
  references = 0;
  /** A folder's, as they were when it was last read from its start. */
  entries?: [name: string, status: Status][];
  #flags: number;

  constructor(
    readonly file: OpenFile,
    flags: number,
    readonly folder?: HeldFolder,
  ) {
    this.#flags = flags & (Open.accessMode | CHANGEABLE_FLAGS);
  }

  get flags(): number {
    return this.#flags;
  }

  set flags(flags: number) {
    this.#flags = (this.#flags & Open.accessMode) | (flags & CHANGEABLE_FLAGS);
  }

  /** A negative `offset` means its own. */
  read(bytes: Uint8Array, offset: number): number {
    if (!reads(this.#flags)) deny("EBADF");
    return this.#at(offset, (place) => this.file.read(bytes, place));
  }

  write(bytes: Uint8Array, offset: number, forced: boolean): number {
    if (!writes(this.#flags)) deny("EBADF");
    const { file } = this;
    if (!(this.#flags & Open.append && file.append && bytes.length)) {
      return this.#at(offset, (place) => file.write(bytes, place, forced));
    }
    // As on Linux, pwrite appends too.
    const count = file.append(bytes);
    if (offset < 0) this.offset = file.status().size;
    return count;
  }

  seek(distance: number, whence: number): number {
    if (!this.file.seekable) deny("ESPIPE");
    const origins = { [FROM_START]: 0, [FROM_HERE]: this.offset, [FROM_END]: this.file.status().size };
    const offset = (origins[whence] ?? deny("EINVAL")) + distance;
    this.offset = offset >= 0 && Number.isSafeInteger(offset) ? offset : deny("EINVAL");
    return offset;
  }

  #at(offset: number, transfer: (offset: number) => number): number {
    if (offset >= 0) return this.file.seekable ? transfer(offset) : deny("ESPIPE");
    const count = transfer(this.offset);
    this.offset += count;
    return count;
  }
}

export class Descriptors {
  readonly #table: (Description | undefined)[] = [];

  find(fd: number): Description | undefined {
    return this.#table[fd];
  }

  get(fd: number): Description {
    return this.#table[fd] ?? deny("EBADF");
  }

  /** The lowest free descriptor from `first` on. */
  free(first = 0): number {
    if (first < 0 || first >= MOST_DESCRIPTORS) deny("EINVAL");
    let fd = first;
    while (this.#table[fd]) fd++;
    return fd < MOST_DESCRIPTORS ? fd : deny("EMFILE");
  }

  /** Closes whatever `fd` was. */
  set(fd: number, description: Description): number {
    if (fd < 0 || fd >= MOST_DESCRIPTORS) deny("EBADF");
    description.references++;
    if (this.#table[fd]) this.close(fd);
    this.#table[fd] = description;
    return fd;
  }

  close(fd: number): void {
    const description = this.get(fd);
    this.#table[fd] = undefined;
    if (--description.references === 0) description.file.close?.();
  }

  /** Every file that is open, once. */
  files(): Set<OpenFile> {
    return new Set(this.#table.flatMap((description) => description?.file ?? []));
  }
}
