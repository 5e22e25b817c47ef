import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { link } from "../../../ts/compiler/link/link.js";
import { findLlvm } from "../../../ts/compiler/llvm/installed.js";
import { llvmTools } from "../../../ts/compiler/llvm/llvm.js";
import { takingWindowsPaths, windowsPath, withSlashes } from "../../../ts/compiler/llvm/windows-paths.js";
import { diskFiles } from "../../../ts/compiler/machine/disk-files.js";
import { targetFlags } from "../../../ts/compiler/target.js";
import { appOf } from "../../../ts/runtime/module-text.js";
import { scratchFolder } from "../../support/scratch.js";
import { outcomeOf } from "../outcome.js";

test("LLVM builds with Windows' paths, on folders that stand for two drives and a share", async () => {
  const folder = scratchFolder({
    "C:/My Game/src/main.c":
      '#include <stdio.h>\n#include "a.h"\n#include "b.h"\nint main(void) { printf(A B C "%c", getc(fopen("/d", "r"))); }',
    "D:/include/a.h": '#define A "a"',
    "server/share/b.h": '#define B "b"',
    "C:/data/d": "d",
  });
  onTestFinished(folder.remove);
  cpSync(inProject("dist/cc/sysroot"), join(folder.path, "D:/sysroot"), {
    recursive: true,
    filter: (path) => !path.endsWith("include/c++"),
  });
  const files = diskFiles((path) => join(folder.path, windowsPath(path)));
  const llvm = await WebAssembly.compile(readFileSync(findLlvm()));
  const tools = takingWindowsPaths(llvmTools(llvm, files, `/${withSlashes("D:\\sysroot")}`));
  const cwd = "C:\\My Game";
  const flags = ["-ID:\\include", "-I", "\\\\server\\share", '-DC="\\\\"', "-MD", "-MF", "main.d"];
  const args = [...targetFlags(tools.sysroot, false), ...flags, "-c", "src\\main.c", "-o", "D:\\main.o"];
  expect(await tools.clang(args, { cwd, cpp: false })).toMatchObject({ status: 0, stderr: "" });
  expect(existsSync(join(folder.path, "C:/My Game/main.d"))).toBe(true);
  const { stderr, wasm } = await link(tools, {
    inputs: ["D:\\main.o"],
    flags: [],
    embed: [{ path: "..\\data", place: "/" }],
    cwd,
  });
  expect(stderr).toBe("");
  expect((await outcomeOf(await appOf("main", wasm))).output).toBe("ab\\d");
});
