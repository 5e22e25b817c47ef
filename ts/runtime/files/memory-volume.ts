import type { StoredEntry, StoredFiles } from "../file-store.js";
import { deny } from "./errno.js";
import { type FileEvents, type Inode, MemoryFile } from "./memory-file.js";
import {
  Access,
  childOf,
  isSame,
  isWithin,
  Kind,
  nameOf,
  newStatus,
  Open,
  type OpenFile,
  type OpenFolder,
  parentOf,
  reads,
  type Volume,
  writes,
} from "./volume.js";

type Children = Map<string, Inode>;

/** Where the owner's permissions are in a mode. */
const OWNER_SHIFT = 6;

function* walk(path: string, inode: Inode): Generator<[string, Inode]> {
  yield [path, inode];
  for (const [name, child] of inode.children ?? []) yield* walk(childOf(path, name), child);
}

function entryOf({ mode, mtimeMs, content, size, target }: Inode): StoredEntry {
  const body = content ? { bytes: content.slice(0, size) } : target === undefined ? {} : { target };
  return { mode: mode & ~Kind.mask, mtime: mtimeMs, ...body };
}

function inodeOf({ mode, mtime, bytes, target }: StoredEntry): Inode {
  if (bytes) return { ...newStatus(Kind.file | mode, mtime), size: bytes.length, content: new Uint8Array(bytes) };
  if (target !== undefined)
    return { ...newStatus(Kind.link | mode, mtime), size: new TextEncoder().encode(target).length, target };
  return { ...newStatus(Kind.folder | mode, mtime), children: new Map() };
}

/** Files that live in memory: a program's own, and those that `compile` gives to LLVM. */
export class MemoryVolume implements Volume {
  readonly inMemory = true;
  /** Told of each change once it is whole. */
  onChange?: (changes: StoredFiles) => void;
  readonly #root: Inode;
  readonly #events: FileEvents;

  constructor(private readonly now: () => number) {
    this.#root = this.#newFolder();
    this.#events = { now, finished: (inode) => this.#reportEverywhere(inode) };
  }

  /** For setting up: it makes missing folders, replaces whatever is in the way, and reports nothing. */
  put(path: string, entry: StoredEntry | null | (() => OpenFile)): void {
    const name = nameOf(path);
    if (!name) return;
    if (entry === null) return void this.status(parentOf(path))?.children?.delete(name);
    if (!this.status(parentOf(path))?.children) this.put(parentOf(path), { mode: 0o755, mtime: this.now() });
    const siblings = this.status(parentOf(path))?.children as Children;
    const inode: Inode =
      typeof entry === "function" ? { ...newStatus(Kind.device | 0o666), openDevice: entry } : inodeOf(entry);
    // A folder stays the same one, with what is in it: it may be the current folder.
    const old = siblings.get(name);
    if (inode.children && old?.children) Object.assign(inode, { children: old.children, ino: old.ino });
    siblings.set(name, inode);
  }

