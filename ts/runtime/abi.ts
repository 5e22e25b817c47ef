// What C and C++ need of JavaScript: a way to throw, and to catch. The rest is in wasm/abi.
import { scriptImport } from "./scripts.js";

interface Exports {
  __indirect_function_table: WebAssembly.Table;
  nw_catch_if(type: number): number;
  nw_catch_none(): number;
}

type Import = (...args: number[]) => unknown;

/** What `longjmp` or `throw` carries is in the program's memory. Only an exception can find no one to catch it. */
const THROWN = new Error("an uncaught C++ exception");

/** The function for one of a program's imports, or `undefined` if it is none of these. */
export function abiImport(name: string, getExports: () => WebAssembly.Exports): Import | undefined {
  const exports = getExports as unknown as () => Exports;
  if (/^script(_|$)/.test(name)) return scriptImport(name, getExports);
  if (name === "host_throw") {
    return () => {
      throw THROWN;
    };
  }
  // LLVM names these for their types: the result first, with j for 64 bits.
  if (name.startsWith("invoke_")) {
    const nothing = name.startsWith("invoke_j") ? 0n : 0;
    const functions: Import[] = [];
    return (pointer, ...args) => {
      try {
        functions[pointer] ??= exports().__indirect_function_table.get(pointer) as Import;
        return functions[pointer](...args);
      } catch (error) {
        if (error !== THROWN) throw error;
        return nothing;
      }
    };
  }
  if (name.startsWith("__cxa_find_matching_catch_")) {
    return (...types) =>
      types.reduce((caught, type) => caught || exports().nw_catch_if(type), 0) || exports().nw_catch_none();
  }
  return undefined;
}
