// Gets a source tree from the first of several places that has a faithful copy.
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { sha256 } from "../../ts/compiler/machine/cache.js";
import { BuildError, run, say } from "../../ts/compiler/machine/process.js";

export interface Place {
  name: string;
  /** Returns the path of a tar archive. `scratch` is an empty folder for it. */
  getArchive(scratch: string): Promise<string>;
}

export interface DownloadLimits {
  /** How long a server may send nothing. */
  silenceMs: number;
  totalMs: number;
  bytes: number;
}

const USUAL_LIMITS: DownloadLimits = { silenceMs: 30_000, totalMs: 600_000, bytes: 64 * 2 ** 20 };

export function localFile(path: string): Place {
  return { name: path, getArchive: async () => resolve(path) };
}

export function webAddress(url: string, limits: DownloadLimits = USUAL_LIMITS): Place {
  return {
    name: url,
    async getArchive(scratch) {
      const path = join(scratch, "archive");
      writeFileSync(path, await download(url, limits));
      return path;
    },
  };
}

async function download(url: string, { silenceMs, totalMs, bytes }: DownloadLimits): Promise<Buffer> {
  const stop = new AbortController();
  const stopAfter = (ms: number, why: string): NodeJS.Timeout =>
    setTimeout(() => stop.abort(new BuildError(`${why} ${ms / 1000} s`)), ms);
  const silence = stopAfter(silenceMs, "nothing came for");
  const deadline = stopAfter(totalMs, "not finished in");
  try {
    const response = await fetch(url, { signal: stop.signal });
    if (!response.ok || !response.body) throw new BuildError(`HTTP ${response.status}`);
    const reader = response.body.getReader();
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      silence.refresh();
      chunks.push(part.value);
      size += part.value.length;
      if (size > bytes) throw new BuildError(`more than ${bytes} bytes`);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
    stop.abort();
  }
}

/**
 * Depends on the files' names and contents alone, so it does not change when an archive is packed anew.
 * It equals: find . -type f | cut -c3- | LC_ALL=C sort | xargs sha256sum | sha256sum
 */
export function treeDigest(root: string): string {
  const lines = filesBelow(root, "")
    .sort()
    .map((name) => `${sha256(readFileSync(join(root, name)))}  ${name}\n`);
  return sha256(lines.join(""));
}

function filesBelow(root: string, prefix: string): string[] {
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (entry.isDirectory()) return filesBelow(root, `${name}/`);
    if (!entry.isFile()) throw new BuildError(`${name} is not a plain file`);
    return [name];
  });
}

/** Archives differ in what they call their top folder, and in whether they have one. */
function topOf(folder: string): string {
  const [only, ...others] = readdirSync(folder).map((name) => join(folder, name));
  return only && others.length === 0 && lstatSync(only).isDirectory() ? topOf(only) : folder;
}

async function unpackFrom(place: Place, digest: string, scratch: string): Promise<string> {
  const [downloads, unpacked] = [join(scratch, "downloads"), join(scratch, "unpacked")];
  for (const folder of [downloads, unpacked]) mkdirSync(folder, { recursive: true });
  await run("tar", ["-xf", await place.getArchive(downloads), "-C", unpacked, "--no-same-owner"]);
  const top = topOf(unpacked);
  const actual = treeDigest(top);
  if (actual !== digest) throw new BuildError(`its files have the digest ${actual}, not ${digest}`);
  return top;
}

/** Fills `folder` with the tree that has this `treeDigest`, or throws with what went wrong at each place. */
export async function fetchTree(places: Place[], digest: string, folder: string): Promise<void> {
  const scratch = join(folder, ".attempt");
  const failures: string[] = [];
  for (const [index, place] of places.entries()) {
    try {
      const top = await unpackFrom(place, digest, scratch);
      for (const name of readdirSync(top)) renameSync(join(top, name), join(folder, name));
      return;
    } catch (error) {
      // The reason for a failed `fetch` is in its cause.
      const { message, cause } = error as Error;
      failures.push(`${place.name}: ${(cause instanceof Error && cause.message) || message}`);
      if (index < places.length - 1) say(`No good copy from ${place.name}; trying the next place.`);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
  throw new BuildError(failures.join("\n"));
}
