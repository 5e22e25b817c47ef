import { encoder } from "../../device/device.js";
import { deny } from "./errno.js";
import type { MemoryVolume } from "./memory-volume.js";
import type { Selection } from "./selection.js";
import {
  childOf,
  isSame,
  isWithin,
  Kind,
  kindOf,
  nameOf,
  type OpenFolder,
  parentOf,
  type Status,
  type Volume,
} from "./volume.js";

const MOST_LINKS = 40;
const LONGEST_NAME = 255;
const MOST_BYTES_A_UNIT = 3;

export interface Mount {
  place: string;
  volume: Volume;
  writable: boolean;
  /** Only these names of the folder are seen. */
  selection?: Selection;
}

/** Where a path leads. Without a `status` there is nothing yet, but the folder for it exists. */
export interface Found {
  path: string;
  mount: Mount;
  status?: Status;
  /** How the path ended, if not in a plain name. */
  ending?: "." | ".." | "/";
  /** It is a folder that is no longer in the tree, or a name in one. So `path` is only where that was. */
  gone?: HeldFolder;
}

/** What is done with a link at the end of a path. A call that makes or removes a name never follows it. */
export type Following = "always" | "with a slash" | "without a slash" | "never";

/** The folder of a descriptor, or the current one. */
export interface HeldFolder {
  readonly folder: OpenFolder;
  readonly identity: Pick<Status, "dev" | "ino">;
  /** Where it was last seen. */
  path: string;
  mount: Mount;
  users: number;
  /** What it was in when the program removed it. */
  parent?: HeldFolder;
}

/**
 * The tree that a program sees: files in memory, with other volumes mounted over them. Every path is walked here, a
 * name at a time from the top, and links are followed in this tree. So none leads to a real file that was not granted.
 */
export class Tree {
  readonly #base: Mount;
  /** The innermost first. */
  readonly #mounts: Mount[];
  readonly #held = new Set<HeldFolder>();

  constructor(readonly memory: MemoryVolume) {
    this.#base = { place: "/", volume: memory, writable: true };
    this.#mounts = [this.#base];
  }

  mount(mount: Mount): void {
    const parent = parentOf(mount.place);
    if (!this.memory.status(parent)) this.memory.put(parent, { mode: 0o755, mtime: 0 });
    this.#mounts.unshift(mount);
    const depthOf = ({ place, selection }: Mount): number => place.length + (selection ? 0.5 : 0);
    this.#mounts.sort((first, second) => depthOf(second) - depthOf(first));
  }

  /** From now on only what is mounted can be changed. */
  seal(): void {
    this.#base.writable = false;
  }

  /** `start` gives the folder of a relative path. */
  find(path: string, following: Following, start: () => Found): Found {
    const names = path.split("/").filter(Boolean).reverse();
    let hasSlash = path.endsWith("/");
    let found = path.startsWith("/") ? this.#locate("/") : start();
    let last = ".";
    for (let links = 0, name = names.pop(); name !== undefined; name = names.pop()) {
      if (kindOf(found.status ?? deny("ENOENT")) !== Kind.folder) deny("ENOTDIR");
      last = name;
      if (name === ".") continue;
      const next = name === ".." ? this.#above(found) : this.#within(found, name);
      const follows =
        names.length || following === "always" || following === (hasSlash ? "with a slash" : "without a slash");
      if (kindOf(next.status) !== Kind.link || !follows) {
        found = next;
        continue;
      }
      if (++links > MOST_LINKS) deny("ELOOP");
      const target = next.mount.volume.readLink(next.path);
      hasSlash ||= !names.length && target.endsWith("/");
      names.push(...target.split("/").filter(Boolean).reverse());
      if (target.startsWith("/")) found = this.#locate("/");
    }
    return { ...found, ending: last === "." || last === ".." ? last : hasSlash ? "/" : undefined };
  }

