import { readFileSync } from "node:fs";
import { CursesError } from "../../base/errors.js";
import { BuildError, say } from "../../compiler/machine/process.js";
import { processTerminal } from "../../hosts/node/process-terminal.js";
import { type App, runProgram } from "../../runtime/index.js";
import { SIGNATURE } from "../../runtime/module-text.js";
import { RUN_HELP } from "./help.js";
import { parseOptions } from "./options.js";
import { reachOf } from "./reach.js";
import { Refusals } from "./refusals.js";
import { rescue } from "./rescue.js";
import { openStreams } from "./streams.js";
import { type LateTerminal, lateTerminal } from "./terminal.js";

const CRASH_STATUS = 134;
const FORWARDED = ["SIGINT", "SIGTERM", "SIGQUIT", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"] as const;
/** These describe the real machine, which the program does not see. */
const NOT_INHERITED = /^(TERM|TERMINFO(_DIRS)?|HOME|PWD|OLDPWD|TMPDIR|XDG_\w+_(HOME|DIR)|LANG|LC_.*|=.*)$/;

/** From its text, as Node would take a file without the extension .mjs for CommonJS. */
async function load(path: string): Promise<App> {
  try {
    const source = readFileSync(path);
    if (!source.includes(SIGNATURE)) throw new Error("it is not a module made by `ncurses-wasm cc`");
    const data = /^export default (\{\s*"format"[\s\S]*);\s*$/m.exec(source.toString())?.[1];
    return data ? JSON.parse(data) : (await import(`data:text/javascript;base64,${source.toString("base64")}`)).default;
  } catch (error) {
    throw new BuildError(`cannot load ${path}: ${(error as Error).message.slice(0, 200)}`);
  }
}

/** A program of format 1 takes all three of its standard streams for the terminal. */
function terminalOfFormat1(): LateTerminal {
  const terminal = processTerminal({ controlling: false });
  return { terminal, exists: true, needsInput() {}, close: terminal.close };
}

/** The program's umask is this process's own, which acts on every real file that it makes. */
function creationMask(mask: number): number {
  const before = process.umask(Math.max(mask, 0));
  if (mask < 0) process.umask(before);
  return before;
}

export async function run(words: string[]): Promise<number> {
  const options = parseOptions(words);
  if (!options) {
    console.log(RUN_HELP);
    return 0;
  }
  const [path = "", ...given] = options.command;
  const app = await load(path);
  const { grants, named, cwd, args } = reachOf(app, options, given);
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const env = Object.fromEntries(inherited) as Record<string, string>;
  const { terminal, exists, needsInput, close } = app.format === 1 ? terminalOfFormat1() : lateTerminal();
  const refusals = new Refusals(grants);
  const refused = (path: string, writes: boolean): void => {
    if (!options.noFiles) refusals.note(path, writes);
  };
  const messages: string[] = [];
  const tell = (message: string): void => void messages.push(message);
  const machine = {
    ...{ grants, named, sealed: !options.noFiles, hasTerminal: exists },
    ...{ openStreams, needsInput, refused, tell, rescue, creationMask },
  };
  // A program that waits for a signal alone would not keep Node running.
  const alive = setInterval(() => {}, 2 ** 30);
  try {
    const starting = runProgram(app, { terminal, args, env, cwd, machine });
    for (const signal of FORWARDED) process.on(signal, () => starting.then((program) => program.kill(signal)));
    return await (await starting).exited;
  } catch (error) {
    if (!(error instanceof CursesError)) throw error;
    say(`ncurses-wasm: ${error.message}`);
    return error.code === "crashed" ? CRASH_STATUS : 1;
  } finally {
    clearInterval(alive);
    close();
    // A file's name is the program's text, so it must not act on the terminal.
    for (const message of [...refusals.messages(), ...messages]) {
      say(`ncurses-wasm: ${app.name} ${message.replace(/\p{Cc}/gu, "\ufffd")}`);
    }
  }
}
