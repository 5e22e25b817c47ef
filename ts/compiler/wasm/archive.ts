// Reads Unix archives: GNU's, BSD's and thin ones. ts/cli/archives.ts writes them.
//
//   "!<arch>\n", and then for each entry:  header | content | a byte of padding, to an even offset
//
// The first entries may be the archive's own: an index of its symbols, and GNU's table of long names.
import { textOf } from "./binary.js";

export interface Member {
  name: string;
  bytes: Uint8Array;
}

export const MAGIC = "!<arch>\n";
const THIN_MAGIC = "!<thin>\n";
/** The header's fields are text. These are where each starts and ends. */
const FIELD = { name: [0, 16], size: [48, 58], mark: [58, 59] } as const;
const HEADER_SIZE = 60;
const INDEX_NAME = /^(\/|\/SYM64\/|__\.SYMDEF.*)$/;
const LONG_NAMES = "//";
/** It has the length of a name that comes first in the content. */
const BSD_NAME = /^#1\/(\d+)$/;
/** GNU's index is a count, an offset for each symbol, and then their names. */
export const INDEX_WORD = 4;

export const isArchive = (file: Uint8Array): boolean => textOf(file.subarray(0, MAGIC.length)) === MAGIC;
/** It has only its members' paths, from its own folder. */
export const isThinArchive = (file: Uint8Array): boolean => textOf(file.subarray(0, MAGIC.length)) === THIN_MAGIC;

const fieldOf = (entry: Uint8Array, field: keyof typeof FIELD): string =>
  textOf(entry.subarray(...FIELD[field])).trim();

/** The members are views of the archive, and empty in a thin one. A damaged archive gives those before the damage. */
export function readArchive(archive: Uint8Array): { members: Member[]; isDamaged: boolean } {
  const [members, isThin]: [Member[], boolean] = [[], isThinArchive(archive)];
  let longNames: Uint8Array = new Uint8Array();
  for (let at = MAGIC.length; at < archive.length; at += at % 2) {
    const entry = archive.subarray(at);
    let name = fieldOf(entry, "name");
    const size = isThin && name !== LONG_NAMES && !INDEX_NAME.test(name) ? 0 : Number(fieldOf(entry, "size"));
    if (fieldOf(entry, "mark") !== "`" || !(size >= 0 && HEADER_SIZE + size <= entry.length))
      return { members, isDamaged: true };
    let bytes = entry.subarray(HEADER_SIZE, HEADER_SIZE + size);
    at += HEADER_SIZE + size;
    if (BSD_NAME.test(name)) {
      const length = Number(name.replace(BSD_NAME, "$1"));
      [name, bytes] = [textOf(bytes.subarray(0, length)).replace(/\0+$/, ""), bytes.subarray(length)];
    } else if (/^\/\d/.test(name)) {
      const start = Number(name.slice(1));
      name = textOf(longNames.subarray(start, longNames.indexOf("\n".charCodeAt(0), start)));
    }
    if (name === LONG_NAMES) longNames = bytes;
    else if (!INDEX_NAME.test(name)) members.push({ name: name.replace(/\/$/, ""), bytes });
  }
  return { members, isDamaged: false };
}

/** The names in the index of an archive of ours, each with a NUL after it, as a view of the file. */
export function indexOf(archive: Uint8Array): Uint8Array | undefined {
  if (!isArchive(archive)) return undefined;
  const start = MAGIC.length + HEADER_SIZE;
  const count = new DataView(archive.buffer, archive.byteOffset).getUint32(start);
  const size = Number(fieldOf(archive.subarray(MAGIC.length), "size"));
  return archive.subarray(start + INDEX_WORD * (1 + count), start + size);
}
