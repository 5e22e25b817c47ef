// Unix archives. The system's own `ar` cannot index WebAssembly objects, and Windows has none.
import { basename } from "node:path";
import { BuildError } from "../machine/process.js";
import { definitionsOf } from "./objects.js";

export interface Member {
  name: string;
  bytes: Buffer;
}

const MAGIC = "!<arch>\n";
const THIN_MAGIC = "!<thin>\n";
const HEADER_SIZE = 60;
const INDEX_NAME = /^(\/|\/SYM64\/|__\.SYMDEF.*)$/;

export function isArchive(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, MAGIC.length) === MAGIC;
}

/** It has only its members' paths, from its own folder. */
export function isThinArchive(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, THIN_MAGIC.length) === THIN_MAGIC;
}

/** Reads GNU's format and BSD's, and with `readMember` a thin archive too. */
export function readArchive(archive: Buffer, path: string, readMember?: (path: string) => Buffer): Member[] {
  const readOutside = isThinArchive(archive) ? readMember : undefined;
  if (!isArchive(archive) && !readOutside) throw new BuildError(`${path} is not an archive`);
  const members: Member[] = [];
  let longNames: Buffer = Buffer.alloc(0);
  for (let at = MAGIC.length; at < archive.length; at += at % 2) {
    const field = (start: number, end: number): string => archive.toString("utf8", at + start, at + end).trim();
    let name = field(0, 16);
    const isOutside = readOutside && name !== "//" && !INDEX_NAME.test(name);
    const end = at + HEADER_SIZE + (isOutside ? 0 : Number(field(48, 58)));
    if (field(58, 59) !== "`" || !(end >= at + HEADER_SIZE && end <= archive.length))
      throw new BuildError(`the archive ${path} is damaged`);
    let bytes = archive.subarray(at + HEADER_SIZE, end);
    at = end;
    if (name.startsWith("#1/")) {
      const length = Number(name.slice(3));
      [name, bytes] = [bytes.toString("utf8", 0, length).replace(/\0+$/, ""), bytes.subarray(length)];
    } else if (/^\/\d/.test(name)) {
      const start = Number(name.slice(1));
      name = longNames.toString("utf8", start, longNames.indexOf("\n", start));
    }
    if (name === "//") longNames = bytes;
    else if (!INDEX_NAME.test(name)) members.push({ name: name.replace(/\/$/, ""), bytes });
  }
  return readOutside ? members.map(({ name }) => ({ name: basename(name), bytes: readOutside(name) })) : members;
}

function entry(name: string, bytes: Buffer): Buffer {
  const header = `${name.padEnd(16)}${"0".padEnd(12)}0     0     644     ${String(bytes.length).padEnd(10)}\`\n`;
  return Buffer.concat([Buffer.from(header), bytes, Buffer.from(bytes.length % 2 ? "\n" : "")]);
}

/** Writes GNU's format, with the index of symbols that the linker needs. */
export function writeArchive(members: readonly Member[]): Buffer {
  if (members.length === 0) return Buffer.from(MAGIC);
  let longNames = "";
  const entries = members.map(({ name, bytes }) => {
    if (/^[\w.+-]{1,15}$/.test(name)) return entry(`${name}/`, bytes);
    const reference = `/${Buffer.byteLength(longNames)}`;
    longNames += `${name}/\n`;
    return entry(reference, bytes);
  });
  const nameTable = longNames ? entry("//", Buffer.from(longNames)) : Buffer.alloc(0);
  const symbols = members.map(({ bytes }) => definitionsOf(bytes).map(({ name }) => `${name}\0`));
  const count = symbols.flat().length;
  const index = Buffer.concat([Buffer.alloc(4 + 4 * count), Buffer.from(symbols.flat().join(""))]);
  let written = index.writeUInt32BE(count);
  let offset = MAGIC.length + entry("/", index).length + nameTable.length;
  entries.forEach(({ length }, place) => {
    for (const _ of symbols[place] ?? []) written = index.writeUInt32BE(offset, written);
    offset += length;
  });
  return Buffer.concat([Buffer.from(MAGIC), entry("/", index), nameTable, ...entries]);
}
