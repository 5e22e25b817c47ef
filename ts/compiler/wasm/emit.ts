// Writing instructions.
import { concat } from "../../base/bytes.js";
import { signed, unsigned } from "./binary.js";
import type { Code, Instruction } from "./code.js";
import { bytesOfOp, F32, F64, I32, I64, OP, V128, V128_SIZE } from "./opcodes.js";

const zeros = (count: number): number[] => new Array(count).fill(0);

/** By type. */
export const ZERO: Record<number, number[]> = {
  [I32]: [OP.i32Const, 0],
  [I64]: [OP.i64Const, 0],
  [F32]: [OP.f32Const, ...zeros(Float32Array.BYTES_PER_ELEMENT)],
  [F64]: [OP.f64Const, ...zeros(Float64Array.BYTES_PER_ELEMENT)],
  [V128]: [...bytesOfOp(OP.v128Const), ...zeros(V128_SIZE)],
};

export const get = (local: number): number[] => [OP.localGet, ...unsigned(local)];
export const set = (local: number): number[] => [OP.localSet, ...unsigned(local)];
export const getGlobal = (global: number): number[] => [OP.globalGet, ...unsigned(global)];
export const setGlobal = (global: number): number[] => [OP.globalSet, ...unsigned(global)];
export const call = (index: number): number[] => [OP.call, ...unsigned(index)];
/** Not negative. */
export const constant = (value: number): number[] => [OP.i32Const, ...signed(value)];
/** With no locals of its own. */
export const bodyOf = (code: readonly number[]): Uint8Array => Uint8Array.from([0, ...code, OP.end]);

/** The body, with other bytes for each instruction for which `replacement` gives any. */
export function replaced(
  { bytes, instructions }: Code,
  replacement: (instruction: Instruction) => number[] | undefined,
): Uint8Array {
  const parts: ArrayLike<number>[] = [];
  let copied = 0;
  for (const instruction of instructions) {
    const other = replacement(instruction);
    if (!other) continue;
    parts.push(bytes.subarray(copied, instruction.from), other);
    copied = instruction.to;
  }
  return copied ? concat([...parts, bytes.subarray(copied)]) : bytes;
}

/** The start of a body, for locals of these types. */
export function declare(locals: number[]): number[] {
  const runs: [count: number, type: number][] = [];
  for (const type of locals) {
    const last = runs.at(-1);
    if (last?.[1] === type) last[0]++;
    else runs.push([1, type]);
  }
  return unsigned(runs.length).concat(runs.flatMap(([count, type]) => [...unsigned(count), type]));
}
