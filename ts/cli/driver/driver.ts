// `cc` and `c++`: what gcc's own driver does, on either toolchain.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Toolchain } from "../../compiler/toolchain.js";
import { type LinkedProgram, writeProgram } from "../artifacts.js";
import { withEmccFlags, withEmccIfNeeded } from "../emcc/hand-over.js";
import { HELP, UsageError } from "../help.js";
import { VERSION } from "../installation.js";
import type { Job } from "../job.js";
import { chooseToolchain } from "../toolchain-choice.js";
import { parseInvocation } from "./arguments.js";
import type { Build } from "./build.js";
import { compileEach } from "./compile.js";
import { link } from "./link.js";

export interface Manner {
  cpp: boolean;
  /** Whether the build takes us for the machine's own compiler, as under `exec`. */
  isShim: boolean;
}

/** The names that Autoconf, CMake and Meson give to their tests. */
const PROBE = /(^|[\\/])(conftest\b|cmTC_|CMakeTmp|CMakeScratch|CompilerIdC|meson-private)/;
const QUESTION = /^(--version|-v|-dump.*|--?print-.*)$/;
/** A project's own compiler gave no warning, but clang warns of other things, and of a 32-bit `long`. */
const STRICT = /^(-Werror(=.*|-.*)?|-pedantic-errors)$/;

async function answer(job: Job, toolchain: Toolchain, flags: string[], { cpp, isShim }: Manner): Promise<void> {
  // Meson refuses a compiler that names Emscripten, unless it was told to cross-compile.
  if (flags.includes("--version") && !isShim)
    job.print(`ncurses-wasm ${VERSION}, with ${toolchain.name === "node" ? "clang from npm" : "Emscripten"}`);
  job.report(await toolchain.clang(flags, { cwd: job.call.cwd, env: job.call.env, cpp }));
}

/** Meson and libtool ask this to learn which options the linker takes. Its version is clang's. */
async function nameLinker(job: Job, toolchain: Toolchain): Promise<void> {
  const { stdout } = await toolchain.clang(["-dumpversion"], { cwd: job.call.cwd, cpp: false });
  job.print(`LLD ${Buffer.from(stdout).toString().trim()} (compatible with GNU linkers)`);
}

/** Does all that the command asks, but for writing a program. */
async function perform(build: Build): Promise<LinkedProgram | undefined> {
  const sources = build.inputs.filter((input) => input.kind === "source");
  const onlyHeaders = build.inputs.every((input) => input.kind === "source" && input.language.endsWith("-header"));
  if (!["program", "library", "merged object"].includes(build.makes)) await compileEach(build, sources);
  else if (onlyHeaders) await compileEach({ ...build, makes: "object" }, sources);
  else return link(build);
}

async function make(given: Omit<Build, "scratch">): Promise<void> {
  let folder: string | undefined;
  let count = 0;
  const scratch = (name: string): string => {
    folder ??= mkdtempSync(join(tmpdir(), "ncurses-wasm-"));
    // Each has a folder of its own, so that it keeps its name in the linker's messages.
    const own = join(folder, String(count++));
    mkdirSync(own);
    return join(own, name);
  };
  try {
    const program = await withEmccIfNeeded({ ...given, scratch }, perform);
    if (program) await writeProgram(given.job, given.output ?? "a.out", program);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

export async function drive(job: Job, manner: Manner): Promise<void> {
  const words = job.words();
  if (words.includes("--help")) return job.print(HELP.cc);
  const probe = [job.call.cwd, ...words].some((word) => PROBE.test(word));
  const kept = manner.isShim && !probe ? words.filter((word) => !STRICT.test(word)) : words;
  const invocation = parseInvocation(kept, manner.cpp);
  const { inputs, compileFlags } = invocation;
  const asksLinker = inputs.some((input) => input.kind === "linker" && /^(--version|-v)$/.test(input.word));
  const hasFiles = inputs.some((input) => "path" in input);
  const questions = compileFlags.filter((flag) => QUESTION.test(flag) && !(hasFiles && flag === "-v"));
  const hasInputs = hasFiles || inputs.some(({ kind }) => kind === "library");
  if (!hasInputs && !asksLinker && questions.length === 0) throw new UsageError("no input files", "cc ");
  const toolchain = await chooseToolchain(invocation.toolchainName, job.call.env);
  if (asksLinker && !hasFiles) return nameLinker(job, toolchain);
  if (questions.length > 0) return answer(job, toolchain, questions, manner);
  const shared = { toolchain, probe, isShim: manner.isShim };
  return withEmccFlags({ ...shared, job }, (job, more) =>
    make({ ...parseInvocation([...kept, ...more], manner.cpp), ...shared, job }),
  );
}
