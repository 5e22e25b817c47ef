// The symbols of object files and archives. See Linking.md in WebAssembly's tool conventions.
import { type Reader, textOf } from "./binary.js";
import { type FunctionImport, importsOf, isWasm, partOf, readSections, type Section } from "./sections.js";

/** A function or variable that other objects can see. */
export interface LinkSymbol {
  name: string;
  /** The name's bytes, as a view of the file. */
  spelling: Uint8Array;
  isFunction: boolean;
  isDefined: boolean;
  isWeak: boolean;
  /** For a function, its number in its object. */
  index: number;
  /** Whether it is declared as an import from the host. */
  isImport: boolean;
  /** For a variable that is defined, its segment and its size. */
  segment?: Segment;
  size?: number;
  /** The first byte of its flags, as a view of the file. */
  flags: Uint8Array;
}

/** Each variable has one of its own. */
export interface Segment {
  name: string;
  /** The byte with that power of two, as a view of the file. */
  alignment: Uint8Array;
}

export interface Member {
  name: string;
  bytes: Uint8Array;
}

const PART = { segments: 5, symbols: 8 };
const KIND = { function: 0, data: 1, section: 3 };
const FLAG = { weak: 1, local: 2, undefined: 0x10, named: 0x40 };
const ARCHIVE = "!<arch>\n";
const HEADER_SIZE = 60;
const INDEX_WORD = 4;

export const isArchive = (file: Uint8Array): boolean => textOf(file.subarray(0, ARCHIVE.length)) === ARCHIVE;
const sizeInHeader = (archive: Uint8Array, at: number): number =>
  Math.max(Number.parseInt(textOf(archive.subarray(at + 48, at + 58)), 10) || 0, 0);

/** The WebAssembly objects in an archive, as views of it. */
export function membersOf(archive: Uint8Array): Member[] {
  const members: Member[] = [];
  let longNames = "";
  for (let at = ARCHIVE.length; at + HEADER_SIZE <= archive.length; at += at % 2) {
    const field = textOf(archive.subarray(at, at + 16)).trimEnd();
    const size = sizeInHeader(archive, at);
    const bytes = archive.subarray(at + HEADER_SIZE, at + HEADER_SIZE + size);
    at += HEADER_SIZE + size;
    if (field === "//") longNames = textOf(bytes);
    const name = /^\/\d/.test(field) ? longNames.slice(Number(field.slice(1))) : field;
    if (isWasm(bytes)) members.push({ name: name.split("/", 1)[0] as string, bytes });
  }
  return members;
}

/** The names in the index of an archive of ours, each with a NUL after it, as a view of the file. */
export function indexOf(archive: Uint8Array): Uint8Array | undefined {
  if (!isArchive(archive)) return undefined;
  const start = ARCHIVE.length + HEADER_SIZE;
  const count = new DataView(archive.buffer, archive.byteOffset).getUint32(start);
  return archive.subarray(start + INDEX_WORD * (1 + count), start + sizeInHeader(archive, ARCHIVE.length));
}

function readSymbol(reader: Reader, imports: FunctionImport[], segments: Segment[], statics: boolean): LinkSymbol[] {
  const kind = reader.byte();
  const view = reader.bytes.subarray(reader.at, reader.at + 1);
  const flags = reader.number();
  const isDefined = !(flags & FLAG.undefined);
  const index = kind === KIND.data ? -1 : reader.number();
  const isNamed = kind === KIND.data || (kind !== KIND.section && (isDefined || flags & FLAG.named));
  const spelling = isNamed ? reader.sized() : imports[index]?.spelling;
  const [segment = -1, , size] =
    kind === KIND.data && isDefined ? [reader.number(), reader.number(), reader.number()] : [];
  if (spelling === undefined || kind > KIND.data || (flags & FLAG.local && !statics)) return [];
  return [
    {
      name: textOf(spelling),
      spelling,
      isFunction: kind === KIND.function,
      isDefined,
      index,
      isWeak: Boolean(flags & FLAG.weak),
      isImport: !isDefined && Boolean(flags & FLAG.named),
      segment: segments[segment],
      size,
      flags: view,
    },
  ];
}

/** What is not a whole object has nothing, and is left for the linker to refuse. */
function fromObject<T>(file: Uint8Array, read: (sections: Section[]) => T[]): T[] {
  try {
    return isWasm(file) ? read(readSections(file)) : [];
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}

function readSegments(sections: Section[]): Segment[] {
  return partOf(sections, "linking", PART.segments, (reader) => {
    const [name, at] = [reader.name(), reader.at, reader.number(), reader.number()];
    return { name, alignment: reader.bytes.subarray(at, at + 1) };
  });
}

/** What follows the name in each custom section of that name. */
export function customSectionsOf(object: Uint8Array, wanted: string): Uint8Array[] {
  const body = ({ content }: Section): Uint8Array => content.subarray(1 + wanted.length);
  return fromObject(object, (sections) => sections.filter(({ name }) => name === wanted).map(body));
}

export function segmentsOf(object: Uint8Array): Segment[] {
  return fromObject(object, readSegments);
}

/** Those of an object, or of each object in an archive. With `statics`, also those that no other object can see. */
export function symbolsOf(file: Uint8Array, statics = false): LinkSymbol[] {
  if (isArchive(file)) return membersOf(file).flatMap(({ bytes }) => symbolsOf(bytes, statics));
  return fromObject(file, (sections) => {
    const [imports, segments] = [importsOf(sections), readSegments(sections)];
    return partOf(sections, "linking", PART.symbols, (reader) => readSymbol(reader, imports, segments, statics)).flat();
  });
}

export function definitionsOf(file: Uint8Array): LinkSymbol[] {
  return symbolsOf(file).filter(({ isDefined }) => isDefined);
}

/** Changes the file, so that a definition gives way to one that is linked before it. */
export function weaken({ flags }: LinkSymbol): void {
  flags[0] = (flags[0] as number) | FLAG.weak;
}

/** Changes the file, so that a definition wins over weak ones. */
export function strengthen({ flags }: LinkSymbol): void {
  flags[0] = (flags[0] as number) & ~FLAG.weak;
}
