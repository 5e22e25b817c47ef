// Lets each thread have its own thread-local data. Without shared memory, wasm-ld fixes the one place where it is.
// Code finds a variable at `__tls_base` plus its offset, so the pass lets that global change, and writes the functions
// with which wasm/runtime copies the data and switches between the copies.
//
//   global __tls_base: constant    →    global __tls_base: mutable
//   nw_use_local_data(data) {}          nw_use_local_data(data) { __tls_base = data; }
//
// It assumes that objects were compiled with atomics, without which LLVM makes such variables ordinary ones, and that
// the linker has named the global and the segment `.tdata`.
import { Reader } from "../wasm/binary.js";
import { type Code, decode, type Instruction } from "../wasm/code.js";
import { bodyOf, constant, get, getGlobal, replaced, setGlobal } from "../wasm/emit.js";
import { indexNamed, type Module, NAMES } from "../wasm/module.js";
import { I32, OP } from "../wasm/opcodes.js";

/** Of an `i32.const` whose address the linker has filled in, and padded. */
const RELOCATED_SIZE = 6;
const OPCODE_SIZE = 1;

function constantAt({ bytes }: Code, { from }: Instruction): number {
  return new Reader(bytes, from + OPCODE_SIZE).number();
}

/** The address that a function of one line returns. */
function addressIn({ globals }: Module, body: Uint8Array | undefined): number {
  const code = body && decode(body);
  const first = code?.instructions.find(({ op }) => op === OP.i32Const);
  if (code && first) return constantAt(code, first);
  // Newer compilers leave the address in a global.
  const global = globals[code?.instructions.find(({ op }) => op === OP.globalGet)?.operand ?? -1];
  if (!global) throw new Error("the runtime is missing from the link");
  return new Reader(Uint8Array.from(global.value), OPCODE_SIZE).number();
}

/**
 * LLVM takes the two variables of setjmp and C++ for thread-local, and adds the base to their addresses. To the C++
 * library, which was built without threads, they are ordinary. Taking the base off again makes the two agree.
 */
function withSharedVariables(code: Code, addresses: number[], base: number): Uint8Array {
  if (!code.instructions.some(({ op, operand }) => op === OP.globalGet && operand === base)) return code.bytes;
  return replaced(code, (instruction) => {
    if (instruction.op !== OP.i32Const || instruction.to - instruction.from !== RELOCATED_SIZE) return undefined;
    const address = constantAt(code, instruction);
    return addresses.includes(address) ? [...constant(address), ...getGlobal(base), OP.i32Subtract] : undefined;
  });
}

/** Writes the functions of wasm/runtime/local_data.c. */
export function freeThreadData(module: Module): void {
  const { exported, bodies, globals } = module;
  const base = indexNamed(module.namesOf(NAMES.globals), "__tls_base");
  const segment = module.segments[indexNamed(module.namesOf(NAMES.data), ".tdata") ?? -1];
  const addressFrom = (name: string): number => addressIn(module, bodies.get(exported.get(name) ?? -1));
  if (base === undefined || !segment) throw new Error("the linker has left no thread-local data");
  // Older linkers count a variable's place from 0, although the code adds the base to it.
  const bias = addressFrom("nw_local_data") >= segment.address ? segment.address : 0;
  const shared = ["nw_thrown_flag", "nw_thrown_value"].map(addressFrom);
  for (const [index, body] of bodies) bodies.set(index, withSharedVariables(decode(body), shared, base));
  const code = {
    nw_local_data_size: constant(segment.size),
    nw_local_data: constant(segment.address),
    nw_use_local_data: [...get(0), ...constant(bias), OP.i32Subtract, ...setGlobal(base)],
  };
  for (const [name, body] of Object.entries(code)) bodies.set(exported.get(name) as number, bodyOf(body));
  globals[base] = { type: I32, isMutable: true, value: [...constant(segment.address - bias), OP.end] };
}
