/** @internal A file has `bytes`, a symbolic link has a `target`, and a folder has neither. */
export interface StoredEntry {
  /** Permission bits. */
  mode: number;
  /** Milliseconds since 1970. */
  mtime: number;
  bytes?: Uint8Array;
  target?: string;
}

/** @internal By absolute path. `null` says that it was removed, which matters if the program also starts with it. */
export type StoredFiles = Map<string, StoredEntry | null>;

/** @internal Where a program's files outlive it. */
export interface FileStore {
  /** Put in place before the program starts, over the files that it is given. */
  readonly entries: StoredFiles;
  /** Keeps all of the changes or none. The call that made them waits for the promise, and fails if it rejects. */
  save(changes: StoredFiles): void | Promise<void>;
}
