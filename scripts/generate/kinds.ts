// The TypeScript type of each kind in the table. What the kinds do at run time is in ts/c/kinds.ts.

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

const OBJECTS = Object.fromEntries(Object.entries(CLASSES).map(([kind, name]) => [kind, `${name} | null`]));

function all(type: string, kinds: string): Record<string, string> {
  return Object.fromEntries(kinds.split(" ").map((kind) => [kind, type]));
}

export const PARAMETERS: Record<string, string> = {
  ...OBJECTS,
  ...all("number", "int pos short key attr bits pair length"),
  ...all("number | string", "chtype byte wchar"),
  ...all("string", "utf8 wide label"),
  ...all("string | null", "utf8? label? sequence?"),
  ...all("Cell", "cell background"),
  "cell?": "Cell | null",
  movable: "Window | null",
  bool: "boolean | 0 | 1",
  cells: "Cells",
  chtypes: "ArrayLike<number>",
  items: "readonly (Item | null)[] | null",
  fields: "readonly (Field | null)[] | null",
};

export const RESULTS: Record<string, string> = {
  ...OBJECTS,
  ...all("number", "int uint chtype"),
  ...all("string | null", "utf8 owned"),
  bool: "boolean",
  void: "void",
  wide: "string",
};

export const OUTPUTS: Record<string, string> = {
  ...all("number", "int uint short pair"),
  wchar: "string",
  cell: "Cell",
};
