// wasm-ld's map of its output. Only that tells the program's functions from ours: their names and order do not.

import type { Module, Origins } from "../wasm/module.js";
import { LinkFailure } from "./options.js";

/** An address, an offset and a size, and then a name: a section's, or 8 columns further in `file:(name)`. */
const ROW = /^ *(?:-|[\da-f]+) +[\da-f]+ +[\da-f]+ (?:(\S.*)| {8}(\S.*))$/gm;
const LINKER = "<internal>";

/** In the order of their bodies. */
function filesOfFunctions(map: string): string[] {
  const files: string[] = [];
  let section = "";
  for (const [, name, piece] of map.matchAll(ROW)) {
    section = name ?? section;
    if (piece && section === "CODE") files.push(piece.replace(/:\((?!.*:\().*$/, ""));
  }
  return files;
}

/** `libraries` are the paths of ours, as the linker was given them. */
export function originsOf({ imports, bodies }: Module, map: string, libraries: readonly string[]): Origins {
  const files = filesOfFunctions(map);
  if (files.length !== bodies.size) throw new LinkFailure("the linker's map does not list the program's functions");
  const isOurs = (file: string): boolean => libraries.some((path) => file === path || file.startsWith(`${path}(`));
  const kinds = files.map((file) => (file.startsWith(LINKER) ? "linker" : isOurs(file) ? "library" : "program"));
  return {
    fileOf: (index) => files[index - imports.length],
    isProgram: (index) => kinds[index - imports.length] === "program",
    isLibrary: (index) => kinds[index - imports.length] === "library",
  };
}

/** Whether anything of `archive(member)` is in the output. */
export function mentions(map: string, member: string): boolean {
  return map.includes(` ${member}:(`);
}

/** Where the user wants the map. The linker writes only one, and we need that. */
export function mapFileIn(linkerFlags: readonly string[]): string | undefined {
  const at = linkerFlags.findLastIndex((flag) => /^--?Map(=|$)/.test(flag));
  const file = at < 0 ? undefined : linkerFlags[at]?.replace(/^--?Map=?/, "") || linkerFlags[at + 1];
  return file === "-" ? undefined : file;
}
