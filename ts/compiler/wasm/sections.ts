import { concat } from "../../base/bytes.js";
import { Reader, sized, textOf, unsigned } from "./binary.js";

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
};
const MAGIC = [...new TextEncoder().encode("\0asm")];
/** With the version, which is 1. */
const HEADER = [...MAGIC, 1, 0, 0, 0];

export interface Section {
  id: number;
  /** That of a custom section. It is also the start of `content`. */
  name?: string;
  content: Uint8Array;
}

export function isWasm(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

export function readSections(wasm: Uint8Array): Section[] {
  const reader = new Reader(wasm, HEADER.length);
  const sections: Section[] = [];
  while (!reader.done) {
    const [id, content] = [reader.byte(), reader.sized()];
    sections.push({ id, content, name: id === SECTION.custom ? new Reader(content).name() : undefined });
  }
  return sections;
}

export function writeSections(sections: readonly Section[]): Uint8Array {
  return concat([HEADER, ...sections.flatMap(({ id, content }) => [[id], unsigned(content.length), content])]);
}

export function customSection(name: string, ...parts: Uint8Array[]): Section {
  return { id: SECTION.custom, name, content: concat([sized(new TextEncoder().encode(name)), ...parts]) };
}

/** The entries of a section that is a list. */
export function entriesOf<T>(sections: readonly Section[], id: number, entry: (reader: Reader) => T): T[] {
  const reader = new Reader(sections.find((section) => section.id === id)?.content ?? Uint8Array.of(0));
  return reader.list(() => entry(reader));
}

/** The entries of a list that is one of the numbered parts of the custom section `name` or `linking`. */
export function partOf<T>(sections: readonly Section[], name: string, id: number, entry: (reader: Reader) => T): T[] {
  const section = sections.find((each) => each.name === name);
  if (!section) return [];
  const reader = new Reader(section.content);
  reader.name();
  // Its version.
  if (name === "linking") reader.number();
  while (!reader.done) {
    const [found, part] = [reader.byte(), new Reader(reader.sized())];
    if (found === id) return part.list(() => entry(part));
  }
  return [];
}

const IMPORT = { function: 0, table: 1, memory: 2 };
const HAS_MAXIMUM = 1;

export interface FunctionImport {
  name: string;
  /** The name's bytes, as a view of the file. */
  spelling: Uint8Array;
  type: number;
}

/** The imports that are functions. */
export function importsOf(sections: readonly Section[]): FunctionImport[] {
  return entriesOf(sections, SECTION.import, (reader) => {
    const [, spelling, kind] = [reader.sized(), reader.sized(), reader.byte()];
    if (kind === IMPORT.function) return [{ name: textOf(spelling), spelling, type: reader.number() }];
    if (kind === IMPORT.table) reader.byte();
    const [flags] = [reader.number(), reader.number()];
    const hasMaximum = (kind === IMPORT.table || kind === IMPORT.memory) && flags & HAS_MAXIMUM;
    if (hasMaximum) reader.number();
    return [];
  }).flat();
}
