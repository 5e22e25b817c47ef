import { openToolchain } from "../compiler/open-toolchain.js";
import type { Toolchain, ToolchainName } from "../compiler/toolchain.js";
import { UsageError } from "./help.js";
import { COMPILER_FILES } from "./installation.js";
import type { Call } from "./job.js";

const opened = new Map<ToolchainName | undefined, Promise<Toolchain>>();

/** Nothing means Emscripten if it is there. */
export function chooseToolchainName(option: string | undefined, env: Call["env"]): ToolchainName | undefined {
  const name = option ?? (env.NCURSES_WASM_TOOLCHAIN || undefined);
  if (name === undefined || name === "emscripten" || name === "node") return name;
  throw new UsageError(`the toolchain must be emscripten or node, not ${JSON.stringify(name)}`, "cc ");
}

export function chooseToolchain(option: string | undefined, env: Call["env"]): Promise<Toolchain> {
  const toolchainName = chooseToolchainName(option, env);
  const toolchain = opened.get(toolchainName) ?? openToolchain(toolchainName, COMPILER_FILES);
  opened.set(toolchainName, toolchain);
  return toolchain;
}
