import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { run } from "../../ts/compiler/machine/process.js";
import { inProject } from "../paths.js";
import { nativeNcurses } from "./configure.js";
import { compileChanges, includeFlags } from "./library.js";

/** A C program for this machine, linked with the native build of the same tarball. */
export interface NativeProgram {
  name: string;
  files: string[];
  /** Generated headers, by name. */
  headers?: Record<string, string>;
  flags?: string[];
  /** The folder of generated C, to give the program our width table. Without it, libc's is used. */
  tables?: string;
  /** With `tables`: also apply `wasm/patches/fixes`. */
  withFixes?: boolean;
}

/** Returns the executable's path. The tests and the benchmark compare against these. */
export async function buildNativeProgram(program: NativeProgram): Promise<string> {
  const { name, files, headers = {}, flags = [], tables, withFixes } = program;
  const tree = await nativeNcurses();
  const changes = !tables
    ? []
    : await compileChanges({
        name: "native",
        tree,
        tables,
        wasmFolder: inProject("wasm"),
        patchSets: withFixes ? ["fixes"] : [],
        sources: ["common/width.c", ...(withFixes ? ["common/repair.c"] : [])],
        replaces: [],
        flagsFor: () => ["-O2"],
        compile: (args, cwd) => run("cc", args, { cwd }),
      });
  const libraries = ["form", "menu", "panel", "ncurses"].map((part) => join(tree, `lib/lib${part}w.a`));
  const common = ["-O2", "-DHAVE_CONFIG_H", "-D_DEFAULT_SOURCE", "-D_XOPEN_SOURCE=600", "-I."];
  const args = [...common, ...flags, ...includeFlags(tree), ...files, ...changes, ...libraries, "-lm", "-o", name];
  const entry = { name: "native-program", key: [args, headers, digestOf(...files)], title: `Building native ${name}` };
  const folder = await cached(entry, async (cwd) => {
    for (const [header, text] of Object.entries(headers)) writeFileSync(join(cwd, header), text);
    await run("cc", args, { cwd });
  });
  return join(folder, name);
}
