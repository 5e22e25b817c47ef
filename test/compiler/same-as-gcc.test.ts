// Each program in programs/ must print what gcc's build of it prints, on both toolchains.
import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { outcomeOf } from "./outcome.js";

const PROGRAMS = inProject("test/compiler/programs");
/** The compiler from npm takes seconds to start, and the C library is the same for both. */
const toolchainsOf = (name: string) =>
  /library|replacements/.test(name) && !process.env.SLOW ? ["emscripten"] : ["emscripten", "node"];

test.each(readdirSync(PROGRAMS))("%s", async (name) => {
  const files = { [name]: readFileSync(`${PROGRAMS}/${name}`, "utf8") };
  const folder = scratchFolder(files);
  onTestFinished(folder.remove);
  // Without optimisation it takes clang half the time, and the code is the harder for Asyncify with it.
  const flags = [/jumps|time-limits/.test(name) ? "-O2" : "-O0", "-w"];
  // As in the objects that our first releases made.
  if (name === "leaves.c") flags.push("-mred-zone");
  folder.run(name.endsWith(".c") ? "gcc" : "g++", [...flags, name, "-lncursesw", "-o", "native"]);
  const { status, stdout } = folder.attempt("./native", [], { env: { TZ: "UTC0" } });
  expect(stdout).not.toBe("");
  for (const toolchain of toolchainsOf(name)) {
    folder.run(process.execPath, [CLI, "cc", `--toolchain=${toolchain}`, ...flags, name, "-o", `${toolchain}.mjs`]);
    expect(await outcomeOf(await importApp(folder.path, `${toolchain}.mjs`)), toolchain).toEqual({
      status,
      output: stdout,
    });
  }
});
