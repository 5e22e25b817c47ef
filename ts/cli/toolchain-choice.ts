import { openToolchain } from "../compiler/open-toolchain.js";
import type { Route, Toolchain } from "../compiler/toolchain.js";
import { UsageError } from "./help.js";
import { COMPILER_FILES } from "./installation.js";
import type { Call } from "./job.js";

const opened = new Map<Route | undefined, Promise<Toolchain>>();

/** Nothing means Emscripten if it is there. */
export function chooseRoute(option: string | undefined, env: Call["env"]): Route | undefined {
  const name = option ?? (env.NCURSES_WASM_TOOLCHAIN || undefined);
  if (name === undefined || name === "emscripten" || name === "node") return name;
  throw new UsageError(`the toolchain must be emscripten or node, not ${JSON.stringify(name)}`, "cc ");
}

export function chooseToolchain(option: string | undefined, env: Call["env"]): Promise<Toolchain> {
  const route = chooseRoute(option, env);
  const toolchain = opened.get(route) ?? openToolchain(route, COMPILER_FILES);
  opened.set(route, toolchain);
  return toolchain;
}
