import { attempt, deny, unless } from "../errno.js";
import {
  Access,
  childOf,
  draftBeside,
  Kind,
  kindOf,
  type OpenFile,
  type OpenFolder,
  parentOf,
  type Status,
  type Volume,
} from "../volume.js";
import { type Disk, inFolder } from "./disk.js";
import { openReal } from "./file.js";
import { RealFolder } from "./folder.js";

/** A volume that is one file: its name in the root. The name of an inherited descriptor is a link that is followed. */
export interface OnlyFile {
  name: string;
  isInherited: boolean;
}

/** A real folder or file, which the program sees at `place`. No call here follows a link below the root. */
export class RealVolume implements Volume {
  readonly inMemory = false;

  constructor(
    private readonly disk: Disk,
    private readonly place: string,
    private readonly root: () => string,
    private readonly only?: OnlyFile,
  ) {}

  status(path: string): Status | undefined {
    const { fs, removals } = this.disk;
    const follows = path === this.place && (!this.only || this.only.isInherited);
    const look = (): Status | undefined =>
      (follows ? fs.statSync : fs.lstatSync)(this.#real(path), { throwIfNoEntry: false });
    const status = unless(["ENOENT", "ENOTDIR"], look);
    return status && !removals.has(status) ? status : undefined;
  }

  checkAccess(path: string, wanted: number): void {
    this.disk.fs.accessSync(this.#real(path), wanted);
  }

  open(path: string, flags: number, mode: number): OpenFile {
    const { fs, named } = this.disk;
    const real = this.#real(path);
    const isInherited = path === this.place && Boolean(this.only?.isInherited);
    const open = (): OpenFile => this.#make(real, (at) => openReal(this.disk, at, flags, mode, isInherited));
    if (!named.has(real)) return open();
    const [isNew, hadContent] = [!this.status(path), Boolean(attempt(() => fs.lstatSync(real).size))];
    const file = open();
    named.opened(real, flags, isNew, hadContent);
    return file;
  }

  openFolder(path: string): OpenFolder {
    return new RealFolder(this.disk, this.#real(path));
  }

  pathOf(folder: OpenFolder): string | undefined {
    const real = folder.realPath?.();
    const root = real && attempt(() => this.disk.resolved(this.#real(this.place)));
    if (!real || !root) return undefined;
    const start = inFolder(root, "");
    return real === root
      ? this.place
      : real.startsWith(start)
        ? childOf(this.place, real.slice(start.length))
        : undefined;
  }

  list(path: string): string[] {
    return this.disk.fs.readdirSync(this.#real(path));
  }

  readLink(path: string): string {
    return this.disk.fs.readlinkSync(this.#real(path));
  }

  makeFolder(path: string, mode: number): void {
    this.disk.removals.makeWayFor(this.#real(path));
    this.disk.fs.mkdirSync(this.#real(path), mode);
  }

  makeSymlink(path: string, target: string): void {
    this.#make(this.#real(path), (at) => void this.disk.fs.symlinkSync(target, at));
  }

  makeLink(path: string, existing: string, from: Volume): void {
    if (!(from instanceof RealVolume)) deny("EXDEV");
    // Elsewhere link(2) follows a symbolic link, to a file that may not be granted.
    if (globalThis.process.platform !== "linux" && kindOf(from.status(existing)) === Kind.link) deny("EPERM");
    const real = this.#real(path);
    this.#make(real, (at) => void this.disk.fs.linkSync(from.#real(existing), at));
    this.disk.named.replaced(real);
  }

  remove(path: string, isFolder: boolean): void {
    const { fs, removals } = this.disk;
    const real = this.#real(path);
    if (isFolder) {
      removals.makeWayFor(real);
      fs.rmdirSync(real);
    } else if (this.#isOnlyCopy(real)) {
      this.checkAccess(parentOf(path), Access.write);
      removals.add(() => this.#real(path));
    } else fs.unlinkSync(real);
  }

  saveFailed(path: string): void {
    this.disk.removals.saveFailed(this.#real(path));
  }

  rename(path: string, newPath: string, to: Volume): void {
    if (!(to instanceof RealVolume)) deny("EXDEV");
    const [real, newReal] = [this.#real(path), to.#real(newPath)];
    if (kindOf(this.status(path)) === Kind.folder)
      for (const each of [real, newReal]) this.disk.removals.makeWayFor(each);
    this.disk.fs.renameSync(real, newReal);
    this.disk.named.replaced(newReal);
    for (const folder of this.disk.folders) folder.renamed(real, newReal);
  }

  setMode(path: string, mode: number): void {
    this.disk.fs.chmodSync(this.#real(path), mode);
  }

  setTimes(path: string, accessed: number, modified: number): void {
    this.disk.fs.utimesSync(this.#real(path), accessed / 1000, modified / 1000);
  }

  #real(path: string): string {
    const inner = path.slice(childOf(this.place, "").length);
    // To Windows these are more than a part of a name.
    if (this.disk.onWindows && /[\\:]/.test(inner)) deny("EINVAL");
    const top = this.only ? inFolder(this.root(), this.only.name) : this.root();
    return inner ? inFolder(top, inner) : top;
  }

  #isOnlyCopy(real: string): boolean {
    const status = this.disk.named.isPrecious(real) ? this.disk.fs.lstatSync(real) : undefined;
    return status?.nlink === 1 && (status.isFile() || status.isSymbolicLink());
  }

  /** A removed file that is still at `real` goes only once the new one exists. */
  #make<T extends OpenFile | undefined>(real: string, make: (at: string) => T): T {
    const { fs, removals } = this.disk;
    if (!removals.isAt(real)) return make(real);
    const draft = draftBeside(real);
    const made = make(draft);
    try {
      fs.renameSync(draft, real);
      return made;
    } catch (error) {
      made?.close?.();
      fs.unlinkSync(draft);
      throw error;
    }
  }
}
