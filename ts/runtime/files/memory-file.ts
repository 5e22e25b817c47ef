import { deny } from "./errno.js";
import { Kind, type OpenFile, type Status } from "./volume.js";

const LARGEST_FILE = 2 ** 30;

/** A file, folder, link or device in memory. It has the one member that its kind needs. */
export interface Inode extends Status {
  /** Longer than `size`, with zeros, so that a file grows cheaply. */
  content?: Uint8Array;
  children?: Map<string, Inode>;
  target?: string;
  openDevice?(): OpenFile;
  /** It has changed since it was last closed or synced, so it may be half written. */
  unfinished?: boolean;
}

export interface FileEvents {
  now(): number;
  /** The inode has changed, and is whole. */
  finished(inode: Inode): void;
}

function resize(inode: Inode, size: number): Uint8Array {
  if (size > LARGEST_FILE) deny("EFBIG");
  let content = inode.content as Uint8Array;
  if (size > content.length || size === 0) {
    try {
      content = new Uint8Array(Math.min(Math.max(size, size && content.length * 2), LARGEST_FILE));
    } catch {
      deny("ENOSPC");
    }
    content.set((inode.content as Uint8Array).subarray(0, Math.min(size, inode.size)));
  }
  inode.content = content.fill(0, size, inode.size);
  inode.size = size;
  return content;
}

export class MemoryFile implements OpenFile {
  readonly seekable = true;
  readonly inMemory = true;

  constructor(
    private readonly inode: Inode,
    private readonly writable: boolean,
    private readonly events: FileEvents,
  ) {}

  identity(): unknown {
    return this.inode;
  }

  status(): Status {
    return this.inode;
  }

  read(bytes: Uint8Array, offset: number): number {
    const part = (this.inode.content as Uint8Array).subarray(offset, Math.min(offset + bytes.length, this.inode.size));
    bytes.set(part);
    return part.length;
  }

  write(bytes: Uint8Array, offset: number): number {
    if (!bytes.length) return 0;
    resize(this.inode, Math.max(this.inode.size, offset + bytes.length)).set(bytes, offset);
    this.#touch();
    return bytes.length;
  }

  truncate(size: number): void {
    resize(this.inode, size);
    this.#touch();
  }

  setMode(mode: number): void {
    this.inode.mode = (this.inode.mode & Kind.mask) | mode;
    this.#statusChanged();
  }

  setTimes(atimeMs: number, mtimeMs: number): void {
    Object.assign(this.inode, { atimeMs, mtimeMs });
    this.#statusChanged();
  }

  sync(): void {
    if (!this.writable || !this.inode.unfinished) return;
    this.inode.unfinished = false;
    this.events.finished(this.inode);
  }

  close(): void {
    this.sync();
  }

  #touch(): void {
    this.inode.mtimeMs = this.inode.ctimeMs = this.events.now();
    this.inode.unfinished = true;
  }

  #statusChanged(): void {
    this.inode.ctimeMs = this.events.now();
    if (!this.inode.unfinished) this.events.finished(this.inode);
  }
}
