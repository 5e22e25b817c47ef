// Keeps the files of a format 1 program in a store. Such a program cannot wait for the store, or hear of its failure.
import type { FileStore, StoredEntry } from "../file-store.js";
import type { Saver } from "../files/saver.js";
import { childOf, Kind, kindOf, parentOf, writes } from "../files/volume.js";
import type { EmscriptenFiles, EmscriptenStream } from "./module.js";

function exists(fs: EmscriptenFiles, path: string): boolean {
  return fs.analyzePath(path, true).exists;
}

function entryAt(fs: EmscriptenFiles, path: string): StoredEntry {
  const status = fs.lstat(path);
  const entry = { mode: status.mode & ~Kind.mask, mtime: Number(status.mtime) };
  if (kindOf(status) === Kind.link) return { ...entry, target: fs.readlink(path) };
  return kindOf(status) === Kind.file ? { ...entry, bytes: fs.readFile(path) } : entry;
}

/** A folder comes before what is in it. */
function pathsFrom(fs: EmscriptenFiles, path: string): string[] {
  if (!exists(fs, path)) return [];
  const names = kindOf(fs.lstat(path)) === Kind.folder ? fs.readdir(path) : [];
  return [path, ...names.flatMap((name) => (/^\.\.?$/.test(name) ? [] : pathsFrom(fs, childOf(path, name))))];
}

export function restore(fs: EmscriptenFiles, { entries }: FileStore, makeFolder: (path: string) => void): void {
  for (const [path, entry] of [...entries].sort(([first], [second]) => first.length - second.length)) {
    const isFolder = entry && !entry.bytes && entry.target === undefined;
    for (const old of isFolder ? [] : pathsFrom(fs, path).reverse()) {
      fs[kindOf(fs.lstat(old)) === Kind.folder ? "rmdir" : "unlink"](old);
    }
    if (entry) makeFolder(isFolder ? path : parentOf(path));
    if (entry?.bytes) fs.writeFile(path, entry.bytes);
    else if (entry?.target !== undefined) fs.symlink(entry.target, path);
  }
}

/** Emscripten's system calls go through these methods of its file system. Returns what saves the open files. */
export function watch(fs: EmscriptenFiles, saver: Saver): () => void {
  const save = (gone: string[], changed: string[]): void =>
    saver.save(
      new Map<string, StoredEntry | null>([
        ...gone.map((path) => [path, null] as const),
        ...changed.map((path) => [path, entryAt(fs, path)] as const),
      ]),
    );
  const absolute = (path: string): string => fs.analyzePath(path, true).path ?? path;
  const saveStream = ({ flags, node }: EmscriptenStream): void => {
    const path = writes(flags) && kindOf(node) === Kind.file ? fs.getPath(node) : undefined;
    if (path && fs.analyzePath(path, true).object === node) save([], [path]);
  };
  const { close, mkdir, rename, rmdir, symlink, unlink } = fs;
  const removing =
    (remove: (path: string) => void) =>
    (path: string): void => {
      const gone = absolute(path);
      remove(path);
      save([gone], []);
    };
  const watched: Partial<EmscriptenFiles> = {
    unlink: removing(unlink),
    rmdir: removing(rmdir),
    close(stream): void {
      close(stream);
      saveStream(stream);
    },
    mkdir(path, mode): void {
      mkdir(path, mode);
      save([], [absolute(path)]);
    },
    symlink(target, path): void {
      symlink(target, path);
      save([], [absolute(path)]);
    },
    rename(path, newPath): void {
      const gone = pathsFrom(fs, absolute(path));
      rename(path, newPath);
      save(gone, pathsFrom(fs, absolute(newPath)));
    },
  };
  Object.assign(fs, watched);
  return () => {
    for (const stream of fs.streams) if (stream) saveStream(stream);
  };
}
