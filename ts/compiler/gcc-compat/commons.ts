// `-fcommon`, which WebAssembly lacks: lets several C files define one variable, as a header without `extern` does.
//
// Each variable that starts as zero is made weak, so that the linker keeps only one. But of weak definitions it keeps
// the first, where GNU ld keeps the largest, with the strictest alignment, and prefers it to any that is really weak.
// So the link makes that one strong again. A definition with a value is strong anyway, and wins as it does there.

import { isArchive } from "../wasm/archive.js";
import { textOf } from "../wasm/binary.js";
import { customSectionsOf, definitionsOf, type LinkSymbol, objectsOf, strengthen, weaken } from "../wasm/objects.js";
import { customSection, readSections, writeSections } from "../wasm/sections.js";

/** It names an object's variables that start as zero and were weak in the source, each with a NUL after it. */
const DECLARED_WEAK = "ncurses-wasm.weak";

export interface ChosenCommons {
  /** The inputs that have a definition which must win, with that change. */
  copies: Map<string, Uint8Array>;
  names: Set<string>;
  /** What was merged, in words. */
  notes: string[];
}

interface Definition {
  path: string;
  symbol: LinkSymbol;
  isCommon: boolean;
}

/** C++ has many weak variables of its own, whose definitions all agree. */
const startsAsZero = ({ name, segment }: LinkSymbol): boolean =>
  Boolean(segment?.name.startsWith(".bss")) && !name.startsWith("_Z");
const alignmentOf = ({ symbol }: Definition): number => symbol.segment?.alignment[0] ?? 0;
const sizeOf = ({ symbol }: Definition): number => symbol.size ?? 0;

/** It changes `object`. Without `common` it only notes what is weak. */
export function withCommons(object: Uint8Array, common: boolean): Uint8Array {
  const zeroes = definitionsOf(object).filter(startsAsZero);
  const weak = zeroes.flatMap(({ name, isWeak }) => (isWeak ? `${name}\0` : [])).join("");
  if (common) zeroes.forEach(weaken);
  if (!weak) return object;
  return writeSections([...readSections(object), customSection(DECLARED_WEAK, new TextEncoder().encode(weak))]);
}

function variablesIn(path: string, object: Uint8Array): Definition[] {
  const declaredWeak = new Set(customSectionsOf(object, DECLARED_WEAK).flatMap((names) => textOf(names).split("\0")));
  return definitionsOf(object)
    .filter(({ isFunction }) => !isFunction)
    .map((symbol) => {
      return { path, symbol, isCommon: symbol.isWeak && startsAsZero(symbol) && !declaredWeak.has(symbol.name) };
    });
}

/** `isLinked` is asked of `archive(member)`. */
export function chooseCommons(
  inputs: ReadonlyMap<string, Uint8Array>,
  isLinked: (member: string) => boolean,
): ChosenCommons {
  const files = new Map([...inputs].map(([path, bytes]) => [path, new Uint8Array(bytes)]));
  const byName = new Map<string, Definition[]>();
  for (const [path, file] of files) {
    const members = isArchive(file) ? objectsOf(file).filter(({ name }) => isLinked(`${path}(${name})`)) : undefined;
    for (const each of (members ?? [{ bytes: file }]).flatMap(({ bytes }) => variablesIn(path, bytes))) {
      if (!byName.get(each.symbol.name)?.push(each)) byName.set(each.symbol.name, [each]);
    }
  }
  const chosen: ChosenCommons = { copies: new Map(), names: new Set(), notes: [] };
  for (const [name, all] of byName) {
    const [largest] = all.filter(({ isCommon }) => isCommon).sort((a, b) => sizeOf(b) - sizeOf(a));
    if (!largest || all.length === 1) continue;
    chosen.notes.push(`${name} is defined in ${all.length} files, which share one variable`);
    const isAlike = (other: Definition): boolean =>
      other.isCommon && sizeOf(other) === sizeOf(largest) && alignmentOf(other) === alignmentOf(largest);
    if (all.some(({ symbol }) => !symbol.isWeak) || all.every(isAlike)) continue;
    largest.symbol.segment?.alignment.fill(Math.max(...all.map(alignmentOf)));
    strengthen(largest.symbol);
    chosen.copies.set(largest.path, files.get(largest.path) as Uint8Array);
    chosen.names.add(name);
  }
  return chosen;
}

/** After `-r`, whose output may yet be linked with a larger definition. It changes `object`. */
export function commonAgain(object: Uint8Array, { names }: ChosenCommons): Uint8Array {
  for (const symbol of definitionsOf(object)) if (names.has(symbol.name)) weaken(symbol);
  return object;
}
