import { spawn } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";

/** A failure whose message says all that the user needs: shown without a stack trace. */
export class BuildError extends Error {}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

const LOG_LINES_SHOWN = 30;
const PROGRESS_INTERVAL_MS = 15_000;
export const JOBS: number = availableParallelism();

/** Progress goes to standard error, which leaves standard output to `npm pack --json` and `cc -E`. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function findCommand(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Runs a command with no shell and returns its standard output. A failure shows the end of its log. */
export function run(command: string, args: readonly string[], options: RunOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const env = { ...process.env, ...options.env };
    const child = spawn(command, args, { cwd: options.cwd, env, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    let log = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      log += text;
    });
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      log += text;
    });
    child.on("error", (error) => reject(new BuildError(`cannot run ${command}: ${error.message}`)));
    child.on("close", (status, signal) => {
      if (status === 0) return resolve(output);
      const call = [command, ...args].join(" ").slice(0, 300);
      const end = log.trimEnd().split("\n").slice(-LOG_LINES_SHOWN).join("\n");
      reject(new BuildError(`${call}\nfailed (${signal ?? `status ${status}`}). Its log ends:\n${end}`));
    });
  });
}

/** Announces a slow piece of work, and shows that it is alive until it ends. */
export async function step<T>(title: string, work: () => Promise<T>): Promise<T> {
  const start = Date.now();
  const seconds = (): number => Math.round((Date.now() - start) / 1000);
  say(`${title} ...`);
  const ticker = setInterval(() => say(`${title} ... ${seconds()} s`), PROGRESS_INTERVAL_MS);
  try {
    const result = await work();
    say(`${title}: done in ${seconds()} s`);
    return result;
  } finally {
    clearInterval(ticker);
  }
}

/** Maps over `items` with one job a core. */
export async function inParallel<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: JOBS }, worker));
  return results;
}

/** Runs a script's body, turning a `BuildError` into its message and status 1. */
export async function main(body: () => Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    say(`error: ${error.message}`);
    process.exit(1);
  }
}
