import { asCall, objectOf } from "../../base/errors.js";
import type { App } from "../../runtime/format.js";
import { type AppOptions, runApp, type ScreenApp } from "../app/run-app.js";
import { processTerminal } from "./process-terminal.js";
import type { StdioOptions } from "./streams.js";

/** Options of `run`: those of `stdioTerminal`, and those of `createScreen` or `runProgram`. */
export interface RunOptions extends Omit<AppOptions, "term">, StdioOptions {}

/**
 * Runs an app in the terminal that Node was started in, even if stdin or stdout is a pipe, and resolves to its result.
 * Ctrl-Z works, and what the process prints meanwhile is held until the terminal has been restored.
 */
export function run<Result>(app: ScreenApp<Result>, options?: RunOptions): Promise<Result>;
/** Runs a compiled C program in the same way, and resolves to its exit status. */
export function run(program: App, options?: RunOptions): Promise<number>;
export function run<Result>(app: ScreenApp<Result> | App, options: RunOptions = {}): Promise<Result | number> {
  return asCall("run", async () => {
    const { input, output, term, colors, ...appOptions } = objectOf(options, "options");
    const terminal = processTerminal({ input, output, term, colors, controlling: true, forApp: true });
    try {
      return await runApp(terminal, app, appOptions);
    } finally {
      terminal.close();
    }
  });
}
