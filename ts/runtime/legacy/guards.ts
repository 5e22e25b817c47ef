// Keeps Emscripten's file system from losing data. Its system calls go through the methods that are replaced here.

import { ERRNO } from "../files/errno.js";
import { draftBeside, isWithin, Kind, kindOf } from "../files/volume.js";
import type { Setup } from "../setup.js";
import type { EmscriptenFiles, EmscriptenNode, EmscriptenStream } from "./module.js";

const PROT_WRITE = 2;

const isReal = (fs: EmscriptenFiles, node?: EmscriptenNode): boolean => node?.mount.type === fs.filesystems.NODEFS;

/** Each grant is a mount apart, and the program may have removed the file that its rename is to replace. */
function renameByCopying(fs: EmscriptenFiles): void {
  const { rename } = fs;
  fs.rename = (path, newPath): void => {
    const [from, to] = [fs.analyzePath(path, true), fs.analyzePath(newPath, true)];
    const isAcross = from.object?.mount !== to.parentObject?.mount && isReal(fs, to.parentObject);
    if (!isAcross || kindOf(from.object) !== Kind.file) {
      rename(path, newPath);
      return;
    }
    const draft = draftBeside(`${to.parentPath}/`);
    try {
      fs.writeFile(draft, fs.readFile(path));
      fs.chmod(draft, fs.lstat(path).mode);
      rename(draft, newPath);
    } catch (error) {
      if (fs.analyzePath(draft).exists) fs.unlink(draft);
      throw error;
    }
    fs.unlink(path);
  };
}

/** ftruncate and fchmod go by the name that the file had, which by now may be another file's, or a link's. */
function refuseStaleNames(fs: EmscriptenFiles): void {
  const operations = fs.filesystems.NODEFS?.node_ops;
  if (!operations) return;
  const { setattr } = operations;
  operations.setattr = (node, changes): void => {
    if (fs.analyzePath(fs.getPath(node), true).object !== node) throw new fs.ErrnoError(ERRNO.ENOENT);
    setattr(node, changes);
  };
}

/** Emscripten writes a whole mapping back, over any later write. This assumes one mapping of a place for a descriptor. */
function writeBackOnlyChanges(fs: EmscriptenFiles): void {
  const { mmap, msync } = fs;
  const held = new WeakMap<EmscriptenStream, Map<number, Uint8Array>>();
  fs.mmap = (stream, ...rest): unknown => {
    const mapped = mmap(stream, ...rest);
    // Older versions have an address before these.
    const [length = 0, position = 0, protection = 0] = rest.slice(-4);
    if (!(protection & PROT_WRITE)) return mapped;
    const bytes = new Uint8Array(length);
    fs.read(stream, bytes, 0, length, position);
    held.set(stream, (held.get(stream) ?? new Map()).set(position, bytes));
    return mapped;
  };
  fs.msync = (stream, bytes, position, length, flags): number => {
    const known = held.get(stream)?.get(position);
    if (!known) return msync(stream, bytes, position, length, flags);
    const merged = new Uint8Array(length);
    const size = fs.read(stream, merged, 0, length, position);
    for (let at = 0; at < size; at++) if (bytes[at] !== known[at]) merged[at] = bytes[at] as number;
    known.set(bytes.subarray(0, known.length));
    return msync(stream, merged, position, size, flags);
  };
}

/** Such a program may write anywhere in memory, as it always could. */
function tellOfFirstLoss(fs: EmscriptenFiles, argv: string[], tell: (message: string) => void): void {
  const { mknod } = fs;
  fs.mknod = (...args): EmscriptenNode => {
    const node = mknod(...args);
    const path = fs.getPath(node);
    if (isReal(fs, node) || kindOf(node) !== Kind.file || (isWithin(path, "/tmp") && !argv.includes(path))) return node;
    fs.mknod = mknod;
    tell(
      `wrote ${path} only in memory, as a program of format 1 has no real file there. To grant a folder, use --allow.`,
    );
    return node;
  };
}

export function guardFiles(fs: EmscriptenFiles, { grants, argv, machine }: Setup): void {
  writeBackOnlyChanges(fs);
  if (!grants.length) return;
  renameByCopying(fs);
  refuseStaleNames(fs);
  if (machine) tellOfFirstLoss(fs, argv, machine.tell);
}
