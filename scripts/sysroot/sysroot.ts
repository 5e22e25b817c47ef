// The headers and libraries that C programs are built with.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cached } from "../../ts/compiler/machine/cache.js";
import { pack } from "../../ts/compiler/pack.js";
import { definitionsOf, weaken } from "../../ts/compiler/wasm/objects.js";
import { configuredForWasm } from "../ncurses/configure.js";
import { ncursesLayer } from "./ncurses.js";
import { runtimeLayer } from "./runtime.js";
import { systemLayer } from "./system.js";

/** What the runtime defines in place of Emscripten's libraries must not clash with them. */
function giveWayToRuntime(lib: string): void {
  const ours = definitionsOf(readFileSync(join(lib, "runtime.o")));
  const names = new Set(ours.map(({ name }) => name));
  for (const path of ["libc.a", "libc++.a"].map((name) => join(lib, name))) {
    const archive = readFileSync(path);
    for (const symbol of definitionsOf(archive)) if (names.has(symbol.name)) weaken(symbol);
    writeFileSync(path, archive);
  }
}

function packed(folder: string): Uint8Array {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return gzipSync(pack(files.map((path) => [path, readFileSync(join(folder, path))])));
}

/** Returns a folder with `sysroot`, and `sysroot.pack` that has the same in one download. */
export async function buildSysroot(tables: string): Promise<string> {
  const system = await systemLayer();
  const ncurses = await ncursesLayer(await configuredForWasm(), tables);
  const layers = [system, ncurses, await runtimeLayer(system, ncurses)];
  return cached({ name: "sysroot", key: layers, title: "Packing the sysroot" }, async (folder) => {
    const sysroot = join(folder, "sysroot");
    mkdirSync(sysroot);
    for (const layer of layers) cpSync(layer, sysroot, { recursive: true, filter: (path) => !/\/\d+\.o$/.test(path) });
    giveWayToRuntime(join(sysroot, "lib"));
    writeFileSync(join(folder, "sysroot.pack"), packed(sysroot));
  });
}
