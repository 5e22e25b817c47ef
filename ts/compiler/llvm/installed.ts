import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { diskFiles } from "../machine/disk-files.js";
import type { Tools } from "../toolchain.js";
import { llvmTools } from "./llvm.js";
import { LLVM_FILE, LLVM_PACKAGE } from "./package.js";
import { takingWindowsPaths, windowsPath, withSlashes } from "./windows-paths.js";

/** The path of LLVM's module, if its package is installed beside this one. */
export function findLlvm(): string | undefined {
  try {
    return join(dirname(createRequire(import.meta.url).resolve(LLVM_PACKAGE)), LLVM_FILE);
  } catch {
    return undefined;
  }
}

/** Left to itself, V8 spends twice as long optimising LLVM as LLVM spends on a program. Other engines may refuse. */
function optimiseOnlyWhatIsHot(): void {
  try {
    setFlagsFromString("--wasm-tiering-budget=1000000000");
  } catch {}
}

/** LLVM as WebAssembly, on this machine's files. It sets a flag of the whole process, so it is for the command. */
export async function installedLlvm(path: string, sysroot: string): Promise<Tools> {
  optimiseOnlyWhatIsHot();
  const llvm = await WebAssembly.compile(await readFile(path));
  if (process.platform !== "win32") return llvmTools(llvm, diskFiles(), sysroot);
  return takingWindowsPaths(llvmTools(llvm, diskFiles(windowsPath), `/${withSlashes(sysroot)}`));
}
