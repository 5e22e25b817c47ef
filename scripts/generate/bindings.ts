import { BuildError } from "../toolchain/process.js";
import { CLASS_NAMES, OUTPUTS, PARAMETERS, RESULTS } from "./kinds.js";
import type { Entry, Parameter } from "./table.js";

const WINDOW: Parameter = { role: "converted", name: "win", kind: "window" };
const POSITION: Parameter[] = ["y", "x"].map((name) => ({ role: "converted", name, kind: "int" }));

function kindOf<T>(kinds: Record<string, T>, name: string): T {
  const kind = kinds[name];
  if (!kind) throw new BuildError(`the table of C functions has an unknown kind: ${name}`);
  return kind;
}

export function visibleParameters(entry: Entry): { name: string; type: string }[] {
  const all = [...(entry.window === "argument" ? [WINDOW] : []), ...(entry.moves ? POSITION : []), ...entry.parameters];
  return all.flatMap((parameter) => {
    if (parameter.role === "raw") return parameter;
    return parameter.role === "converted"
      ? { name: parameter.name, type: kindOf(PARAMETERS, parameter.kind).type }
      : [];
  });
}

function outputKinds(entry: Entry): string[] {
  return entry.parameters.flatMap((parameter) => (parameter.role === "output" ? parameter.kind : []));
}

function resultType(entry: Entry): string {
  if ("type" in entry.target) return entry.target.type;
  const outputs = outputKinds(entry).map((kind) => kindOf(OUTPUTS, kind).type);
  if (outputs.length === 0) return kindOf(RESULTS, entry.result).type;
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

/** Every argument is checked before anything happens, so a call that throws has changed nothing. */
function implementation(entry: Entry): string {
  const steps = [`session.enter("${entry.name}");`];
  if (entry.after.includes("guard")) steps.push("session.callbacks.guard();");
  const args: string[] = [];
  const outputs: string[] = [];
  let words = 0;
  let slot = 0;
  const convert = ({ name, kind }: { name: string; kind: string }): string[] => {
    const { before = [], after = [], convert: code } = kindOf(PARAMETERS, kind);
    const converted = code(name, slot);
    if (converted.endsWith(`, ${slot})`)) slot++;
    if (entry.moves) steps.push(`${name} = ${converted};`);
    return [before, entry.moves ? name : converted, after].flat();
  };

  if (entry.window) args.push(...(entry.window === "stdscr" ? ["stdscr"] : convert({ name: "win", kind: "window" })));
  for (const parameter of entry.parameters) {
    if (parameter.role === "constant") args.push(parameter.code);
    else if (parameter.role === "raw") args.push(parameter.name.replace("?", ""));
    else if (parameter.role === "converted") args.push(...convert(parameter));
    else {
      const output = kindOf(OUTPUTS, parameter.kind);
      const address = words ? `out + ${words * 4}` : "out";
      args.push(output.pass(address));
      outputs.push(output.read(address));
      words += output.words;
    }
  }

  let call =
    "c" in entry.target
      ? kindOf(RESULTS, entry.result).convert(`wasm.${entry.target.c}(${args.join(", ")})`)
      : `${entry.target.typescript}(${["session", ...args].join(", ")})`;
  if (outputs.length && entry.result === "uint") call = `[${[call, ...outputs].join(", ")}]`;
  else if (outputs.length) {
    const value = outputs.length === 1 ? outputs[0] : `[${outputs.join(", ")}]`;
    // A status of OK is zero, and anything else is the answer.
    call = `${call} || ${value}`;
  }
  for (const step of entry.after) if (step !== "guard") call = `session.${step}(${call})`;
  if (entry.moves) call = `cannotMove(${args[0]}, y, x) ? ERR : ${call}`;
  const names = visibleParameters(entry).map(({ name }) => `${name.replace("?", "")}: any`);
  const waits = resultType(entry).startsWith("Promise") ? "async " : "";
  return `    ${entry.name}: ${waits}(${names.join(", ")}) => { ${steps.join(" ")} return ${call}; },`;
}

/** The source of `ts/generated/bindings.ts`. */
export function generateBindings(table: Entry[]): string {
  const modules = new Set(
    table.flatMap(({ target }) => ("typescript" in target ? target.typescript.split(".", 1) : [])),
  );
  const fileOf = (module: string): string => module.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const classes = `<${CLASS_NAMES.join(", ")}>`;
  return `import * as check from "../c/arguments.js";
${[...modules].map((module) => `import * as ${module} from "../c/${fileOf(module)}.js";`).join("\n")}
import type { BuiltInType } from "../c/field-types.js";
import type { Session } from "../c/session.js";
import type { Check, Err, Hook, MEVENT, Point, WaitOptions } from "../c/types.js";
import type { Cell } from "../text/cell.js";
import type { CellBuffer, Cells } from "../text/cell-buffer.js";
import { ERR } from "./constants.js";

/** The C functions of curses, panel, menu and form. The parameters are the classes that stand for C's pointers. */
export interface CFunctions${classes} {
${table.flatMap((entry) => signatures(entry).map((line) => `  /** ${entry.doc} */\n  ${line};`)).join("\n")}
}

/** @internal */
export function bind${classes}(session: Session): CFunctions${classes} {
  const { wasm, heap, handles, stdscr } = session;
  const { out } = heap;
  const cannotMove = (win: number, y: unknown, x: unknown) => wasm.wmove(win, check.int(y, "y"), check.int(x, "x")) === ERR;
  return {
${table.map(implementation).join("\n")}
  } as unknown as CFunctions${classes};
}
`;
}
