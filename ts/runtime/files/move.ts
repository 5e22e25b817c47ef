import { attempt, deny } from "./errno.js";
import type { RegularFile } from "./regular-file.js";
import type { RegularFiles } from "./regular-files.js";
import type { Found } from "./tree.js";
import { Access, draftBeside, Kind, Open, type OpenFile, parentOf, type Status } from "./volume.js";

const PIECE = 1 << 20;
const PRIVATE = 0o600;

function copy(source: OpenFile, target: OpenFile): void {
  const piece = new Uint8Array(PIECE);
  for (let offset = 0, count = source.read(piece, 0); count; count = source.read(piece, offset)) {
    offset += target.write(piece.subarray(0, count), offset, true) || deny("EIO");
  }
  const { mode, atimeMs, mtimeMs } = source.status();
  // Some file systems have neither.
  attempt(() => target.setMode?.(mode & ~Kind.mask));
  attempt(() => target.setTimes?.(atimeMs, mtimeMs));
  target.sync?.();
}

/**
 * Renames a regular file from one file system to another. A whole copy is made beside `to` and renamed over it, so that
 * a failure changes nothing. The program's descriptors and mappings of the file pass to the copy.
 */
export function moveByCopying(from: Found, to: Found, files: RegularFiles): void {
  const { volume } = to.mount;
  const draft = draftBeside(to.path);
  const counterparts = new Map<RegularFile, OpenFile>();
  from.mount.volume.checkAccess(parentOf(from.path), Access.write);
  const target = volume.open(draft, Open.writeOnly | Open.create | Open.exclusive, PRIVATE);
  let source: OpenFile | undefined;
  try {
    for (const file of files.openingsOf(from.status as Status)) {
      counterparts.set(file, volume.open(draft, file.flags & (Open.accessMode | Open.append), 0));
    }
    source = files.add(from.mount.volume.open(from.path, Open.readOnly, 0), Open.readOnly);
    copy(source, target);
    volume.rename(draft, to.path, volume);
  } catch (error) {
    for (const file of counterparts.values()) file.close?.();
    volume.remove(draft, false);
    throw error;
  } finally {
    source?.close?.();
    target.close?.();
  }
  files.moved(counterparts);
  from.mount.volume.remove(from.path, false);
}
