// When a command goes to emcc, whose programs are of format 1. docs/compiler.md gives the rule to users.
//
// Our own build is always tried first, and what it makes is kept unless emcc does better. So emcc's absence or failure
// never stops a build that works without it.
import { statSync } from "node:fs";
import { parse } from "node:path";
import { BuildError, findCommand } from "../../compiler/machine/process.js";
import type { LinkedProgram } from "../artifacts.js";
import type { Build } from "../driver/build.js";
import { isHeader, type Source } from "../driver/compile.js";
import { UsageError } from "../help.js";
import { type Attempt, type Job, wordsIn } from "../job.js";
import { type Dialect, forEmcc } from "./build.js";
import { emccHasOtherHeaders, withCopy } from "./objects.js";
import {
  callOfFormat2,
  changingOptions,
  foreignObjects,
  missingParts,
  otherError,
  scriptNeeds,
  supplyingOptions,
} from "./reasons.js";

/** A command that only compiles, or that fails, makes no program. */
type Made = LinkedProgram | undefined;
type Perform = (build: Build) => Promise<Made>;
type Outcome = Attempt<Made>;

const INSTALL = "install Emscripten, so that emcc is on the PATH";
const FORCE = "NCURSES_WASM_FORMAT=1 gives the whole build to emcc";
const LOSSES = "no threads, no redirected streams, and under `run` no file that is only named as an argument";
const AS_OURS: Dialect = { isLinux: true, isModern: true };
const MOST_REASONS_SHOWN = 3;
/** Our passes mend such a call. In emcc's program it traps. */
const WRONG_CALL = /function signature mismatch: (\S+)/;
const TESTS_OLD_MACRO = /^[ \t]*#[ \t]*(?:el)?if.*\bEMSCRIPTEN\b/m;

const attempt = (build: Build, perform: Perform): Promise<Outcome> =>
  build.job.attempt((job) => perform({ ...build, job }));

/** A command that has the whole program's source needs to agree with no other. */
function attemptEmcc(build: Build, perform: Perform, { isLinux, isModern }: Dialect): Promise<Outcome> {
  const hasObjects = build.inputs.some(({ kind }) => kind === "binary") || build.libraryFolders.length > 0;
  const isWhole = build.makes === "program" && !hasObjects && !build.isShim;
  return attempt(build, (own) => perform(forEmcc(own, { isLinux: isLinux && !isWhole, isModern })));
}

function sourcesOf({ inputs }: Build): Source[] {
  return inputs.filter((input) => input.kind === "source").filter((source) => !isHeader(source));
}

function isPlainFile({ job }: Build, name: string): boolean {
  return !name.startsWith("/dev/") && Boolean(statSync(job.path(name), { throwIfNoEntry: false })?.isFile());
}

function listed(reasons: string[]): string {
  return reasons.slice(0, MOST_REASONS_SHOWN).join(", ") + (reasons.length > MOST_REASONS_SHOWN ? " and more" : "");
}

function chosenFormat({ job }: Build): string | undefined {
  const chosen = job.call.env.NCURSES_WASM_FORMAT || undefined;
  if (chosen === undefined || chosen === "1" || chosen === "2") return chosen;
  throw new UsageError(`NCURSES_WASM_FORMAT must be 1 or 2, not ${JSON.stringify(chosen)}`, "cc ");
}

/** What the user must do before emcc can be asked. */
function remedy(build: Build): string | undefined {
  if (!findCommand("emcc")) return INSTALL;
  if (build.toolchain.name === "node") return "choose the toolchain emscripten, not node";
  return chosenFormat(build) === "2" ? "do not choose format 2" : undefined;
}

/** Passes on what our own build said, and names the options that it passed over. */
function keep({ job, forEmcc }: Build, own: Outcome, honoured: string[][] = []): Made {
  for (const words of forEmcc) if (!honoured.includes(words)) job.warn(`${words.join(" ")} has no effect here`);
  job.report(own);
  return own.made;
}

function take({ job, probe, output = "a.out" }: Build, theirs: Outcome, reasons: string[]): Made {
  const linked = `emcc linked ${output}, because of ${listed(reasons)}. It is of format 1, so it has ${LOSSES}.`;
  job.report(theirs);
  if (!probe) job.warn(theirs.made ? linked : `emcc did this compile, because of ${listed(reasons)}`);
  return theirs.made;
}

async function afterFailure(build: Build, perform: Perform, own: Outcome): Promise<Made> {
  const { job, probe, isShim } = build;
  const missing = probe && isShim ? [] : missingParts(build, own.stderr);
  const error = otherError(own.stderr);
  // Emscripten has other headers, macros, libraries and options than we do, and any error may come of that.
  const reasons = missing.length || !error || probe || isShim ? missing : [`an error without it (${error})`];
  const dialect = { isLinux: missing.length > 0, isModern: !error };
  const step = reasons.length ? remedy(build) : undefined;
  const theirs = reasons.length && !step ? await attemptEmcc(build, perform, dialect) : undefined;
  if (theirs?.status === 0) return take(build, theirs, reasons);
  // The sources that have no error are to be left with our objects.
  if (theirs && build.makes === "object" && sourcesOf(build).length > 1) await attempt(build, perform);
  keep(build, own, theirs ? build.forEmcc : []);
  if (missing.length === 0) return;
  const outcome = theirs ? `but that failed too:\n${theirs.stderr.trimEnd()}` : `so ${step}`;
  job.fail(new BuildError(`${listed(missing)} calls for emcc, ${outcome}`));
}

