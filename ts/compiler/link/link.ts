// From objects to a program's module. It is the same on either toolchain.

import { IMPOSSIBLE_CALLS } from "../../runtime/format.js";
import { type ChosenCommons, chooseCommons, commonAgain } from "../gcc-compat/commons.js";
import { LIST_REPAIRS } from "../gcc-compat/flags.js";
import { adaptedCalls, missingTargets } from "../passes/direct-calls.js";
import { runPasses } from "../passes/passes.js";
import type { Linked, LinkRequest, MappedResult, Result, Tools } from "../toolchain.js";
import { UnsupportedCode } from "../wasm/code.js";
import { indexNamed, Module, type Origins } from "../wasm/module.js";
import { type LinkSymbol, symbolsOf } from "../wasm/objects.js";
import { embeddedFiles } from "./embed.js";
import { settleImports } from "./imports.js";
import { mapFileIn, mentions, originsOf } from "./map.js";
import { LinkFailure, linkOptions } from "./options.js";
import { librariesApart } from "./private-names.js";

/** In the sysroot's `lib`, in the order in which they are searched. */
const LIBRARIES = ["runtime.o", "libncursesw.a", "libncurses++w.a", "libc.a", "libc++.a"] as const;

const MAIN = ["main", "__main_argc_argv"];

/** The program's objects and archives, by path, in order. One may come twice. */
type Inputs = readonly (readonly [path: string, bytes: Uint8Array])[];

interface CommonLink {
  result: MappedResult;
  chosen: ChosenCommons;
}

interface Whole extends CommonLink {
  /** Unless the link failed. */
  program?: { module: Module; origins: Origins };
}

const librariesOf = ({ sysroot }: Tools): string[] => LIBRARIES.map((name) => `${sysroot}/lib/${name}`);

function wrapFlags({ files, sysroot }: Tools): string[] {
  const wrapped = new TextDecoder().decode(files.read(`${sysroot}/lib/wrapped.txt`)).split("\n");
  return wrapped.map((name) => `--wrap=${name}`);
}

/** Only a link tells which members of archives are in it, so one that chose the wrong definitions is done again. */
export async function linkCommons(
  inputs: Inputs,
  attempt: (copies: ReadonlyMap<string, Uint8Array>) => Promise<MappedResult>,
): Promise<CommonLink> {
  const result = await attempt(new Map());
  const chosen = chooseCommons(new Map(inputs), (member) => mentions(result.map, member));
  return { chosen, result: chosen.copies.size && !result.status ? await attempt(chosen.copies) : result };
}

/** A function that is only ever called as another type is dropped, so the link is done again to keep it. */
async function linkWhole(
  tools: Tools,
  inputs: Inputs,
  symbols: LinkSymbol[],
  flags: string[],
  cwd: string,
): Promise<Whole> {
  const libraries = librariesOf(tools);
  const args = [...flags, ...inputs.map(([path]) => path), ...libraries, ...wrapFlags(tools)];
  const [exports, clashes] = [new Set(MAIN), new Set<string>()];
  for (;;) {
    const known = exports.size + clashes.size;
    const apart = librariesApart(libraries, (path) => tools.files.read(path), symbols, [...clashes]);
    const all = [...Array.from(exports, (name) => `--export-if-defined=${name}`), ...args];
    const linked = await linkCommons(inputs, (copies) => tools.link(all, cwd, new Map([...apart, ...copies])));
    const { status, stdout, stderr, map } = linked.result;
    const module = status ? undefined : new Module(stdout);
    const program = module && { module, origins: originsOf(module, map, libraries) };
    for (const [, name] of stderr.matchAll(/symbol type mismatch: (\w+)/g)) clashes.add(name as string);
    for (const name of program ? missingTargets(program.module, program.origins) : []) exports.add(name);
    if (exports.size + clashes.size === known) return { ...linked, program };
  }
}

/** Calls of the wrong type are repaired, so they need no warning. */
function explained(stderr: string): string {
  const text = stderr.replace(/^.*warning: function signature mismatch: .*\n(>>> .*\n)*\n?/gm, "");
  if (!/undefined symbol: (emscripten|em)_/.test(text)) return text;
  return `${text}note: a program runs without Emscripten's JavaScript, so most of <emscripten.h> is missing\n`;
}

function impossibleCalls(symbols: readonly LinkSymbol[]): string {
  const own = new Set(symbols.filter(({ isDefined }) => isDefined).map(({ name }) => name));
  const used = new Set(symbols.map(({ name }) => name));
  const names = IMPOSSIBLE_CALLS.filter((name) => used.has(name) && !own.has(name));
  if (names.length === 0) return "";
  return `wasm-ld: warning: this program uses ${names.join(", ")}, which will fail: there is no other process and no network\n`;
}

function writeMap({ files }: Tools, path: string, map: string): void {
  try {
    files.write(path, new TextEncoder().encode(map));
  } catch (error) {
    throw new LinkFailure(`cannot write the map: ${(error as Error).message}`);
  }
}

const failure = ({ status }: Result, stderr: string): Linked => ({ status, stdout: new Uint8Array(), stderr });
const success = (wasm: Uint8Array, stderr: string): Linked => ({ status: 0, stdout: new Uint8Array(), stderr, wasm });

async function mergeObjects(tools: Tools, inputs: Inputs, cwd: string): Promise<Linked> {
  const args = ["-r", ...inputs.map(([path]) => path)];
  const { result, chosen } = await linkCommons(inputs, (copies) => tools.link(args, cwd, copies));
  return result.status ? failure(result, result.stderr) : success(commonAgain(result.stdout, chosen), result.stderr);
}

async function linkProgram(tools: Tools, request: LinkRequest): Promise<Linked> {
  const { flags, embed, cwd, probe, refusesScripts } = request;
  const paths = request.inputs.map((path) => tools.resolve(cwd, path));
  const inputs = paths.map((path) => [path, tools.files.read(path)] as const);
  const { isPartial, keepsNames, linkerFlags, warnings } = linkOptions(flags);
  if (isPartial) return mergeObjects(tools, inputs, cwd);
  const files = embeddedFiles(tools, embed, cwd);
  const symbols = inputs.flatMap(([, bytes]) => symbolsOf(bytes));
  const { result, chosen, program } = await linkWhole(tools, inputs, symbols, linkerFlags, cwd);
  const stderr = warnings + explained(result.stderr);
  if (!program) return failure(result, stderr);
  const { module, origins } = program;
  const hasMain = MAIN.some((name) => module.exportsAny(name)) || indexNamed(module.names, "nw_application_main");
  if (!hasMain) throw new LinkFailure("undefined symbol: main");
  const mapFile = mapFileIn(linkerFlags);
  if (mapFile) writeMap(tools, tools.resolve(cwd, mapFile), result.map);
  const mended = flags.includes(LIST_REPAIRS) ? [...chosen.notes, ...adaptedCalls(module, origins)] : [];
  const notes = mended.map((note) => `wasm-ld: note: mended: ${note}\n`).join("");
  settleImports(module, refusesScripts);
  runPasses(module, origins);
  return success(module.write(keepsNames, files), stderr + notes + (probe ? "" : impossibleCalls(symbols)));
}

export async function link(tools: Tools, request: LinkRequest): Promise<Linked> {
  try {
    return await linkProgram(tools, request);
  } catch (error) {
    if (!(error instanceof LinkFailure || error instanceof UnsupportedCode)) throw error;
    const cause = error instanceof LinkFailure ? error.message : `a program cannot use ${error.message}`;
    return { status: 1, stdout: new Uint8Array(), stderr: `wasm-ld: error: ${cause}\n` };
  }
}
