// The programs in the test folder of ncurses' tarball, which the tests and the site's gallery compile as they are.
import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cached, digestOf } from "../ts/compiler/machine/cache.js";
import { run } from "../ts/compiler/machine/process.js";
import { configuredForWasm } from "./ncurses/configure.js";
import { ncursesSource } from "./ncurses/tarball.js";
import { inProject } from "./paths.js";

export const CLI: string = inProject("dist/cli.js");

/** What the folder's own Makefile would define. */
const DEFINES = ["-D_DEFAULT_SOURCE", "-D_XOPEN_SOURCE=600", '-DDATA_DIR="."'];

/** Each program's C files, by its name. */
export async function demoSources(): Promise<Map<string, string[]>> {
  const folder = join(await ncursesSource(), "test");
  const lines = readFileSync(join(folder, "programs"), "utf8")
    .split("\n")
    .filter((line) => /^\w/.test(line));
  const rows = lines.map((line) => line.split(/\s+/).filter(Boolean));
  return new Map(
    rows.map(([name = "", , , ...modules]) => [name, modules.map((module) => join(folder, `${module}.c`))]),
  );
}

/** Returns the path of the program's module. */
export async function compileDemo(name: string): Promise<string> {
  const [tree, files = []] = [await configuredForWasm(), (await demoSources()).get(name)];
  const key = [
    name,
    DEFINES,
    tree,
    process.env.NCURSES_WASM_TOOLCHAIN,
    digestOf(...["dist/cc/sysroot.pack", "ts/compiler"].map((path) => inProject(path))),
  ];
  const folder = await cached({ name: "demo", key, title: `Compiling ${name}` }, async (cwd) => {
    // What the folder's own configure script would find out. The other headers must come from `cc`.
    mkdirSync(join(cwd, "config"));
    for (const header of ["ncurses_cfg.h", "ncurses_def.h", "nc_alloc.h", "nc_string.h"]) {
      cpSync(join(tree, "include", header), join(cwd, "config", header));
    }
    const flags = ["-O2", "-w", ...DEFINES, "-Iconfig", `-I${join(tree, "test")}`];
    await run(
      process.execPath,
      [CLI, "cc", ...flags, ...files, "-lformw", "-lmenuw", "-lpanelw", "-lncursesw", "-lm", "-o", `${name}.mjs`],
      { cwd },
    );
    rmSync(join(cwd, "config"), { recursive: true });
  });
  return join(folder, `${name}.mjs`);
}
