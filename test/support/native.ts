import { spawnSync } from "node:child_process";
import { nativeEnv } from "../../scripts/generate/constants.js";
import { generatedTables } from "../../scripts/generate/tables.js";
import { buildNativeProgram } from "../../scripts/ncurses/native-program.js";
import { inProject } from "../../scripts/paths.js";
import type { Call } from "./calls.js";
import { FUNCTIONS } from "./functions.js";

const DECLARATIONS = {
  s: "char *% = next_utf8()",
  t: "char *% = next_utf8()",
  O: "short % = (short)next()",
  S: "wchar_t *% = next_wide(in.wide)",
  c: "cchar_t *% = next_cells(1)",
  l: "cchar_t *% = next_cells(1)",
  C: "cchar_t *% = next_cells(next())",
  H: "chtype *% = next_chtypes()",
};
const PASSED = {
  w: "windows[%]",
  P: "panels[%]",
  I: "items[%]",
  f: "fields[%]",
  M: "menus[%]",
  F: "forms[%]",
  q: "%, NULL",
  A: "%, NULL",
  o: "&%",
  O: "&%",
};
const BUFFERS = { L: "out.cells", T: "out.wide", U: "out.chtypes", B: "out.bytes" };

/** One case of interpreter.c's switch. */
function caseFor({ index, name, args, result }) {
  const declarations = args.map((kind, at) => `${(DECLARATIONS[kind] ?? "int % = next()").replace("%", `a${at}`)};`);
  const values = args.map((kind, at) => (PASSED[kind] ?? "%").replace("%", `a${at}`));
  const outputs = args.flatMap((kind, at) => (/[oO]/.test(kind) ? `a${at}` : []));
  if (result in BUFFERS) values.splice(args.includes("n") ? -1 : values.length, 0, BUFFERS[result]);
  const window = args[0] === "w" ? values[0] : "stdscr";
  // The parentheses call the function, and not the macro of the same name.
  let call = `(${name})(${values.join(", ")})`;
  if (/add_wchn?str/.test(name))
    call = `fill_as_documented(${call}, ${window}, ${args.includes("n") ? values.at(-1) : -1})`;
  // The other deviation: the library says 0 for no window.
  if (result === "T") call = `${window} ? ${call} : ERR`;
  const remove = (table: string) =>
    `int status = ${call}; if (status == OK) ${table}[a0] = NULL; printf("%d", status);`;
  const body = {
    i: `printf("%d", (int)${call});`,
    v: `${call}; printf("0");`,
    W: `printf("%d", (windows[slot] = ${call}) != NULL);`,
    N: `printf("%d", (panels[slot] = ${call}) != NULL);`,
    D: remove("windows"),
    X: remove("panels"),
    s: `print_text(${call});`,
    o: `int status = ${call}; if (status) printf("%d", status); else printf("[${outputs.map(() => "%d")}]", ${outputs});`,
    O: `${call}; printf("[${outputs.map(() => "%d")}]", ${outputs});`,
    ...Object.fromEntries(
      [..."wPIf"].map((kind) => [kind, `print_place(${call}, (void **)${PASSED[kind].slice(0, -3)});`]),
    ),
  };
  return `case ${index}: { ${declarations.join(" ")} ${body[result] ?? `print_read('${result}', ${call});`} break; }`;
}

function tokens(value): unknown[] {
  if (typeof value === "string")
    return [[...value].length, ...Array.from(value, (character) => character.codePointAt(0))];
  if (Array.isArray(value)) return [value.length, ...value.flatMap((element) => tokens(element))];
  return typeof value === "object" ? [...tokens(value.text), value.attrs, value.pair] : [Number(value)];
}

/** Returns what runs calls on native ncurses, with our terminfo and widths. */
export async function nativeRunner(withFixes: boolean) {
  const tables = await generatedTables();
  const program = await buildNativeProgram({
    name: "interpreter",
    files: [inProject("test/support/interpreter.c")],
    headers: { "cases.h": FUNCTIONS.map(caseFor).join("\n") },
    flags: ["-Wall", "-Wextra", "-Werror", "-Wl,--wrap=write"],
    tables: tables.c,
    withFixes,
  });
  return (calls: Call[], { rows, cols }, term: string) => {
    const words = calls.flatMap(({ index, slot, args }) => [index, slot, ...args.flatMap(tokens)]);
    const { stdout, status, signal } = spawnSync(program, {
      input: [rows, cols, calls.length, ...words].join(" "),
      env: { ...nativeEnv(tables.terminfo), TERM: term },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 10_000,
    });
    if (status !== 0) throw new Error(`native ncurses ended with ${signal ?? status}`);
    return stdout.trimEnd().split("\n");
  };
}
