// gcc's command line, sorted into what goes to the compiler, what goes to the linker, and what means nothing here.
import { extname } from "node:path";
import { isMeaningless } from "../../compiler/gcc-compat/as-gcc.js";
import { UsageError } from "../help.js";

/** In the order given, which matters to the linker. */
export type Input =
  | { kind: "source"; path: string; language: string }
  | { kind: "binary"; path: string }
  | { kind: "library"; name: string }
  | { kind: "linker"; word: string };

export interface Invocation {
  makes: "program" | "object" | "assembly" | "text" | "nothing" | "library" | "merged object";
  inputs: Input[];
  output?: string;
  compileFlags: string[];
  linkFlags: string[];
  libraryFolders: string[];
  /** Each is `PATH` or `PATH@PLACE`. */
  embed: string[];
  exclude: string[];
  /** Options that only emcc acts on, each with its value. */
  forEmcc: string[][];
  common: boolean;
  toolchainName?: string;
}

const LANGUAGES: Record<string, string> = {
  ".c": "c",
  ".i": "cpp-output",
  ".ii": "c++-cpp-output",
  ".s": "assembler",
  ".S": "assembler-with-cpp",
  ".h": "c-header",
  ...Object.fromEntries([".cc", ".cp", ".cpp", ".cxx", ".c++", ".C", ".CPP"].map((end) => [end, "c++"])),
  ...Object.fromEntries([".hh", ".hpp", ".hxx", ".h++", ".H", ".tcc"].map((end) => [end, "c++-header"])),
};

/** The earliest stage wins, so they are listed in that order. */
const STAGES: [RegExp, Invocation["makes"]][] = [
  [/^-(E|M|MM)$/, "text"],
  [/^-fsyntax-only$/, "nothing"],
  [/^-S$/, "assembly"],
  [/^-c$/, "object"],
  [/^-r$/, "merged object"],
  [/^-(shared|dynamiclib)$/, "library"],
];

const TAKES_VALUE =
  /^(-[oIDULlxsuzBT]|-M[FTQ]|-i(nclude|system|quote|dirafter|macros|sysroot)|-X(linker|clang|preprocessor|assembler)|-mllvm|-arch|-framework|-rpath|--param|--toolchain|--(embed|preload|exclude)-file)$/;
const JOINED_VALUE = /^(-[oILlx]|-isystem|--(?:toolchain|(?:embed|preload|exclude)-file)(?==))=?(.+)$/s;

/** The machine's own headers describe its libc and its ncurses, not ours. */
const NATIVE_HEADERS =
  /^\/(usr(\/local|\/pkg)?|opt\/(local|homebrew))(\/opt\/ncurses)?\/include(\/ncursesw?|\/\w+-linux-gnu)?\/*$/;
const FOR_EMSCRIPTEN = /^(-s[A-Z].*|--profiling.*)$/s;
const EMCC_WITH_VALUE =
  /^--((extern-)?(pre|post)-js|js-(library|transform|opts)|use-port|closure(-args)?|shell-file|minify|memory-init-file|source-map-base|output[_-]eol|valid-abspath|llvm-(lto|opts)|cache)$/;
const EMCC_SWITCH =
  /^(--(bind|emrun|no-entry|emit-symbol-map|use-preload-\w+|no-heap-copy)|-jsD.+|-f(no-)?sanitize[\w-]*)$/;
/** With this flag, emcc has headers for these instructions of other processors. */
const SIMD = { flag: "-msimd128", emulated: /^-m(s?sse[\d.]*|avx2?|fpu=neon)$/ };
const FOR_BOTH_STAGES = /^(-O.*|-g.*|--list-repairs)$/;

const takesValue = (word: string): boolean => TAKES_VALUE.test(word) || EMCC_WITH_VALUE.test(word);

function isForEmcc(flag: string, value: string): boolean {
  const [name = ""] = flag.split("=");
  return EMCC_WITH_VALUE.test(name) || EMCC_SWITCH.test(name) || (flag === "-l" && value.endsWith(".js"));
}

