// Finds what `-l` names, and reads the objects and archives of a link.
import { existsSync, statSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { BuildError } from "../../compiler/machine/process.js";
import { isArchive, isThinArchive, type Member } from "../../compiler/wasm/archive.js";
import { textOf } from "../../compiler/wasm/binary.js";
import { isWasm } from "../../compiler/wasm/sections.js";
import { membersIn } from "../archives.js";
import type { Job } from "../job.js";
import type { Build } from "./build.js";

/** An object, or the objects of an archive. */
export type Binary = { path: string; members?: Member[]; hasBitcode?: boolean };

const CURSES = ["curses", "ncurses", "ncurses++", "tinfo", "tic", "termcap", "termlib", "panel", "menu", "form"];
export const CURSES_LIBRARIES: string[] = CURSES.flatMap((name) => [name, `${name}w`]);
export const SYSTEM_LIBRARIES: string[] = ["c", "m", "pthread", "rt", "util", "dl", "crypt", "resolv", "nsl", "anl"];
const COMPILER_LIBRARIES = ["stdc++", "stdc++fs", "supc++", "c++", "c++abi", "c++fs", "gcc", "gcc_s", "atomic", "ssp"];
/** Every program is linked with all of these. */
const BUILT_IN = new Set([...CURSES_LIBRARIES, ...SYSTEM_LIBRARIES, ...COMPILER_LIBRARIES, "intl", "iconv"]);

const isBitcode = (bytes: Uint8Array): boolean => textOf(bytes.subarray(0, 2)) === "BC";
const isOurs = (bytes: Uint8Array): boolean => isWasm(bytes) || isBitcode(bytes);

/** Gives nothing for a file that was made for another machine. */
function asBinary(job: Job, path: string): Binary | undefined {
  const bytes = job.read(path);
  if (isBitcode(bytes)) return { path, hasBitcode: true };
  if (!isArchive(bytes) && !isThinArchive(bytes)) return isWasm(bytes) ? { path } : undefined;
  const all = membersIn(bytes, path, (member) => job.read(resolve(dirname(job.path(path)), member)));
  const members = all.filter((member) => isOurs(member.bytes));
  if (members.length === 0 && all.length > 0) return undefined;
  // Bitcode has symbols that only the `ar` which made the archive can list.
  return members.some((member) => isBitcode(member.bytes)) ? { path, hasBitcode: true } : { path, members };
}

export function readBinary({ job }: Build, path: string): Binary[] {
  const name = /^lib(.+?)\.(a|so[.\d]*|dylib|tbd)$/.exec(basename(path))?.[1] ?? "";
  // A build may spell out the path of the machine's own ncurses or libm.
  if (BUILT_IN.has(name) && !existsSync(job.path(path))) return [];
  const binary = asBinary(job, path);
  if (binary) return [binary];
  if (BUILT_IN.has(name)) return [];
  throw new BuildError(
    `${path} is not an object or archive for WebAssembly. If another compiler made it, clean the build and start again.`,
  );
}

export function findLibrary({ job, libraryFolders }: Build, name: string): Binary[] {
  const folders = [...libraryFolders, ...(job.call.env.LIBRARY_PATH?.split(delimiter) ?? [])];
  const files = name.startsWith(":") ? [name.slice(1)] : [".a", ".so", ".dylib"].map((end) => `lib${name}${end}`);
  const found = folders
    .flatMap((folder) => files.map((file) => job.path(join(folder, file))))
    .filter((path) => existsSync(path) && statSync(path).isFile());
  for (const path of found) {
    const binary = asBinary(job, path);
    if (binary) return [binary];
  }
  if (BUILT_IN.has(name.replace(/^:lib(.+?)\.(a|so[.\d]*)$/, "$1"))) return [];
  const native = found.length ? ` (${found[0]} is for another machine)` : "";
  throw new BuildError(
    `cannot find the library -l${name}${native}. Only ncurses and the C and C++ libraries are built in. ` +
      "Build it from its source with `ncurses-wasm exec` and name its folder with -L, or turn off the feature that needs it.",
  );
}
