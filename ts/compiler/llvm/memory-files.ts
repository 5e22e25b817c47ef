import { deny } from "../../runtime/files/errno.js";
import { MemoryVolume } from "../../runtime/files/memory-volume.js";
import { normalised } from "../../runtime/files/volume.js";
import type { Files } from "../toolchain.js";

/** A volume in memory as LLVM's files. It lies over those of `beneath`, which it never changes. */
export class MemoryFiles implements Files {
  private readonly volume = new MemoryVolume(() => 0);

  constructor(
    files: Iterable<readonly [string, Uint8Array]>,
    private readonly beneath?: Files,
  ) {
    // The longest first, so that a name which is given as both a file and a folder is the file.
    for (const [path, bytes] of [...files].sort(([a], [b]) => b.length - a.length)) this.write(path, bytes);
  }

  status(path: string): ReturnType<Files["status"]> {
    const id = normalised(path);
    const found = this.volume.status(id);
    return found ? { id, isFolder: !found.content, size: found.size, modified: 0 } : this.beneath?.status(path);
  }

  read(path: string): Uint8Array {
    return this.volume.status(normalised(path))?.content ?? this.beneath?.read(path) ?? deny("ENOENT");
  }

  list(path: string): string[] {
    const names = this.volume.status(normalised(path))?.children?.keys() ?? [];
    return [...new Set([...names, ...(this.beneath?.list(path) ?? [])])];
  }

  /** Makes missing folders. */
  write(path: string, bytes: Uint8Array): void {
    this.volume.put(normalised(path), { mode: 0o644, mtime: 0, bytes });
  }

  rename(from: string, to: string): void {
    const bytes = this.read(from);
    this.remove(from);
    this.write(to, bytes);
  }

  remove(path: string): void {
    this.volume.remove(normalised(path), false);
  }
}
