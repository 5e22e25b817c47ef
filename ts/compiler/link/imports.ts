import type { Module } from "../wasm/module.js";
import { LinkFailure } from "./options.js";

/** What ts/runtime supplies. wasm-ld also lets through any function that is declared as an import. */
const SUPPLIED = /^(host_|invoke_|__cxa_find_matching_catch_|script(_|$))/;

/** Refuses an import that no host has, and gives those of EM_JS the names that the runtime knows them by. */
export function settleImports(module: Module, refusesScripts?: boolean): void {
  for (const [index, declared] of module.imports.entries()) {
    if (declared.startsWith("__asyncjs__")) throw new LinkFailure("a program cannot use EM_ASYNC_JS");
    const name = module.exportsAny(`__em_js__${declared}`) ? `script_${declared}` : declared;
    if (!SUPPLIED.test(name)) throw new LinkFailure(`undefined symbol: ${name}`);
    if (refusesScripts && name.startsWith("script")) throw new LinkFailure("EM_ASM and EM_JS are only for the command");
    module.imports[index] = name;
  }
}
