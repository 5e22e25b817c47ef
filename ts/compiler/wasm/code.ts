import { Reader } from "./binary.js";
import { COMPUTATIONS } from "./computations.js";
import { OP, PREFIX, prefixed } from "./opcodes.js";

/** Code that clang writes only when it is asked for features that a program here cannot have. */
export class UnsupportedCode extends Error {}

export interface Instruction {
  op: number;
  /** Where its bytes start and end in the body. */
  from: number;
  to: number;
  /** The local, global, function or type that it names, or a block's type. */
  operand: number;
  /** The depths that it may branch to. */
  targets?: number[];
  /** For a block or loop, the position of its `end`, and the other way round. */
  partner: number;
}

/** A function's body, decoded. */
export interface Code {
  bytes: Uint8Array;
  /** The types of the locals after the parameters. */
  locals: number[];
  instructions: Instruction[];
}

const BARE = new Set<number>([OP.unreachable, OP.else, OP.end, OP.return, OP.select]);

/** Whether the next instruction is never reached from this one. */
export function leaves(op: number): boolean {
  return op === OP.unreachable || op === OP.br || op === OP.brTable || op === OP.return;
}

export function opens(op: number): boolean {
  return op === OP.block || op === OP.loop || op === OP.if;
}

function readInstruction(reader: Reader): Instruction {
  const from = reader.at;
  const first = reader.byte();
  const op = first >= PREFIX.misc ? prefixed(first, reader.number()) : first;
  const instruction: Instruction = { op, from, to: from, operand: 0, targets: undefined, partner: -1 };
  const computation = COMPUTATIONS.get(op);
  if (computation) computation.skipOperands(reader);
  else if (op === OP.br || op === OP.brIf) instruction.targets = [reader.number()];
  else if (op === OP.brTable) instruction.targets = [...reader.list(() => reader.number()), reader.number()];
  else if (opens(op) || op === OP.call || op === OP.callIndirect || (op >= OP.localGet && op <= OP.globalSet))
    instruction.operand = reader.number();
  else if (!BARE.has(op)) throw new UnsupportedCode(`the instruction 0x${op.toString(16)}`);
  if (op === OP.callIndirect) reader.number();
  instruction.to = reader.at;
  return instruction;
}

/** Each pass looks at every body, and changes few. */
const decoded = new WeakMap<Uint8Array, Code>();

export function decode(bytes: Uint8Array): Code {
  const code = decoded.get(bytes) ?? readCode(bytes);
  decoded.set(bytes, code);
  return code;
}

function readCode(bytes: Uint8Array): Code {
  const reader = new Reader(bytes);
  const locals = reader.list(() => new Array<number>(reader.number()).fill(reader.byte())).flat();
  const instructions: Instruction[] = [];
  const open: number[] = [];
  while (!reader.done) {
    const instruction = readInstruction(reader);
    if (opens(instruction.op)) open.push(instructions.length);
    if (instruction.op === OP.end && open.length) {
      instruction.partner = open.pop() as number;
      (instructions[instruction.partner] as Instruction).partner = instructions.length;
    }
    instructions.push(instruction);
  }
  return { bytes, locals, instructions };
}
