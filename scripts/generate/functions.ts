// The functions of screen.c as plain TypeScript, one for each entry of the table.
import { outputKind, parameterKind, resultKind } from "./kinds.js";
import { type Entry, givenParameters } from "./table.js";

/** What goes into one call. Each argument that has a kind is checked first, so a wrong one changes nothing. */
interface Call {
  checks: string[];
  args: string[];
  /** The expressions that read the output parameters afterwards. */
  outputs: string[];
  outputBytes: number;
}

const bareName = (name: string): string => name.replace(/^\.\.\.|\?$/g, "");
const outAt = (offset: number): string => (offset ? `heap.out + ${offset}` : "heap.out");

function plan(entry: Entry): Call {
  const call: Call = { checks: [], args: [], outputs: [], outputBytes: 0 };
  const { checks, args } = call;
  if (entry.window === "stdscr") args.push("stdscr");
  if (entry.window === "argument") {
    checks.push(`const $win = ${parameterKind("window").convert("win", 0, "0")};`);
    args.push("$win");
  }
  let window = args[0] ?? "0";
  for (const [slot, parameter] of entry.parameters.entries()) {
    if (parameter.role === "constant") args.push(parameter.code);
    else if (parameter.role === "raw") args.push(bareName(parameter.name));
    else if (parameter.role === "output") {
      const { bytes, convert } = outputKind(parameter.kind);
      // A pair is the short that C insists on, then `opts`, which has the whole number.
      if (parameter.kind === "pair") args.push(outAt(call.outputBytes + 4));
      args.push(outAt(call.outputBytes));
      call.outputs.push(convert(outAt(call.outputBytes)));
      call.outputBytes += bytes;
    } else {
      const { name, kind } = parameter;
      checks.push(`const $${name} = ${parameterKind(kind).convert(name, slot, window)};`);
      if (kind === "window") window = `$${name}`;
      if (kind === "pair") args.push("0");
      args.push(`$${name}`);
      if (kind === "cells") args.push("heap.count");
    }
  }
  return call;
}

function body(entry: Entry, waits: boolean): string[] {
  const { target, result, after } = entry;
  const { checks, args, outputs, outputBytes } = plan(entry);
  const lines = ["session.checkOpen();", ...(after.includes("guard") ? ["callbacks.guard();"] : []), ...checks];
  if (entry.moves) lines.push(`if (wasm.wmove(${args[0]}, check.int(y, "y"), check.int(x, "x")) === ERR) return ERR;`);
  let value =
    "c" in target
      ? resultKind(result).convert(`wasm.${target.c}(${args.join(", ")})`)
      : `${waits ? "await " : ""}${target.typescript}(${[target.parts, ...args].filter(Boolean).join(", ")})`;
  if (outputs.length) {
    // A call that fails leaves its outputs alone, and what another left there may not be readable as these kinds.
    lines.push(`heap.bytes.fill(0, heap.out, ${outAt(outputBytes)});`);
    const read = outputs.length > 1 ? `[${outputs.join(", ")}]` : (outputs[0] as string);
    if (result === "void") lines.push(`${value};`);
    // A status of OK is zero, and anything else is the answer.
    value =
      result === "void" ? read : result === "uint" ? `[${[value, ...outputs].join(", ")}]` : `${value} || ${read}`;
  }
  const ending = after.find((step) => step === "done" || step === "wake");
  return [...lines, `return ${ending ? `session.${ending}(${value})` : value};`];
}

function functionSource(entry: Entry): string {
  const waits = "type" in entry.target && entry.target.type.startsWith("Promise");
  const names = givenParameters(entry).map(({ name }) => name.replace("?", ""));
  return `    ${waits ? "async " : ""}${entry.name}(${names.join(", ")}) {
      try {
        ${body(entry, waits).join("\n        ")}
      } catch (error) {
        throw withCallName("${entry.name}", error);
      }
    },`;
}

function helperImports(table: Entry[]): string[] {
  const modules = table.flatMap(({ target }) => ("typescript" in target ? target.typescript.split(".", 1) : []));
  const fileOf = (module: string): string => module.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return [...new Set(modules)].sort().map((module) => `import * as ${module} from "../bindings/${fileOf(module)}.js";`);
}

/** The source of `ts/curses/generated/functions.ts`. */
export function generateFunctions(table: Entry[]): string {
  return `// Generated from ts/curses/bindings/table.
import * as check from "../bindings/arguments.js";
${helperImports(table).join("\n")}
import type { Session } from "../bindings/session.js";
import { loadCell, storeCell, storeCells } from "../memory/cells.js";
import { withCallName } from "../../base/errors.js";
import { ERR } from "../../base/generated/constants.js";
import { Callback, Read } from "../../base/generated/enums.js";

/** Makes \`screen.c\`, whose public types are in bindings.ts. A name with a \`$\` is an argument as C is given it. */
export function bind(session: Session): Record<string, (...args: never[]) => unknown> {
  const { callbacks, capabilities, handles, heap, reader, wasm } = session;
  const stdscr = wasm.nw_stdscr();
  return {
${table.map(functionSource).join("\n")}
  };
}
`;
}
