import { readdirSync, readFileSync, renameSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import type { Files } from "../toolchain.js";

/** `real` gives the system's own spelling of a path. */
export function diskFiles(real: (path: string) => string = (path) => path): Files {
  return {
    status(path) {
      const found = statSync(real(path), { bigint: true, throwIfNoEntry: false });
      if (!found) return undefined;
      // Some file systems number no files.
      const id = found.ino ? `${found.dev}:${found.ino}` : path;
      return { id, isFolder: found.isDirectory(), size: Number(found.size), modified: Number(found.mtimeMs) };
    },
    read: (path) => readFileSync(real(path)),
    list: (path) => readdirSync(real(path)),
    write: (path, bytes) => writeFileSync(real(path), bytes),
    rename: (from, to) => renameSync(real(from), real(to)),
    remove: (path) => unlinkSync(real(path)),
  };
}
