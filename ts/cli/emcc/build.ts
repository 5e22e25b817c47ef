// emcc as the compiler and the linker of a build.
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { emscriptenEnv, emscriptenVersion } from "../../compiler/emscripten/emcc.js";
import { capture } from "../../compiler/emscripten/tools.js";
import { gccFlags, LIST_REPAIRS } from "../../compiler/gcc-compat/flags.js";
import { linkCommons } from "../../compiler/link/link.js";
import { BuildError } from "../../compiler/machine/process.js";
import type { ClangOptions, Linked, LinkRequest, MappedResult, Result } from "../../compiler/toolchain.js";
import { symbolsOf } from "../../compiler/wasm/objects.js";
import type { Input } from "../driver/arguments.js";
import type { Build } from "../driver/build.js";
import { findLibrary } from "../driver/libraries.js";
import { LOWER_JUMPS } from "../driver/link.js";
import { HOST_LIBRARY, REQUIRED, REQUIRED_IN_LISTS, SANITIZER_PRELUDE } from "./format1.js";
import { HEADER_FLAGS, libraryFlags } from "./library.js";
import { emccHasOtherHeaders, headersOf, inputForEmcc, objectsIn } from "./objects.js";

/** Where emcc is to take a source as our own compile does, and not in its usual way. */
export interface Dialect {
  /** `__linux__` is defined. Objects of one program must agree on that. */
  isLinux: boolean;
  /** The default standard of C++ is gcc's. */
  isModern: boolean;
}

/** Before the user's flags, which may replace them. Asyncify's output is too slow and large without -O1. */
const DEFAULTS = [
  "-O1",
  "-fexceptions",
  "-sDEFAULT_TO_CXX=1",
  "-sALLOW_MEMORY_GROWTH",
  "-sTOTAL_STACK=8MB",
  "-sINITIAL_MEMORY=32MB",
  "-sASYNCIFY_STACK_SIZE=1048576",
];
/** With any of these, emcc's output would not be one module and one script that `runProgram` can start anywhere. */
const UNUSABLE =
  /^(--closure|-s(WASM|SINGLE_FILE|EXPORT_ES6|ENVIRONMENT|INCOMING_MODULE_JS_API|FILESYSTEM|WASMFS|MINIMAL_RUNTIME|STANDALONE_WASM|(USE_)?PTHREADS|PROXY_TO_\w+|JSPI))(=|$)/;
/** After a tool's own error, emcc prints its whole command line. */
const FAILED_COMMAND = /(?<=\n)em(cc|\+\+): error: '.*' failed \(returned 1\)\r?\n/;
const OURS = [LIST_REPAIRS, LOWER_JUMPS];

async function emcc(args: string[], { cwd, env, stdin, cpp }: ClangOptions): Promise<Result> {
  // emcc changes its whole runtime when it sees these names.
  const words = args.map((word) => (/^conftest\.c(pp)?$/.test(word) ? `./${word}` : word));
  const result = await capture(cpp ? "em++" : "emcc", words, { cwd, stdin, env: { ...env, ...emscriptenEnv() } });
  return { ...result, stderr: result.stderr.replace(FAILED_COMMAND, "") };
}

function isFound(build: Build, name: string): boolean {
  try {
    findLibrary(build, name);
    return true;
  } catch (error) {
    if (error instanceof BuildError) return false;
    throw error;
  }
}

/** An option as emcc is to get it, if at all. */
function usable(words: string[]): string[] {
  const [flag = "", ...value] = words;
  // The search for leaks alone cannot start on our runtime.
  if (UNUSABLE.test(flag) || flag === "-fsanitize=leak") return [];
  // Only the old name of the stack's size is known to every version.
  return [flag.replace(/^-sSTACK_SIZE=/, "-sTOTAL_STACK="), ...value];
}

/** Each list that we need, with the names that `flags` give it. They may be in a file, and in brackets and quotes. */
function lists({ job }: Build, flags: readonly string[]): string[] {
  return Object.entries(REQUIRED_IN_LISTS).map(([setting, ours]) => {
    const start = `-s${setting}=`;
    const list = flags.findLast((flag) => flag.startsWith(start))?.slice(start.length) ?? "";
    const isFile = list.startsWith("@") && existsSync(job.path(list.slice(1)));
    const theirs = (isFile ? String(job.read(list.slice(1))) : list).match(/[\w$.*]+/g) ?? [];
    return `${start}${[...new Set([...ours, ...theirs])]}`;
  });
}

function embedFlags({ scratch }: Build, embed: LinkRequest["embed"]): string[] {
  if (embed.length === 0) return [];
  const root = scratch("files");
  for (const { path, place } of embed) {
    mkdirSync(dirname(join(root, place)), { recursive: true });
    copyFileSync(path, join(root, place));
  }
  return ["--embed-file", `${root.replaceAll("@", "@@")}@/`];
}

