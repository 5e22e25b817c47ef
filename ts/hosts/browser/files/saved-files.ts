import type { FileStore, StoredFiles } from "../../../runtime/file-store.js";
import { onAbort } from "../dom.js";
import { Database, storageName } from "./database.js";
import { holdLock } from "./lock.js";

const MEANWHILE = "What is saved here lasts only until this page is closed, unless you download it.";
const UNTIL_STORED = "The next save tries again. Download what you need before you close this page.";
const MESSAGES = {
  inUse: `This program is open in another tab. Close that and reload this one. ${MEANWHILE}`,
  overtaken: `Another tab has changed this program's files. ${MEANWHILE}`,
  newer: `This program's files were stored by a newer version of the page, and are left as they are. ${MEANWHILE}`,
  refused: `The browser does not let this page store files. ${MEANWHILE}`,
  full: `The browser's storage is full. Earlier saves are safe. ${MEANWHILE}`,
  failed: `The browser could not store a save. ${UNTIL_STORED}`,
  emptied: `The browser has cleared this program's files, and could not store them again. ${UNTIL_STORED}`,
};

const isFull = (error: unknown): boolean => (error as Error | undefined)?.name === "QuotaExceededError";
const isNewer = (error: unknown): boolean => (error as Error | undefined)?.name === "VersionError";

function messageAtStart(error: unknown): string {
  if (isFull(error)) return MESSAGES.full;
  return isNewer(error) ? MESSAGES.newer : MESSAGES.refused;
}

/** The files behind `persist`. They are always in memory, for the next run and for download, and in IndexedDB if they can be. */
export class SavedFiles implements FileStore {
  entries: StoredFiles = new Map();
  /** Resolves when `entries` has been read. */
  readonly loaded: Promise<void>;
  onChange?: () => void;
  #database?: Database;
  /** Why nothing is stored, when there is no database. */
  #obstacle = "";

  constructor(
    name: string,
    private readonly say: (message: string) => void,
    private readonly signal: AbortSignal,
  ) {
    this.loaded = this.#load(name).catch((error) => this.#stopStoring(messageAtStart(error)));
  }

  /** With no storage at all it still succeeds, as a program that cannot make its own folder would not start. */
  async save(changes: StoredFiles): Promise<void> {
    for (const [path, entry] of changes) this.entries.set(path, entry);
    this.onChange?.();
    const database = this.#database;
    if (!database) return this.say(this.#obstacle);
    try {
      if (!(await database.write(this.entries, changes.keys()))) this.#stopStoring(MESSAGES.overtaken);
    } catch (error) {
      if (isNewer(error)) return this.#stopStoring(MESSAGES.newer);
      this.say(database.isEmptied ? MESSAGES.emptied : isFull(error) ? MESSAGES.full : MESSAGES.failed);
      throw error;
    }
  }

  async #load(name: string): Promise<void> {
    const isOurs = await holdLock(storageName(name), this.signal);
    if (this.signal.aborted) return;
    const database = new Database(name);
    this.#database = database;
    onAbort(this.signal, () => database.close());
    this.entries = await database.read();
    if (!isOurs) this.#stopStoring(MESSAGES.inUse);
  }

  #stopStoring(message: string): void {
    this.#database?.close();
    this.#database = undefined;
    this.#obstacle = message;
    this.say(message);
  }
}
