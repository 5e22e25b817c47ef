// Whether an object's source is worth the two further runs of clang that find formats of the wrong width.
//
// The compiler's warnings cannot say, as flags, pragmas and missing attributes all silence them. So this errs towards
// yes, from what every such call leaves in the object. It assumes that LLVM stores a call's variadic arguments just
// before the call, with no branch in between, and no other call but those of its own helpers.
import { textOf } from "../../wasm/binary.js";
import { decode, type Instruction, opens, UnsupportedCode } from "../../wasm/code.js";
import { OP } from "../../wasm/opcodes.js";
import { entriesOf, importsOf, isWasm, readSections, SECTION } from "../../wasm/sections.js";

const conversion = (rest: string): RegExp => new RegExp(`%[-+ #'$*.\\d]*${rest}`);
const ANY = conversion("[hlzt]*[diouxXcsp]");
/** It may have been given 32 bits. */
const OF_64_BITS = conversion("((ll|[jqL])[diouxXn]|[lzt]n)");
/** In scanf it may have been given the address of 64. */
const OF_A_LONG = conversion("[lzt][diouxX]");

/** A C++ name ends in `z` if its function is variadic. */
const mayTakeFormat = (name = ""): boolean => !/^(_Z.*[^z]|__cxa_.*)$/.test(name);
const isHelper = (name = ""): boolean => /^__[a-z]+[sdt][if]\d?$/.test(name);

function storesWideArgument(instructions: readonly Instruction[], imports: readonly string[]): boolean {
  let stored = false;
  return instructions.some(({ op, operand, targets }) => {
    const name = op === OP.call ? imports[operand] : undefined;
    const isCall = (op === OP.call && !isHelper(name)) || op === OP.callIndirect;
    if (isCall && stored && mayTakeFormat(name)) return true;
    stored = op === OP.i64Store || op === OP.v128Store || (stored && !isCall && !targets && !opens(op));
    return false;
  });
}

export function mayHaveWrongWidths(object: Uint8Array): boolean {
  if (!isWasm(object)) return true;
  const sections = readSections(object);
  const data = sections.find(({ id }) => id === SECTION.data)?.content ?? new Uint8Array();
  // Without their zeros, wide strings read as narrow ones.
  const strings = textOf(data).replace(/\0+/g, "");
  const imports = importsOf(sections).map(({ name }) => name);
  if (OF_64_BITS.test(strings) || (OF_A_LONG.test(strings) && imports.some((name) => /scan/i.test(name)))) return true;
  if (!ANY.test(strings)) return false;
  try {
    const bodies = entriesOf(sections, SECTION.code, (reader) => reader.sized());
    return bodies.some((body) => storesWideArgument(decode(body).instructions, imports));
  } catch (error) {
    if (error instanceof UnsupportedCode) return true;
    throw error;
  }
}
