// Reads what the package's entry points export from the declarations that ship.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { inProject } from "../paths.js";

/** A function, method or property: its forms, and its doc comment. */
export interface Member {
  signatures: string[];
  doc: string;
}

export interface Export extends Member {
  name: string;
  kind: "class" | "interface" | "type" | "function" | "constant";
  members: Member[];
}

const WHOLE = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const POSITION = "y: number, x: number";

function docOf(checker: ts.TypeChecker, subject: ts.Symbol | ts.Signature): string {
  return ts.displayPartsToString(subject.getDocumentationComment(checker)).replace(/\s+/g, " ");
}

function sourceOf(node: ts.Node): string {
  return node
    .getText()
    .replace(/\/\*\*.*?\*\/|^(export )?(declare )?|;$/gs, "")
    .replace(/\s+/g, " ");
}

/** A rest parameter that is a choice of tuples reads better as that many parameter lists. */
function parameterLists(checker: ts.TypeChecker, parameters: readonly ts.ParameterDeclaration[]): string[] {
  const last = parameters.at(-1);
  const rest = last?.dotDotDotToken && checker.getTypeAtLocation(last);
  const choices = rest?.isUnion() ? rest.types : rest ? [rest] : [];
  if (!choices.length || !choices.every(checker.isTupleType)) return [parameters.map(sourceOf).join(", ")];
  const lists = choices.map((tuple) =>
    checker
      .typeToString(tuple, undefined, WHOLE | ts.TypeFormatFlags.InTypeAlias)
      .slice(1, -1)
      .replaceAll(" | undefined", ""),
  );
  const moved = (list: string): string => (list ? `${POSITION}, ${list}` : POSITION);
  return lists
    .filter((list) => !lists.some((other) => moved(other) === list))
    .map((list) => (lists.includes(moved(list)) ? (list ? `[y, x,] ${list}` : "[y, x]") : list))
    .map((list) => [...parameters.slice(0, -1).map(sourceOf), list].filter(Boolean).join(", "))
    .sort();
}

function spell(checker: ts.TypeChecker, node: ts.Declaration): string[] {
  if (ts.isMethodDeclaration(node) && node.type && node.parameters.at(-1)?.dotDotDotToken) {
    const result = sourceOf(node.type);
    return parameterLists(checker, node.parameters).map((list) => `${node.name.getText()}(${list}): ${result}`);
  }
  // What a type computes from private names is shown as its result.
  if (ts.isTypeAliasDeclaration(node) && /typeof/.test(node.getText())) {
    const type = checker.getTypeAtLocation(node.name);
    return [
      `type ${node.name.text} = ${checker.typeToString(type, undefined, WHOLE | ts.TypeFormatFlags.InTypeAlias)}`,
    ];
  }
  return [sourceOf(node)];
}

function memberOf(checker: ts.TypeChecker, symbol: ts.Symbol): Member {
  const overloads = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const declarations = symbol.declarations ?? [];
  const choices = declarations.flatMap((node) =>
    Array.from(node.getText().matchAll(/\/\*\* (.*) \*\/\s*\|? ?("\w+")/g), ([, doc, word]) => `\`${word}\`: ${doc}`),
  );
  const docs = (overloads.length > 1 ? overloads : [symbol]).map((each) => docOf(checker, each));
  return { signatures: declarations.flatMap((node) => spell(checker, node)), doc: [...docs, ...choices].join("<br>") };
}

/** Inherited members too, as the base classes are not exported; but not those of JavaScript's own classes. */
function membersOf(checker: ts.TypeChecker, symbol: ts.Symbol): Member[] {
  const statics = symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol) : undefined;
  const constructors = (statics?.getConstructSignatures() ?? []).flatMap((signature) =>
    signature.declaration && !(ts.getCombinedModifierFlags(signature.declaration) & ts.ModifierFlags.Protected)
      ? { signatures: [sourceOf(signature.declaration)], doc: docOf(checker, signature) }
      : [],
  );
  const properties = [...(statics?.getProperties() ?? []), ...checker.getDeclaredTypeOfSymbol(symbol).getProperties()]
    .filter(({ declarations }) => declarations?.[0]?.getSourceFile().fileName.includes("/dist/types/"))
    .filter(({ name }) => !name.startsWith("#"));
  return [...constructors, ...properties.map((property) => memberOf(checker, property))];
}

function exportOf(checker: ts.TypeChecker, exported: ts.Symbol): Export {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const is = (flag: ts.SymbolFlags): boolean => (symbol.flags & flag) !== 0;
  const { name } = exported;
  if (is(ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    const kind = is(ts.SymbolFlags.Class) ? "class" : "interface";
    return { name, kind, signatures: [], doc: docOf(checker, symbol), members: membersOf(checker, symbol) };
  }
  const kind = is(ts.SymbolFlags.TypeAlias) ? "type" : is(ts.SymbolFlags.Function) ? "function" : "constant";
  return { name, kind, ...memberOf(checker, symbol), members: [] };
}

/** Each entry point's exports, by the name that it is imported as. */
export function readExports(): Map<string, Export[]> {
  const manifest = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  const entries = Object.entries<{ types?: string }>(manifest.exports).flatMap(([path, { types }]) =>
    types ? { name: manifest.name + path.slice(1), file: inProject(types) } : [],
  );
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  return new Map(
    entries.map(({ name, file }) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
      const exports = checker.getExportsOfModule(module).map((symbol) => exportOf(checker, symbol));
      return [name, exports.sort((first, second) => (first.name < second.name ? -1 : 1))];
    }),
  );
}
