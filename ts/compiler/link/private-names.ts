// Keeps our libraries' names apart from the program's, as shared libraries are on Linux.
//
// There glibc calls its own `strnlen` even if the program has one, a variable may be named `pause`, and nothing takes
// names such as `host_open`. In one static link each of those would bind to the program's definition. So wherever the
// program defines such a name, the link gets copies of our libraries in which it is spelt as no C program can.

import { indexOf } from "../wasm/archive.js";
import { textOf } from "../wasm/binary.js";
import { type LinkSymbol, symbolsOf } from "../wasm/objects.js";

/** What glibc is made of here. The others, as on Linux, call the program's function if it has one of the name. */
const SYSTEM = /[\\/](runtime\.o|libc\.a)$/;
/** Names that our libraries use only among themselves, or for the host. */
const INTERNAL = /^(nw|host|invoke)_/;
/** glibc lets a program replace its allocator. */
const ALLOCATOR = /^(free|(m|c|re|p?v)alloc|aligned_alloc|(posix_)?memalign|malloc_usable_size)$/;
/** One of these takes the place of a name's first letter, so that nothing in the file moves. */
const MARKS = ".!#%&*+,-/:;<=>?^|~";

/** Whether a library may define any of `names`. It spares most links from reading every member's symbols. */
function mayDefine(library: Uint8Array, names: ReadonlyMap<string, unknown>): boolean {
  const index = indexOf(library);
  const defined = index && textOf(index).split("\0");
  return defined?.some((name) => names.has(name)) ?? true;
}

function respell(library: Uint8Array, marks: ReadonlyMap<string, number>): Uint8Array {
  const copy = new Uint8Array(library);
  const spellings = symbolsOf(copy).map(({ spelling }) => spelling);
  const index = indexOf(copy) ?? new Uint8Array();
  for (let start = 0, end = index.indexOf(0); end >= 0; start = end + 1, end = index.indexOf(0, start))
    spellings.push(index.subarray(start, end));
  for (const spelling of spellings) spelling[0] = marks.get(textOf(spelling)) ?? (spelling[0] as number);
  return copy;
}

/** `fmin` and `xmin` get different ones. */
function marksFor(names: ReadonlySet<string>): Map<string, number> {
  const all = [...names];
  const place = (name: string): number => all.filter((other) => other.slice(1) === name.slice(1)).indexOf(name);
  return new Map(all.map((name) => [name, MARKS.charCodeAt(place(name))]));
}

/**
 * Copies of those of the libraries at `paths` that must differ for a program with these symbols. `clashes` are more
 * names to keep apart, which the linker has found in inputs that we cannot read, such as bitcode.
 */
export function librariesApart(
  paths: readonly string[],
  read: (path: string) => Uint8Array,
  program: readonly LinkSymbol[],
  clashes: readonly string[],
): Map<string, Uint8Array> {
  // A name that starts with an underscore is reserved, so a program that defines it means to replace ours.
  const own = new Map(
    program.filter((each) => each.isDefined && each.name[0] !== "_").map((each) => [each.name, each]),
  );
  const libraries = new Map(paths.map((path) => [path, read(path)]));
  const everywhere = new Set([...clashes, ...[...own.keys()].filter((name) => INTERNAL.test(name))]);
  const inSystem = new Set<string>();
  for (const [path, library] of libraries) {
    for (const { name, isFunction, isDefined, isImport } of mayDefine(library, own) ? symbolsOf(library) : []) {
      if (!own.has(name) || !(isDefined || isImport)) continue;
      if (own.get(name)?.isFunction !== isFunction) everywhere.add(name);
      else if (isFunction && SYSTEM.test(path) && !ALLOCATOR.test(name)) inSystem.add(name);
    }
  }
  const marks = marksFor(new Set([...everywhere, ...inSystem]));
  return new Map(
    [...libraries].flatMap(([path, library]) => {
      const wanted = new Map([...marks].filter(([name]) => everywhere.has(name) || SYSTEM.test(path)));
      return wanted.size ? [[path, respell(library, wanted)]] : [];
    }),
  );
}
