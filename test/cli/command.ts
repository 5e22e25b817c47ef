import { afterAll } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { scratchFolder } from "../support/scratch.js";

export const TOOLCHAINS = ["emscripten", "node"];

/** A scratch folder that lasts as long as the test file, and the command to run in it. */
export function project(files: Record<string, string>) {
  const folder = scratchFolder(files);
  afterAll(folder.remove);
  return {
    ...folder,
    /** Gives the status and both streams. */
    tryCli: (args: string[], options = {}) => folder.attempt(process.execPath, [CLI, ...args], options),
    /** Gives the standard output of a command that must succeed. */
    cli: (args: string[], options = {}) => folder.run(process.execPath, [CLI, ...args], options),
  };
}
