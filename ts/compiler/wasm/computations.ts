// The instructions that only compute, as far as a pass must know them: their operands, and their effect on the stack.
// The opcodes are those of the specification's "Index of Instructions", and of its proposal for threads.
import type { Reader } from "./binary.js";
import { F32, F64, I32, I64, OP, PREFIX, prefixed, V128, V128_SIZE } from "./opcodes.js";

export interface Computation {
  pops: number;
  /** The type of its result, if it has one. */
  pushes?: number;
  skipOperands(reader: Reader): void;
}

type Skip = Computation["skipOperands"];
type Range = number | [first: number, last: number];
type Family = [pops: number, pushes: number | undefined, operands: Skip, ...opcodes: Range[]];

const operands =
  (numbers: number, bytes: number = 0): Skip =>
  (reader) => {
    for (let left = numbers; left > 0; left--) reader.number();
    reader.at += bytes;
  };
const [NONE, NUMBER, TWO_NUMBERS] = [operands(0), operands(1), operands(2)];
/** An address is an alignment and an offset, and a lane is one byte. */
const [ADDRESS, LANE, ADDRESS_AND_LANE] = [operands(2), operands(0, 1), operands(2, 1)];
const NOTHING = undefined;

export const COMPUTATIONS: Map<number, Computation> = new Map();

/** A later family overrides an earlier one. */
function define(prefix: number, families: Record<string, Family>): void {
  for (const [pops, pushes, skipOperands, ...ranges] of Object.values(families)) {
    for (const [first, last = first] of ranges.map((range) => [range].flat() as [number, number?]))
      for (let code = first; code <= last; code++)
        COMPUTATIONS.set(prefixed(prefix, code), { pops, pushes, skipOperands });
  }
}

define(PREFIX.none, {
  nop: [0, NOTHING, NONE, 0x01],
  drop: [1, NOTHING, NONE, OP.drop],
  i32Loads: [1, I32, ADDRESS, OP.i32Load, [0x2c, 0x2f]],
  i64Loads: [1, I64, ADDRESS, OP.i64Load, [0x30, 0x35]],
  f32Load: [1, F32, ADDRESS, OP.f32Load],
  f64Load: [1, F64, ADDRESS, OP.f64Load],
  stores: [2, NOTHING, ADDRESS, [OP.i32Store, OP.i64Store32]],
  memorySize: [0, I32, NUMBER, 0x3f],
  memoryGrow: [1, I32, NUMBER, 0x40],
  i32Const: [0, I32, NUMBER, OP.i32Const],
  i64Const: [0, I64, NUMBER, OP.i64Const],
  f32Const: [0, F32, operands(0, Float32Array.BYTES_PER_ELEMENT), OP.f32Const],
  f64Const: [0, F64, operands(0, Float64Array.BYTES_PER_ELEMENT), OP.f64Const],
  comparisonsAndI32Binary: [2, I32, NONE, [OP.i32Equal, 0x66], [OP.i32Add, 0x78]],
  testsForZeroAndI32Unary: [1, I32, NONE, 0x45, 0x50, [0x67, 0x69], [OP.i32WrapI64, 0xab], 0xbc, 0xc0, 0xc1],
  i64Unary: [1, I64, NONE, [0x79, 0x7b], [OP.i64ExtendI32, 0xb1], OP.i64ReinterpretF64, [0xc2, 0xc4]],
  i64Binary: [2, I64, NONE, [0x7c, 0x8a]],
  f32Unary: [1, F32, NONE, [0x8b, 0x91], [0xb2, OP.f32DemoteF64], 0xbe],
  f32Binary: [2, F32, NONE, [0x92, 0x98]],
  f64Unary: [1, F64, NONE, [0x99, 0x9f], [0xb7, OP.f64PromoteF32], OP.f64ReinterpretI64],
  f64Binary: [2, F64, NONE, [0xa0, 0xa6]],
});

define(PREFIX.misc, {
  i32SaturatingTruncations: [1, I32, NONE, [0, 3]],
  i64SaturatingTruncations: [1, I64, NONE, [4, 7]],
  memoryInitAndCopy: [3, NOTHING, TWO_NUMBERS, 8, 10],
  dataDrop: [0, NOTHING, NUMBER, 9],
  memoryFill: [3, NOTHING, NUMBER, 11],
});

define(PREFIX.simd, {
  binaryAndShifts: [2, V128, NONE, [14, 255]],
  loads: [1, V128, ADDRESS, [0, 10], 92, 93],
  store: [2, NOTHING, ADDRESS, 11],
  const: [0, V128, operands(0, V128_SIZE), 12],
  shuffle: [2, V128, operands(0, V128_SIZE), 13],
  replaceLane: [2, V128, LANE, [23, 34]],
  extractI32: [1, I32, LANE, 21, 22, 24, 25, 27],
  extractI64: [1, I64, LANE, 29],
  extractF32: [1, F32, LANE, 31],
  extractF64: [1, F64, LANE, 33],
  bitselect: [3, V128, NONE, 82],
  loadLane: [2, V128, ADDRESS_AND_LANE, [84, 87]],
  storeLane: [2, NOTHING, ADDRESS_AND_LANE, [88, 91]],
  testsAndBitmasks: [1, I32, NONE, 83, 99, 100, 131, 132, 163, 164, 195, 196],
  splatsAndRoundings: [1, V128, NONE, [15, 20], [103, 106], 116, 117, 122, 148],
  conversions: [1, V128, NONE, 94, 95, [124, 127], [135, 138], [167, 170], [199, 202], [248, 255]],
  otherUnary: [1, V128, NONE, 77, [96, 98], 128, 129, 160, 161, 192, 193, 224, 225, 227, 236, 237, 239],
});

define(PREFIX.atomic, {
  notify: [2, I32, ADDRESS, 0],
  waits: [3, I32, ADDRESS, 1, 2],
  fence: [0, NOTHING, NUMBER, 3],
});
// Each of these comes in the same seven widths, at opcodes that follow its first.
const ATOMIC_UPDATES = { add: 0x1e, subtract: 0x25, and: 0x2c, or: 0x33, xor: 0x3a, exchange: 0x41 };
for (const [width, type] of [I32, I64, I32, I32, I64, I64, I64].entries()) {
  define(PREFIX.atomic, {
    load: [1, type, ADDRESS, 0x10 + width],
    store: [2, NOTHING, ADDRESS, 0x17 + width],
    updates: [2, type, ADDRESS, ...Object.values(ATOMIC_UPDATES).map((first) => first + width)],
    compareAndExchange: [3, type, ADDRESS, 0x48 + width],
  });
}
