import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { BuildError, say } from "../../compiler/machine/process.js";
import type { ToolchainName } from "../../compiler/toolchain.js";
import { HELP, UsageError } from "../help.js";
import { parseStrictly, splitAtCommand } from "../options.js";
import { chooseToolchain, chooseToolchainName } from "../toolchain-choice.js";
import { makePrefix } from "./prefix.js";
import { startServer } from "./server.js";
import { pathVariable, withoutShims } from "./shims.js";

const OPTIONS = {
  toolchain: { type: "string" },
  allow: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
} as const;
const TOOL_VARIABLES = { CC: "gcc", CXX: "g++", AR: "ar", RANLIB: "ranlib", STRIP: "strip" };
const WINDOWS = process.platform === "win32";
/** As a shell has them. */
const STATUS = { cannotRun: 126, notFound: 127, signal: 128 };

/** The folders that a build names are its own too, as in `cmake -B ../build`, `make -C` and `../configure`. */
function buildFolders([command = "", ...args]: string[]): string[] {
  const named = args.flatMap((word, index) =>
    /^(-[BCS]|--build|--directory|setup)$/.test(args[index - 1] ?? "") ? word : (/^-[BCS](.+)/.exec(word)?.[1] ?? []),
  );
  return [".", ...named, ...(/[\\/]configure$/.test(command) ? [join(command, "..")] : [])];
}

function environment(prefix: string, toolchainName: ToolchainName | undefined, folders: string[]): NodeJS.ProcessEnv {
  const { env } = process;
  const path = pathVariable(env);
  const bin = join(prefix, "bin");
  // Whole paths keep a configured build on our compiler, but Makefiles never quote them.
  const place = (tool: string): string => (/^[\w/.+@-]+$/.test(bin) ? join(bin, tool) : tool);
  const allowed = [env.NCURSES_WASM_ALLOW, ...folders.map((folder) => resolve(folder))];
  return {
    ...env,
    ...Object.fromEntries(Object.entries(TOOL_VARIABLES).map(([name, tool]) => [name, place(tool)])),
    [path]: [bin, env[path]].filter(Boolean).join(delimiter),
    PKG_CONFIG_LIBDIR: join(prefix, "lib", "pkgconfig"),
    CMAKE_TOOLCHAIN_FILE: join(prefix, "toolchain.cmake"),
    NCURSES_WASM_PREFIX: prefix,
    NCURSES_WASM_TOOLCHAIN: toolchainName,
    NCURSES_WASM_ALLOW: allowed.filter(Boolean).join(delimiter),
  };
}

/** Windows runs a `.cmd` file only through its shell, so there our own tools are started by Node. */
function start([command = "", ...args]: string[], env: NodeJS.ProcessEnv, prefix: string): ChildProcess {
  const isOurs = WINDOWS && existsSync(join(prefix, "bin", `${command}.cmd`));
  if (!isOurs) return spawn(command, args, { env, stdio: "inherit" });
  return spawn(process.execPath, [process.argv[1] as string, "shim", command, ...args], { env, stdio: "inherit" });
}

function statusOf(child: ChildProcess, command: string): Promise<number> {
  // A terminal sends its interrupt to the build as well, which may need the server while it cleans up.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  return new Promise((done) => {
    child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const problem = { ENOENT: "no such command", EACCES: "it is not executable" }[code ?? ""] ?? message;
      say(`ncurses-wasm: cannot run ${command}: ${problem}`);
      done(code === "ENOENT" ? STATUS.notFound : STATUS.cannotRun);
    });
    child.on("exit", (status, signal) => done(status ?? STATUS.signal + constants.signals[signal as NodeJS.Signals]));
  });
}

export async function exec(args: string[]): Promise<number> {
  const [own, command] = splitAtCommand(args, OPTIONS);
  const { toolchain, allow = [], help } = parseStrictly("exec ", { args: own, options: OPTIONS }).values;
  if (help) {
    console.log(HELP.exec);
    return 0;
  }
  if (!command[0]) throw new UsageError("no command to run", "exec ");
  const absent = allow.find((folder) => !existsSync(folder));
  if (absent !== undefined) throw new BuildError(`cannot allow ${absent}: no such folder`);
  Object.assign(process.env, withoutShims(process.env));
  const toolchainName = chooseToolchainName(toolchain, process.env);
  // A configure script would turn the lack of a compiler into "cannot create executables".
  await chooseToolchain(toolchainName, {});
  const prefix = await makePrefix(toolchainName);
  const server = await startServer();
  try {
    const env = { ...environment(prefix, toolchainName, [...buildFolders(command), ...allow]), ...server.variables };
    return await statusOf(start(command, env, prefix), command[0]);
  } finally {
    server.close();
  }
}
