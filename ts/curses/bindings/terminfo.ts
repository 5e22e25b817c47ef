import { fail, refuse } from "../../base/errors.js";
import { ERR } from "../../base/generated/constants.js";
import type { TerminfoEntry } from "../../device/terminfo.js";
import type { Heap } from "../memory/heap.js";
import { int } from "./arguments.js";

const MOST_PARAMETERS = 9;

export function startNcurses(heap: Heap, { name, compiled }: TerminfoEntry): void {
  const term = heap.utf8(name, "term", 0);
  if (compiled && !heap.wasm.nw_use_terminfo(term, heap.data(compiled, 1), compiled.length))
    fail("failed", `the terminfo entry for ${name} is damaged`);
  if (heap.wasm.nw_start(term) === ERR) fail("failed", `ncurses cannot start on ${name}`);
}

export function capability(heap: Heap, capabilities: Set<string>, name: number): string | null {
  const pointer = heap.wasm.tigetstr(name);
  if (pointer <= 0) return null;
  const text = heap.readUtf8(pointer);
  capabilities.add(text);
  return text;
}

export function fill(heap: Heap, capabilities: Set<string>, format: string, parameters: number[]): string | null {
  if (!capabilities.has(format)) refuse("capability", "a string that tigetstr returned", format);
  // A capability that takes a string would read a number as an address.
  if (/%[-+ #:.\d]*[sl]/.test(format)) return null;
  const values = Array.from({ length: MOST_PARAMETERS }, (_, index) => int(parameters[index] ?? 0, "a parameter"));
  return heap.utf8OrNull(heap.wasm.tiparm(heap.utf8(format, "capability", 0), heap.varargs(values, 1)));
}
