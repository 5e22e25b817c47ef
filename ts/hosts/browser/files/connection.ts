// A connection to IndexedDB that is opened again whenever it is lost. A browser may drop one with no event, and it
// then shows only as a transaction that throws or aborts. So any failure is taken for a loss, but for the lasting ones.

/** The pause before each further try. */
const PAUSES_MS = [0, 100, 500];
/** Another try would meet these too. */
const LASTING_ERRORS = ["QuotaExceededError", "SecurityError", "TimeoutError", "VersionError"];
/** An open waits behind a deletion or upgrade, which another page can block for ever. */
const REOPENING_MS = 5000;

function inTime<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new DOMException("The database is blocked.", "TimeoutError")), REOPENING_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export class Connection {
  #database?: IDBDatabase;
  #opening?: Promise<IDBDatabase>;
  #hasOpened = false;
  #isClosed = false;
  /** How many calls of `use` are under way. */
  #users = 0;

  constructor(private readonly open: () => Promise<IDBDatabase>) {}

  /** `work` may be done more than once. While the connection is sound, it starts before this returns. */
  async use<T>(work: (database: IDBDatabase) => Promise<T>): Promise<T> {
    if (this.#isClosed) throw new DOMException("The database has been closed.", "InvalidStateError");
    this.#users++;
    try {
      return await this.#keepTrying(work);
    } finally {
      this.#users--;
      this.#dropIfDone();
    }
  }

  /** For good, but work that has begun still finishes. */
  close(): void {
    this.#isClosed = true;
    this.#dropIfDone();
  }

  async #keepTrying<T>(work: (database: IDBDatabase) => Promise<T>): Promise<T> {
    for (let failures = 0; ; failures++) {
      let database = this.#database;
      try {
        database ??= await (this.#hasOpened ? inTime(this.#connect()) : this.#connect());
        return await work(database);
      } catch (error) {
        if (LASTING_ERRORS.includes((error as Error | undefined)?.name ?? "")) throw error;
        this.#drop(database);
        const pause = PAUSES_MS[failures];
        if (pause === undefined) throw error;
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
    }
  }

  #connect(): Promise<IDBDatabase> {
    this.#opening ??= this.open()
      .finally(() => {
        this.#opening = undefined;
      })
      .then((database) => {
        this.#database = database;
        this.#hasOpened = true;
        database.onclose = (): void => this.#drop(database);
        // Whoever deletes or upgrades the database must not be kept waiting.
        database.onversionchange = (): void => this.#drop(database);
        this.#dropIfDone();
        return database;
      });
    return this.#opening;
  }

  #drop(database?: IDBDatabase): void {
    database?.close();
    if (this.#database === database) this.#database = undefined;
  }

  #dropIfDone(): void {
    if (this.#isClosed && !this.#users) this.#drop(this.#database);
  }
}
