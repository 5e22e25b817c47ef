// Lets a signal's handler jump back into a function that is busy in a loop of its own, as a time limit does:
//
//   if (!sigsetjmp(start, 1)) for (;;) rounds++;
//
// LLVM lets a longjmp reach its setjmp only out of a call. Its option for coverage puts a call in every block of the
// functions that we name, and ts/compiler/passes/jump-points.ts makes those cheap. That costs a second compile, so it is
// done only for a source that also sets a handler. In any other, such a jump is a crash that says so.

import { SETJMP } from "../passes/jump-points.js";
import { decode, UnsupportedCode } from "../wasm/code.js";
import { symbolsOf } from "../wasm/objects.js";
import { OP } from "../wasm/opcodes.js";
import { entriesOf, importsOf, readSections, SECTION } from "../wasm/sections.js";

const SETS_HANDLER = /^(sigaction|sigset|(bsd_|sysv_)?signal)$/;
const COVERAGE = ["type=2", "trace-pc", "no-prune"];

function calls(body: Uint8Array, callee: number): boolean {
  try {
    return decode(body).instructions.some(({ op, operand }) => op === OP.call && operand === callee);
  } catch (error) {
    // The link says what is wrong with it.
    if (error instanceof UnsupportedCode) return false;
    throw error;
  }
}

/** The flags to compile the source of `object` again with, if any. `save` writes a file and gives its path. */
export function jumpPointFlags(object: Uint8Array, save: (text: string) => string): string[] {
  const functions = symbolsOf(object, true).filter(({ isFunction }) => isFunction);
  const setjmp = functions.find(({ name }) => SETJMP.test(name));
  if (!setjmp || !functions.some(({ name }) => SETS_HANDLER.test(name))) return [];
  const sections = readSections(object);
  const [first, bodies] = [importsOf(sections).length, entriesOf(sections, SECTION.code, (reader) => reader.sized())];
  const names = functions
    .filter(({ isDefined, index }) => isDefined && calls(bodies[index - first] as Uint8Array, setjmp.index))
    // LLVM renames it later.
    .flatMap(({ name }) => (name === "__original_main" ? "main" : name));
  const list = save(["src:*", ...names.map((name) => `fun:${name}`), ""].join("\n"));
  return [...COVERAGE, `allowlist=${list}`].flatMap((option) => ["-Xclang", `-fsanitize-coverage-${option}`]);
}
