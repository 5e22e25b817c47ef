import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { cached } from "../machine/cache.js";
import { BuildError, findCommand, type RunOptions, run } from "../machine/process.js";

const DEBIAN_NODE_MODULES = "/usr/share/nodejs";

/** npx puts a project's packages first on the PATH, where Debian's emcc would take a foreign wasm-opt for its own. */
function hidesBinaryen(folder: string): boolean {
  return (
    /node_modules[\\/]\.bin$/.test(folder) && existsSync(join(folder, "wasm-opt")) && !existsSync(join(folder, "emcc"))
  );
}

/** What is meant for a user's own build must not change one that goes into the cache. */
const UNSET = { EMCC_CFLAGS: undefined, EMMAKEN_JUST_CONFIGURE: undefined };

/** The changes to the environment for emcc. Debian's needs help to find its own tools and JavaScript dependencies. */
export function emscriptenEnv(): NodeJS.ProcessEnv {
  if (!existsSync(DEBIAN_NODE_MODULES)) return UNSET;
  return {
    ...UNSET,
    NODE_PATH: [process.env.NODE_PATH, DEBIAN_NODE_MODULES].filter(Boolean).join(delimiter),
    PATH: process.env.PATH?.split(delimiter)
      .filter((folder) => !hidesBinaryen(folder))
      .join(delimiter),
  };
}

export function emcc(args: readonly string[], options: RunOptions = {}): Promise<string> {
  return run("emcc", args, { ...options, env: { ...emscriptenEnv(), ...options.env } });
}

/** Tells one compiler from another for cache keys, without the cost of starting it. */
export function emccIdentity(): string {
  const found = findCommand("emcc");
  if (!found) throw new BuildError("not found: emcc");
  const path = realpathSync(found);
  const version = join(dirname(path), "emscripten-version.txt");
  return [path, ...[path, version].filter(existsSync).map((file) => statSync(file).mtimeMs)].join();
}

/** The words of each command that `emcc -v` shows. */
function commandsIn(log: string): string[][] {
  return log
    .split(/\r?\n/)
    .map((line) => Array.from(line.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), ([word, a, b]) => a ?? b ?? word));
}

function askEmcc(cwd: string, links: boolean): string[][] {
  writeFileSync(join(cwd, "empty.cpp"), "int main() {}\n");
  const args = ["-v", "-O1", "-fexceptions", "empty.cpp", ...(links ? ["-o", "empty.js"] : ["-c"])];
  // On Windows it is a batch file, which only a shell runs.
  const options = { cwd, env: { ...process.env, ...emscriptenEnv() }, shell: process.platform === "win32" };
  const { status, stderr, error } = spawnSync("em++", args, options);
  if (status !== 0) throw new BuildError(`em++ cannot build an empty program:\n${error?.message ?? stderr}`);
  return commandsIn(String(stderr));
}

/** Keeps what `ask` finds out about the emcc on the PATH. */
async function remembered<T>(name: string, ask: (folder: string) => T | Promise<T>): Promise<T> {
  const entry = { name, key: emccIdentity(), title: "Looking at your Emscripten" };
  const folder = await cached(entry, async (cwd) =>
    writeFileSync(join(cwd, "answer.json"), JSON.stringify(await ask(cwd))),
  );
  return JSON.parse(readFileSync(join(folder, "answer.json"), "utf8"));
}

/** The paths of the clang and wasm-ld that emcc runs. */
export function emscriptenLlvm(): Promise<{ clang: string; linker: string }> {
  return remembered("emscripten-llvm", (cwd) => {
    const driver = askEmcc(cwd, false).find(([first = ""]) => /clang\+\+[^\\/]*$/.test(first))?.[0];
    if (!driver) throw new BuildError("em++ -v does not say which clang it runs");
    const beside = (name: string): string => join(dirname(driver), basename(driver).replace("clang++", name));
    return { clang: beside("clang"), linker: beside("wasm-ld") };
  });
}

/** Such as "3.1.6". */
export function emscriptenVersion(): Promise<string> {
  return remembered("emscripten-version", async () => /\d+\.\d+\.\d+/.exec(await emcc(["--version"]))?.[0] ?? "?");
}

/** Emscripten's headers, and the archives that it links a C++ program with, by their names in the link. */
export function emscriptenSystem(): Promise<{ include: string; archives: Record<string, string> }> {
  return remembered("emscripten-system", (cwd) => {
    const words = askEmcc(cwd, true).flat();
    const after = (start: string): string[] =>
      words.filter((word) => word.startsWith(start)).map((word) => word.slice(start.length));
    const paths = after("-l").flatMap((name) =>
      after("-L").map((folder) => [name, join(folder, `lib${name}.a`)] as const),
    );
    const archives = Object.fromEntries(paths.filter(([, path]) => existsSync(path)));
    return { include: join(after("--sysroot=")[0] as string, "include"), archives };
  });
}
