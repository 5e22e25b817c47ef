import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { step } from "./process.js";

function cacheRoot(): string {
  const { NCURSES_WASM_CACHE, XDG_CACHE_HOME } = process.env;
  return NCURSES_WASM_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "ncurses-wasm");
}

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** A digest of the contents of files and folders, for cache keys. */
export function digestOf(...paths: string[]): string {
  const digests = paths.map((path) => {
    if (!statSync(path).isDirectory()) return sha256(readFileSync(path));
    const names = readdirSync(path).sort();
    return names.join() + digestOf(...names.map((name) => join(path, name)));
  });
  return sha256(digests.join());
}

export interface CacheEntry {
  name: string;
  /** Everything that the result depends on. */
  key: unknown;
  title: string;
}

const underWay = new Map<string, Promise<string>>();

/**
 * Returns the folder that `fill` makes for this key, making it only if it is missing.
 * The folder gets its name last, so an interrupted build leaves nothing that a later one would trust.
 */
export function cached(entry: CacheEntry, fill: (folder: string) => Promise<void>): Promise<string> {
  const name = `${entry.name}-${sha256(JSON.stringify(entry.key)).slice(0, 16)}`;
  const folder = join(cacheRoot(), name);
  if (existsSync(folder)) return Promise.resolve(folder);
  const work = underWay.get(folder) ?? make(name, entry.title, fill).finally(() => underWay.delete(folder));
  underWay.set(folder, work);
  return work;
}

async function make(name: string, title: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = join(cacheRoot(), name);
  const draft = `${folder}.partial-${process.pid}`;
  mkdirSync(cacheRoot(), { recursive: true });
  // Under `make -j` many compilers start at once: one builds, and the others wait for it.
  while (!existsSync(folder) && anotherIsBuilding(name)) await sleep(200);
  if (existsSync(folder)) return folder;
  mkdirSync(draft);
  try {
    await step(title, () => fill(draft));
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Also clears away the drafts of builders that have died. */
function anotherIsBuilding(name: string): boolean {
  let found = false;
  for (const draft of readdirSync(cacheRoot())) {
    const [, owner, pid] = /^(.*)\.partial-(\d+)$/.exec(draft) ?? [];
    if (owner !== name) continue;
    if (Number(pid) !== process.pid && isAlive(Number(pid))) found = true;
    else rmSync(join(cacheRoot(), draft), { recursive: true, force: true });
  }
  return found;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
