// Each kind in the table: its TypeScript type, and the expression that converts it.
import { BuildError } from "../../ts/compiler/machine/process.js";

const CLASSES = {
  window: "Window",
  panel: "Panel",
  item: "Item",
  menu: "Menu",
  field: "Field",
  form: "Form",
  type: "FieldType",
};
export const CLASS_NAMES: string[] = Object.values(CLASSES);

export interface ParameterKind {
  type: string;
  /**
   * `slot` is a scratch buffer that no other argument of the call uses, and `window` the one that the call draws on, or
   * 0. `check` is ts/curses/bindings/arguments.ts.
   */
  convert(name: string, slot: number, window: string): string;
}

export interface ResultKind {
  type: string;
  convert(value: string): string;
}

export interface OutputKind extends ResultKind {
  /** The room that it takes in `heap.out`. */
  bytes: number;
}

function forEachClass<T>(make: (kind: string, type: string) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(CLASSES).map(([kind, name]) => [kind, make(kind, `${name} | null`)]));
}

/** Kinds that the function of the same name in ts/curses/bindings/arguments.ts checks, from the value alone. */
function checked(type: string, ...kinds: string[]): Record<string, ParameterKind> {
  return Object.fromEntries(
    kinds.map((kind) => [kind, { type, convert: (name: string) => `check.${kind}(${name}, "${name}")` }]),
  );
}

function inScratch(type: string, kind: string): ParameterKind {
  return { type, convert: (name, slot) => `check.${kind}(heap, ${name}, "${name}", ${slot})` };
}

function copied(type: string, method: string): ParameterKind {
  return { type, convert: (name, slot) => `heap.${method}(${name}, "${name}", ${slot})` };
}

function listOf(kind: keyof typeof CLASSES): ParameterKind {
  return {
    type: `readonly (${CLASSES[kind]} | null)[] | null`,
    convert: (name) => `check.list(handles, ${name}, "${kind}", "${name}")`,
  };
}

const PARAMETERS: Record<string, ParameterKind> = {
  ...forEachClass((kind, type) => ({ type, convert: (name) => `handles.pointer(${name}, "${kind}", "${name}")` })),
  ...checked("number", "int", "pos", "short", "key", "attr", "bits"),
  ...checked("number | string", "chtype", "byte", "wchar"),
  ...checked("boolean | 0 | 1", "bool"),
  pair: { type: "number", convert: (name) => `check.pair(heap, ${name}, "${name}")` },
  drawn: { type: "string", convert: (name) => `check.drawnText(${name}, "${name}", heap.graphemes)` },
  movable: { type: "Window | null", convert: (name) => `windows.movable(session, ${name}, "${name}")` },
  label: inScratch("string", "label"),
  sequence: inScratch("string", "sequence"),
  background: inScratch("Cell", "background"),
  chtypes: inScratch("ArrayLike<number>", "chtypes"),
  utf8: copied("string", "utf8"),
  wide: copied("string", "wide"),
  cells: { type: "Cells", convert: (name, slot, window) => `storeCells(heap, ${name}, ${slot}, ${window})` },
  cell: { type: "Cell", convert: (name, slot, window) => `storeCell(heap, ${name}, ${slot}, ${window})` },
  items: listOf("item"),
  fields: listOf("field"),
};

const RESULTS: Record<string, ResultKind> = {
  ...forEachClass((kind, type) => ({ type, convert: (value) => `handles.object(${value}, "${kind}")` })),
  int: { type: "number", convert: (value) => value },
  void: { type: "void", convert: (value) => value },
  uint: { type: "number", convert: (value) => `${value} >>> 0` },
  chtype: { type: "number", convert: (value) => `strings.chtypeOrErr(${value})` },
  bool: { type: "boolean", convert: (value) => `${value} !== 0` },
  utf8: { type: "string | null", convert: (value) => `heap.utf8OrNull(${value})` },
  owned: { type: "string | null", convert: (value) => `strings.takeString(heap, ${value})` },
  wide: { type: "string", convert: (value) => `heap.readWide(${value})` },
};

const OUTPUTS: Record<string, OutputKind> = {
  int: { type: "number", bytes: 4, convert: (address) => `heap.int(${address})` },
  uint: { type: "number", bytes: 4, convert: (address) => `heap.int(${address}) >>> 0` },
  short: { type: "number", bytes: 4, convert: (address) => `heap.short(${address})` },
  pair: { type: "number", bytes: 8, convert: (address) => `heap.int(${address})` },
  wchar: { type: "string", bytes: 4, convert: (address) => `String.fromCodePoint(heap.int(${address}))` },
  cell: { type: "Cell", bytes: 32, convert: (address) => `loadCell(heap, ${address})` },
};

function lookUp<T>(kinds: Record<string, T>, name: string): T {
  const kind = kinds[name];
  if (!kind) throw new BuildError(`the table of C functions has an unknown kind: ${name}`);
  return kind;
}

/** A kind that ends in `?` also takes null. */
export function parameterKind(kind: string): ParameterKind {
  if (!kind.endsWith("?")) return lookUp(PARAMETERS, kind);
  const { type, convert } = parameterKind(kind.slice(0, -1));
  return { type: `${type} | null`, convert: (name, ...rest) => `${name} === null ? 0 : ${convert(name, ...rest)}` };
}

export const resultKind = (kind: string): ResultKind => lookUp(RESULTS, kind);
export const outputKind = (kind: string): OutputKind => lookUp(OUTPUTS, kind);
