// The imports that work on paths. wasm/runtime/host.h says what each means.
import { Description } from "../files/descriptors.js";
import { descriptorNamedBy } from "../files/devices.js";
import { attempt, deny, ERRNO, errnoOf } from "../files/errno.js";
import { existing } from "../files/file-system.js";
import type { Following, Found } from "../files/tree.js";
import { Access, Kind, kindOf, Open, type OpenFile, type Status, writes } from "../files/volume.js";
import type { SystemCalls } from "./descriptor-calls.js";
import type { ProgramMemory } from "./memory.js";
import type { Files } from "./program-files.js";

const CURRENT_FOLDER = -100;
const NAME_ROOM = 256;
const USUAL_CREATION_MASK = 0o022;

/** A file cannot be made at a path that ends in a slash, so that fails before a link there is followed. */
function followingOf(flags: number): Following {
  if (flags & Open.create) return flags & (Open.exclusive | Open.noFollow) ? "never" : "without a slash";
  return flags & Open.noFollow ? "with a slash" : "always";
}

export function pathCalls(files: Files, memory: ProgramMemory): SystemCalls {
  const { system, descriptors, setup } = files;
  const { tree } = system;

  function startOf(folder: number): Found {
    return folder === CURRENT_FOLDER ? system.cwd : tree.follow(descriptors.get(folder).folder ?? deny("ENOTDIR"));
  }

  function find(folder: number, pointer: number, following: Following): Found {
    return system.find(memory.text(pointer), following, () => startOf(folder));
  }

  /** The file that a call is on, if it is on a descriptor and not on a path. */
  function fileOf(fd: number, pointer: number): OpenFile | undefined {
    const path = memory.text(pointer);
    const named = path || fd === CURRENT_FOLDER ? descriptorNamedBy(path) : fd;
    const description = named === undefined ? undefined : descriptors.get(named);
    return description?.folder ? undefined : description?.file;
  }

  /** A descriptor must not be a way to change what is granted only for reading. */
  const readOnlyFiles = new WeakSet<OpenFile>();
  const changeable = (file: OpenFile): OpenFile => (readOnlyFiles.has(file) ? deny("EROFS") : file);

  function describeFolder(found: Found, flags: number): Description {
    if (writes(flags) || flags & (Open.create | Open.truncate)) deny("EISDIR");
    system.checkAccess(found, Access.read);
    const held = tree.hold(found);
    const file: OpenFile = {
      seekable: true,
      status: () => held.folder.status(),
      read: () => deny("EISDIR"),
      write: () => deny("EISDIR"),
      sync: () => held.folder.sync?.(),
      close: () => tree.letGo(held),
    };
    return new Description(file, flags, held);
  }

  function describe(folder: number, pointer: number, flags: number, mode: number): Description {
    const path = memory.text(pointer);
    const standard = descriptorNamedBy(path);
    if (standard !== undefined) return descriptors.get(standard);
    const creates = flags & Open.create;
    const mustBeNew = creates && flags & Open.exclusive;
    const found = find(folder, pointer, followingOf(flags));
    if (creates && found.ending === "/") deny("EISDIR");
    if (found.status && mustBeNew) deny("EEXIST");
    if (kindOf(found.status) === Kind.folder) return describeFolder(found, flags);
    if (flags & Open.folder) deny(found.status ? "ENOTDIR" : "ENOENT");
    const file = system.open(found, flags, mode);
    if (!found.mount.writable) readOnlyFiles.add(file);
    return new Description(file, flags);
  }

  /** A failure at this path may be one to tell the user of, or the end of a save. */
  function notingFailure<T>(folder: number, pointer: number, changes: boolean, work: () => T): T {
    files.hasTriedToWrite ||= changes;
    try {
      return work();
    } catch (error) {
      const [path, errno] = [memory.text(pointer), errnoOf(error)];
      const target = setup.machine && changes ? attempt(() => find(folder, pointer, "never")) : undefined;
      if (target) attempt(() => target.mount.volume.saveFailed?.(target.path));
      if (setup.machine && (errno === ERRNO.ENOENT || errno === ERRNO.EROFS)) {
        const start = path.startsWith("/") ? "" : attempt(() => `${startOf(folder).path}/`);
        if (start !== undefined) setup.machine.refused(start + path, changes);
      }
      throw error;
    }
  }

  function link(following: Following): SystemCalls["host_link"] {
    return (folder, path, newFolder, newPath) =>
      notingFailure(newFolder, newPath, true, () =>
        system.link(existing(find(folder, path, following)), find(newFolder, newPath, "never")),
      );
  }

  function putStatus(pointer: number, { dev, ino, mode, nlink, size, atimeMs, mtimeMs, ctimeMs }: Status): void {
    memory.doubles(pointer, 8).set([dev, ino, mode, nlink, size, atimeMs, mtimeMs, ctimeMs]);
  }

  return {
    host_open: (folder, path, flags, mode) =>
      notingFailure(folder, path, writes(flags), () =>
        descriptors.set(descriptors.free(), describe(folder, path, flags, mode)),
      ),
    host_status(folder, path, follow, result): void {
      const file = fileOf(folder, path);
      putStatus(result, file?.status() ?? existing(find(folder, path, follow ? "always" : "with a slash")).status);
    },
    host_next_entry(fd, name, status): number {
      const description = descriptors.get(fd);
      if (!description.entries || description.offset === 0) description.entries = tree.list(startOf(fd));
      const entry = description.entries[description.offset];
      if (!entry) return 0;
      memory.bytes(name, NAME_ROOM).fill(0);
      memory.putText(name, NAME_ROOM - 1, entry[0]);
      putStatus(status, entry[1]);
      return ++description.offset;
    },
    host_access: (folder, path, wanted) =>
      fileOf(folder, path) ? 0 : system.checkAccess(find(folder, path, "always"), wanted),
    host_set_mode(folder, path, mode): void {
      const file = fileOf(folder, path);
      if (file) changeable(file).setMode?.(mode);
      else system.setMode(existing(find(folder, path, "always")), mode);
    },
    host_set_times(folder, path, accessed, modified): void {
      const file = fileOf(folder, path);
      if (file) changeable(file).setTimes?.(accessed, modified);
      else system.setTimes(existing(find(folder, path, "always")), accessed, modified);
    },
    host_creation_mask: (mask) => setup.machine?.creationMask(mask) ?? USUAL_CREATION_MASK,
    host_make_folder: (folder, path, mode) =>
      notingFailure(folder, path, true, () => system.makeFolder(find(folder, path, "never"), mode)),
    host_symlink: (target, folder, path) =>
      notingFailure(folder, path, true, () => system.makeSymlink(find(folder, path, "never"), memory.text(target))),
    host_remove: (folder, path, isFolder) => system.remove(find(folder, path, "never"), Boolean(isFolder)),
    host_rename: (folder, path, newFolder, newPath) =>
      notingFailure(newFolder, newPath, true, () =>
        system.rename(find(folder, path, "never"), find(newFolder, newPath, "never")),
      ),
    host_link: link("with a slash"),
    host_link_target: link("always"),
    host_read_link(folder, path, target, room): number {
      const found = existing(find(folder, path, "with a slash"));
      if (kindOf(found.status) !== Kind.link) deny("EINVAL");
      return memory.putText(target, room, found.mount.volume.readLink(found.path));
    },
    host_change_folder(folder, path): void {
      const found = notingFailure(folder, path, false, () => existing(find(folder, path, "always")));
      if (kindOf(found.status) !== Kind.folder) deny("ENOTDIR");
      system.checkAccess(found, Access.search);
      system.cwd = found;
    },
    host_current_folder(pointer, room): number {
      const { path, gone } = system.cwd;
      // libc makes ENOENT of a path that does not start with a slash.
      return memory.putText(pointer, room, gone ? "" : path);
    },
  };
}
