// Runs clang on one source until it has taken what gcc would take. `compile` and the command share this.

import { bytesOfLatin1, latin1Of } from "../../base/latin1.js";
import type { Result } from "../toolchain.js";
import { gccFlags, LIST_REPAIRS } from "./flags.js";
import { type MendedFormats, mendFormats } from "./formats/mend.js";
import { CHECK_FLAGS, failsOnlyForWidths, withoutWidthWarnings } from "./formats/mismatches.js";
import { mayHaveWrongWidths } from "./formats/suspects.js";
import { forgottenIncludes } from "./includes.js";
import { jumpPointFlags } from "./jumps.js";
import { withStringsOf } from "./preprocessed.js";
import { Repairs } from "./repairs.js";
import type { Remark } from "./text.js";

/** How a run differs from the one that was asked for. */
export interface Variation {
  /** It reads this preprocessed text in place of the source. */
  input?: Uint8Array;
  /** Its flags say what it is to do, and it writes no file. */
  isQuestion?: boolean;
}

/** One source to compile. Texts are Latin-1, since clang counts columns in bytes. */
export interface Attempts {
  cpp: boolean;
  /** A build system may be asking whether a flag exists, or a declaration agrees with a header's. It gets the truth. */
  probe?: boolean;
  run(flags: string[], variation?: Variation): Promise<Result>;
  /** The code that a successful run has made. There is none with `-E` and its like. */
  codeOf?(result: Result): Uint8Array;
  /** A file that clang's messages name. */
  read(file: string): string | undefined;
  /** Writes a temporary file, and gives its path. */
  save(text: string): string;
  warn(message: string): void;
  /** The flags that find the headers which clang's messages show to be missing. */
  findHeaders?(messages: string): string[];
}

/** A source's last run. */
interface Accepted {
  flags: string[];
  result: Result;
  /** What was mended, as lines of clang's. */
  notes: string;
}

/** These ask for a processor, a loader or a run-time library that a WebAssembly program does not have. */
const MEANINGLESS = [
  /^-f(no-)?(pic|PIC|pie|PIE|plt|lto.*|fat-lto-objects|use-linker-plugin|use-ld=.*|openmp|semantic-interposition)$/,
  /^-f(no-)?(stack-protector.*|stack-clash-protection|stack-check|cf-protection.*|profile-.*|test-coverage)$/,
  /^-m(32|64|(arch|tune|cpu|fpmath|fpu|macosx-version-min)=.*|(no-)?(mmx|s?sse.*|avx.*|omit-leaf-frame-pointer))$/,
  /^-(pthreads?|pipe|pg?|static(-.*)?|shared-libgcc|rdynamic|(no-)?pie|-coverage|gsplit-dwarf|gz|stdlib=.*|Wa,.*)$/,
  /^-(z|B.*|arch|isysroot|rpath|Xassembler|-param(=.*)?|-?specs=.*)$/,
];
const REFUSED_FLAG = /error: (?:unknown argument:?|unsupported option) '(-[fmg][^']+)'/g;
/** These change clang's messages or the preprocessor's output, or write other files. The second kind has a value. */
const ABOUT_OUTPUT =
  /^-([wPCH]|CC|d[DIMN]|M.*|W(?!p,-[^M]).*|pedantic.*|f(no-)?(diagnostics|show)-.*|-?save-temps.*)$/s;
const ABOUT_DEPENDENCIES = /^-M[FTQJ]$/;
const MOST_REPAIR_ROUNDS = 8;
/** Older clangs know these standards only by the names of their drafts. */
const DRAFT_NAMES: Record<string, string> = { "++23": "++2b", "23": "2x" };

export function isMeaningless(flag: string): boolean {
  return MEANINGLESS.some((pattern) => pattern.test(flag));
}

/** gcc passes over the other language's `-std`, which Makefiles with one set of flags rely on. */
function flagsFor(cpp: boolean, flags: readonly string[]): string[] {
  return flags.flatMap((flag) => {
    const [, family, version] = /^--?std=(c|gnu)(.+)$/.exec(flag) ?? [];
    if (version === undefined) return flag;
    return version.startsWith("++") === cpp ? `-std=${family}${DRAFT_NAMES[version] ?? version}` : [];
  });
}

