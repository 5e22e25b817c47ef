import { parse, posix } from "node:path";
import { LIMITS } from "../base/limits.js";
import { BuildError } from "../compiler/machine/process.js";
import { type CHOICES, isChoice, listOf } from "../hosts/browser/options.js";
import { SIGNATURE } from "../runtime/module-text.js";
import { asPage } from "./artifacts.js";
import { filesToEmbed } from "./embed.js";
import { HELP, UsageError } from "./help.js";
import type { Job } from "./job.js";
import { parseStrictly } from "./options.js";

const text = { type: "string" } as const;
const texts = { type: "string", multiple: true } as const;
const OPTIONS = {
  output: { ...text, short: "o" },
  title: text,
  rows: text,
  cols: text,
  font: text,
  "font-size": text,
  theme: text,
  scrolling: text,
  env: texts,
  file: texts,
  cwd: text,
  persist: text,
  "no-persist": { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;
const LARGEST_FONT = 200;

function refuse(problem: string): never {
  throw new UsageError(problem, "page ");
}

function wholeNumber(option: string, value: string | undefined, least: number, most: number): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  return refuse(`--${option} must be a whole number from ${least} to ${most}, not ${JSON.stringify(value)}`);
}

function choice(option: keyof typeof CHOICES, value: string | undefined): string | undefined {
  return isChoice(option, value)
    ? value
    : refuse(`--${option} must be ${listOf(option)}, not ${JSON.stringify(value)}`);
}

function variable(setting: string): [string, string] {
  const at = setting.indexOf("=");
  if (at < 1) refuse(`--env takes NAME=VALUE, not ${JSON.stringify(setting)}`);
  return [setting.slice(0, at), setting.slice(at + 1)];
}

/** The program's own JavaScript, out of a module or an executable. */
function readApp(job: Job, path: string): string {
  const source = job.read(path).toString();
  const start = source.indexOf(SIGNATURE);
  const app = /^.*\s+export default (\{[\s\S]*\n\});\s*$/.exec(start < 0 ? "" : source.slice(start))?.[1];
  if (app) return app;
  throw new BuildError(
    start < 0
      ? `${path} is not a program made by \`ncurses-wasm cc\` or \`ncurses-wasm exec\``
      : `${path} is cut short or has been changed. Link it again.`,
  );
}

export function page(job: Job): void {
  const words = job.call.args;
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const args = words.slice(0, end);
  const { values, positionals } = parseStrictly("page ", { args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    job.print(HELP.page);
    return;
  }
  const [path = refuse("no program to put in the page"), extra] = positionals;
  if (extra !== undefined) refuse(`the program's arguments, such as ${JSON.stringify(extra)}, go after --`);
  if (values.persist !== undefined && (values["no-persist"] || !values.persist))
    refuse("--persist takes a name, and cannot go with --no-persist");
  const { name } = parse(path);
  const { output = `${name}.html`, title = name } = values;
  if (job.path(output) === job.path(path)) refuse("the page would replace the program");
  const cwd = values.cwd === undefined ? undefined : posix.join("/", values.cwd);
  const files = filesToEmbed(job, values.file ?? [], [], cwd);
  const options = {
    rows: wholeNumber("rows", values.rows, 1, LIMITS.screenSide),
    cols: wholeNumber("cols", values.cols, 2, LIMITS.screenSide),
    fontFamily: values.font,
    fontSize: wholeNumber("font-size", values["font-size"], 1, LARGEST_FONT),
    theme: choice("theme", values.theme),
    scrolling: choice("scrolling", values.scrolling),
    args: words.slice(end + 1),
    env: Object.fromEntries((values.env ?? []).map(variable)),
    cwd,
    files: Object.fromEntries(files.map((file) => [file.place, job.read(file.path).toString("base64")])),
    persist: values["no-persist"] ? false : values.persist,
  };
  job.write(output, asPage(readApp(job, path), title, options));
}
