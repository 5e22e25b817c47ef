// Makes the program's loops give way, as one such as `while (!done);` can be ended only by a handler or another thread.
//
//   loop                 loop
//                          call nw_count_round     (only in a program with threads or timers)
//     ...                  ...
//                          call nw_spin            (only if this way round does nothing at all)
//     br_if 0              br_if 0
//
// An idle way round calls nothing, stores nothing and keeps nothing for the next. Other loops wait too, as
// `while (!is_done());` does, and that is why every loop counts its rounds where anything else could be running. So
// does a function's call of itself.
// wasm/runtime/loops.c has the functions. The pass assumes that:
// - The libraries have no loop that waits in this way. They hold no locks, so they are not interrupted, and neither is
//   a function of the program's that they call by name, such as its own `malloc`.
// - A function that reads the stack pointer and never sets it may have variables anywhere below it. LLVM does that to
//   one that calls nothing, unless it has `-mno-red-zone`, which objects from before release 0.3 did not.
import { type Code, decode, type Instruction, opens } from "../wasm/code.js";
import { call, constant, replaced } from "../wasm/emit.js";
import { type Module, type Origins, STACK_POINTER } from "../wasm/module.js";
import { OP, PREFIX, prefixOf } from "../wasm/opcodes.js";

/** It is in the module only if something that starts a thread or a timer is. */
const CONCURRENT = "__nw_is_concurrent";
const ALWAYS_TAKEN = constant(1);
/** Calls, whatever leaves the function, and changes of a global. */
const NOT_IDLE = new Set<number>([OP.unreachable, OP.brTable, OP.return, OP.call, OP.callIndirect, OP.globalSet]);

/** An atomic instruction is idle even if it stores, as a spin lock's does. */
function isIdle(op: number): boolean {
  const isBulkOrVector = prefixOf(op) === PREFIX.misc || prefixOf(op) === PREFIX.simd;
  const isStore = op >= OP.i32Store && op <= OP.i64Store32;
  return !NOT_IDLE.has(op) && !isBulkOrVector && !isStore;
}

/** The branches by which the loop at `first` can go round idly. */
function idleBranches(instructions: readonly Instruction[], first: number): Instruction[] {
  const branches: Instruction[] = [];
  const [read, written] = [new Set<number>(), new Set<number>()];
  /** For each open block, the loop first: whether its end, or its `else`, can be reached idly. */
  const blocks = [{ isLoop: true, atEnd: false, atElse: false }];
  let idle = true;
  for (let at = first + 1; blocks.length && (idle || blocks.some(({ atEnd, atElse }) => atEnd || atElse)); at++) {
    const instruction = instructions[at] as Instruction;
    const { op, operand, targets = [] } = instruction;
    const inner = blocks.at(-1) as (typeof blocks)[number];
    if (opens(op)) blocks.push({ isLoop: op === OP.loop, atEnd: false, atElse: op === OP.if && idle });
    else if (op === OP.else) [idle, inner.atEnd, inner.atElse] = [inner.atElse, inner.atEnd || idle, false];
    else if (op === OP.end) {
      blocks.pop();
      idle ||= inner.atEnd || inner.atElse;
    } else if (op === OP.br || op === OP.brIf) {
      const target = blocks[blocks.length - 1 - (targets[0] as number)];
      if (idle && target === blocks[0]) branches.push(instruction);
      else if (idle && target && !target.isLoop) target.atEnd = true;
      idle &&= op === OP.brIf;
    } else if (op === OP.localGet) {
      if (!written.has(operand)) read.add(operand);
    } else if (op === OP.localSet || op === OP.localTee) {
      written.add(operand);
      idle &&= !read.has(operand);
    } else idle &&= isIdle(op);
  }
  return branches;
}

function usesRedZone({ instructions }: Code): boolean {
  const does = (wanted: number): boolean =>
    instructions.some(({ op, operand }) => op === wanted && operand === STACK_POINTER);
  return does(OP.globalGet) && !does(OP.globalSet);
}

const bytesOf = ({ bytes }: Code, { from, to }: Instruction): number[] => [...bytes.subarray(from, to)];

/** `count` is the call that counts a round of the function `index`, if any is to be. */
function givingWay(code: Code, index: number, giveWay: number[], count?: number[]): Uint8Array {
  const { instructions } = code;
  const idle = new Set(instructions.flatMap(({ op }, at) => (op === OP.loop ? idleBranches(instructions, at) : [])));
  const inRedZone = constant(Number(usesRedZone(code)));
  // It is given the branch's condition, and hands it on.
  const spin = [...inRedZone, ...giveWay];
  return replaced(code, (each) => {
    if (idle.has(each))
      return [...(each.op === OP.br ? [...ALWAYS_TAKEN, ...spin, OP.drop] : spin), ...bytesOf(code, each)];
    if (count && each.op === OP.loop) return [...bytesOf(code, each), ...inRedZone, ...count];
    if (count && each.op === OP.call && each.operand === index) return [...inRedZone, ...count, ...bytesOf(code, each)];
    return undefined;
  });
}

/** `withSetjmp` are the functions that give way at their calls instead, for as long as they make any. */
export function relieveSpinLoops(module: Module, origins: Origins, withSetjmp: ReadonlySet<number>): void {
  const { exported, names, bodies } = module;
  const runtime = (name: string): number[] => call(exported.get(name) as number);
  const isConcurrent = [...names].some(([index, name]) => name === CONCURRENT && origins.isLibrary(index));
  const withCallsMarked = (code: Code): Uint8Array =>
    replaced(code, (each) =>
      each.op === OP.call && origins.isProgram(each.operand)
        ? [...runtime("nw_begin_override"), ...bytesOf(code, each), ...runtime("nw_end_override")]
        : undefined,
    );
  const [spin, counter] = [runtime("nw_spin"), runtime("nw_count_round")];
  for (const [index, body] of bodies) {
    const count = isConcurrent ? (withSetjmp.has(index) ? runtime("nw_count_round_by_setjmp") : counter) : undefined;
    if (origins.isProgram(index)) bodies.set(index, givingWay(decode(body), index, spin, count));
    else if (isConcurrent && origins.isLibrary(index)) bodies.set(index, withCallsMarked(decode(body)));
  }
}