function listed(remarks: readonly Remark[], kind: string): string {
  const lines = remarks.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${kind}: ${message}\n`);
  return [...new Set(lines)].join("");
}

/** Changes the flags or the files for as long as that helps. */
async function untilAccepted(attempts: Attempts, given: string[], repairs: Repairs): Promise<Accepted> {
  const { run, save, warn, findHeaders = () => [] } = attempts;
  let [flags, notes, result] = [given, "", await run(given)];
  const retryWith = async (more: string[]): Promise<void> => {
    flags = [...flags, ...more];
    if (more.length > 0) result = await run([...flags, ...repairs.flags(save)]);
  };
  // gcc has hundreds of tuning flags that clang lacks.
  const refused = Array.from(result.stderr.matchAll(REFUSED_FLAG), (match) => match[1] as string);
  if (refused.length > 0) {
    warn(`ignoring ${refused.join(" ")}, which clang does not have for WebAssembly`);
    flags = flags.filter((flag) => !refused.some((each) => flag === each || flag.startsWith(`${each}=`)));
    result = await run(flags);
  }
  if (result.status) await retryWith(findHeaders(result.stderr));
  const forgotten = result.status ? forgottenIncludes(result.stderr) : [];
  notes += forgotten
    .map((name) => `clang: note: mended: <${name}> is included, as another header of gcc's brings it\n`)
    .join("");
  await retryWith(forgotten.flatMap((name) => ["-include", name]));
  for (let round = 0; round < MOST_REPAIR_ROUNDS && result.status && repairs.add(result.stderr); round++)
    await retryWith(["-ferror-limit=200", "-Wno-fatal-errors"]);
  if (result.status && failsOnlyForWidths(result.stderr)) await retryWith(["-Wno-error=format"]);
  return { flags, result, notes: notes + listed(repairs.remarks, "note: mended") };
}

/** Compiles the source again, if a signal's handler may jump into one of its functions. */
async function withJumpPoints(
  { run, save, codeOf }: Attempts,
  accepted: Accepted,
  repairs: Repairs,
): Promise<Accepted> {
  const more = accepted.result.status === 0 && codeOf ? jumpPointFlags(codeOf(accepted.result), save) : [];
  if (more.length === 0) return accepted;
  const flags = [...accepted.flags, ...more];
  return { ...accepted, flags, result: await run([...flags, ...repairs.flags(save)]) };
}

/** Compiles the source again after the preprocessor, if what it means differs from the code of the `accepted` run. */
async function withMeaningKept(attempts: Attempts, accepted: Accepted, repairs: Repairs): Promise<Accepted> {
  const { run, save, codeOf } = attempts;
  const { result, notes } = accepted;
  const isSuspect = result.status === 0 && codeOf && mayHaveWrongWidths(codeOf(result));
  if (result.status || !codeOf || !(isSuspect || repairs.touchesSource)) return accepted;
  const flags = accepted.flags.filter(
    (flag, index, all) => !ABOUT_OUTPUT.test(flag) && !ABOUT_DEPENDENCIES.test(all[index - 1] ?? ""),
  );
  const preprocessed = (more: string[]): Promise<Result> => run([...flags, ...more, "-w", "-E"], { isQuestion: true });
  const expanded = await preprocessed(repairs.flags(save));
  if (expanded.status) return { ...accepted, result: { ...expanded, stdout: new Uint8Array() } };
  const compiled = latin1Of(expanded.stdout);
  const meant = repairs.touchesSource ? withStringsOf(latin1Of((await preprocessed([])).stdout), compiled) : compiled;
  const check = async (text: string): Promise<string> =>
    (await run([...flags, ...CHECK_FLAGS], { input: bytesOfLatin1(text), isQuestion: true })).stderr;
  const unchanged: MendedFormats = { text: meant, mended: [], doubts: [], errors: [] };
  const { text, mended, doubts, errors } = isSuspect ? await mendFormats(meant, check) : unchanged;
  const said = (mended.length ? withoutWidthWarnings(result.stderr) : result.stderr) + listed(doubts, "warning");
  if (errors.length)
    return { ...accepted, result: { status: 1, stdout: new Uint8Array(), stderr: said + listed(errors, "error") } };
  const last =
    text === compiled ? { ...result, stderr: "" } : await run([...flags, "-w"], { input: bytesOfLatin1(text) });
  return { flags, result: { ...last, stderr: said + last.stderr }, notes: notes + listed(mended, "note: mended") };
}

export async function compileAsGcc(given: readonly string[], attempts: Attempts): Promise<Result> {
  const { cpp, probe, read } = attempts;
  const own = flagsFor(cpp, given).filter((flag) => flag !== LIST_REPAIRS);
  const run: Attempts["run"] = (flags, variation) => attempts.run([...gccFlags(cpp), ...flags], variation);
  if (probe) return run(own);
  const [asGcc, repairs] = [{ ...attempts, run }, new Repairs(read)];
  const accepted = await withJumpPoints(asGcc, await untilAccepted(asGcc, own, repairs), repairs);
  const { result, notes } = await withMeaningKept(asGcc, accepted, repairs);
  return given.includes(LIST_REPAIRS) ? { ...result, stderr: result.stderr + notes } : result;
}
