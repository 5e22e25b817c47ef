// What is done to wasm-ld's output to make it a program. docs/c-pipeline.md says how to add a pass.
import type { Module, Origins } from "../wasm/module.js";
import { asyncify } from "./asyncify/asyncify.js";
import type { SuspensionRules } from "./asyncify/suspensions.js";
import { adaptDirectCalls } from "./direct-calls.js";
import { addJumpPoints } from "./jump-points.js";
import { adaptPointerCalls } from "./pointer-calls.js";
import { relieveSpinLoops } from "./spin-loops.js";
import { freeThreadData } from "./thread-data.js";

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

/** Each changes the module in place. None removes or renumbers a function, so `origins` holds for them all. */
export function runPasses(module: Module, origins: Origins): void {
  adaptDirectCalls(module, origins);
  freeThreadData(module);
  const withSetjmp = addJumpPoints(module, origins);
  relieveSpinLoops(module, origins, withSetjmp);
  // After every pass that adds a call which may wait. None above may write an `if`, as it takes only what LLVM writes.
  asyncify(module, suspensionRules(module, origins));
  // Last, as Asyncify must see each `call_indirect`, and need not rewrite what takes its place.
  adaptPointerCalls(module);
}
