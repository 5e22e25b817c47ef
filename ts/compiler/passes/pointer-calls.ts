// Makes a call through a pointer of another type work as it does on x86-64, where WebAssembly would trap.
//
// Each `call_indirect` becomes a call of a "checker" for its type, which makes the same call if the types agree. If
// not, it calls the "adapter", whose parameters stand for a processor's integer and floating-point registers.
//
//   call_indirect (a, b)    →    call checker        checker(a, b, pointer) {
//                                                      if (kindOf(pointer) == ours) return call_indirect (a, b);
//                                                      return adapter(a, b, 0, …, pointer, kindOf(pointer));
//                                                    }
//
// None of them keeps any state, so Asyncify can unwind and rewind through them although it has never seen them. The pass
// assumes that the table of pointers never changes once the program is linked, as nothing is loaded at run time.
import { unsigned } from "../wasm/binary.js";
import { decode } from "../wasm/code.js";
import { bodyOf, call, constant, get, replaced } from "../wasm/emit.js";
import type { Module, Signature } from "../wasm/module.js";
import { I32, I64, OP, VOID } from "../wasm/opcodes.js";
import { I64_ZERO, isAdaptable, isFloat, NARROW, type Registers, registersOf, WIDEN } from "./registers.js";

const ONLY_TABLE = 0;
/** The order of the functions that are added. */
const ADDED = { kindOfPointer: 0, adapter: 1, firstChecker: 2 };

const callIndirect = (type: number): number[] => [OP.callIndirect, ...unsigned(type), ONLY_TABLE];

/** Runs `cases[targets[selector]]`, or the last case for a selector past the end. No case may fall through. */
function branch(selector: number[], targets: readonly number[], cases: readonly number[][]): number[] {
  const labels = [targets.length, ...targets, cases.length - 1].flatMap((value) => unsigned(value));
  const blocks = cases.flatMap(() => [OP.block, VOID]);
  return [...blocks, ...selector, OP.brTable, ...labels, ...cases.flatMap((code) => [OP.end, ...code])];
}

/** (pointer) → its kind: the place of its type in `kinds`, or one past the last for a pointer to nothing. */
function kindOfPointer({ typeOf, table }: Module, kinds: readonly number[]): number[] {
  const targets = Array.from(table, (index) => kinds.indexOf(typeOf[index] as number));
  const cases = [...kinds, -1].map((_, kind) => [...constant(kind), OP.return]);
  const known = targets.map((kind) => (kind < 0 ? kinds.length : kind));
  return branch(get(0), known, cases);
}

/** (registers..., pointer, kind) → the result's register. */
function adapter({ signatures }: Module, kinds: readonly number[], registers: Registers): number[] {
  const pointer = registers.integers + registers.floats;
  const cases = kinds.map((index) => {
    const type = signatures[index] as Signature;
    const passed = registersOf(type, registers).flatMap((register, place) => [
      ...get(register),
      ...(NARROW[type.parameters[place] as number] as number[]),
    ]);
    const result = WIDEN[type.results[0] as number] ?? I64_ZERO;
    return [...passed, ...get(pointer), ...callIndirect(index), ...result, OP.return];
  });
  return branch(get(pointer + 1), [...kinds.keys()], [...cases, [OP.unreachable]]);
}

/** (arguments..., pointer) → the result. `first` is the index of the first added function. */
function checker(module: Module, index: number, kinds: number[], registers: Registers, first: number): number[] {
  const type = module.signatures[index] as Signature;
  const pointer = get(type.parameters.length);
  const kind = [...pointer, ...call(first + ADDED.kindOfPointer)];
  const exact = [...type.parameters.flatMap((_, place) => get(place)), ...pointer, ...callIndirect(index), OP.return];
  // A pointer to nothing also takes the exact call, for the engine's own words about it.
  const exactFor = [kinds.indexOf(index), kinds.length].filter((each) => each >= 0);
  const checks = exactFor.flatMap((each) => [...kind, ...constant(each), OP.i32Equal, OP.if, VOID, ...exact, OP.end]);
  const values = Array.from({ length: registers.integers + registers.floats }, () => I64_ZERO);
  registersOf(type, registers).forEach((register, place) => {
    values[register] = [...get(place), ...(WIDEN[type.parameters[place] as number] as number[])];
  });
  const result = NARROW[type.results[0] as number] ?? [OP.drop];
  return [...checks, ...values.flat(), ...pointer, ...kind, ...call(first + ADDED.adapter), ...result];
}

export function adaptPointerCalls(module: Module): void {
  const { signatures, typeOf, table, bodies } = module;
  const adaptable = (index: number): boolean => isAdaptable(signatures[index] as Signature);
  const kinds = [...new Set(table.flatMap((index) => typeOf[index] as number))].filter(adaptable);
  const first = typeOf.length;
  const called: number[] = [];
  const checkerOf = (type: number): number => {
    if (!called.includes(type)) called.push(type);
    return first + ADDED.firstChecker + called.indexOf(type);
  };
  for (const [index, body] of bodies) {
    bodies.set(
      index,
      replaced(decode(body), ({ op, operand }) =>
        op === OP.callIndirect && adaptable(operand) ? call(checkerOf(operand)) : undefined,
      ),
    );
  }
  if (called.length === 0) return;

  const most = (float: boolean): number =>
    Math.max(
      ...[...kinds, ...called].map(
        (index) => signatures[index]?.parameters.filter((type) => isFloat(type) === float).length ?? 0,
      ),
    );
  const registers = { integers: most(false), floats: most(true) };
  const inRegisters = Array(registers.integers + registers.floats).fill(I64);
  module.addFunction({ parameters: [I32], results: [I32] }, bodyOf(kindOfPointer(module, kinds)));
  module.addFunction(
    { parameters: [...inRegisters, I32, I32], results: [I64] },
    bodyOf(adapter(module, kinds, registers)),
  );
  for (const index of called) {
    const { parameters, results } = signatures[index] as Signature;
    module.addFunction(
      { parameters: [...parameters, I32], results },
      bodyOf(checker(module, index, kinds, registers, first)),
    );
  }
}
