// Small modules in WebAssembly's text format. Binaryen reads them, and judges what a pass makes of them.
import binaryen from "binaryen";
import { expect } from "vitest";
import { Module, type Origins } from "../../../ts/compiler/wasm/module.js";

const { MutableGlobals, SignExt, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SIMD128 } = binaryen.Features;
/** No more than the compilers themselves use. */
const FEATURES = MutableGlobals | SignExt | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SIMD128;

function isValid(module: binaryen.Module) {
  module.setFeatures(FEATURES);
  return Boolean(module.validate());
}

export function expectValid(bytes: Uint8Array) {
  const module = binaryen.readBinary(bytes);
  expect(isValid(module), "Binaryen's validator").toBe(true);
  module.dispose();
}

/** `fields` come after the imports, and after the memory and stack pointer that wasm-ld would write. */
export function moduleOf(fields: string, imports = "") {
  const start = `(memory (export "memory") 1) (global $__stack_pointer (mut i32) (i32.const 4096))`;
  const parsed = binaryen.parseText(`(module ${imports} ${start} ${fields})`);
  expect(isValid(parsed), "the test's own module").toBe(true);
  binaryen.setDebugInfo(true);
  return new Module(parsed.emitBinary());
}

/** Validates the module, and gives the exports of an instance. */
export function started(module: Module, env = {}) {
  const bytes = module.write(true, []);
  expectValid(bytes);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env }).exports;
}

/** `files` gives the file of each function by its name. Those in "lib" are ours, and the rest are the program's. */
export function originsBy({ names, bodies }: Module, files: Record<string, string>): Origins {
  const fileOf = (index: number) => (bodies.has(index) ? (files[names.get(index)] ?? "main.o") : undefined);
  return {
    fileOf,
    isLibrary: (index) => fileOf(index) === "lib",
    isProgram: (index) => bodies.has(index) && fileOf(index) !== "lib",
  };
}