  /** With `.` and `..`. */
  list(folder: Found): [name: string, status: Status][] {
    const { path, mount, gone } = folder;
    if (gone) return [];
    const mounted = this.#mounts.flatMap(({ place, selection }) => {
      if (place === path) return selection?.names() ?? [];
      return parentOf(place) === path ? nameOf(place) : [];
    });
    const whole = mount.selection && mount.place === path ? this.#locateUnselected(path) : folder;
    const beneath = this.memory.status(path)?.children?.keys() ?? [];
    const names = new Set([...(whole.status ? whole.mount.volume.list(path) : []), ...beneath, ...mounted]);
    return [".", "..", ...names].flatMap((name) => {
      const { status } =
        name === "." ? folder : name === ".." ? this.#above(folder) : this.#locate(childOf(path, name), folder);
      return status ? [[name, status]] : [];
    });
  }

  hold({ path, mount, gone }: Found): HeldFolder {
    const folder = gone?.folder ?? mount.volume.openFolder(path);
    const { dev, ino } = folder.status();
    const held = gone ?? { folder, identity: { dev, ino }, path, mount, users: 0 };
    held.users++;
    this.#held.add(held);
    return held;
  }

  letGo(held: HeldFolder): void {
    if (--held.users) return;
    this.#held.delete(held);
    held.folder.close?.();
    if (held.parent) this.letGo(held.parent);
  }

  /** Where a held folder is now. */
  follow(held: HeldFolder): Found {
    const at = (path: string | undefined): Found | undefined => {
      const found = path === undefined ? undefined : this.#reach(path);
      return isSame(found?.status, held.identity) ? found : undefined;
    };
    let found = at(held.path);
    if (!found) for (const { volume } of [held.mount, ...this.#mounts]) found ??= at(volume.pathOf(held.folder));
    if (!found) return { path: held.path, mount: held.mount, status: held.folder.status(), gone: held };
    held.path = found.path;
    held.mount = found.mount;
    return found;
  }

  /** As on Linux, `..` of a removed folder is still the folder that it was in. */
  removed({ path, status }: Found): void {
    if (kindOf(status) !== Kind.folder) return;
    for (const held of this.#held) {
      const parent = isSame(status, held.identity) && this.#reach(parentOf(path));
      if (parent) held.parent ??= this.hold(parent);
    }
  }

  #within(folder: Found, name: string): Found {
    const { path, mount, gone } = folder;
    if (name.length * MOST_BYTES_A_UNIT > LONGEST_NAME && encoder.encode(name).length > LONGEST_NAME)
      deny("ENAMETOOLONG");
    return gone ? { path: childOf(path, name), mount, gone } : this.#locate(childOf(path, name), folder);
  }

  #above({ path, gone }: Found): Found {
    return gone?.parent ? this.follow(gone.parent) : (this.#reach(parentOf(path)) ?? deny("ENOENT"));
  }

  /** The folder at a path that has no link in it. */
  #reach(path: string): Found | undefined {
    let found = this.#locate("/");
    for (const name of path.split("/")) {
      if (name) found = this.#locate(childOf(found.path, name), found);
      if (kindOf(found.status) !== Kind.folder) return undefined;
    }
    return found;
  }

  /** What a selection hides, or lacks, shows through from the mount around it. */
  #locate(path: string, parent?: Found): Found {
    const mount = this.#mounts.find(({ place }) => isWithin(path, place)) as Mount;
    const unselected = (): Found => this.#locateUnselected(path, parent);
    if (!mount.selection) return unselected();
    const look = (): Status | undefined => mount.volume.status(path);
    if (path === mount.place) {
      const other = unselected();
      const isOthers = other.status && (other.mount.writable || kindOf(other.status) === Kind.link);
      return isOthers ? other : { path, mount, status: look() };
    }
    // Further down is either a folder that the program has made, or the way to an inner mount.
    if (parentOf(path) !== mount.place) return parent?.mount === mount ? { path, mount, status: look() } : unselected();
    const status = mount.selection.statusOf(nameOf(path), look);
    if (status) return { path, mount, status };
    const other = unselected();
    // The program's own /tmp stays its own, but for the names of a save.
    const isOthers = other.status || (other.mount.writable && !mount.selection.isRelated(nameOf(path)));
    return isOthers ? other : { path, mount };
  }

  /** What a mount lacks shows through from memory: the program's own files, and the way to an inner mount. */
  #locateUnselected(path: string, parent?: Found): Found {
    const mount = this.#mounts.find(({ place, selection }) => !selection && isWithin(path, place)) as Mount;
    const status = mount.volume.status(path);
    if (status) return { path, mount, status };
    const beneath = this.memory.status(path);
    if (beneath) return { path, mount: this.#base, status: beneath };
    return { path, mount: mount.place === path ? mount : (parent?.mount ?? mount) };
  }
}
