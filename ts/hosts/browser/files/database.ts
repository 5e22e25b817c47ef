// A program's files in IndexedDB. This is a stored format, which docs/formats.md describes.
import type { StoredFiles } from "../../../runtime/file-store.js";
import { Connection } from "./connection.js";

const VERSION = 1;
/** A `StoredEntry`, or null, for each path. */
const FILES = "files";
/** Under the key `LAST_WRITE`, a string that is different after each write. */
const STATE = "state";
const LAST_WRITE = "last write";

type Outcome = "written" | "overtaken" | "emptied";

/** The name of the database, and of the lock that guards it. */
export const storageName = (name: string): string => `ncurses-wasm:${name}`;

function completion(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = (): void => resolve();
    transaction.onabort = (): void => reject(transaction.error ?? new DOMException("", "AbortError"));
  });
}

/** The loss of the connection may have done so already. */
function abort(transaction: IDBTransaction): void {
  try {
    transaction.abort();
  } catch {}
}

function connect(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(storageName(name), VERSION);
    request.onupgradeneeded = (): void => {
      for (const store of [FILES, STATE]) request.result.createObjectStore(store);
    };
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (event): void => {
      // Firefox would also report it as uncaught.
      event.preventDefault();
      reject(request.error);
    };
  });
}

/** A call rejects with a `VersionError`, and changes nothing, if a later format is stored. */
export class Database {
  /** Whether the stored files have been found gone, and are not back yet. */
  isEmptied = false;
  readonly #connection: Connection;
  /** How the marks of this page's writes start. */
  readonly #prefix = `${Math.random()}:`;
  #writes = 0;
  #markWhenRead?: string;
  /**
   * The paths that are not stored yet, each with the number of its last change. After a failure they go with the next
   * ones, so that what is stored is always how the files stood at one moment: an old save is never removed while its
   * replacement is missing.
   */
  readonly #unstored = new Map<string, number>();
  #changes = 0;

  constructor(name: string) {
    this.#connection = new Connection(() => connect(name));
  }

  read(): Promise<StoredFiles> {
    return this.#connection.use(async (database) => {
      const transaction = database.transaction([FILES, STATE]);
      const files = transaction.objectStore(FILES);
      const [paths, entries] = [files.getAllKeys(), files.getAll()];
      const mark = transaction.objectStore(STATE).get(LAST_WRITE);
      await completion(transaction);
      this.#markWhenRead = mark.result;
      return new Map(paths.result.map((path, index) => [path as string, entries.result[index]]));
    });
  }

  /**
   * Makes the database hold `files`, the page's own map, in which the `changed` paths are new since the last call. It
   * writes all or nothing, and resolves to false, with nothing written, if another page has written since `read`.
   */
  write(files: StoredFiles, changed: Iterable<string>): Promise<boolean> {
    this.#markUnstored(changed);
    return this.#connection.use(async (database) => {
      let outcome = await this.#writeUnstored(database, files);
      if (outcome === "emptied") {
        this.isEmptied = true;
        this.#markUnstored(files.keys());
        outcome = await this.#writeUnstored(database, files);
      }
      return outcome === "written";
    });
  }

  /** Writes that have begun still finish. */
  close(): void {
    this.#connection.close();
  }

  #markUnstored(paths: Iterable<string>): void {
    for (const path of paths) this.#unstored.set(path, ++this.#changes);
  }

  /** A path that the database should have already. If it does not, it has been emptied. */
  #witnessIn(files: StoredFiles): string | undefined {
    for (const path of files.keys()) if (!this.#unstored.has(path)) return path;
    return undefined;
  }

  async #writeUnstored(database: IDBDatabase, files: StoredFiles): Promise<Outcome> {
    // Taken as the transaction is made, so that a later transaction never has older content.
    const changes = Array.from(this.#unstored, ([path, number]) => ({ path, number, entry: files.get(path) }));
    const witness = this.#witnessIn(files);
    // Unless Chromium counts the space in use before a write that is too large, it refuses small ones afterwards too.
    navigator.storage?.estimate().catch(() => {});
    const transaction = database.transaction([FILES, STATE], "readwrite", { durability: "strict" });
    const [stored, state] = [transaction.objectStore(FILES), transaction.objectStore(STATE)];
    const found = witness === undefined ? undefined : stored.getKey(witness);
    const mark: IDBRequest<string | undefined> = state.get(LAST_WRITE);
    const outcome = (): Outcome => {
      const last = mark.result;
      if (last !== undefined && last !== this.#markWhenRead && !last.startsWith(this.#prefix)) return "overtaken";
      return found && found.result === undefined ? "emptied" : "written";
    };
    await new Promise<void>((resolve, reject) => {
      completion(transaction).then(resolve, reject);
      mark.onsuccess = (): void => {
        try {
          if (outcome() !== "written") return;
          state.put(this.#prefix + ++this.#writes, LAST_WRITE);
          for (const { path, entry } of changes) stored.put(entry, path);
        } catch (error) {
          reject(error);
          abort(transaction);
        }
      };
    });
    if (outcome() !== "written") return outcome();
    for (const { path, number } of changes) if (this.#unstored.get(path) === number) this.#unstored.delete(path);
    this.isEmptied = false;
    return "written";
  }
}
