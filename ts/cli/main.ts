#!/usr/bin/env node
import { BuildError, say } from "../compiler/machine/process.js";
import { HELP, UsageError } from "./help.js";
import { VERSION } from "./installation.js";

/** Each command is loaded when it is called: a build may start `run` hundreds of times. */
async function dispatch([command, ...args]: string[]): Promise<number> {
  switch (command) {
    case "cc":
    case "c++":
    case "ar":
    case "page":
      return (await import("./tools.js")).runTool(command, args, false);
    // Not for users: exec/client.ts calls it.
    case "shim":
      return (await import("./tools.js")).runTool(args[0] ?? "", args.slice(1), true);
    case "exec":
      return (await import("./exec/exec.js")).exec(args);
    case "run":
      return (await import("./run/run.js")).run(args);
    case "--version":
      console.log(VERSION);
      return 0;
    case "--help":
    case "-h":
      console.log(HELP.main);
      return 0;
    default:
      throw new UsageError(command === undefined ? "no command" : `unknown command ${JSON.stringify(command)}`, "");
  }
}

try {
  process.exitCode = await dispatch(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  say(`ncurses-wasm: ${error.message}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
