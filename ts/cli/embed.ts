// `PATH[@PLACE]`: real files, and where a program is to find them.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, posix, relative, sep } from "node:path";
import { BuildError } from "../compiler/machine/process.js";
import { type Job, reason } from "./job.js";

export interface PlacedFile {
  path: string;
  place: string;
}

/** As in Emscripten, `@@` is an `@` in a name. */
function split(job: Job, given: string): PlacedFile {
  const [first = "", second] = given
    .replaceAll("@@", "\0")
    .split("@")
    .map((part) => part.replaceAll("\0", "@"));
  const whole = second !== undefined && !existsSync(job.path(first)) && existsSync(job.path(given));
  const [name, chosen] = whole ? [given] : [first, second];
  const path = job.path(name);
  const below = relative(job.call.cwd, path);
  if (chosen !== undefined) return { path, place: chosen };
  if (below.split(sep)[0] === ".." || isAbsolute(below))
    throw new BuildError(`${name} is outside the current folder, so say where the program finds it: ${name}@/PLACE`);
  return { path, place: below.replaceAll(sep, "/") };
}

function walk({ path, place }: PlacedFile, above: readonly string[]): PlacedFile[] {
  const entry = statSync(path);
  if (entry.isFile()) return [{ path, place }];
  if (!entry.isDirectory()) throw new Error(`${path} is neither a file nor a folder`);
  const real = realpathSync(path);
  // A link may lead back to a folder that holds it.
  if (above.includes(real)) return [];
  return readdirSync(path)
    .sort()
    .flatMap((name) => walk({ path: join(path, name), place: posix.join(place, name) }, [...above, real]));
}

function wildcard(pattern: string): RegExp {
  const source = pattern.replace(/[.+^${}()|\\]/g, "\\$&").replace(/[*?]/g, (mark) => (mark === "*" ? ".*" : "."));
  return new RegExp(`^${source}(/.*)?$`, "s");
}

/** Every file of the given files and folders. A relative place starts from `base`. */
export function filesToEmbed(job: Job, given: string[], exclude: string[] = [], base: string = "/"): PlacedFile[] {
  const unwanted = exclude.map(wildcard);
  const isWanted = ({ path }: PlacedFile): boolean =>
    !unwanted.some((pattern) => pattern.test(relative(job.call.cwd, path).replaceAll(sep, "/")));
  return given.flatMap((each) => {
    const { path, place } = split(job, each);
    try {
      const intoFolder = place.endsWith("/") && statSync(path).isFile() ? (path.split(sep).at(-1) as string) : "";
      const start = posix.join(place.startsWith("/") ? "/" : base, place, intoFolder);
      return walk({ path, place: start }, []).filter(isWanted);
    } catch (error) {
      throw new BuildError(`cannot read ${each}: ${reason(error)}`);
    }
  });
}
