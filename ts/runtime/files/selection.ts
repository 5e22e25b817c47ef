import { Kind, kindOf, type Status } from "./volume.js";

/** The first run of letters and digits. */
const stemOf = (name: string): string => /[\p{L}\p{N}]+/u.exec(name)?.[0] ?? name;

/** The names that a program sees in the real folder of files that it may save. All else there is hidden. */
export class Selection {
  readonly #granted = new Set<string>();
  /** An earlier save may have left one, which the next must be able to replace. */
  readonly #backups = new Set<string>();
  /** What the program has made there. */
  readonly made = new Set<string>();

  grant(name: string): void {
    this.#granted.add(name);
    this.#backups.add(`${name}~`);
  }

  names(): string[] {
    return [...this.#granted, ...this.#backups, ...this.made];
  }

  /** `look` gives what is really there. */
  statusOf(name: string, look: () => Status | undefined): Status | undefined {
    if (this.#granted.has(name) || this.made.has(name)) return look();
    const status = this.#backups.has(name) ? look() : undefined;
    return kindOf(status) === Kind.folder ? undefined : status;
  }

  /** Whether a name looks like part of a save: for `notes.txt`, such as `notes.bak` or `#notes.txt#`. */
  isRelated(name: string): boolean {
    return this.#backups.has(name) || [...this.#granted].some((granted) => stemOf(granted) === stemOf(name));
  }
}
