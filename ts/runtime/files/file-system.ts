import { deny, ERRNO, errnoOf } from "./errno.js";
import { moveByCopying } from "./move.js";
import type { RegularFiles } from "./regular-files.js";
import type { Selection } from "./selection.js";
import type { Following, Found, HeldFolder, Tree } from "./tree.js";
import {
  Access,
  Kind,
  kindOf,
  nameOf,
  Open,
  type OpenFile,
  parentOf,
  type Status,
  type Volume,
  writes,
} from "./volume.js";

export type Existing = Found & { status: Status };

const isFolder = ({ status }: Found): boolean => kindOf(status) === Kind.folder;
const endsInDots = ({ ending }: Found): boolean => ending === "." || ending === "..";

/** The selection that has a say about this very name. */
const selectionOf = ({ path, mount }: Found): Selection | undefined =>
  path !== mount.place && parentOf(path) === mount.place ? mount.selection : undefined;

/** A path that ends in a slash can only be a folder's. */
export function existing(found: Found): Existing {
  if (!found.status) deny("ENOENT");
  return found.ending === "/" && !isFolder(found) ? deny("ENOTDIR") : (found as Existing);
}

/** What a program may do in its tree, with the errors that Linux gives and in their order. */
export class FileSystem {
  #cwd: HeldFolder;

  constructor(
    readonly tree: Tree,
    readonly regularFiles: RegularFiles,
  ) {
    this.#cwd = tree.hold(this.find("/"));
  }

  get cwd(): Found {
    return this.tree.follow(this.#cwd);
  }

  set cwd(folder: Found) {
    const old = this.#cwd;
    this.#cwd = this.tree.hold(folder);
    this.tree.letGo(old);
  }

  find(path: string, following: Following = "always", start = (): Found => this.cwd): Found {
    return this.tree.find(path, following, start);
  }

  /** Of anything but a folder. */
  open(found: Found, flags: number, mode: number): OpenFile {
    const { path, mount, status } = flags & Open.create ? found : existing(found);
    if (kindOf(status) === Kind.link) deny("ELOOP");
    const open = (): OpenFile => this.regularFiles.add(mount.volume.open(path, flags, mode), flags);
    if (status && (writes(flags) || flags & Open.truncate) && !this.#isOwnDevice(found)) this.#writable(found);
    return status ? open() : this.#make(found, open, flags & Open.exclusive ? "EEXIST" : "EROFS");
  }

  checkAccess(found: Found, wanted: number): void {
    existing(found);
    if (found.gone) return;
    if (wanted & Access.write && !this.#isOwnDevice(found) && !found.mount.writable) deny("EROFS");
    found.mount.volume.checkAccess(found.path, wanted);
  }

  setMode(found: Existing, mode: number): void {
    const volume = this.#writable(found);
    if (found.gone) found.gone.folder.setMode(mode);
    else volume.setMode(found.path, mode);
  }

  setTimes(found: Existing, accessed: number, modified: number): void {
    if (found.gone) deny("ENOENT");
    // A later write-back would change the time again.
    this.regularFiles.writeBack(found.status);
    this.#writable(found).setTimes(found.path, accessed, modified);
  }

  makeFolder(found: Found, mode: number): void {
    this.#make(found, (volume) => volume.makeFolder(found.path, mode));
  }

  makeSymlink(found: Found, target: string): void {
    if (!found.status && found.ending === "/") deny("ENOENT");
    this.#make(found, (volume) => volume.makeSymlink(found.path, target));
  }

  link(from: Existing, to: Found): void {
    if (!to.status && to.ending === "/") deny("ENOENT");
    const target = this.#besideSource(from, to);
    this.#make(target, (volume) => {
      // A second name would be a way to write it.
      if (!from.mount.writable) deny("EXDEV");
      if (isFolder(from)) deny("EPERM");
      volume.makeLink(target.path, from.path, from.mount.volume);
    });
  }

  remove(found: Found, asFolder: boolean): void {
    if (endsInDots(found)) deny(!asFolder ? "EISDIR" : found.ending === "." ? "EINVAL" : "ENOTEMPTY");
    const { path } = existing(found);
    if (!asFolder && isFolder(found)) deny("EISDIR");
    this.#movable(found).remove(path, asFolder);
    selectionOf(found)?.made.delete(nameOf(path));
    this.tree.removed(found);
  }

  rename(from: Found, given: Found): void {
    if (endsInDots(from) || endsInDots(given)) deny("EBUSY");
    if (given.gone) deny("ENOENT");
    existing(from);
    if (given.ending === "/" && !isFolder(from)) deny("ENOTDIR");
    const to = this.#besideSource(from, given);
    const [volume, target] = [this.#movable(from), to.status ? this.#movable(to) : this.#vacant(to, "EROFS")];
    try {
      volume.rename(from.path, to.path, target);
    } catch (error) {
      if (errnoOf(error) !== ERRNO.EXDEV || !this.#movesByCopying(from, to)) throw error;
      moveByCopying(from, to, this.regularFiles);
    }
    // Between two names of one file nothing happens.
    if (volume.status(from.path)) return;
    selectionOf(from)?.made.delete(nameOf(from.path));
    selectionOf(to)?.made.add(nameOf(to.path));
    this.tree.removed(to);
  }

  /** The volume, if the program may change this. The folder of a selection takes new names, and no other change. */
  #writable({ path, mount }: Found): Volume {
    return mount.writable && !(mount.selection && path === mount.place) ? mount.volume : deny("EROFS");
  }

  #make<T>(found: Found, make: (volume: Volume) => T, ifHidden: "EEXIST" | "EROFS" = "EEXIST"): T {
    const made = make(found.status ? deny("EEXIST") : this.#vacant(found, ifHidden));
    selectionOf(found)?.made.add(nameOf(found.path));
    return made;
  }

  /** The volume, unless it has a hidden file of that name. */
  #vacant(found: Found, ifHidden: "EEXIST" | "EROFS"): Volume {
    if (found.gone) deny("ENOENT");
    const volume = this.#writable(found);
    return selectionOf(found) && volume.status(found.path) ? deny(ifHidden) : volume;
  }

  #movable(found: Found): Volume {
    const volume = this.#writable(found);
    return isFolder(found) && found.path === found.mount.place ? deny("EBUSY") : volume;
  }

  /** A backup of a real file in /tmp is real too, whatever its name. */
  #besideSource(from: Found, to: Found): Found {
    const isBeside = selectionOf(from) && !to.status && parentOf(to.path) === from.mount.place;
    return isBeside ? { ...to, mount: from.mount } : to;
  }

  /**
   * That memory is a file system apart is our doing, and must not make a save fail. Nor may two real ones, as the
   * program may have removed the file already. Nothing is moved into memory, where it would be lost at exit.
   */
  #movesByCopying(from: Found, to: Found): boolean {
    const { status } = existing(from);
    if (kindOf(status) !== Kind.file || status.nlink > 1) return false;
    return Boolean(to.mount.selection || (from.mount.volume.inMemory && !to.mount.volume.inMemory));
  }

  #isOwnDevice({ mount, status }: Found): boolean {
    return mount.volume === this.tree.memory && kindOf(status) === Kind.device;
  }
}
