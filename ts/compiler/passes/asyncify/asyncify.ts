// Lets a program wait, although JavaScript cannot: every function under way saves its locals and returns, and is later
// called again to go on where it was. Its interface is Binaryen's, and docs/architecture.md says why it is ours.
//
//   int f(int a) {            int f(int a) {
//                               if (rewinding) { pop(a); goto again; }
//     a += 1;                   a += 1;
//     wait();                 again: wait();
//                               if (unwinding) { push(a); return 0; }
//     return a;                 return a;
//   }                         }
//
// suspensions.ts finds the calls that may wait, sites.ts what is on the operand stack at each, and liveness.ts which
// locals matter there. rewrite.ts writes the jumps, and frames.ts the saving. The pass assumes that:
// - The code is as LLVM writes it, with no `if`, no values beneath a block, and no local of a reference type. A
//   function that may wait and has one of those is refused.
// - A function has at most one result, and a block no parameters.
// - C's stack, and the pointer to it, are as they were when a wait ends. wasm/runtime/scheduler.c sees to that.
// - The rules that it is given are true: nothing waits beneath a function that they say never does.
import { decode } from "../../wasm/code.js";
import { bodyOf, constant } from "../../wasm/emit.js";
import type { Module } from "../../wasm/module.js";
import { I32, OP } from "../../wasm/opcodes.js";
import { withFewerLocals } from "./fewer-locals.js";
import { type Additions, addedFunctions } from "./frames.js";
import { Rewriter } from "./rewrite.js";
import { findSuspensions, type SuspensionRules } from "./suspensions.js";

export function asyncify(module: Module, rules: SuspensionRules): void {
  const { typeOf, globals, bodies } = module;
  const added: Additions = {
    state: globals.length,
    buffer: globals.length + 1,
    push: typeOf.length,
    pop: typeOf.length + 1,
  };
  for (const [index, calls] of findSuspensions(module, rules)) {
    const code = withFewerLocals(decode(bodies.get(index) as Uint8Array), module.signatureOf(index).parameters.length);
    bodies.set(index, new Rewriter(module, index, code, calls, added).rewrite());
  }
  const zero = { type: I32, isMutable: true, value: [...constant(0), OP.end] };
  globals.push(zero, zero);
  for (const { body, exportedAs, ...signature } of addedFunctions(added))
    module.addFunction(signature, bodyOf(body), exportedAs);
}
