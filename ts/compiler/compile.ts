import { unlessAborted } from "../base/abort.js";
import { asCall, CursesError, fail, failure, refuse } from "../base/errors.js";
import type { App } from "../runtime/format.js";
import { appOf } from "../runtime/module-text.js";
import { type Diagnostic, diagnosticsIn } from "./diagnostics.js";
import { INPUT, SOURCE } from "./worker/file-kinds.js";
import type { Built, Job, Progress } from "./worker/messages.js";
import { type CompilerUrls, startThread, type Thread } from "./worker/thread.js";

/** Options of `compile`. */
export interface CompileOptions {
  /** As for `ncurses-wasm cc`: `-O2`, `-DNAME=1`, `-Iinclude`, `-Wall`, `--embed-file`, and so on. */
  flags?: readonly string[];
  /** The program's `argv[0]`. By default it is the first source's name, without its extension. */
  name?: string;
  onProgress?(progress: Progress): void;
  /** Stops the work at once. `compile` then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** For a page that does not have the compiler's files where its bundler or `node_modules` would put them. */
  urls?: CompilerUrls;
}

/** A program for `mount`, `run`, `launch` or `runProgram`. It is plain data, so JSON and `postMessage` keep it. */
export interface CompiledProgram extends App {
  /** The warnings, with their notes. */
  readonly diagnostics: Diagnostic[];
}

/** The program is at fault. The code is `compile`, and the message has all that the compiler said. */
export class CompileError extends CursesError {
  constructor(
    message: string,
    readonly diagnostics: Diagnostic[],
  ) {
    super("compile", message);
  }
}

/** These would have clang make something other than an object. */
const OTHER_OUTPUT = /^(-[cESr]|-MM?|-o.*|-fsyntax-only|-emit-llvm|-shared|--help|--version|-###)$/;

let thread: Thread | undefined;
/** Settles when the worker is free. */
let lastTurn: Promise<unknown> = Promise.resolve();

function checkFiles(files: Readonly<Record<string, string | Uint8Array>>): Map<string, Uint8Array> {
  if (typeof files !== "object" || !files) refuse("files", 'an object such as { "main.c": source }', files);
  const checked = new Map<string, Uint8Array>();
  for (const [name, content] of Object.entries(files)) {
    const path = name.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
    if (/^$|^\/|\/$|(^|\/)\.\.(\/|$)|[\0\n]/.test(path)) refuse("a file's name", 'a relative path without ".."', name);
    if (typeof content !== "string" && !ArrayBuffer.isView(content))
      refuse(`the content of ${name}`, "a string or a Uint8Array", content);
    checked.set(path, typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content));
  }
  return checked;
}

function checkFlags(flags: readonly string[]): string[] {
  if (!Array.isArray(flags)) refuse("flags", "an array of strings", flags);
  for (const flag of flags) {
    if (typeof flag !== "string" || flag.includes("\0")) refuse("each flag", "a string", flag);
    if (OTHER_OUTPUT.test(flag)) fail("argument", `${flag} is for the command; this always makes a whole program`);
  }
  if (flags.at(-1) === "--embed-file") fail("argument", "--embed-file needs the name of a file or folder");
  return [...flags];
}

async function build(job: Omit<Job, "sources">, { onProgress, signal, urls = {} }: CompileOptions): Promise<Built> {
  signal?.throwIfAborted();
  const working = thread ?? (await startThread(urls));
  thread = undefined;
  const answer = new Promise<Built>((resolve, reject) =>
    working.send(job, (report) => {
      try {
        if ("built" in report) resolve(report.built);
        else if ("cannotLoad" in report) reject(failure("load", report.cannotLoad));
        else if (!signal?.aborted) onProgress?.(report.progress);
      } catch (error) {
        reject(error);
      }
    }),
  );
  try {
    const built = await unlessAborted(answer, signal);
    working.rest();
    thread = working;
    return built;
  } catch (error) {
    // Nothing else interrupts clang.
    working.stop();
    throw error;
  }
}

/**
 * Compiles C and C++ and links it with ncurses, off the main thread. `files` has the sources, headers and any data, by
 * relative path. The compiler stays loaded, and calls take turns. A fault in the program rejects with a `CompileError`.
 */
export function compile(
  files: Readonly<Record<string, string | Uint8Array>>,
  options: CompileOptions = {},
): Promise<CompiledProgram> {
  return asCall("compile", async () => {
    const job = { files: checkFiles(files), flags: checkFlags(options.flags ?? []) };
    const first = [...job.files.keys()].find((path) => SOURCE.test(path) || INPUT.test(path));
    if (!first) return fail("argument", "no file is a source: none has a name that ends in .c, .cc or .cpp");
    const { name = first.replace(/^.*\/|\.[^.]*$/g, ""), signal } = options;
    if (typeof name !== "string" || name.includes("\0")) refuse("name", "a string", name);
    const turn = lastTurn.then(() => build(job, options));
    lastTurn = turn.catch(() => {});
    const { log, wasm } = await unlessAborted(turn, signal);
    const diagnostics = diagnosticsIn(log, job.files);
    if (!wasm) throw new CompileError(`compile: ${log.trimEnd()}`, diagnostics);
    return { ...(await appOf(name, wasm)), diagnostics };
  });
}