async function refuseOtherHeaders(objects: ReturnType<typeof objectsIn>): Promise<void> {
  const unfit = (await emccHasOtherHeaders()) ? "the package's" : "another Emscripten's";
  const { name } = objects.find(({ bytes }) => headersOf(bytes) === unfit) ?? {};
  if (name === undefined) return;
  throw new BuildError(
    `${name} was compiled with ${unfit} headers, whose types differ from those of your Emscripten ` +
      `${await emscriptenVersion()}. Set NCURSES_WASM_FORMAT=1, and compile every file again.`,
  );
}

async function link(build: Build, options: string[], { inputs, flags, embed, cwd }: LinkRequest): Promise<Linked> {
  const { job, scratch } = build;
  const paths = inputs.map((path) => inputForEmcc(build, path));
  const objects = objectsIn(build, paths);
  await refuseOtherHeaders(objects);
  const saved = (name: string, content: string | Uint8Array): string => {
    const path = scratch(name);
    job.write(path, content);
    return path;
  };
  // Any other program is to run where a Content Security Policy forbids eval.
  const evaluates = objects.some(({ bytes }) => symbolsOf(bytes).some(({ name }) => /_run_script/.test(name)));
  const sanitizes = options.some((flag) => flag.startsWith("-fsanitize="));
  const output = scratch("app.js");
  const args = [
    ...DEFAULTS,
    `-sDYNAMIC_EXECUTION=${Number(evaluates)}`,
    ...(sanitizes ? ["--pre-js", saved("sanitizer.js", SANITIZER_PRELUDE)] : []),
    ...[...build.compileFlags, ...flags.flatMap((flag) => usable([flag]))].filter((flag) => !OURS.includes(flag)),
    ...options,
    ...embedFlags(build, embed),
    ...(await libraryFlags()),
    ...REQUIRED,
    ...["--js-library", saved("host.js", HOST_LIBRARY), "-Wl,--print-map", "-o", output],
  ];
  async function linkOnce(settings: string[], copies: ReadonlyMap<string, Uint8Array>): Promise<MappedResult> {
    const files = paths.map((path) =>
      copies.has(path) ? saved(basename(path), copies.get(path) as Uint8Array) : path,
    );
    const result = await emcc([...files, ...args, ...settings], { cwd, env: job.call.env, cpp: false });
    return { ...result, stdout: new Uint8Array(), map: String(result.stdout) };
  }
  const contents = paths.map((path) => [path, job.read(path)] as const);
  const linkWith = async (settings: string[]): Promise<Result> =>
    (await linkCommons(contents, (copies) => linkOnce(settings, copies))).result;
  const [merged, ours] = [lists(build, flags), lists(build, [])];
  let result = await linkWith(merged);
  // A list may name what does not exist, and such a command has always built.
  if (result.status !== 0 && String(merged) !== String(ours)) result = await linkWith(ours);
  if (result.status !== 0) return result;
  for (const words of [...build.forEmcc, ...flags.map((flag) => [flag])])
    if (usable(words).length === 0) job.warn(`${words.join(" ")} has no effect here`);
  return { ...result, wasm: job.read(output.replace(/js$/, "wasm")), script: String(job.read(output)) };
}

/** The same build, done by emcc. Sources get the repairs that they get from our own compile. */
export function forEmcc(build: Build, dialect: Dialect): Build {
  const options = build.forEmcc.flatMap(usable);
  const settings = build.linkFlags.flatMap((flag) => (flag.startsWith("-s") ? usable([flag]) : []));
  const isEmccs = (input: Input): boolean => input.kind === "library" && !isFound(build, input.name);
  const libraries = build.inputs.flatMap((input) => (isEmccs(input) && "name" in input ? `-l${input.name}` : []));
  const folders = build.libraryFolders.map((folder) => `-L${folder}`);

  function clang(args: readonly string[], place: ClangOptions): Promise<Result> {
    const isUnwanted = (flag: string): boolean =>
      (!dialect.isLinux && /^-D\w+linux/.test(flag)) || (!dialect.isModern && flag.startsWith("-std=gnu++"));
    // Ours come before the user's, which may be the same.
    const dropped = gccFlags(place.cpp)
      .filter(isUnwanted)
      .map((flag) => args.indexOf(flag));
    // Emscripten leaves out catch blocks unless it is asked for them.
    const first = [...(build.makes === "program" ? ["-O1"] : []), ...(place.cpp ? ["-fexceptions"] : [])];
    const kept = args.filter((_, index) => !dropped.includes(index));
    return emcc([...first, ...settings, ...options, ...HEADER_FLAGS, ...kept], place);
  }

  const { toolchain } = build;
  return {
    ...build,
    inputs: build.inputs.filter((input) => !isEmccs(input)),
    toolchain: {
      ...toolchain,
      clang,
      link: (request) =>
        build.makes === "program"
          ? link(build, [...options, ...folders, ...libraries], request)
          : toolchain.link(request),
    },
  };
}
