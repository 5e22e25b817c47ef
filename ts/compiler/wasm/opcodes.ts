// The codes of WebAssembly's types, and of the instructions that our code names.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const V128_SIZE = 16;
/** The type of a block that gives no value. */
export const VOID = 0x40;

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i64Load: 0x29,
  f32Load: 0x2a,
  f64Load: 0x2b,
  i32Store: 0x36,
  i64Store: 0x37,
  f32Store: 0x38,
  f64Store: 0x39,
  i64Store32: 0x3e,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32Equal: 0x46,
  i32GreaterUnsigned: 0x4b,
  i32Add: 0x6a,
  i32Subtract: 0x6b,
  i32WrapI64: 0xa7,
  i64ExtendI32: 0xac,
  f32DemoteF64: 0xb6,
  f64PromoteF32: 0xbb,
  i64ReinterpretF64: 0xbd,
  f64ReinterpretI64: 0xbf,
  v128Load: 0xfd_0000,
  v128Store: 0xfd_000b,
  v128Const: 0xfd_000c,
} as const;

/** The byte before the number of a longer instruction. Its opcode here is `prefix << 16 | number`. */
export const PREFIX = { none: 0, misc: 0xfc, simd: 0xfd, atomic: 0xfe } as const;
const PREFIX_SHIFT = 16;

export const prefixed = (prefix: number, code: number): number => (prefix << PREFIX_SHIFT) | code;
export const prefixOf = (op: number): number => op >> PREFIX_SHIFT;
/** As it is written in a body. It assumes a number that fits one byte. */
export const bytesOfOp = (op: number): number[] =>
  prefixOf(op) ? [prefixOf(op), op - prefixed(prefixOf(op), 0)] : [op];
