// How x86-64 passes values, which is what lets old C call a function as another type than it has.
import type { Signature } from "../wasm/module.js";
import { F32, F64, I32, I64, OP } from "../wasm/opcodes.js";

export const I64_ZERO = [OP.i64Const, 0];
/** From each type to a register's 64 bits, and back. */
export const WIDEN: Record<number, number[]> = {
  [I32]: [OP.i64ExtendI32],
  [I64]: [],
  [F32]: [OP.f64PromoteF32, OP.i64ReinterpretF64],
  [F64]: [OP.i64ReinterpretF64],
};
export const NARROW: Record<number, number[]> = {
  [I32]: [OP.i32WrapI64],
  [I64]: [],
  [F32]: [OP.f64ReinterpretI64, OP.f32DemoteF64],
  [F64]: [OP.f64ReinterpretI64],
};

/** How many registers of each kind the adapter has. */
export interface Registers {
  integers: number;
  floats: number;
}

export const isFloat = (type: number): boolean => type === F32 || type === F64;
export function isAdaptable({ parameters, results }: Signature): boolean {
  return results.length <= 1 && [...parameters, ...results].every((type) => type in WIDEN);
}

export function registersOf({ parameters }: Signature, { integers }: Registers): number[] {
  let [nextInteger, nextFloat] = [0, integers];
  return parameters.map((type) => (isFloat(type) ? nextFloat++ : nextInteger++));
}
