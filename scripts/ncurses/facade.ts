import { readFileSync } from "node:fs";
import { join } from "node:path";
import { emcc } from "../../ts/compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { BuildError, run } from "../../ts/compiler/machine/process.js";
import { inProject } from "../paths.js";
import { compileLibrary, type LibraryRecipe, wrapFlags } from "./library.js";
import { FEATURES, optimisationOf } from "./tuning.js";

export { FEATURES };

const MEMORY = [
  "-sALLOW_MEMORY_GROWTH",
  "-sINITIAL_MEMORY=512KB",
  "-sMAXIMUM_MEMORY=1GB",
  // The only spelling of the stack's size that every supported Emscripten takes.
  "-sTOTAL_STACK=128KB",
];
// There is no C++ here, and Emscripten 6 cannot link its C++ library with LTO.
const STANDALONE = [
  "-sDEFAULT_TO_CXX=0",
  "-sSTANDALONE_WASM",
  "--no-entry",
  "-sSUPPORT_LONGJMP=0",
  "-sERROR_ON_UNDEFINED_SYMBOLS=0",
];

/** ncurses as the TypeScript facade needs it. `tables` is the folder of generated C. */
export function facadeRecipe(tree: string, tables: string): LibraryRecipe {
  return {
    name: "facade",
    tree,
    tables,
    wasmFolder: inProject("wasm"),
    patchSets: ["fixes", "speed", "facade"],
    sources: ["common", "facade", "speed"],
    replaces: ["fallback", "lib_twait", "lib_tstp"],
    flagsFor: (module) => [optimisationOf(module), "-flto", ...FEATURES],
  };
}

export function symbolFlags(exports: string[]): string[] {
  return [
    `-sEXPORTED_FUNCTIONS=${exports.map((name) => `_${name}`).join()}`,
    "-Wl,--export=__stack_pointer",
    ...wrapFlags(inProject("wasm/facade"), inProject("wasm/speed")),
  ];
}

/** The link lets undefined symbols through for the host's sake, so any other is caught here. */
function checkImports(file: string): void {
  const names = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(file))).map(({ name }) => name);
  const missing = names.filter((name) => !/^(host_|_*emscripten_|__syscall_|fd_|proc_exit|clock_time_get)/.test(name));
  if (missing.length) throw new BuildError(`undefined in ncurses.wasm: ${missing.join(", ")}`);
}

/** Returns the path of `ncurses.wasm`. `withNames` keeps function names, for a profiler. */
export async function linkFacade(
  recipe: LibraryRecipe,
  exports: string[] | Promise<string[]>,
  withNames: boolean,
): Promise<string> {
  const objects = await compileLibrary(recipe);
  const names = withNames ? ["--profiling-funcs"] : [];
  const flags = ["-O2", "-flto", ...FEATURES, ...MEMORY, ...STANDALONE, ...symbolFlags(await exports), ...names];
  const optimiser = inProject("node_modules/binaryen/bin/wasm-opt");
  const features = ["simd", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals"];
  const passes = [...features.map((name) => `--enable-${name}`), "-Os", withNames ? "-g" : "--strip-debug"];
  const key = [objects, flags, passes, digestOf(inProject("node_modules/binaryen/package.json"))];
  const folder = await cached({ name: "linked", key, title: "Linking ncurses.wasm" }, async (cwd) => {
    await emcc([...objects, ...flags, "-o", "ncurses.wasm"], { cwd });
    checkImports(join(cwd, "ncurses.wasm"));
    await run(process.execPath, [optimiser, ...passes, "ncurses.wasm", "-o", "ncurses.wasm"], { cwd });
  });
  return join(folder, "ncurses.wasm");
}
