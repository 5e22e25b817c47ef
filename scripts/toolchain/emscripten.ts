import { existsSync, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { BuildError, findCommand, type RunOptions, run } from "./process.js";

const DEBIAN_NODE_MODULES = "/usr/share/nodejs";

/** Debian's emcc finds its own JavaScript dependencies only through NODE_PATH. */
export function emscriptenEnv(): NodeJS.ProcessEnv {
  if (!existsSync(DEBIAN_NODE_MODULES)) return {};
  return { NODE_PATH: [process.env.NODE_PATH, DEBIAN_NODE_MODULES].filter(Boolean).join(delimiter) };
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
