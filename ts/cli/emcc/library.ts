// ncurses and wasm/format1 for the emcc on the PATH. Ready-built ones would not do, as libc's structs differ between
// versions of Emscripten. The package carries their source, already configured and patched.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { emcc, emccIdentity } from "../../compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../compiler/machine/cache.js";
import { inParallel } from "../../compiler/machine/process.js";
import { unpack } from "../../compiler/pack.js";
import { writeArchive } from "../archives.js";
import { COMPILER_FILES } from "../installation.js";

/** Written by scripts/package/format1.ts. */
type Recipe = Record<"sources" | "compileFlags" | "linkFlags", string[]>;

const FILES = join(COMPILER_FILES, "format1");
const SOURCES = join(FILES, "sources.pack");
/** Each start of emcc takes longer than most files do. */
const FILES_PER_COMMAND = 24;

/** They find ncurses' headers, and none of the package's libc. */
export const HEADER_FLAGS: readonly string[] = ["-isystem", join(FILES, "include"), "-DNCURSES_WIDECHAR=1"];

async function compileLibrary(folder: string): Promise<void> {
  const cwd = join(folder, "source");
  for (const [name, bytes] of unpack(gunzipSync(readFileSync(SOURCES)))) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), bytes);
  }
  const { sources, compileFlags, linkFlags }: Recipe = JSON.parse(readFileSync(join(cwd, "recipe.json"), "utf8"));
  const objects = sources.map((name) => `${basename(name, ".c")}.o`);
  const groups: string[][] = [];
  while (sources.length) groups.push(sources.splice(0, FILES_PER_COMMAND));
  await inParallel(groups, (group) => emcc(["-c", "-O2", "-w", ...compileFlags, ...group], { cwd }));
  const members = objects.map((name) => ({ name, bytes: readFileSync(join(cwd, name)) }));
  writeFileSync(join(folder, "libncursesw.a"), writeArchive(members));
  writeFileSync(join(folder, "flags.json"), JSON.stringify(linkFlags));
  rmSync(cwd, { recursive: true });
}

/** The flags that link a program with them. */
export async function libraryFlags(): Promise<string[]> {
  const key = [emccIdentity(), digestOf(SOURCES)];
  const entry = { name: "format1-library", key, title: "Compiling ncurses for your emcc, once" };
  const folder = await cached(entry, compileLibrary);
  return [join(folder, "libncursesw.a"), ...JSON.parse(readFileSync(join(folder, "flags.json"), "utf8"))];
}
