// Which calls may be under way when the program is suspended: those from which an import that waits can be reached.
// It assumes that any call through a pointer may wait, unless the rules say otherwise of the function that makes it.
import { decode } from "../../wasm/code.js";
import type { Module } from "../../wasm/module.js";
import { OP } from "../../wasm/opcodes.js";

export interface SuspensionRules {
  /** Matches the imports that suspend. */
  imports: RegExp;
  /** Functions that are never suspended, whatever they seem to reach. */
  never: ReadonlySet<number>;
  /** The same, but only so long as they call no foreign function, directly or through others. */
  selfContained: ReadonlySet<number>;
  /** Whether a function is not ours, and so may wait where ours would not. */
  isForeign(index: number): boolean;
}

/** Stands for whatever a pointer holds. A pointer may be of another type than its function, so types tell nothing. */
const THROUGH_POINTER = -1;

interface Call {
  position: number;
  callee: number;
}

function callsIn(body: Uint8Array): Call[] {
  const calls: Call[] = [];
  decode(body).instructions.forEach(({ op, operand }, position) => {
    if (op === OP.call || op === OP.callIndirect)
      calls.push({ position, callee: op === OP.call ? operand : THROUGH_POINTER });
  });
  return calls;
}

function reachable(starts: Iterable<number>, edges: Map<number, number[]>): Set<number> {
  const found = new Set(starts);
  for (const node of found) for (const next of edges.get(node) ?? []) found.add(next);
  return found;
}

/** For each function that must be rewritten, the positions of its calls that may suspend. */
export function findSuspensions(module: Module, rules: SuspensionRules): Map<number, Set<number>> {
  const calls = new Map(
    [...module.bodies].map(([index, body]) => [index, rules.never.has(index) ? [] : callsIn(body)]),
  );
  const imports = [...module.imports.keys()].filter((index) => rules.imports.test(module.imports[index] as string));
  const callees = new Map([...calls].map(([index, own]) => [index, own.map(({ callee }) => callee)]));
  const staysOurs = (index: number): boolean => ![...reachable([index], callees)].some(rules.isForeign);
  for (const index of [...rules.selfContained].filter(staysOurs)) callees.delete(index);
  const callers = new Map<number, number[]>();
  for (const [index, own] of callees) {
    for (const callee of own) if (!callers.get(callee)?.push(index)) callers.set(callee, [index]);
  }
  const maySuspend = reachable([THROUGH_POINTER, ...imports], callers);
  // What is called only from beneath a function that never suspends is left alone as well.
  const exposed = reachable([...module.exported.values(), ...module.table.flat()], callees);
  return new Map(
    [...calls]
      .filter(([index]) => maySuspend.has(index) && exposed.has(index))
      .map(([index, own]) => [
        index,
        new Set(own.filter(({ callee }) => maySuspend.has(callee)).map(({ position }) => position)),
      ]),
  );
}
