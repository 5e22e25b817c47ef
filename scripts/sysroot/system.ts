// The C and C++ libraries of the Emscripten that builds the package.
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { emccIdentity, emscriptenSystem } from "../../ts/compiler/emscripten/emcc.js";
import { LLVM_PACKAGE, LLVM_VERSION } from "../../ts/compiler/llvm/package.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { run } from "../../ts/compiler/machine/process.js";
import type { Member } from "../../ts/compiler/wasm/archive.js";
import { objectsOf } from "../../ts/compiler/wasm/objects.js";
import { inProject } from "../paths.js";
import { writeArchive } from "./archives.js";

/** Each of ours is made of those of Emscripten's whose names match. Where two define a symbol, the first is used. */
const ARCHIVES = {
  "libc.a": [/^stubs$/, /^c$/, /^dlmalloc$/, /^(compiler_rt|clang_rt\.builtins)$/, /^sockets$/],
  "libc++.a": [/^c\+\+$/, /^c\+\+abi$/],
};
/** Headers for what needs Emscripten's JavaScript. A configure script must not find them. libc++ uses two of `compat`. */
const LEFT_OUT =
  /^(AL|EGL|GL.*|KHR|SDL.*|X11|compat\/(?!ctype\.h|xlocale\.h).*|fakesdl|mach-o|sanitizer|uuid|webgl|webgpu)$/;
/** The headers that come with a compiler. Emscripten's clang has its own. */
const CLANG_HEADERS =
  /^include\/(__std\w*|__float\w*|std\w*|float|inttypes|iso646|limits|tgmath|unwind|varargs|wasm_simd128)\.h$/;

async function copyClangHeaders(folder: string): Promise<void> {
  const tarball = inProject("node_modules", LLVM_PACKAGE, "gen/llvm-resources.tar");
  const listed = (await run("tar", ["tf", tarball])).split("\n");
  await run("tar", ["xf", tarball, ...listed.filter((name) => CLANG_HEADERS.test(name))], { cwd: folder });
  mkdirSync(join(folder, "clang"));
  renameSync(join(folder, "include"), join(folder, "clang/include"));
}

/** In gcc's library this clock is the system's, and programs mix the two's times. */
function useGccsClock(include: string): void {
  for (const path of ["chrono", "__chrono/high_resolution_clock.h"]
    .map((name) => join(include, "c++/v1", name))
    .filter(existsSync)) {
    writeFileSync(path, readFileSync(path, "utf8").replace(/steady_clock(?= high_resolution_clock;)/g, "system_clock"));
  }
}

/** Returns a folder with `include`, `lib` and `clang`. */
export async function systemLayer(): Promise<string> {
  const { include, archives } = await emscriptenSystem();
  const recipe = ["system.ts", "archives.ts"].map((name) => inProject("scripts/sysroot", name));
  const key = [emccIdentity(), LLVM_VERSION, digestOf(...recipe)];
  return cached({ name: "system", key, title: "Copying Emscripten's C and C++ libraries" }, async (folder) => {
    await copyClangHeaders(folder);
    const filter = (path: string): boolean => !LEFT_OUT.test(relative(include, path));
    cpSync(include, join(folder, "include"), { recursive: true, dereference: true, filter });
    useGccsClock(join(folder, "include"));
    const membersMatching = (pattern: RegExp): Member[] =>
      Object.entries(archives).flatMap(([name, path]) => (pattern.test(name) ? objectsOf(readFileSync(path)) : []));
    for (const [name, patterns] of Object.entries(ARCHIVES)) {
      await writeArchive(join(folder, "lib", name), patterns.flatMap(membersMatching));
    }
  });
}
