/** How one kind of parameter looks to TypeScript, and the code that turns it into C's argument or arguments. */
export interface ParameterKind {
  type: string;
  convert(name: string, slot: number): string;
  /** Arguments that C takes before and after the converted one. */
  before?: string;
  after?: string;
}

export interface ResultKind {
  type: string;
  convert(value: string): string;
}

export interface OutputKind {
  type: string;
  words: number;
  pass(address: string): string;
  read(address: string): string;
}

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

const plain = (check: string, type = "number"): ParameterKind => ({
  type,
  convert: (name) => `check.${check}(${name}, "${name}")`,
});
const inSession = (check: string, type: string): ParameterKind => ({
  type,
  convert: (name, slot) => `check.${check}(session, ${name}, "${name}", ${slot})`,
});
const inHeap = (method: string, type: string): ParameterKind => ({
  type,
  convert: (name, slot) => `heap.${method}(${name}, "${name}", ${slot})`,
});
const orNull = ({ type, convert }: ParameterKind): ParameterKind => ({
  type: `${type} | null`,
  convert: (name, slot) => `${name} === null ? 0 : ${convert(name, slot)}`,
});
const listOf = (kind: "item" | "field"): ParameterKind => ({
  type: `readonly (${CLASSES[kind]} | null)[] | null`,
  convert: (name) => `check.list(session, ${name}, "${kind}", "${name}")`,
});
const cell: ParameterKind = { type: "Cell", convert: (name, slot) => `heap.cell(${name}, ${slot})` };

function forEachClass<T>(make: (kind: string, className: string) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(CLASSES).map(([kind, className]) => [kind, make(kind, className)]));
}

/** Each check is explained where it is defined, in ts/c/arguments.ts. */
export const PARAMETERS: Record<string, ParameterKind> = {
  ...Object.fromEntries(["int", "pos", "short", "key", "attr", "bits"].map((check) => [check, plain(check)])),
  ...Object.fromEntries(["chtype", "byte", "wchar"].map((check) => [check, plain(check, "number | string")])),
  ...forEachClass(
    (kind, className): ParameterKind => ({
      type: `${className} | null`,
      convert: (name) => `handles.pointer(${name}, "${kind}", "${name}")`,
    }),
  ),
  movable: { type: "Window | null", convert: (name) => `check.movable(session, ${name}, "${name}")` },
  bool: plain("bool", "boolean | 0 | 1"),
  pair: { type: "number", before: "0", convert: (name) => `check.pair(session, ${name}, "${name}")` },
  utf8: inHeap("utf8", "string"),
  "utf8?": orNull(inHeap("utf8", "string")),
  wide: inHeap("wide", "string"),
  label: inSession("label", "string"),
  "label?": orNull(inSession("label", "string")),
  "sequence?": orNull(inSession("sequence", "string")),
  cell,
  length: inSession("length", "number"),
  background: inSession("background", "Cell"),
  "cell?": orNull(cell),
  cells: { ...inHeap("cells", "Cells"), after: "heap.count" },
  chtypes: inSession("chtypes", "ArrayLike<number>"),
  items: listOf("item"),
  fields: listOf("field"),
};

export const RESULTS: Record<string, ResultKind> = {
  int: { type: "number", convert: (value) => value },
  uint: { type: "number", convert: (value) => `${value} >>> 0` },
  // C returns ERR as a chtype, which no comparison with -1 would find once it is unsigned.
  chtype: { type: "number", convert: (value) => `strings.chtypeOrErr(${value})` },
  bool: { type: "boolean", convert: (value) => `${value} !== 0` },
  void: { type: "void", convert: (value) => value },
  utf8: { type: "string | null", convert: (value) => `heap.utf8OrNull(${value})` },
  wide: { type: "string", convert: (value) => `heap.readWide(${value})` },
  owned: { type: "string | null", convert: (value) => `strings.takeString(session, ${value})` },
  ...forEachClass(
    (kind, className): ResultKind => ({
      type: `${className} | null`,
      convert: (value) => `handles.object(${value}, "${kind}")`,
    }),
  ),
};

const word = (type: string, read: (value: string) => string): OutputKind => ({
  type,
  words: 1,
  pass: (address) => address,
  read: (address) => read(`heap.int(${address})`),
});

export const OUTPUTS: Record<string, OutputKind> = {
  int: word("number", (value) => value),
  uint: word("number", (value) => `${value} >>> 0`),
  short: word("number", (value) => `(${value} << 16) >> 16`),
  wchar: word("string", (value) => `String.fromCodePoint(${value})`),
  // The short that C insists on, then `opts`, which gets the whole number.
  pair: { ...word("number", (value) => value), words: 2, pass: (address) => `${address} + 4, ${address}` },
  cell: { type: "Cell", words: 7, pass: (address) => address, read: (address) => `heap.readCell(${address})` },
};
