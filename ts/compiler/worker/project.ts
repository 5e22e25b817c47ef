// Builds a program from files in memory.

import { bytesOfLatin1, latin1Of } from "../../base/latin1.js";
import { normalised } from "../../runtime/files/volume.js";
import { compileAsGcc, isMeaningless } from "../gcc-compat/as-gcc.js";
import { withGccsVariables } from "../gcc-compat/symbols.js";
import { link } from "../link/link.js";
import { llvmTools } from "../llvm/llvm.js";
import { MemoryFiles } from "../llvm/memory-files.js";
import { OVERRIDES, targetFlags } from "../target.js";
import type { Files, LinkRequest } from "../toolchain.js";
import { CPP_SOURCE, INPUT, SOURCE } from "./file-kinds.js";
import type { Built, Job, Progress } from "./messages.js";

export const SYSROOT = "/sysroot";
const SOURCES = "/src";
const OBJECTS = "/objects";

interface Compiled {
  object?: Uint8Array;
  log: string;
  /** The flags and the names of all files, as a new header may hide another. */
  setting: string;
  /** What clang read of the job's files. */
  read: Map<string, Uint8Array>;
}

/** Notes what is read. */
class WatchedFiles extends MemoryFiles {
  readonly seen = new Map<string, Uint8Array>();

  override read(path: string): Uint8Array {
    const bytes = super.read(path);
    if (normalised(path).startsWith(SOURCES)) this.seen.set(path, bytes);
    return bytes;
  }
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

function sortFlags(flags: readonly string[]): { forClang: string[]; embed: LinkRequest["embed"] } {
  const words = flags.flatMap((flag) => /^(--embed-file)=(.*)$/s.exec(flag)?.slice(1) ?? flag);
  const isValue = (index: number): boolean => words[index - 1] === "--embed-file";
  const embed = words
    .filter((_, index) => isValue(index))
    .map((value) => {
      const [, path = value, place = value] = /^(.*)@(.*)$/s.exec(value) ?? [];
      return { path, place };
    });
  return {
    forClang: words.filter(
      (word, index) => !isValue(index) && !isMeaningless(word) && !/^(--embed-file$|-s[A-Z])/.test(word),
    ),
    embed,
  };
}

/** Keeps the objects of its last build, so that the next compiles only what has changed. */
export class Project {
  private compiled = new Map<string, Compiled>();

  constructor(
    private readonly llvm: WebAssembly.Module,
    private readonly sysroot: Files,
  ) {}

  async build({ files, flags }: Job, report: (progress: Progress) => void): Promise<Built> {
    const all = new MemoryFiles(
      [...files].map(([name, bytes]) => [`${SOURCES}/${name}`, bytes]),
      this.sysroot,
    );
    const { forClang, embed } = sortFlags(flags);
    const names = [...files.keys()];
    const sources = names.filter((name) => SOURCE.test(name));
    const setting = JSON.stringify([forClang, names]);
    const compiled = new Map<string, Compiled>();
    for (const [done, name] of sources.entries()) {
      report({ stage: "compile", done, total: sources.length });
      const last = this.compiled.get(name);
      const isFresh =
        last?.setting === setting && [...last.read].every(([path, bytes]) => areEqual(bytes, all.read(path)));
      compiled.set(name, isFresh ? last : { ...(await this.compile(name, forClang, all)), setting });
    }
    this.compiled = compiled;
    const log = [...compiled.values()].map((each) => each.log).join("");
    for (const [name, { object }] of compiled) {
      if (!object) return { log };
      // The linker's messages then name the source.
      all.write(`${OBJECTS}/${name}`, object);
    }
    report({ stage: "link", done: 0, total: 1 });
    const inputs = [...sources.map((name) => `${OBJECTS}/${name}`), ...names.filter((name) => INPUT.test(name))];
    const { stderr, wasm } = await link(llvmTools(this.llvm, all, SYSROOT), {
      inputs,
      flags,
      embed,
      cwd: SOURCES,
      refusesScripts: true,
    });
    return { log: log + stderr.replaceAll(`${OBJECTS}/`, "").replaceAll(`${SOURCES}/`, ""), wasm };
  }

  private async compile(name: string, flags: string[], all: Files): Promise<Omit<Compiled, "setting">> {
    const cpp = CPP_SOURCE.test(name);
    const files = new WatchedFiles([], all);
    const path = /^[-@]/.test(name) ? `./${name}` : name;
    const { clang, resolve } = llvmTools(this.llvm, files, SYSROOT);
    let [warnings, saved] = ["", 0];
    const { status, stdout, stderr } = await compileAsGcc(flags, {
      cpp,
      run(all, { input, isQuestion } = {}) {
        const source = input ? ["-x", cpp ? "c++-cpp-output" : "cpp-output", "-"] : [path];
        const words = [...all, ...OVERRIDES, ...source, ...(isQuestion ? [] : ["-c", "-o", "-"])];
        return clang([...targetFlags(SYSROOT, cpp), ...words], { cwd: SOURCES, cpp, stdin: input });
      },
      codeOf: (result) => result.stdout,
      read(file) {
        const whole = resolve(SOURCES, file);
        return files.status(whole) && latin1Of(files.read(whole));
      },
      save(text) {
        files.write(`/mended/${++saved}`, bytesOfLatin1(text));
        return `/mended/${saved}`;
      },
      warn(message) {
        warnings += `clang: warning: ${message}\n`;
      },
    });
    const isCommon = !cpp && !flags.includes("-fno-common");
    const object = status ? undefined : withGccsVariables(stdout, isCommon);
    return { object, log: warnings + stderr, read: files.seen };
  }
}
