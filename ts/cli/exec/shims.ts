// The commands that a build finds first on its PATH under `exec`.
import { delimiter, join } from "node:path";
import { ar, ranlib } from "../ar.js";
import { drive } from "../driver/driver.js";
import type { Job } from "../job.js";
import { ncursesConfig, pkgConfig } from "./packages.js";

export type Tool = (job: Job) => void | Promise<void>;

const compiler =
  (cpp: boolean, ...first: string[]): Tool =>
  (job) => {
    job.call.args.unshift(...first);
    return drive(job, { cpp, isShim: true });
  };

/** `cpp [flags] [input [output]]`. Only a last word that follows a file can be the output. */
function preprocessor(job: Job): Promise<void> {
  const { args } = job.call;
  const isFile = (word: string, index: number): boolean =>
    (word === "-" || !word.startsWith("-")) && !/^-([DIUxo]|M[FTQ]|i[a-z]+)$/.test(args[index - 1] ?? "");
  const files = args.flatMap((word, index) => (isFile(word, index) ? [index] : []));
  if (files.length === 0) args.push("-");
  if (files.length === 2) args.splice(files[1] as number, 0, "-o");
  args.unshift("-E");
  return drive(job, { cpp: false, isShim: true });
}

export const SHIMS: Record<string, Tool> = {
  cc: compiler(false),
  gcc: compiler(false),
  clang: compiler(false),
  c89: compiler(false, "-std=c89"),
  c99: compiler(false, "-std=c99"),
  "c++": compiler(true),
  "g++": compiler(true),
  "clang++": compiler(true),
  cpp: preprocessor,
  ar,
  "gcc-ar": ar,
  ranlib,
  "gcc-ranlib": ranlib,
  // The machine's own would refuse our files, which have no symbols to remove.
  strip: () => {},
  "pkg-config": pkgConfig,
  ...Object.fromEntries(["5", "6", "w5", "w6"].map((abi) => [`ncurses${abi}-config`, ncursesConfig])),
};

/** Our own toolchain must find the real clang, not the shim. */
export function withoutShims(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const { NCURSES_WASM_PREFIX: prefix } = env;
  const name = pathVariable(env);
  if (!prefix) return env;
  const folders = env[name]?.split(delimiter).filter((folder) => folder !== join(prefix, "bin"));
  return { ...env, [name]: folders?.join(delimiter) };
}

/** Windows spells it `Path`, and a copy of the environment minds the case. */
export function pathVariable(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
}
