import type { Terminal } from "../../device/terminal.js";
import type { App } from "../../runtime/format.js";
import { type Program, runProgram } from "../../runtime/run.js";
import type { AppOptions } from "./app-types.js";

/** A C program chooses its own colours, and these variables are how it learns what the user allows. */
const COLOR_VARIABLES = { none: { NO_COLOR: "1" }, direct: { COLORTERM: "truecolor" } };

/** @internal `runApp` for a C program. */
export async function runProgramApp(
  terminal: Terminal,
  app: App,
  options: AppOptions,
  onStart?: (program: Program) => void,
): Promise<number> {
  const env = { ...(terminal.colors && COLOR_VARIABLES[terminal.colors]), ...options.env };
  const program = await runProgram(app, { ...options, env, terminal });
  onStart?.(program);
  const status = await program.exited;
  options.signal?.throwIfAborted();
  return status;
}
