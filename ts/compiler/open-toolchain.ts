import { join } from "node:path";
import { nativeTools } from "./emscripten/tools.js";
import { link } from "./link/link.js";
import { findLlvm, installedLlvm } from "./llvm/installed.js";
import { INSTALL_COMMAND } from "./llvm/package.js";
import { BuildError, findCommand } from "./machine/process.js";
import { OVERRIDES, targetFlags } from "./target.js";
import type { Toolchain, ToolchainName, Tools } from "./toolchain.js";

function openTools(wanted: ToolchainName | undefined, sysroot: string): Promise<Tools> {
  if (wanted !== "node" && findCommand("emcc")) return nativeTools(sysroot);
  if (wanted === "emscripten") throw new BuildError("Emscripten was asked for, but emcc is not on the PATH.");
  const llvm = findLlvm();
  if (!llvm)
    throw new BuildError(`Compiling C needs a compiler, which is 100 MB. Install it with:\n  ${INSTALL_COMMAND}`);
  return installedLlvm(llvm, sysroot);
}

/** Unless one is `wanted`, it is Emscripten's if that is installed. `packageFiles` is the package's `cc` folder. */
export async function openToolchain(wanted: ToolchainName | undefined, packageFiles: string): Promise<Toolchain> {
  const sysroot = join(packageFiles, "sysroot");
  const tools = await openTools(wanted, sysroot);
  return {
    name: tools.name,
    includeFolder: join(sysroot, "include"),
    clang: (args, options) => tools.clang([...targetFlags(tools.sysroot, options.cpp), ...args, ...OVERRIDES], options),
    link: (request) => link(tools, request),
  };
}
