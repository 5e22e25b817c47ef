import { asCall, fail, refuse } from "../base/errors.js";
import { inNode } from "../base/node.js";
import { nullTerminal } from "../device/device.js";
import { TERMS } from "../device/generated/terms.js";
import type { Terminal } from "../device/terminal.js";
import { terminfoEnvironment } from "../device/terminfo.js";
import { checkText } from "../text/cell.js";
import type { FileStore } from "./file-store.js";
import { bytesOf, onPath } from "./files/on-path.js";
import { type App, type CompiledApp, FORMAT } from "./format.js";
import { Kernel } from "./kernel.js";
import type { EmscriptenApp } from "./legacy/module.js";
import { startFormat1 } from "./legacy/start.js";
import { moduleBytes } from "./module-text.js";
import type { Machine, ProgramFiles, Setup } from "./setup.js";
import { SIGNALS, type Signal } from "./signals.js";
import { startFormat2 } from "./syscalls/start.js";

/** Options of `runProgram`. */
export interface ProgramOptions {
  /** Where output goes and input comes from. Without one, output is dropped. */
  terminal?: Terminal;
  /** The arguments after the program's name. */
  args?: readonly string[];
  /** Added to `TERM`, `LANG`, `HOME`, `USER`, `LOGNAME`, `PATH`, `PWD` and `ESCDELAY`, which it may replace. */
  env?: Readonly<Record<string, string>>;
  /** Files to make first, by path. Missing folders are made too. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** In Node only: real folders that the program may read and write, by the path at which it sees each. */
  mounts?: Readonly<Record<string, string>>;
  /** The folder to start in. `/` by default. */
  cwd?: string;
  /** What the program's clock says at the start, in milliseconds since 1970. The present by default. */
  startTime?: number;
  /** Kills the program when it is aborted. */
  signal?: AbortSignal;
  /** @internal Where files outlive the program. */
  store?: FileStore;
  /** @internal */
  machine?: Machine;
}

/** A C program that is running, or has ended. Its files stay readable afterwards. */
export interface Program {
  /** The exit status, or 128 plus the signal that ended it. A crash rejects with a `CursesError`. */
  readonly exited: Promise<number>;
  /** Sends a signal. The default, `SIGKILL`, ends the program at once and restores the terminal. */
  kill(signal?: Signal): void;
  /** A file's bytes. */
  readFile(path: string): Uint8Array;
  /** A file's text. */
  readFile(path: string, encoding: "utf8"): string;
  /** Makes or replaces a file. */
  writeFile(path: string, content: string | Uint8Array): void;
}

const USUAL_VARIABLES = {
  LANG: "C.UTF-8",
  HOME: "/home/web_user",
  USER: "web_user",
  LOGNAME: "web_user",
  PATH: "/",
  ESCDELAY: "25",
};

const modules = new WeakMap<App, Promise<WebAssembly.Module>>();

function checkApp(app: App): void {
  if (app?.format > FORMAT) fail("load", `${app.name} has format ${app.format}, which needs a newer ncurses-wasm`);
  const isWhole = app?.format === 1 ? typeof (app as EmscriptenApp).load === "function" : app?.format === FORMAT;
  if (!isWhole || typeof (app as CompiledApp).wasm !== "string")
    refuse("app", "the default export of a module made by `ncurses-wasm cc`", app);
}

async function compile(app: App): Promise<WebAssembly.Module> {
  try {
    if (!modules.has(app)) modules.set(app, moduleBytes(app as CompiledApp).then(WebAssembly.compile));
    return await (modules.get(app) as Promise<WebAssembly.Module>);
  } catch (error) {
    return fail("load", `${app.name} is damaged: ${(error as Error).message}`);
  }
}

function environment(app: App, { terminal, env = {}, cwd = "/" }: ProgramOptions): Record<string, string> {
  const described = terminfoEnvironment(terminal, app.format > 1);
  const isOwnTerm = (env.TERM ?? described.TERM) === described.TERM;
  const all = { ...(isOwnTerm && described), ...USUAL_VARIABLES, PWD: cwd, ...env };
  for (const [name, value] of Object.entries(all)) {
    if (!/^[^=\0]+$/.test(name)) refuse("a variable's name", 'text without "="', name);
    checkText(value, `the variable ${name}`);
  }
  return isOwnTerm || TERMS.includes(all.TERM as never) ? all : refuse("TERM", `one of ${TERMS.join(", ")}`, all.TERM);
}

function setupOf(app: App, options: ProgramOptions): Setup {
  const { args = [], mounts = {}, cwd = "/", files = {}, store, machine } = options;
  if (!Array.isArray(args)) refuse("args", "an array of strings", args);
  if (Object.keys(mounts).length && !inNode()) fail("argument", "mounts need Node");
  const argv = [app.name, ...Array.from(args, (argument) => checkText(argument, "each argument"))];
  const grants = machine?.grants ?? Object.entries(mounts).map(([place, real]) => ({ place, real, writable: true }));
  checkText(cwd, "cwd");
  return { argv, env: environment(app, options), cwd, files, grants, store, machine };
}

async function start(app: App, kernel: Kernel, setup: Setup): Promise<ProgramFiles | undefined> {
  try {
    const module = await compile(app);
    if (app.format === 1) return await startFormat1(app as EmscriptenApp, module, kernel, setup);
    return await startFormat2(app as CompiledApp, module, kernel, setup);
  } catch (error) {
    kernel.device.detach();
    throw error;
  }
}

function programOf(kernel: Kernel, started?: ProgramFiles): Program {
  const files = (): ProgramFiles => started ?? fail("failed", "the program ended before it had files");
  return {
    exited: kernel.exited,
    kill(signal: Signal = "SIGKILL"): void {
      asCall("kill", () => {
        kernel.raise(
          Object.hasOwn(SIGNALS, signal)
            ? SIGNALS[signal]
            : refuse("signal", `one of ${Object.keys(SIGNALS).join(", ")}`, signal),
        );
      });
    },
    readFile(path: string, encoding?: "utf8"): never {
      const bytes = asCall("readFile", () => onPath(path, () => files().read(path)));
      return (encoding ? new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes) : bytes) as never;
    },
    writeFile: (path, content) =>
      asCall("writeFile", () => onPath(path, () => files().write(path, bytesOf(path, content)))),
  };
}

/** Starts a C program on a terminal. Resolves once it has run as far as its first wait. */
export function runProgram(app: App, options: ProgramOptions = {}): Promise<Program> {
  return asCall("runProgram", async () => {
    checkApp(app);
    const { terminal = nullTerminal(), startTime = Date.now(), signal } = options;
    if (!Number.isFinite(startTime)) refuse("startTime", "a number of milliseconds", startTime);
    const setup = setupOf(app, options);
    signal?.throwIfAborted();
    const kernel = new Kernel(terminal, { name: app.name, startTime, stoppable: app.format > 1 });
    const kill = (): void => kernel.raise(SIGNALS.SIGKILL);
    const stopWatching = (): void => signal?.removeEventListener("abort", kill);
    signal?.addEventListener("abort", kill);
    kernel.exited.then(stopWatching, stopWatching);
    return kernel.device.loading(async () => programOf(kernel, await start(app, kernel, setup)));
  });
}
