// The calls of a function that may suspend, and the values on the operand stack at each.
import { type Code, type Instruction, leaves, opens, UnsupportedCode } from "../../wasm/code.js";
import { COMPUTATIONS } from "../../wasm/computations.js";
import type { Global, Module, Signature } from "../../wasm/module.js";
import { OP, VOID } from "../../wasm/opcodes.js";

/** In place of the position of a block or loop. */
export const WHOLE_BODY = -1;

/** A call that may suspend. Positions count instructions. */
export interface Site {
  call: number;
  /** Where to resume: before the last pushes of arguments, which are cheaper to do again than to save. */
  resume: number;
  /** The types on the operand stack there. */
  stack: number[];
  /** The blocks and loops around it, outermost first. */
  within: number[];
}

interface Frame {
  start: number;
  stack: number[];
  /** After a branch that is always taken, the stack has no meaning. */
  dead: boolean;
}

const REPEATABLE = new Set<number>([OP.localGet, OP.i32Const, OP.i64Const, OP.f32Const, OP.f64Const, OP.i32Add]);
const POPS_ONE = new Set<number>([OP.brIf, OP.localSet, OP.globalSet]);

function apply({ op, operand }: Instruction, stack: number[], locals: number[], module: Module): void {
  const pop = (count: number): void => void stack.splice(Math.max(stack.length - count, 0));
  const computation = COMPUTATIONS.get(op);
  if (computation) {
    pop(computation.pops);
    if (computation.pushes) stack.push(computation.pushes);
  } else if (op === OP.call || op === OP.callIndirect) {
    const { parameters, results } =
      op === OP.call ? module.signatureOf(operand) : (module.signatures[operand] as Signature);
    pop(parameters.length + Number(op === OP.callIndirect));
    stack.push(...results);
  } else if (op === OP.localGet) stack.push(locals[operand] as number);
  else if (op === OP.globalGet) stack.push((module.globals[operand] as Global).type);
  else if (op === OP.select) pop(2);
  else if (POPS_ONE.has(op)) pop(1);
}

/** `locals` has the parameters too. */
export function findSites(code: Code, calls: Set<number>, locals: number[], module: Module): Site[] {
  const { instructions } = code;
  const sites: Site[] = [];
  const outer: Frame[] = [];
  let frame: Frame = { start: WHOLE_BODY, stack: [], dead: false };
  let resume = { at: 0, stack: [] as number[] };
  for (const [position, instruction] of instructions.entries()) {
    const { op } = instruction;
    // LLVM writes no `if`, and starts blocks on an empty stack.
    if (op === OP.if) throw new UnsupportedCode("the instruction `if`");
    if (calls.has(position) && !frame.dead) {
      const within = [...outer, frame].slice(1).map(({ start }) => start);
      if (outer.some(({ stack }) => stack.length)) throw new UnsupportedCode("a block with values beneath it");
      sites.push({ call: position, resume: resume.at, stack: resume.stack, within });
    }
    apply(instruction, frame.stack, locals, module);
    if (opens(op)) {
      outer.push(frame);
      frame = { start: position, stack: [], dead: frame.dead };
    } else if (op === OP.end && outer.length) {
      const type = (instructions[frame.start] as Instruction).operand;
      frame = outer.pop() as Frame;
      if (type !== VOID) frame.stack.push(type);
    } else if (leaves(op)) frame = { start: frame.start, stack: [], dead: true };
    if (!REPEATABLE.has(op)) resume = { at: position + 1, stack: [...frame.stack] };
  }
  return sites;
}
