import { existsSync, statSync } from "node:fs";
import { delimiter } from "node:path";
import { parseArgs } from "node:util";
import { UsageError } from "../help.js";
import { splitAtCommand } from "../options.js";

export interface RunOptions {
  noFiles: boolean;
  allow: string[];
  read: string[];
  home?: string;
  /** The program's file, and its arguments. */
  command: string[];
}

const paths = { type: "string", multiple: true } as const;
const OPTIONS = { allow: paths, read: paths, home: { type: "string" }, "no-files": { type: "boolean" } } as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

function refuse(problem: string): never {
  throw new UsageError(problem, "run ");
}

/** Nothing means `--help`. */
export function parseOptions(words: string[]): RunOptions | undefined {
  const [args, command] = splitAtCommand(words, OPTIONS);
  // The strict way would refuse a path that starts with a dash.
  const { values, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    const word = args[token.index] as string;
    if (word === "--help" || word === "-h") return undefined;
    if (token.kind !== "option") refuse(`unknown option ${word}`);
    const type = OPTIONS[token.name as keyof Values]?.type;
    if (type === "string" && !token.value) refuse(`${token.rawName} needs a path`);
    if (!type || (type === "boolean" && token.inlineValue)) refuse(`unknown option ${word}`);
  }
  const { "no-files": noFiles = false, allow = [], read = [], home } = values as Values;
  if (!command.length) refuse("no program to run");
  if (noFiles && (allow.length || read.length || home)) refuse("--no-files cannot go with --allow, --read or --home");
  for (const path of [...allow, ...read]) if (!existsSync(path)) refuse(`there is no file or folder ${path}`);
  if (home && existsSync(home) && !statSync(home).isDirectory())
    refuse(`--home needs a folder, and ${home} is not one`);
  allow.push(...(process.env.NCURSES_WASM_ALLOW ?? "").split(delimiter).filter(existsSync));
  return { noFiles, allow, read, home, command };
}
