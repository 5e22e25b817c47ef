// A program as wasm-ld writes it, in a form that passes can change.
import { concat } from "../../base/bytes.js";
import { type Reader, sized, unsigned } from "./binary.js";
import { entriesOf, importsOf, partOf, readSections, SECTION, type Section, writeSections } from "./sections.js";

/** wasm-ld makes it the first global. */
export const STACK_POINTER = 0;
export const NAMES = { functions: 1, globals: 7, data: 9 };
const FUNCTION_TYPE = 0x60;
/** The kind of an import or export. */
const FUNCTION = 0;

export interface Signature {
  parameters: number[];
  results: number[];
}

export interface Global {
  type: number;
  isMutable: boolean;
  /** The code that gives its first value, with its `end`. */
  value: ArrayLike<number>;
}

/** Where each of a module's functions came from. The linker's own, and those that a pass adds, are neither kind. */
export interface Origins {
  /** An object's path, or `archive(member)`. */
  fileOf(index: number): string | undefined;
  isProgram(index: number): boolean;
  isLibrary(index: number): boolean;
}

interface Export {
  name: string;
  kind: number;
  index: number;
}

const named = (name: string): Uint8Array => sized(new TextEncoder().encode(name));

/** wasm-ld's constant expressions are one instruction with one number. */
function readConstant(reader: Reader): number {
  const [, value] = [reader.byte(), reader.number(), reader.byte()];
  return value;
}

function readGlobal(reader: Reader): Global {
  const [type, isMutable, start] = [reader.byte(), reader.byte() === 1, reader.at];
  readConstant(reader);
  return { type, isMutable, value: reader.bytes.subarray(start, reader.at) };
}

/** Functions are numbered with the imported ones first. */
export class Module {
  readonly signatures: Signature[];
  readonly imports: string[];
  /** Each function's place in `signatures`. */
  readonly typeOf: number[];
  readonly names: Map<number, string>;
  readonly globals: Global[];
  /** The function that each pointer means. It has holes. */
  readonly table: number[] = [];
  /** By function. */
  readonly bodies: Map<number, Uint8Array>;
  readonly #exports: Export[];
  readonly #sections: Section[];

  constructor(wasm: Uint8Array) {
    const sections = readSections(wasm);
    const imports = importsOf(sections);
    this.#sections = sections;
    this.signatures = entriesOf(sections, SECTION.type, (reader) => {
      reader.byte();
      return { parameters: [...reader.sized()], results: [...reader.sized()] };
    });
    this.imports = imports.map(({ name }) => name);
    this.typeOf = [
      ...imports.map(({ type }) => type),
      ...entriesOf(sections, SECTION.function, (reader) => reader.number()),
    ];
    this.names = this.namesOf(NAMES.functions);
    this.globals = entriesOf(sections, SECTION.global, readGlobal);
    this.#exports = entriesOf(sections, SECTION.export, (reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.number(),
    }));
    entriesOf(sections, SECTION.element, (reader) => {
      let [, pointer] = [reader.number(), readConstant(reader)];
      for (const index of reader.list(() => reader.number())) this.table[pointer++] = index;
    });
    const bodies = entriesOf(sections, SECTION.code, (reader) => reader.sized());
    this.bodies = new Map(bodies.map((body, place) => [imports.length + place, body]));
  }

  /** The exported functions, by name. */
  get exported(): Map<string, number> {
    return new Map(this.#exports.filter(({ kind }) => kind === FUNCTION).map(({ name, index }) => [name, index]));
  }

  exportsAny(name: string): boolean {
    return this.#exports.some((each) => each.name === name);
  }

  get segments(): { address: number; size: number }[] {
    return entriesOf(this.#sections, SECTION.data, (reader) => {
      reader.number();
      return { address: readConstant(reader), size: reader.sized().length };
    });
  }

  /** `kind` is one of `NAMES`. */
  namesOf(kind: number): Map<number, string> {
    return new Map(partOf(this.#sections, "name", kind, (reader) => [reader.number(), reader.name()]));
  }

  signatureOf(index: number): Signature {
    return this.signatures[this.typeOf[index] as number] as Signature;
  }

  /** It gets the next number, which is `typeOf.length`. */
  addFunction(signature: Signature, body: Uint8Array, exportedAs?: string): void {
    const index = this.typeOf.push(this.signatures.push(signature) - 1) - 1;
    this.bodies.set(index, body);
    if (exportedAs) this.#exports.push({ name: exportedAs, kind: FUNCTION, index });
  }

  /** Of the custom sections, it keeps at most the names, and adds `more`. */
  write(keepsNames: boolean, more: readonly Section[]): Uint8Array {
    const lists: Record<number, ArrayLike<number>[]> = {
      [SECTION.type]: this.signatures.map(({ parameters, results }) => [
        FUNCTION_TYPE,
        ...sized(parameters),
        ...sized(results),
      ]),
      [SECTION.import]: this.imports.map((name, index) => [
        ...named("env"),
        ...named(name),
        FUNCTION,
        ...unsigned(this.typeOf[index] as number),
      ]),
      [SECTION.function]: this.typeOf.slice(this.imports.length).map((type) => unsigned(type)),
      [SECTION.global]: this.globals.map(({ type, isMutable, value }) => concat([[type, Number(isMutable)], value])),
      [SECTION.export]: this.#exports.map(({ name, kind, index }) => [...named(name), kind, ...unsigned(index)]),
      [SECTION.code]: [...this.bodies.values()].map(sized),
    };
    const kept = this.#sections.filter(({ name }) => name === undefined || (keepsNames && name === "name"));
    const current = kept.map(({ id, content }) => {
      const list = lists[id];
      return { id, content: list ? concat([unsigned(list.length), ...list]) : content };
    });
    return writeSections([...current, ...more]);
  }
}

export function indexNamed(names: ReadonlyMap<number, string>, wanted: string): number | undefined {
  return [...names].find(([, name]) => name === wanted)?.[0];
}
