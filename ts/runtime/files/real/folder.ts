import { attempt, deny, unless } from "../errno.js";
import { isSame, isWithin, type OpenFolder, type Status } from "../volume.js";
import type { Disk } from "./disk.js";

/** Arguments may name files in more folders than a process has descriptors. */
const MOST_OPEN_ROOTS = 64;

/**
 * A real folder, known by its inode and not by its name. Node has no openat, so its path is checked at each use. The
 * program's own renames are followed everywhere, and another process's where Linux's /proc tells of them.
 */
export class RealFolder implements OpenFolder {
  #path: string;
  /** It keeps the inode's number from being used again. Windows could not rename the folders above an open one. */
  #fd?: number;
  readonly #first: Status;

  constructor(
    private readonly disk: Disk,
    path: string,
    keepsOpen = true,
  ) {
    const { fs } = disk;
    this.#path = path;
    if (keepsOpen && !disk.onWindows) this.#fd = attempt(() => fs.openSync(path, fs.constants.O_DIRECTORY));
    this.#first = this.#fd === undefined ? fs.statSync(path) : fs.fstatSync(this.#fd);
    disk.folders.add(this);
  }

  /** A path that leads to it, or undefined if it has gone. */
  way(): string | undefined {
    if (this.#isAt(this.#path)) return this.#path;
    const told =
      this.#fd === undefined ? undefined : attempt(() => this.disk.fs.readlinkSync(`/proc/self/fd/${this.#fd}`));
    if (!told || !this.#isAt(told)) return undefined;
    this.#path = told;
    return told;
  }

  realPath(): string | undefined {
    const way = this.way();
    return way && this.disk.resolved(way);
  }

  renamed(path: string, newPath: string): void {
    if (isWithin(this.#path, path)) this.#path = newPath + this.#path.slice(path.length);
  }

  status(): Status {
    if (this.#fd !== undefined) return this.disk.fs.fstatSync(this.#fd);
    const way = this.way();
    return way ? this.disk.fs.statSync(way) : this.#first;
  }

  setMode(mode: number): void {
    if (this.#fd === undefined) this.disk.fs.chmodSync(this.way() ?? deny("ENOENT"), mode);
    else this.disk.fs.fchmodSync(this.#fd, mode);
  }

  sync(): void {
    const fd = this.#fd;
    // Some file systems have nothing to do for a folder.
    if (fd !== undefined) unless(["EINVAL"], () => this.disk.fs.fsyncSync(fd));
  }

  close(): void {
    if (this.#fd !== undefined) this.disk.fs.closeSync(this.#fd);
    this.#fd = undefined;
    this.disk.folders.delete(this);
  }

  #isAt(path: string): boolean {
    return isSame(
      attempt(() => this.disk.fs.statSync(path)),
      this.#first,
    );
  }
}

/**
 * What gives the present path of a granted folder. The grant stays with the folder if that moves, and passes to a new
 * one at `path` if it is removed, but never to where a link leads. `path` has no link in it to begin with.
 */
export function grantedRoot(disk: Disk, path: string, madeOnUse = false): () => string {
  const open = (): RealFolder => new RealFolder(disk, path, disk.folders.size < MOST_OPEN_ROOTS);
  let folder = madeOnUse ? undefined : open();
  return () => {
    const way = folder?.way();
    if (way) return way;
    if (disk.resolved(path) !== path) deny("ENOENT");
    if (!folder) disk.fs.mkdirSync(path, { recursive: true, mode: 0o700 });
    const successor = open();
    folder?.close();
    folder = successor;
    return path;
  };
}
