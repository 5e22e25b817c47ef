// Runs the shell commands of a build with the `ncurses-wasm` of any release, and then the program that they made.
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { findCommand } from "../../ts/compiler/machine/process.js";
import { scratchFolder } from "../support/scratch.js";

export interface Build {
  files: Record<string, string>;
  /** They make app.mjs. `earlier` is the command of the release that the build was written for. */
  commands: string;
  /** What that release's program prints. */
  prints: string | RegExp;
  status?: number;
  /** The format that the program has today, where Emscripten is installed. */
  format: 1 | 2;
}

/** All that a build under `exec` needs of the machine. */
const PLAIN_TOOLS = ["sh", "make", "cat", "mkfifo"];

/** `cli` and `earlier` are paths of a `cli.js`. */
export function buildFolder(files: Record<string, string>, cli: string, { earlier = cli, hasEmscripten = true } = {}) {
  const folder = scratchFolder(files);
  onTestFinished(folder.remove);
  const bin = join(folder.path, "bin");
  mkdirSync(bin);
  for (const [name, path] of Object.entries({ "ncurses-wasm": cli, earlier })) {
    folder.write({ [`bin/${name}`]: `#!/bin/sh\nexec "${process.execPath}" "${path}" "$@"\n` });
    chmodSync(join(bin, name), 0o755);
  }
  for (const name of PLAIN_TOOLS) symlinkSync(findCommand(name), join(bin, name));
  const PATH = hasEmscripten ? bin + delimiter + process.env.PATH : bin;
  const env = { ...process.env, PATH, XDG_DATA_HOME: join(folder.path, "data") };
  const shell = (commands: string, options = {}) => folder.attempt("sh", ["-ec", commands], { env, ...options });
  return {
    ...folder,
    shell,
    format: () => Number(/format"?: ?(\d)/.exec(readFileSync(join(folder.path, "app.mjs"), "utf8"))[1]),
    /** Returns what the commands said. */
    expectToWork({ commands, prints, status = 0 }: Omit<Build, "files" | "format">) {
      const built = shell(commands);
      expect(built.status, built.stderr).toBe(0);
      const ran = shell("exec ncurses-wasm run app.mjs", { timeout: 60_000, killSignal: "SIGKILL" });
      expect({ status: ran.status, output: (ran.stdout + ran.stderr).replaceAll("\r\n", "\n") }).toEqual({
        status,
        output: typeof prints === "string" ? prints : expect.stringMatching(prints),
      });
      return built.stderr;
    },
  };
}
