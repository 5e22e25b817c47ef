// What the file system is made of. The numbers are Linux's. Every failure is thrown: see errno.ts.

export const Open = {
  accessMode: 3,
  readOnly: 0,
  writeOnly: 1,
  readWrite: 2,
  create: 0o100,
  exclusive: 0o200,
  truncate: 0o1000,
  append: 0o2000,
  nonBlocking: 0o4000,
  async: 0o20000,
  folder: 0o200000,
  noFollow: 0o400000,
  pathOnly: 0o10000000,
} as const;
export const Kind = { mask: 0o170000, pipe: 0o10000, device: 0o20000, folder: 0o40000, file: 0o100000, link: 0o120000 };
export const Poll = { in: 1, out: 4, error: 8, hangUp: 16, invalid: 32 } as const;
export const Access = { read: 4, write: 2, search: 1 } as const;

/** The part of Node's `Stats` that a program sees. */
export interface Status {
  dev: number;
  ino: number;
  mode: number;
  nlink: number;
  size: number;
  atimeMs: number;
  mtimeMs: number;
  ctimeMs: number;
}

/** Nothing here waits: it fails with EAGAIN. */
export interface OpenFile {
  /** Without it, offsets mean nothing. */
  readonly seekable?: boolean;
  readonly isTerminal?: boolean;
  readonly inMemory?: boolean;
  /** Only a regular file has it. It is the same for every opening of one file. */
  identity?(): unknown;
  status(): Status;
  read(bytes: Uint8Array, offset: number): number;
  /** With `forced` it takes all of the bytes, however full it is. */
  write(bytes: Uint8Array, offset: number, forced: boolean): number;
  /** Writes at the end, wherever another process has moved that. */
  append?(bytes: Uint8Array): number;
  /** Without it, the file is always ready. An older program does not say which events are `wanted`. */
  poll?(wanted?: number): number;
  /** Whether a named pipe still waits for its other end. */
  isOpening?(): boolean;
  unread?(): number;
  truncate?(size: number): void;
  setMode?(mode: number): void;
  setTimes?(accessed: number, modified: number): void;
  sync?(): void;
  close?(): void;
}

/** A folder, whatever it is called by now. */
export interface OpenFolder {
  status(): Status;
  /** Where a real one is on the disk. */
  realPath?(): string | undefined;
  setMode(mode: number): void;
  sync?(): void;
  close?(): void;
}

/** A tree of files. It is given absolute paths as the program sees them, with every link on the way resolved. */
export interface Volume {
  readonly inMemory?: boolean;
  /** Of a link itself. Undefined if there is nothing. */
  status(path: string): Status | undefined;
  checkAccess(path: string, wanted: number): void;
  open(path: string, flags: number, mode: number): OpenFile;
  openFolder(path: string): OpenFolder;
  /** Where the folder is now, if that is in this volume. */
  pathOf(folder: OpenFolder): string | undefined;
  list(path: string): string[];
  readLink(path: string): string;
  makeFolder(path: string, mode: number): void;
  makeSymlink(path: string, target: string): void;
  /** Fails with EXDEV if the volume that `existing` is `from` is on another file system. So does `rename`. */
  makeLink(path: string, existing: string, from: Volume): void;
  remove(path: string, isFolder: boolean): void;
  rename(path: string, newPath: string, to: Volume): void;
  setMode(path: string, mode: number): void;
  setTimes(path: string, accessed: number, modified: number): void;
  /** The program could not put a file at `path`. */
  saveFailed?(path: string): void;
}

export const kindOf = (status: { mode: number } | undefined): number => (status?.mode ?? 0) & Kind.mask;
export const isSame = (one: Status | undefined, other: Pick<Status, "dev" | "ino">): boolean =>
  one?.ino === other.ino && one.dev === other.dev;
export const reads = (flags: number): boolean => (flags & Open.accessMode) !== Open.writeOnly;
export const writes = (flags: number): boolean => (flags & Open.accessMode) !== Open.readOnly;

export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";
export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const childOf = (folder: string, name: string): string => `${folder === "/" ? "" : folder}/${name}`;
export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(childOf(folder, ""));
/** A new name in the same folder, for what is to be renamed to `path`. */
export const draftBeside = (path: string): string =>
  childOf(parentOf(path), `.ncurses-wasm-${Math.random().toString(36).slice(2)}`);

/** Without `.`, `..` or doubled slashes. */
export function normalised(path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") names.pop();
    else if (name && name !== ".") names.push(name);
  }
  return `/${names.join("/")}`;
}

let lastInode = 0;

/** For something new that is not on a real disk. */
export function newStatus(mode: number, time = 0): Status {
  return { dev: 0, ino: ++lastInode, mode, nlink: 1, size: 0, atimeMs: time, mtimeMs: time, ctimeMs: time };
}
