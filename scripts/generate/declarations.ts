// Asks the C compiler what our C declares, so that nothing about the boundary is guessed from text.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { emcc } from "../../ts/compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { DEFINES, includeFlags } from "../ncurses/library.js";
import { inProject } from "../paths.js";

export interface CFunction {
  name: string;
  /** C types, with typedefs resolved where the compiler does so. */
  parameters: { name?: string; type: string }[];
  result: string;
  variadic: boolean;
}

export interface CEnum {
  tag: string;
  members: [name: string, value: number][];
}

export interface Declarations {
  exports: CFunction[];
  imports: CFunction[];
  enums: CEnum[];
}

/** The part of clang's JSON syntax tree that is read here. */
interface Node {
  kind: string;
  name?: string;
  type?: { qualType: string; desugaredQualType?: string };
  storageClass?: string;
  variadic?: boolean;
  value?: string;
  inner?: Node[];
}

const WASM = inProject("wasm");
/** What `EXPORT` in wasm/facade/exports.h puts before a name. */
const EXPORTED = "nw_export_";

const children = (node: Node, kind: string): Node[] => (node.inner ?? []).filter((child) => child.kind === kind);
const typeOf = ({ type }: Node): string => type?.desugaredQualType ?? type?.qualType ?? "";

function functionOf(node: Node): CFunction {
  const type = typeOf(node);
  const neverReturns = type.includes("noreturn") || children(node, "C11NoReturnAttr").length > 0;
  return {
    name: (node.name as string).replace(EXPORTED, ""),
    parameters: children(node, "ParmVarDecl").map((parameter) => ({ name: parameter.name, type: typeOf(parameter) })),
    result: neverReturns ? "_Noreturn" : type.slice(0, type.indexOf("(")).trim(),
    variadic: Boolean(node.variadic),
  };
}

function givenValue(node: Node): number | undefined {
  if (node.kind === "ConstantExpr") return Number(node.value);
  return node.inner?.map(givenValue).find((value) => value !== undefined);
}

function enumOf(node: Node): CEnum {
  let value = -1;
  const members = children(node, "EnumConstantDecl").map((member): [string, number] => {
    value = givenValue(member) ?? value + 1;
    return [member.name as string, value];
  });
  return { tag: node.name as string, members };
}

function isExported(node: Node): boolean {
  const isDefinition = node.storageClass !== "static" && children(node, "CompoundStmt").length > 0;
  return isDefinition || Boolean(node.name?.startsWith(EXPORTED));
}

/** The declarations whose names start with `prefix`. clang prints one JSON object after another. */
async function dump(prefix: string, args: string[]): Promise<Node[]> {
  const options = ["-ast-dump=json", "-ast-dump-filter", prefix].flatMap((option) => ["-Xclang", option]);
  const text = await emcc(["-c", "-fsyntax-only", "-w", ...options, ...args]);
  const nodes = (text.match(/^\{$.*?^\}/gms) ?? []).map((json): Node => JSON.parse(json));
  return nodes.filter(({ name }) => name?.startsWith(prefix));
}

async function read(what: string, key: unknown, argsIn: (folder: string) => string[]): Promise<Declarations> {
  const reader = digestOf(fileURLToPath(import.meta.url));
  const entry = { name: "declarations", key: [key, reader], title: `Reading the declarations of ${what}` };
  const folder = await cached(entry, async (draft) => {
    const args = argsIn(draft);
    const [ours, hosts] = await Promise.all([dump("nw_", args), dump("host_", args)]);
    const declarations: Declarations = {
      exports: ours.filter((node) => node.kind === "FunctionDecl" && isExported(node)).map(functionOf),
      imports: hosts.filter((node) => children(node, "WebAssemblyImportNameAttr").length).map(functionOf),
      enums: ours.filter(({ kind, inner }) => kind === "EnumDecl" && inner).map(enumOf),
    };
    writeFileSync(join(draft, "declarations.json"), JSON.stringify(declarations));
  });
  return JSON.parse(readFileSync(join(folder, "declarations.json"), "utf8"));
}

/** What the C files in one folder of wasm/ declare. `tree` is the configured ncurses, and `tables` the generated C. */
export function declaredIn(folder: string, tree: string, tables: string): Promise<Declarations> {
  const names = readdirSync(WASM, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => name.startsWith(`${folder}/`) && name.endsWith(".c"));
  const headers = names.filter((name) => name.endsWith(".h") && !name.startsWith("speed/"));
  const paths = (list: string[]): string[] => list.map((name) => join(WASM, name));
  const key = [tree, tables, files, digestOf(...paths([...files, ...headers]))];
  const flags = [...DEFINES, "-msimd128", ...includeFlags(tree), "-I", WASM, "-I", tables];
  return read(`wasm/${folder}`, key, () => [...flags, ...paths(files)]);
}

/** The prototypes of some of ncurses' public functions. A name that it lacks is a compile error. */
export function declaredByNcurses(names: string[], tree: string): Promise<Declarations> {
  const headers = ["curses.h", "form.h", "menu.h", "panel.h", "term.h", "facade/exports.h"];
  const lines = [...headers.map((name) => `#include <${name}>`), ...names.map((name) => `EXPORT(${name});`)];
  return read("ncurses", [tree, lines], (draft) => {
    writeFileSync(join(draft, "table.c"), lines.join("\n"));
    return [...DEFINES, ...includeFlags(tree), "-I", WASM, join(draft, "table.c")];
  });
}