/** Splits the words into flags, each with its value if it has one. */
function* flagsOf(args: readonly string[]): Generator<[string, string?]> {
  const queue = [...args];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const joined = JOINED_VALUE.exec(word);
    // To cc a bare -s strips symbols; to emcc it starts a setting.
    if (word === "-s") yield [/^[A-Z][A-Z\d_]*(=|$)/.test(queue[0] ?? "") ? word + queue.shift() : "-g0"];
    else if (takesValue(word) && queue.length === 0) throw new UsageError(`${word} needs a value`, "cc ");
    else if (takesValue(word)) yield [word, queue.shift()];
    else yield joined ? [joined[1] as string, joined[2]] : [word];
  }
}

function fileInput(path: string, chosen: string | undefined, cpp: boolean): Input {
  const usual = path === "-" ? "c" : LANGUAGES[extname(path)];
  const language = chosen ?? (cpp ? usual?.replace(/^c(?=$|-)/, "c++") : usual);
  return language ? { kind: "source", path, language } : { kind: "binary", path };
}

export function parseInvocation(args: readonly string[], cpp: boolean): Invocation {
  const flags = [...flagsOf(args)];
  const makes = STAGES.find(([pattern]) => flags.some(([flag]) => pattern.test(flag)))?.[1] ?? "program";
  const lists = {
    inputs: [],
    compileFlags: [],
    linkFlags: [],
    libraryFolders: [],
    embed: [],
    exclude: [],
    forEmcc: [],
  };
  const result: Invocation = { makes, common: true, ...lists };
  const toLinker = (words: string[]): number =>
    result.inputs.push(...words.map((word) => ({ kind: "linker" as const, word })));
  // The preprocessor takes any file, whatever its name ends in.
  let language: string | undefined;
  const isText = (path: string): boolean => makes === "text" && !(extname(path) in LANGUAGES);
  for (const [flag, given] of flags) {
    const value = given ?? "";
    const words = given === undefined ? [flag] : [flag, given];
    if (flag === "-" || !flag.startsWith("-"))
      result.inputs.push(fileInput(flag, language ?? (isText(flag) ? (cpp ? "c++" : "c") : undefined), cpp));
    else if (flag === "-o") result.output = value;
    else if (flag === "-x") language = value === "none" ? undefined : value;
    else if (isForEmcc(flag, value)) result.forEmcc.push(flag === "-l" ? [flag + value] : words);
    else if (SIMD.emulated.test(flag) && args.includes(SIMD.flag)) result.forEmcc.push(words);
    else if (flag === "-l" || flag === "-framework") result.inputs.push({ kind: "library", name: value });
    else if (flag === "-L") result.libraryFolders.push(value);
    else if (flag === "-Xlinker") toLinker([value]);
    else if (flag === "-u") toLinker([`--undefined=${value}`]);
    else if (flag.startsWith("-Wl,")) toLinker(flag.split(",").slice(1).filter(Boolean));
    else if (flag === "--toolchain") result.toolchainName = value;
    // The output is one file, so preloaded data goes inside it too.
    else if (flag === "--embed-file" || flag === "--preload-file") result.embed.push(value);
    else if (flag === "--exclude-file") result.exclude.push(value);
    else if (flag === "-fcommon" || flag === "-fno-common") result.common = flag === "-fcommon";
    else if (FOR_EMSCRIPTEN.test(flag)) result.linkFlags.push(...words);
    else if (FOR_BOTH_STAGES.test(flag)) for (const list of [result.compileFlags, result.linkFlags]) list.push(flag);
    else if (/^-(I|isystem)$/.test(flag) && NATIVE_HEADERS.test(value)) continue;
    else if (/^-([cESr]|shared|dynamiclib)$/.test(flag) || isMeaningless(flag)) continue;
    else result.compileFlags.push(...words);
  }
  return result;
}
