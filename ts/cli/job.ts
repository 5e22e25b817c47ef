import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { BuildError } from "../compiler/machine/process.js";
import type { Result } from "../compiler/toolchain.js";
import { UsageError } from "./help.js";

/** A call of one of our build tools. `exec` serves many at once, so tools use this and never the process's state. */
export interface Call {
  tool: string;
  args: string[];
  cwd: string;
  env: Record<string, string | undefined>;
  /** In base 64. */
  stdin?: string;
}

/** What a tool said and how it ended, in a form that survives JSON. */
export interface Reply {
  status: number;
  /** In base 64. */
  stdout: string;
  stderr: string;
}

export interface Attempt<T> extends Result {
  made?: T;
}

const RESPONSE_WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s"'\\])+/gs;
const MOST_NESTED_RESPONSE_FILES = 16;

/** "no such file or directory", from Node's "ENOENT: no such file or directory, open 'x'". */
export function reason(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** A call under way: its files, and what it has said so far. */
export class Job {
  status = 0;
  readonly #stdout: Uint8Array[] = [];
  #stderr = "";

  constructor(readonly call: Call) {}

  path(name: string): string {
    return resolve(this.call.cwd, name);
  }

  read(name: string): Buffer {
    try {
      return readFileSync(this.path(name));
    } catch (error) {
      throw new BuildError(`cannot read ${name}: ${reason(error)}`);
    }
  }

  write(name: string, content: string | Uint8Array): void {
    try {
      if (!isNullDevice(name)) writeFileSync(this.path(name), content);
    } catch (error) {
      throw new BuildError(`cannot write ${name}: ${reason(error)}`);
    }
  }

  /** The arguments, with each `@file` replaced by the words in it. */
  words(args: readonly string[] = this.call.args, depth: number = 0): string[] {
    return args.flatMap((word) => {
      if (!word.startsWith("@")) return word;
      if (depth > MOST_NESTED_RESPONSE_FILES) throw new BuildError(`${word} includes itself`);
      return this.words(wordsIn(this.read(word.slice(1)).toString()), depth + 1);
    });
  }

  print(line: string): void {
    this.#stdout.push(Buffer.from(`${line}\n`));
  }

  warn(message: string): void {
    this.#stderr += `ncurses-wasm: warning: ${message}\n`;
  }

  /** Passes on what another tool said. Returns whether it succeeded. */
  report({ status, stdout, stderr }: Result): boolean {
    this.#stdout.push(stdout);
    this.#stderr += stderr;
    if (status !== 0) this.status = 1;
    return status === 0;
  }

  fail(error: BuildError): void {
    this.#stderr += `ncurses-wasm: ${error.message}\n`;
    this.status = error instanceof UsageError ? 2 : 1;
  }

  /** Does some work as a job of its own, so that the caller can choose whether to `report` it. */
  async attempt<T>(work: (job: Job) => Promise<T>): Promise<Attempt<T>> {
    const job = new Job(this.call);
    const made = await work(job).catch((error) => {
      if (!(error instanceof BuildError)) throw error;
      return void job.fail(error);
    });
    return { status: job.status, stdout: Buffer.concat(job.#stdout), stderr: job.#stderr, made };
  }

  reply(): Reply {
    return { status: this.status, stdout: Buffer.concat(this.#stdout).toString("base64"), stderr: this.#stderr };
  }
}

export function isNullDevice(name: string): boolean {
  return /^(\/dev\/null|NUL|nul)$/.test(name);
}

/** Splits text at the spaces that are outside quotes. */
export function wordsIn(text: string): string[] {
  return (text.match(RESPONSE_WORD) ?? []).map(unquote);
}

/** A backslash before an ordinary character stays, as it is part of a Windows path. */
function unquote(word: string): string {
  const unescaped = (text: string): string => text.replace(/\\([\s"'\\])/g, "$1");
  return word.replace(
    /"((?:\\.|[^"\\])*)"|'([^']*)'|\\./gs,
    (all, double, single) => single ?? unescaped(double ?? all),
  );
}
