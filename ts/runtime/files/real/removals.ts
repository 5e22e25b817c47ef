import type * as NodeFiles from "node:fs";
import { attempt } from "../errno.js";
import { isWithin, type Status } from "../volume.js";

interface Removal {
  /** Where the file is now. */
  path(): string;
  /** The program has tried to put another file in its place, and failed. */
  saveFailed?: boolean;
}

/** With the time of its last change, so that a file which another process writes meanwhile is not the removed one. */
const keyOf = ({ dev, ino, ctimeMs }: Status): string => `${dev}:${ino}:${ctimeMs}`;

/**
 * Files that are gone for the program but still on the disk. A removal may be the first half of a save, so the old
 * content stays until new content takes its name, or the program has ended in good order.
 */
export class Removals {
  readonly #pending = new Map<string, Removal>();

  constructor(private readonly fs: typeof NodeFiles) {}

  add(path: () => string): void {
    this.#pending.set(keyOf(this.fs.lstatSync(path())), { path });
  }

  has(status: Status): boolean {
    return this.#pending.size > 0 && this.#pending.has(keyOf(status));
  }

  isAt(path: string): boolean {
    return this.#at(path) !== undefined;
  }

  saveFailed(path: string): void {
    const removal = this.#at(path);
    if (removal) removal.saveFailed = true;
  }

  /** Carries out those at or below `path`, for a folder that is to be made, moved or removed there. */
  makeWayFor(path: string): void {
    for (const [key, removal] of this.#pending) {
      const at = attempt(removal.path);
      if (at && isWithin(at, path)) this.#carryOut(key, at);
    }
  }

  /** A file that the program goes on writing after its removal has no old content to keep. */
  beforeChange(fd: number): void {
    if (!this.#pending.size) return;
    const key = keyOf(this.fs.fstatSync(fd));
    const removal = this.#pending.get(key);
    if (removal) this.#carryOut(key, removal.path());
  }

  /** Returns what the user must be told. */
  finish(endedWell: boolean): string[] {
    return [...this.#pending].flatMap(([key, removal]) => {
      const path = attempt(removal.path);
      if (!path || this.#at(path) !== removal) return [];
      if (!endedWell || removal.saveFailed) return `removed ${path} and did not finish, so that file has been kept.`;
      try {
        this.#carryOut(key, path);
        return [];
      } catch (error) {
        return `could not remove ${path}: ${(error as Error).message}`;
      }
    });
  }

  #at(path: string): Removal | undefined {
    const status = this.#pending.size ? attempt(() => this.fs.lstatSync(path)) : undefined;
    return status && this.#pending.get(keyOf(status));
  }

  #carryOut(key: string, path: string): void {
    if (this.#at(path) === this.#pending.get(key)) this.fs.unlinkSync(path);
    this.#pending.delete(key);
  }
}
