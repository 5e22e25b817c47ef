// The buffer that holds a suspended program's frames, and the functions that are added to work it.
// As with Binaryen, the host names it by the address of two words: the next free byte, and the end.
import { unsigned } from "../../wasm/binary.js";
import { UnsupportedCode } from "../../wasm/code.js";
import { constant, get, getGlobal, set, setGlobal } from "../../wasm/emit.js";
import type { Signature } from "../../wasm/module.js";
import { bytesOfOp, F32, F64, I32, I64, OP, V128, V128_SIZE, VOID } from "../../wasm/opcodes.js";

/** The numbers of what the pass adds to a module. */
export interface Additions {
  /** Globals: one of `STATE`, and the buffer's address. */
  state: number;
  buffer: number;
  /** Functions that take a frame's size and give its address. */
  push: number;
  pop: number;
}

export interface AddedFunction extends Signature {
  exportedAs?: string;
  body: number[];
}

interface Layout {
  size: number;
  load: number;
  store: number;
}

const STATE = { running: 0, unwinding: 1, rewinding: 2 };
const LAYOUTS: Record<number, Layout> = {
  [I32]: { size: 4, load: OP.i32Load, store: OP.i32Store },
  [I64]: { size: 8, load: OP.i64Load, store: OP.i64Store },
  [F32]: { size: 4, load: OP.f32Load, store: OP.f32Store },
  [F64]: { size: 8, load: OP.f64Load, store: OP.f64Store },
  [V128]: { size: V128_SIZE, load: OP.v128Load, store: OP.v128Store },
};
/** As a power of two. */
const ALIGNMENT = 2;
/** The offsets of the two words: see `Frames` in wasm/runtime/host.h. */
const [NEXT, END] = [0, 4];

/** Code that saves some locals as a frame, and code that gets them back. `scratch` is a spare local. */
export function frameCode(
  saved: number[],
  types: number[],
  scratch: number,
  added: Additions,
): { save: number[]; restore: number[] } {
  const [stores, loads]: [number[], number[]] = [[], []];
  let size = 0;
  for (const local of saved) {
    const layout = LAYOUTS[types[local] as number];
    if (!layout) throw new UnsupportedCode("a local of a reference type");
    stores.push(...get(scratch), ...get(local), ...bytesOfOp(layout.store), ALIGNMENT, ...unsigned(size));
    loads.push(...get(scratch), ...bytesOfOp(layout.load), ALIGNMENT, ...unsigned(size), ...set(local));
    size += layout.size;
  }
  const place = (by: number): number[] => [...constant(size), OP.call, ...unsigned(by), ...set(scratch)];
  return { save: place(added.push).concat(stores), restore: place(added.pop).concat(loads) };
}

/** `push` and `pop` first, in that order. */
export function addedFunctions({ state, buffer }: Additions): AddedFunction[] {
  const word = (offset: number): number[] => [...getGlobal(buffer), OP.i32Load, ALIGNMENT, offset];
  const move = (by: number): number[] => [
    ...getGlobal(buffer),
    ...word(NEXT),
    ...get(0),
    by,
    OP.i32Store,
    ALIGNMENT,
    NEXT,
  ];
  const trapIfFull = [...word(NEXT), ...word(END), OP.i32GreaterUnsigned, OP.if, VOID, OP.unreachable, OP.end];
  const enter = (next: number): number[] => [...constant(next), ...setGlobal(state)];
  const start = (exportedAs: string, next: number): AddedFunction => ({
    exportedAs,
    parameters: [I32],
    results: [],
    body: [...enter(next), ...get(0), ...setGlobal(buffer)],
  });
  return [
    { parameters: [I32], results: [I32], body: [...word(NEXT), ...move(OP.i32Add), ...trapIfFull] },
    { parameters: [I32], results: [I32], body: [...move(OP.i32Subtract), ...word(NEXT)] },
    start("asyncify_start_unwind", STATE.unwinding),
    start("asyncify_start_rewind", STATE.rewinding),
    { exportedAs: "asyncify_stop_unwind", parameters: [], results: [], body: enter(STATE.running) },
    { exportedAs: "asyncify_stop_rewind", parameters: [], results: [], body: enter(STATE.running) },
    { exportedAs: "asyncify_get_state", parameters: [], results: [I32], body: getGlobal(state) },
  ];
}
