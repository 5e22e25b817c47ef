import { Open, writes } from "../volume.js";

/** The files that the user has named to the program, by their real paths, and what has become of their old content. */
export class NamedFiles {
  /** One that had content has been opened for writing, so it may be half written. */
  mayBeDamaged = false;
  readonly #paths: ReadonlySet<string>;
  /** Those that the program has made or emptied, which hold nothing of the user's. */
  readonly #startedAfresh = new Set<string>();

  constructor(paths: readonly string[]) {
    this.#paths = new Set(paths);
  }

  has(path: string): boolean {
    return this.#paths.has(path);
  }

  /** Whether removing it could be the first half of a save. */
  isPrecious(path: string): boolean {
    return this.has(path) && !this.#startedAfresh.has(path);
  }

  /** `hadContent` also counts a file that the program has removed, but that was still on the disk. */
  opened(path: string, flags: number, isNew: boolean, hadContent: boolean): void {
    if (hadContent && writes(flags)) this.mayBeDamaged = true;
    if (isNew || flags & Open.truncate) this.#startedAfresh.add(path);
  }

  /** A whole file has taken its name. */
  replaced(path: string): void {
    this.#startedAfresh.delete(path);
  }
}
