// The public types of screen.c.
import { CLASS_NAMES, outputKind, parameterKind, resultKind } from "./kinds.js";
import { type Entry, givenParameters } from "./table.js";

export function visibleParameters(entry: Entry): { name: string; type: string }[] {
  return givenParameters(entry).map((parameter) => ({
    name: parameter.name,
    type: parameter.role === "raw" ? parameter.type : parameterKind(parameter.kind).type,
  }));
}

function outputKinds(entry: Entry): string[] {
  return entry.parameters.flatMap((parameter) => (parameter.role === "output" ? parameter.kind : []));
}

function resultType(entry: Entry): string {
  if ("type" in entry.target) return entry.target.type;
  const outputs = outputKinds(entry).map((kind) => outputKind(kind).type);
  if (outputs.length === 0) return resultKind(entry.result).type;
  if (entry.result === "uint") outputs.unshift("number");
  const value = outputs.length === 1 ? outputs[0] : `[${outputs.join(", ")}]`;
  if (entry.result !== "int") return value as string;
  return `${value} | ${entry.topic === "menu" || entry.topic === "form" ? "number" : "Err"}`;
}

/** One signature, or two for the reads that can fill a `CellBuffer`. */
export function signatures(entry: Entry): string[] {
  const parameters = visibleParameters(entry).map(({ name, type }) => `${name}: ${type}`);
  const signature = (list: string[], result: string): string => `${entry.name}(${list.join(", ")}): ${result}`;
  if (!parameters.at(-1)?.startsWith("into?")) return [signature(parameters, resultType(entry))];
  const leading = parameters.slice(0, -1);
  return [signature(leading, resultType(entry)), signature([...leading, "into: CellBuffer"], "CellBuffer | Err")];
}

/** The source of `ts/curses/generated/bindings.ts`. */
export function generateBindings(table: Entry[]): string {
  return `// Generated from ts/curses/bindings/table.
import type { BuiltInType } from "../bindings/field-types.js";
import type { Check, Err, Hook, MEVENT, Point, WaitOptions } from "../bindings/types.js";
import type { Cell } from "../../text/cell.js";
import type { CellBuffer, Cells } from "../../text/cell-buffer.js";

/** The C functions of curses, panel, menu and form. The parameters are the classes that stand for C's pointers. */
export interface CFunctions<${CLASS_NAMES.join(", ")}> {
${table.flatMap((entry) => signatures(entry).map((line) => `  /** ${entry.doc} */\n  ${line};`)).join("\n")}
}
`;
}
