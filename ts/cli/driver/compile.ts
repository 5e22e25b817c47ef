import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { parse } from "node:path";
import { compileAsGcc, type Variation } from "../../compiler/gcc-compat/as-gcc.js";
import { LIST_REPAIRS } from "../../compiler/gcc-compat/flags.js";
import { withGccsVariables } from "../../compiler/gcc-compat/symbols.js";
import { BuildError } from "../../compiler/machine/process.js";
import type { Result } from "../../compiler/toolchain.js";
import { isNullDevice } from "../job.js";
import type { Input } from "./arguments.js";
import type { Build } from "./build.js";

export type Source = Extract<Input, { kind: "source" }>;

const MISSING_KERNEL_HEADER = /'(linux|asm)\/[\w/-]+\.h' file not found/;
const HAS_FUNCTIONS = /^(c|c\+\+|(c\+\+-)?cpp-output)$/;

export const isHeader = ({ language }: Source): boolean => language.endsWith("-header");
const isCpp = ({ language }: Source): boolean => language.startsWith("c++");

/** Some builds look in /usr/include themselves, and turn on a joystick or a sound card. The program then finds no such device. */
function machineHeaders(messages: string): string[] {
  const root = "/usr/include";
  if (!MISSING_KERNEL_HEADER.test(messages) || !existsSync(`${root}/linux`)) return [];
  const names = readdirSync(root).filter((name) => name.endsWith("-linux-gnu"));
  return [root, ...names.map((name) => `${root}/${name}`)].flatMap((folder) => ["-idirafter", folder]);
}

/** The file that clang is to read. Standard input and devices belong to the caller's process, not to this one. */
function readable({ job, scratch }: Build, { path }: Source): string {
  if (path === "-" || path === "/dev/stdin") return "-";
  if (isNullDevice(path)) {
    const empty = scratch("null");
    job.write(empty, "");
    return empty;
  }
  if (!existsSync(job.path(path))) throw new BuildError(`cannot read ${path}: no such file or directory`);
  return path;
}

/** `code` is the file that `stage` writes code to, or `-`. */
async function clang(build: Build, source: Source, stage: string[], code?: string): Promise<Result> {
  const { job, scratch, toolchain, probe } = build;
  const { cwd, env, stdin = "" } = job.call;
  const path = readable(build, source);
  const options = { cwd, env, cpp: isCpp(source), stdin: path === "-" ? Buffer.from(stdin, "base64") : undefined };
  const expanded = options.cpp ? "c++-cpp-output" : "cpp-output";
  const listing = env.NCURSES_WASM_LIST_REPAIRS ? [LIST_REPAIRS] : [];
  const codeOf = ({ stdout }: Result): Uint8Array => (code === "-" ? stdout : job.read(code as string));
  const result = await compileAsGcc([...build.compileFlags, ...listing], {
    cpp: options.cpp,
    probe,
    async run(flags: string[], { input, isQuestion }: Variation = {}): Promise<Result> {
      const words = [...flags, ...(isQuestion ? [] : stage)];
      if (input) return toolchain.clang([...words, "-x", expanded, "-"], { ...options, stdin: input });
      // clang prints nothing of a source that is preprocessed already.
      if (isQuestion && source.language === expanded)
        return { status: 0, stdout: options.stdin ?? job.read(path), stderr: "" };
      return toolchain.clang([...words, "-x", source.language, path], options);
    },
    codeOf: code !== undefined && HAS_FUNCTIONS.test(source.language) ? codeOf : undefined,
    read: (file) => (existsSync(job.path(file)) ? job.read(file).toString("latin1") : undefined),
    save(text: string): string {
      const copy = scratch("repaired.h");
      job.write(copy, Buffer.from(text, "latin1"));
      return copy;
    },
    warn: (message) => job.warn(message),
    findHeaders: machineHeaders,
  });
  // An error that is found after clang has written the file must not leave that for make to trust.
  if (result.status && code && code !== "-" && statSync(job.path(code), { throwIfNoEntry: false })?.isFile())
    rmSync(job.path(code));
  return result;
}

/** Returns whether it succeeded. */
export async function compileTo(build: Build, source: Source, object: string, more: string[] = []): Promise<boolean> {
  const { job, common } = build;
  if (!job.report(await clang(build, source, [...more, "-c", "-o", object], object))) return false;
  job.write(object, withGccsVariables(job.read(object), common && !isCpp(source)));
  return true;
}

/** `-c`, `-S`, `-E` and their like: each source on its own, with no link. */
export async function compileEach(build: Build, all: readonly Source[]): Promise<void> {
  const { job, makes, output, scratch } = build;
  // A rule that passes on all its prerequisites names headers too, of which gcc makes files that nothing needs.
  const wanted = makes === "text" || (output !== undefined && all.every(isHeader));
  const sources = wanted ? all : all.filter((source) => !isHeader(source));
  if (output !== undefined && sources.length > 1)
    throw new BuildError("-o cannot name the output of several files with -c, -S or -E");
  const toStdout = output === "-" || output === "/dev/stdout";
  for (const source of sources) {
    const named = output !== undefined && isNullDevice(output) ? scratch("null.o") : toStdout ? "-" : output;
    const { name } = parse(source.path);
    const assembly = named ?? `${name}.s`;
    if (makes === "object" && toStdout) job.report(await clang(build, source, ["-c", "-o", "-"], "-"));
    else if (makes === "object") await compileTo(build, source, named ?? `${name}.o`);
    else if (makes === "assembly") job.report(await clang(build, source, ["-S", "-o", assembly], assembly));
    else if (makes === "nothing") job.report(await clang(build, source, []));
    else job.report(await clang(build, source, ["-E", ...(named === undefined ? [] : ["-o", named])]));
  }
}
