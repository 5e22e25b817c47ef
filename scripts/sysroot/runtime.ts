// Our own C beneath every program, as one object.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emscriptenLlvm } from "../../ts/compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { inParallel, run } from "../../ts/compiler/machine/process.js";
import { targetFlags } from "../../ts/compiler/target.js";
import { definitionsOf } from "../../ts/compiler/wasm/objects.js";
import { filesIn } from "../ncurses/library.js";
import { inProject } from "../paths.js";
import { allowOverriding } from "./archives.js";

const FOLDERS = ["runtime", "abi", "libc"];
const HEADERS = inProject("wasm/libc/include");

const ours = (folders: string[], extension: string): string[] =>
  folders.flatMap((name) => filesIn(inProject("wasm", name), extension));

/** The names that the link must wrap. */
function wrapped(...files: string[]): string[] {
  const names = files.flatMap((file) => definitionsOf(readFileSync(file))).map(({ name }) => name);
  return names.filter((name) => name.startsWith("__wrap_")).map((name) => name.slice("__wrap_".length));
}

/** Returns a folder with `include` and `lib`. It is given the layers that it is compiled against. */
export async function runtimeLayer(system: string, ncurses: string): Promise<string> {
  const { clang, linker } = await emscriptenLlvm();
  const sources = ours(FOLDERS, ".c");
  const flags = [...targetFlags(system, false), "-c", "-Os", "-Wall", "-Wextra", "-Werror"];
  const includes = ["-I", inProject("wasm"), "-isystem", HEADERS, "-isystem", join(ncurses, "include")];
  const inputs = [...sources, ...ours([...FOLDERS, "common"], ".h"), HEADERS, inProject("scripts/sysroot/runtime.ts")];
  const entry = {
    name: "runtime",
    key: [flags, ncurses, digestOf(...inputs)],
    title: "Compiling the runtime of C programs",
  };
  return cached(entry, async (cwd) => {
    const objects = await inParallel([...sources.entries()], async ([index, source]) => {
      await run(clang, [...flags, ...includes, source, "-o", `${index}.o`], { cwd });
      return `${index}.o`;
    });
    const whole = join(cwd, "lib/runtime.o");
    mkdirSync(join(cwd, "lib"));
    await run(linker, ["-r", "--fatal-warnings", ...objects, "-o", whole], { cwd });
    writeFileSync(whole, allowOverriding(readFileSync(whole)));
    writeFileSync(join(cwd, "lib/wrapped.txt"), wrapped(whole, join(ncurses, "lib/libncursesw.a")).join("\n"));
    cpSync(HEADERS, join(cwd, "include"), { recursive: true });
  });
}
