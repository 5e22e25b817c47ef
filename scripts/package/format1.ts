// The source of all that a program of format 1 is linked with. ts/cli/emcc/library.ts has the user's emcc compile it.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { emcc } from "../../ts/compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { run } from "../../ts/compiler/machine/process.js";
import { pack } from "../../ts/compiler/pack.js";
import type { Tables } from "../generate/tables.js";
import { configuredForWasm } from "../ncurses/configure.js";
import { DEFINES, filesIn, ncursesModules, PARTS, wrapFlags } from "../ncurses/library.js";
import { inProject, writeIfChanged } from "../paths.js";
import { ncursesLayer } from "../sysroot/ncurses.js";
import { DIST } from "./bundle.js";

const PACK = "sources.pack";
const INCLUDED_SOURCE = "include/capdefaults.c";
const REPLACED = ["fallback.c", "lib_twait.c"];
const [COMMON, RUNTIME, PATCHES] = [
  inProject("wasm/common"),
  inProject("wasm/format1"),
  inProject("wasm/patches/fixes"),
];
/** LLVM 14 does not fetch a wrapped function from its archive when only the wrapper calls it. */
const FETCHED = "-Wl,--undefined=poll,--undefined=ioctl";

async function writePack(cwd: string, tree: string, tables: string): Promise<void> {
  const add = (path: string, name: string): string => {
    cpSync(path, join(cwd, name));
    return name;
  };
  const fromTree = (path: string): string => add(path, relative(tree, path));
  const ours = (extension: string): string[] =>
    Object.entries({ common: COMMON, format1: RUNTIME, tables }).flatMap(([name, folder]) =>
      filesIn(folder, extension).map((path) => add(path, join(name, basename(path)))),
    );
  const folders = ["include", ...PARTS];
  const included = [...folders.flatMap((folder) => filesIn(join(tree, folder), ".h")), join(tree, INCLUDED_SOURCE)];
  const modules = ncursesModules(tree).filter((path) => !REPLACED.includes(basename(path)));
  const headers = [...included.map(fromTree), ...ours(".h")];
  const sources = [...modules.map(fromTree), ...ours(".c")];
  for (const patch of filesIn(PATCHES, ".patch")) await run("patch", ["-p1", "--fuzz=0", "-i", patch], { cwd });

  const compileFlags = [...DEFINES, ...[".", "common", "tables", ...folders].flatMap((name) => ["-isystem", name])];
  await emcc(["-fsyntax-only", "-Wall", "-Wextra", "-Werror", ...compileFlags, ...filesIn(RUNTIME, ".c")], { cwd });
  const recipe = { sources, compileFlags, linkFlags: [FETCHED, ...wrapFlags(RUNTIME)] };
  writeFileSync(join(cwd, "recipe.json"), JSON.stringify(recipe));
  const names = [...headers, ...sources, "recipe.json"];
  writeFileSync(join(cwd, PACK), gzipSync(pack(names.map((name) => [name, readFileSync(join(cwd, name))]))));
}

export async function writeFormat1Sources(tables: Tables): Promise<void> {
  const tree = await configuredForWasm();
  const key = [tree, digestOf(tables.c, COMMON, RUNTIME, PATCHES, inProject("scripts/package/format1.ts"))];
  const entry = { name: "format1-sources", key, title: "Packing the source for emcc's links" };
  const folder = await cached(entry, (cwd) => writePack(cwd, tree, tables.c));
  const layer = await ncursesLayer(tree, tables.c);
  const headers = readdirSync(layer, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".h"));
  const copy = (from: string, name: string): void =>
    writeIfChanged(join(DIST, "cc/format1", name), readFileSync(join(from, name)));
  copy(folder, PACK);
  for (const name of headers) copy(layer, name);
}
