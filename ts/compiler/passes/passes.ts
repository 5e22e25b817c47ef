// What is done to wasm-ld's output to make it a program.
import { EMBEDDED_FILE } from "../../runtime/format.js";
import type { Origins } from "../link/map.js";
import { LinkFailure } from "../link/options.js";
import type { Module } from "../wasm/module.js";
import { customSection } from "../wasm/sections.js";
import { asyncify } from "./asyncify/asyncify.js";
import type { SuspensionRules } from "./asyncify/suspensions.js";
import { adaptDirectCalls } from "./direct-calls.js";
import { addJumpPoints } from "./jump-points.js";
import { adaptPointerCalls } from "./pointer-calls.js";
import { relieveSpinLoops } from "./spin-loops.js";
import { freeThreadData } from "./thread-data.js";

export interface Finish {
  keepsNames: boolean;
  /** They are to be in the program's file system, by path. */
  files: Readonly<Record<string, Uint8Array>>;
  refusesScripts?: boolean;
}

/** What ts/runtime supplies. wasm-ld also lets through any function that is declared as an import. */
const SUPPLIED = /^(host_|invoke_|__cxa_find_matching_catch_|script(_|$))/;

function checkImports(module: Module, refusesScripts: boolean): void {
  for (const [index, declared] of module.imports.entries()) {
    if (declared.startsWith("__asyncjs__")) throw new LinkFailure("a program cannot use EM_ASYNC_JS");
    const name = module.exportsAny(`__em_js__${declared}`) ? `script_${declared}` : declared;
    if (!SUPPLIED.test(name)) throw new LinkFailure(`undefined symbol: ${name}`);
    if (refusesScripts && name.startsWith("script")) throw new LinkFailure("EM_ASM and EM_JS are only for the command");
    module.imports[index] = name;
  }
}

function suspensionRules({ names }: Module, { isLibrary, isProgram }: Origins): SuspensionRules {
  const ours = (...wanted: string[]): Set<number> =>
    new Set([...names].flatMap(([index, name]) => (wanted.includes(name) && isLibrary(index) ? index : [])));
  return {
    imports: /^(host_wait|invoke_)/,
    // wasm/abi/drawing.c makes it true.
    never: ours("doupdate_sp"),
    // They call through pointers, but only within libc.
    selfContained: ours("vsnprintf", "vsniprintf", "vswprintf", "vsscanf"),
    isForeign: isProgram,
  };
}

export function finishProgram(module: Module, origins: Origins, finish: Finish): Uint8Array {
  const { keepsNames, files, refusesScripts = false } = finish;
  checkImports(module, refusesScripts);
  adaptDirectCalls(module, origins);
  freeThreadData(module);
  relieveSpinLoops(module, origins, addJumpPoints(module, origins));
  asyncify(module, suspensionRules(module, origins));
  adaptPointerCalls(module);
  const embedded = Object.entries(files).map(([path, content]) =>
    customSection(EMBEDDED_FILE, new TextEncoder().encode(`${path}\0`), content),
  );
  return module.write(keepsNames, embedded);
}
