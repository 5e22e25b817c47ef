// Makes a function that calls setjmp give way at its calls, as only there can it take a longjmp from a signal's handler.
//
//   call invoke_vi    →    call wrapper        wrapper(callee, a) { if (nw_before_call(callee)) invoke_vi(callee, a); }
//
// It assumes that LLVM makes each call of such a function through an `invoke_` import, and then looks whether the callee
// has jumped. A handler's jump in nw_before_call, which wasm/runtime/loops.c has, looks the same. A loop with no call gets
// one from ts/compiler/gcc-compat/jumps.ts.
import { decode } from "../wasm/code.js";
import { bodyOf, call, constant, get, replaced, ZERO } from "../wasm/emit.js";
import type { Module, Origins } from "../wasm/module.js";
import { OP, VOID } from "../wasm/opcodes.js";

/** What older and newer LLVMs turn a setjmp into. */
export const SETJMP: RegExp = /^(saveSetjmp|__wasm_setjmp)$/;

/** The depth of a branch. */
const INNERMOST = 0;

/** Returns the functions that it has changed. */
export function addJumpPoints(module: Module, { isProgram }: Origins): Set<number> {
  const { names, bodies, imports } = module;
  const setjmps = [...names].flatMap(([index, name]) => (SETJMP.test(name) ? index : []));
  const [changed, wrappers] = [new Set<number>(), new Map<number, number>()];
  const wrapperOf = (invoke: number): number => {
    if (wrappers.has(invoke)) return wrappers.get(invoke) as number;
    const signature = module.signatureOf(invoke);
    const asks = [...get(0), ...call(module.exported.get("nw_before_call") as number)];
    const passes = [...signature.parameters.flatMap((_, place) => get(place)), ...call(invoke), OP.return];
    const nothing = signature.results.flatMap((type) => ZERO[type] as number[]);
    wrappers.set(invoke, module.typeOf.length);
    // Asyncify takes only what LLVM writes, and that has no `if`.
    const ifWanted = [OP.block, VOID, ...asks, ...constant(0), OP.i32Equal, OP.brIf, INNERMOST, ...passes, OP.end];
    module.addFunction(signature, bodyOf([...ifWanted, ...nothing]));
    return wrapperOf(invoke);
  };
  for (const [index, body] of setjmps.length ? bodies : []) {
    const code = isProgram(index) ? decode(body) : undefined;
    if (!code?.instructions.some(({ op, operand }) => op === OP.call && setjmps.includes(operand))) continue;
    changed.add(index);
    bodies.set(
      index,
      replaced(code, ({ op, operand }) =>
        op === OP.call && imports[operand]?.startsWith("invoke_") ? call(wrapperOf(operand)) : undefined,
      ),
    );
  }
  return changed;
}
