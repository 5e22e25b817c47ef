// The symbols of object files and archives. See Linking.md in WebAssembly's tool conventions.
import { isArchive, type Member, readArchive } from "./archive.js";
import { LEB, type Reader, textOf } from "./binary.js";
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
  /** The LEB128 of its flags, as a view of the file. */
  flags: Uint8Array;
}

/** Each variable has one of its own. */
export interface Segment {
  name: string;
  /** These three are views of the file. The alignment is a power of two. */
  spelling: Uint8Array;
  alignment: Uint8Array;
  flags: Uint8Array;
}

const PART = { segments: 5, symbols: 8 };
const KIND = { function: 0, data: 1, section: 3 };
const FLAG = { weak: 1, local: 2, undefined: 0x10, named: 0x40, threadLocal: 0x100 };
const SEGMENT_FLAG = { threadLocal: 2 };

/** The WebAssembly objects in an archive, as views of it. Damage is left for the linker to refuse. */
export function objectsOf(archive: Uint8Array): Member[] {
  return readArchive(archive).members.filter(({ bytes }) => isWasm(bytes));
}

function readSymbol(reader: Reader, imports: FunctionImport[], segments: Segment[], statics: boolean): LinkSymbol[] {
  const kind = reader.byte();
  const [start, flags] = [reader.at, reader.number()];
  const view = reader.bytes.subarray(start, reader.at);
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

export const sectionsOf = (object: Uint8Array): Section[] => fromObject(object, (sections) => sections);

function readSegments(sections: Section[]): Segment[] {
  return partOf(sections, "linking", PART.segments, (reader) => {
    const firstByte = (): Uint8Array => {
      const [at] = [reader.at, reader.number()];
      return reader.bytes.subarray(at, at + 1);
    };
    const spelling = reader.sized();
    return { name: textOf(spelling), spelling, alignment: firstByte(), flags: firstByte() };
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
  if (isArchive(file)) return objectsOf(file).flatMap(({ bytes }) => symbolsOf(bytes, statics));
  return fromObject(file, (sections) => {
    const [imports, segments] = [importsOf(sections), readSegments(sections)];
    return partOf(sections, "linking", PART.symbols, (reader) => readSymbol(reader, imports, segments, statics)).flat();
  });
}

export function definitionsOf(file: Uint8Array): LinkSymbol[] {
  return symbolsOf(file).filter(({ isDefined }) => isDefined);
}

/** Changes one bit of a LEB128, where it lies. One that is past its end is clear already. */
function setFlag(flags: Uint8Array, flag: number, isOn: boolean): void {
  const [byte, bit] = [Math.floor(Math.log2(flag) / LEB.bits), 1 << (Math.log2(flag) % LEB.bits)];
  if (byte < flags.length) flags[byte] = ((flags[byte] as number) & ~bit) | (isOn ? bit : 0);
}

/** Changes the file, so that a definition gives way to one that is linked before it. */
export const weaken = ({ flags }: LinkSymbol): void => setFlag(flags, FLAG.weak, true);
/** Changes the file, so that a definition wins over weak ones. */
export const strengthen = ({ flags }: LinkSymbol): void => setFlag(flags, FLAG.weak, false);

/** Changes the file, so that its thread-local variables are ordinary ones. */
export function shareThreadData(object: Uint8Array): void {
  for (const { flags } of symbolsOf(object, true)) setFlag(flags, FLAG.threadLocal, false);
  for (const { name, spelling, flags } of segmentsOf(object)) {
    setFlag(flags, SEGMENT_FLAG.threadLocal, false);
    // wasm-ld also goes by the name.
    if (/^\.t(data|bss)/.test(name)) spelling[1] = "T".charCodeAt(0);
  }
}
