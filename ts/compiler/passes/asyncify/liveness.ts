// Which locals may be read before they are set, from a place in a function on. Only those are saved over a wait.
//
//   set a;  set b;  call wait;  get a;  set b;  get b        at the call, `a` is live and `b` is not
//
// It assumes that there is no `if` or `else`, which sites.ts refuses.
import { type Code, type Instruction, leaves, opens } from "../../wasm/code.js";
import { OP } from "../../wasm/opcodes.js";

export interface Liveness {
  /** By the position of each loop. */
  atLoop: Map<number, number[]>;
  /** Those that are live at any of the positions asked for. */
  atAny: number[];
}

/** A set of locals, with one bit for each that `bitsOfLasting` gives. There may be thousands. */
type Locals = bigint;
const NO_LOCALS: Locals = 0n;

/** A bit for each local that is not just set and then read in one straight run, as nearly all are at -O0. */
function bitsOfLasting(instructions: Instruction[], positions: ReadonlySet<number>): Map<number, Locals> {
  const bits = new Map<number, Locals>();
  const justSet = new Set<number>();
  instructions.forEach(({ op, operand }, position) => {
    if (op === OP.loop || op === OP.end || positions.has(position)) justSet.clear();
    if (op === OP.localSet || op === OP.localTee) justSet.add(operand);
    else if (op === OP.localGet && !justSet.has(operand) && !bits.has(operand))
      bits.set(operand, 1n << BigInt(bits.size));
  });
  return bits;
}

export function findLiveness({ instructions }: Code, positions: ReadonlySet<number>): Liveness {
  const bits = bitsOfLasting(instructions, positions);
  const atLoop = new Map<number, Locals>();
  let atAny = NO_LOCALS;
  // The walk is backwards, and is repeated until it knows what each loop needs at its top.
  for (let settled = false; !settled; ) {
    settled = true;
    /** What is live after a branch to each open block, the innermost last. */
    const labels: Locals[] = [];
    let live = NO_LOCALS;
    for (let position = instructions.length - 1; position >= 0; position--) {
      const { op, operand, partner, targets } = instructions[position] as Instruction;
      if (leaves(op)) live = NO_LOCALS;
      if (targets) for (const depth of targets) live |= labels[labels.length - 1 - depth] as Locals;
      else if (op === OP.localGet) live |= bits.get(operand) ?? NO_LOCALS;
      else if (op === OP.localSet || op === OP.localTee) live &= ~(bits.get(operand) ?? NO_LOCALS);
      else if (op === OP.end)
        labels.push(instructions[partner]?.op === OP.loop ? (atLoop.get(partner) ?? NO_LOCALS) : live);
      else if (opens(op) && labels.pop() !== live && op === OP.loop) {
        atLoop.set(position, live);
        settled = false;
      }
      if (positions.has(position)) atAny |= live;
    }
  }
  const locals = (set: Locals): number[] => [...bits].filter(([, bit]) => set & bit).map(([local]) => local);
  return { atLoop: new Map([...atLoop].map(([top, set]) => [top, locals(set)])), atAny: locals(atAny) };
}
