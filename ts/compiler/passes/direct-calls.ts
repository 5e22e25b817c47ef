// Makes a direct call of the wrong type work. LLVM and wasm-ld send each to a function that only traps.
// That function gets a body which passes on what x86-64 would. With `int f(int, int)` called as `f(7)`:
//
//   signature_mismatch:f (a) { unreachable }    →    signature_mismatch:f (a) { return f(a, 0); }
//
// It assumes that the traps have the names in `TRAP`, so the link must keep names. The trap stays where the target was
// not linked, or a type has a vector or several results.
import { bodyOf, call, get } from "../wasm/emit.js";
import type { Module, Origins, Signature } from "../wasm/module.js";
import { OP } from "../wasm/opcodes.js";
import { I64_ZERO, isAdaptable, isFloat, NARROW, WIDEN } from "./registers.js";

const TRAP = /^signature_mismatch:(.+)$|^(?:\.L)?(.+)_bitcast_invalid(?:\.\d+)?$/;

interface WrongCall {
  trap: number;
  name: string;
  /** The linker drops a function that is only called wrongly, unless it is exported. */
  target?: number;
  isSure: boolean;
}

function wrongCalls({ names, exported }: Module, { fileOf }: Origins): WrongCall[] {
  return [...names].flatMap(([trap, trapName]) => {
    const [, byLinker, name = byLinker] = TRAP.exec(trapName) ?? [];
    if (!name) return [];
    // Static functions may share the name. LLVM's trap means the one in its own file, if there is one.
    const namesakes = [...names].flatMap(([index, other]) => (other === name ? index : []));
    const neighbour = byLinker ? undefined : namesakes.find((index) => fileOf(index) === fileOf(trap));
    const target = neighbour ?? exported.get(name);
    // A C++ function is exported by another name than it has here.
    const byName = byLinker && namesakes.length === 1 ? namesakes[0] : undefined;
    return { trap, name, target: target ?? byName, isSure: target !== undefined };
  });
}

/** The functions that must be exported before the calls of them can be adapted. */
export function missingTargets(module: Module, origins: Origins): string[] {
  return [...new Set(wrongCalls(module, origins).flatMap(({ name, isSure }) => (isSure ? [] : name)))];
}

/** In words, for the list of what was mended. */
export function adaptedCalls(module: Module, origins: Origins): string[] {
  const names = wrongCalls(module, origins).flatMap(({ name, target }) => (target === undefined ? [] : name));
  return [...new Set(names)].map((name) => `${name} is called as another type than it has, and gets what fits`);
}

/** From the type `from`, or from nothing, to the type `to`. */
function converted(value: number[], from: number | undefined, to: number): number[] {
  return [...(from ? [...value, ...(WIDEN[from] as number[])] : I64_ZERO), ...(NARROW[to] as number[])];
}

function adapter(given: Signature, wanted: Signature, target: number): number[] {
  const unused = [...given.parameters.entries()];
  const passed = wanted.parameters.flatMap((type) => {
    const next = unused.findIndex(([, other]) => isFloat(other) === isFloat(type));
    const [place = 0, from] = next < 0 ? [] : (unused.splice(next, 1)[0] ?? []);
    return converted(get(place), from, type);
  });
  const [[result], [expected]] = [wanted.results, given.results];
  const returned = expected ? converted([], result, expected) : result ? [OP.drop] : [];
  return [...passed, ...call(target), ...returned];
}

export function adaptDirectCalls(module: Module, origins: Origins): void {
  for (const { trap, target } of wrongCalls(module, origins)) {
    if (target === undefined) continue;
    const [given, wanted] = [module.signatureOf(trap), module.signatureOf(target)];
    if (isAdaptable(given) && isAdaptable(wanted)) module.bodies.set(trap, bodyOf(adapter(given, wanted, target)));
  }
}