  /** What each regular file in a folder holds, by its path from there. */
  contentsOf(folder: string): Map<string, Uint8Array> {
    const files = [...walk("", this.#find(folder))];
    return new Map(files.flatMap(([path, { content, size }]) => (content ? [[path, content.subarray(0, size)]] : [])));
  }

  status(path: string): Inode | undefined {
    let inode: Inode | undefined = this.#root;
    for (const name of path.split("/")) if (name) inode = inode?.children?.get(name);
    return inode;
  }

  checkAccess(path: string, wanted: number): void {
    if (wanted & ~(this.#find(path).mode >> OWNER_SHIFT)) deny("EACCES");
  }

  open(path: string, flags: number, mode: number): OpenFile {
    const existing = this.status(path);
    const changes = !existing || writes(flags) || Boolean(flags & Open.truncate);
    if (existing) this.checkAccess(path, (reads(flags) ? Access.read : 0) | (changes ? Access.write : 0));
    const inode = existing ?? this.#add(path, inodeOf({ mode, mtime: this.now(), bytes: new Uint8Array() }));
    if (inode.openDevice) return inode.openDevice();
    const file = new MemoryFile(inode, changes, this.#events);
    if (!existing || flags & Open.truncate) file.truncate(0);
    return file;
  }

  openFolder(path: string): OpenFolder {
    const inode = this.#find(path);
    return { status: () => inode, setMode: (mode) => new MemoryFile(inode, false, this.#events).setMode(mode) };
  }

  pathOf(folder: OpenFolder): string | undefined {
    const wanted = folder.status();
    for (const [path, inode] of walk("/", this.#root)) if (isSame(inode, wanted)) return path;
    return undefined;
  }

  list(path: string): string[] {
    return [...(this.#find(path).children ?? deny("ENOTDIR")).keys()];
  }

  readLink(path: string): string {
    return this.#find(path).target ?? deny("EINVAL");
  }

  makeFolder(path: string, mode: number): void {
    this.#report([[path, this.#add(path, this.#newFolder(mode))]]);
  }

  makeSymlink(path: string, target: string): void {
    this.#report([[path, this.#add(path, inodeOf({ mode: 0o777, mtime: this.now(), target }))]]);
  }

  makeLink(path: string, existing: string, from: Volume): void {
    if (from !== this) deny("EXDEV");
    const inode = this.#find(existing);
    if (inode.children) deny("EPERM");
    this.#add(path, inode).nlink++;
    if (!inode.unfinished) this.#report([[path, inode]]);
  }

  remove(path: string, isFolder: boolean): void {
    this.#unlink(path, isFolder);
    this.#report([[path, null]]);
  }

  rename(path: string, newPath: string, volume: Volume): void {
    if (volume !== this) deny("EXDEV");
    const [inode, replaced] = [this.#find(path), this.status(newPath)];
    if (inode === replaced) return;
    if (isWithin(newPath, path)) deny("EINVAL");
    if (isWithin(path, newPath)) deny("ENOTEMPTY");
    const [from, to] = [this.#changeParent(path), this.#changeParent(newPath)];
    if (replaced) this.#unlink(newPath, Boolean(inode.children));
    from.delete(nameOf(path));
    to.set(nameOf(newPath), inode);
    const gone = [...walk(path, inode)].map(([old]): [string, null] => [old, null]);
    this.#report([...gone, ...walk(newPath, inode)]);
  }

  setMode(path: string, mode: number): void {
    new MemoryFile(this.#find(path), false, this.#events).setMode(mode);
  }

  setTimes(path: string, accessed: number, modified: number): void {
    new MemoryFile(this.#find(path), false, this.#events).setTimes(accessed, modified);
  }

  #newFolder(mode = 0o755): Inode {
    return inodeOf({ mode, mtime: this.now() });
  }

  #find(path: string): Inode {
    return this.status(path) ?? deny("ENOENT");
  }

  #changeParent(path: string): Children {
    const parent = this.#find(parentOf(path));
    this.checkAccess(parentOf(path), Access.write);
    parent.mtimeMs = this.now();
    return parent.children ?? deny("ENOTDIR");
  }

  #add(path: string, inode: Inode): Inode {
    this.#changeParent(path).set(nameOf(path), inode);
    return inode;
  }

  #unlink(path: string, isFolder: boolean): void {
    const inode = this.#find(path);
    if (isFolder !== Boolean(inode.children)) deny(isFolder ? "ENOTDIR" : "EISDIR");
    if (inode.children?.size) deny("ENOTEMPTY");
    this.#changeParent(path).delete(nameOf(path));
    inode.nlink--;
  }

  /** An open file may have been renamed, linked or removed meanwhile. */
  #reportEverywhere(changed: Inode): void {
    if (this.onChange) this.#report([...walk("/", this.#root)].filter(([, inode]) => inode === changed));
  }

  #report(changes: [string, Inode | null][]): void {
    this.onChange?.(new Map(changes.map(([path, inode]) => [path, inode && entryOf(inode)])));
  }
}
