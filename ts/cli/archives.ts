// Archives as the commands read and write them. The system's `ar` cannot index WebAssembly, and Windows has none.
import { basename } from "node:path";
import { BuildError } from "../compiler/machine/process.js";
import { INDEX_WORD, isArchive, isThinArchive, MAGIC, type Member, readArchive } from "../compiler/wasm/archive.js";
import { definitionsOf } from "../compiler/wasm/objects.js";

/** Refuses what is not a whole archive. With `readMember` it takes a thin one too. */
export function membersIn(archive: Uint8Array, path: string, readMember?: (path: string) => Uint8Array): Member[] {
  const readOutside = isThinArchive(archive) ? readMember : undefined;
  if (!isArchive(archive) && !readOutside) throw new BuildError(`${path} is not an archive`);
  const { members, isDamaged } = readArchive(archive);
  if (isDamaged) throw new BuildError(`the archive ${path} is damaged`);
  return readOutside ? members.map(({ name }) => ({ name: basename(name), bytes: readOutside(name) })) : members;
}

function entry(name: string, bytes: Uint8Array): Buffer {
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
  const index = Buffer.concat([Buffer.alloc(INDEX_WORD * (1 + count)), Buffer.from(symbols.flat().join(""))]);
  let written = index.writeUInt32BE(count);
  let offset = MAGIC.length + entry("/", index).length + nameTable.length;
  entries.forEach(({ length }, place) => {
    for (const _ of symbols[place] ?? []) written = index.writeUInt32BE(offset, written);
    offset += length;
  });
  return Buffer.concat([Buffer.from(MAGIC), entry("/", index), nameTable, ...entries]);
}