/** Our program runs, but maybe not as it was meant to. */
async function afterLink(build: Build, perform: Perform, own: Outcome, program: LinkedProgram): Promise<Made> {
  const reasons = [...scriptNeeds(build, program), ...changingOptions(build), ...foreignObjects(build, program)];
  if (reasons.length === 0) return keep(build, own);
  const without = (why: string): Made => {
    keep(build, own);
    build.job.warn(`${listed(reasons)} calls for emcc, but the program was linked without it: ${why}`);
    return program;
  };
  const [step, call] = [remedy(build), callOfFormat2(build, program, reasons)];
  if (step) return without(step);
  if (call) return without(`${call} needs format 2. ${FORCE}`);
  const theirs = await attemptEmcc(build, perform, AS_OURS);
  if (theirs.status !== 0) return without(`emcc failed.\n${theirs.stderr.trimEnd()}`);
  const wrong = WRONG_CALL.exec(theirs.stderr)?.[1];
  if (wrong) return without(`the call of ${wrong} has the wrong type, and would trap in format 1. ${FORCE}`);
  return take(build, theirs, reasons);
}

/** Whether emcc's link, if there is to be one, could not do with our objects. */
async function needsCopies(build: Build): Promise<boolean> {
  if (build.makes !== "object" || build.probe) return false;
  const options = [...changingOptions(build), ...supplyingOptions(build)];
  if (options.length === 0 || remedy(build)) return false;
  return options.some((option) => option.startsWith("-fsanitize")) || emccHasOtherHeaders();
}

/** What emcc compiles, by the name of each object. Our own compile then writes over all that it wrote. */
async function copies(build: Build, perform: Perform): Promise<Map<string, Buffer>> {
  const names = sourcesOf(build).map(({ path }) => build.output ?? `${parse(path).name}.o`);
  if ((await attemptEmcc(build, perform, AS_OURS)).status !== 0) return new Map();
  return new Map(names.filter((name) => isPlainFile(build, name)).map((name) => [name, build.job.read(name)]));
}

/** Such a source gives no error, only another program. */
function warnOfOldMacro(build: Build): void {
  const { job, compileFlags } = build;
  if (compileFlags.some((flag) => /^(-[DU])?EMSCRIPTEN\b/.test(flag))) return;
  for (const { path } of sourcesOf(build)) {
    const text = isPlainFile(build, path) ? String(job.read(path)) : "";
    if (TESTS_OLD_MACRO.test(text) && !text.includes("__EMSCRIPTEN__"))
      job.warn(`${path} tests the macro EMSCRIPTEN, which only emcc defines. Give -DEMSCRIPTEN if it is to be set.`);
  }
}

/** `perform` does the command with whichever toolchain its build has. */
export async function withEmccIfNeeded(build: Build, perform: Perform): Promise<Made> {
  const { job, probe, isShim } = build;
  if (chosenFormat(build) === "1") {
    const step = remedy(build);
    if (step) throw new BuildError(`only emcc can make format 1: ${step}`);
    return perform(forEmcc(build, { isLinux: isShim, isModern: isShim }));
  }
  const copied = (await needsCopies(build)) ? await copies(build, perform) : new Map<string, Buffer>();
  const own = await attempt(build, perform);
  if (own.status !== 0) return afterFailure(build, perform, own);
  if (probe) return keep(build, own);
  for (const [name, copy] of copied) job.write(name, withCopy(job.read(name), copy));
  const program = own.made
    ? await afterLink(build, perform, own, own.made)
    : keep(build, own, copied.size ? build.forEmcc : []);
  if (!isShim && program?.script === undefined) warnOfOldMacro(build);
  return program;
}

/** emcc adds the words of EMCC_CFLAGS to each command. So do we, unless the command works only without them. */
export async function withEmccFlags(
  { job, toolchain, isShim }: Pick<Build, "job" | "toolchain" | "isShim">,
  make: (job: Job, more: string[]) => Promise<void>,
): Promise<void> {
  const more = isShim || toolchain.name === "node" ? [] : wordsIn(job.call.env.EMCC_CFLAGS ?? "");
  if (more.length === 0) return make(job, []);
  const first = await job.attempt((own) => make(own, more));
  const second = first.status === 0 ? undefined : await job.attempt((own) => make(own, []));
  if (second?.status === 0) job.warn(`ignoring EMCC_CFLAGS, with which the command fails:\n${first.stderr.trimEnd()}`);
  job.report(second?.status === 0 ? second : first);
}
