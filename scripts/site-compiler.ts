// The files that the playground asks for once C is chosen.
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { LLVM_FILE, LLVM_PACKAGE, LLVM_VERSION } from "../ts/compiler/llvm/package.js";
import { cached } from "../ts/compiler/machine/cache.js";
import { run } from "../ts/compiler/machine/process.js";
import { asModule } from "../ts/runtime/module-text.js";
import { CLI } from "./demos.js";
import { inProject } from "./paths.js";

export async function writeSiteCompiler(folder: string): Promise<void> {
  // Static hosts limit a file's size, and do not compress one as large as this.
  const packed = await cached({ name: "llvm", key: LLVM_VERSION, title: "Compressing the compiler" }, async (cwd) =>
    writeFileSync(
      join(cwd, "llvm.pack"),
      gzipSync(readFileSync(inProject("node_modules", LLVM_PACKAGE, "gen", LLVM_FILE))),
    ),
  );
  cpSync(packed, folder, { recursive: true });
  for (const name of ["worker.js", "sysroot.pack"]) cpSync(inProject("dist/cc", name), join(folder, name));
  // The playground puts a program in the place of this one.
  writeFileSync(join(folder, "main.mjs"), asModule("{\nTHE_PROGRAM\n}"));
  await run(process.execPath, [CLI, "page", "main.mjs", "-o", "page.html"], { cwd: folder });
  rmSync(join(folder, "main.mjs"));
  renameSync(join(folder, "page.html"), join(folder, "page.txt"));
}
