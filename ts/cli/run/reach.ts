// Which real files a program may use, and where it sees them.
import { existsSync, lstatSync, mkdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { attempt } from "../../runtime/files/errno.js";
import { isWithin } from "../../runtime/files/volume.js";
import type { App } from "../../runtime/format.js";
import type { Grant } from "../../runtime/setup.js";
import type { RunOptions } from "./options.js";

export interface Reach {
  grants: Grant[];
  named: string[];
  cwd: string;
  args: string[];
}

const MOUNT_POINT = "/mnt";
const HOME = "/home/web_user";
/** The program has its own of these. */
const OWN_DEVICES = /^\/dev\/(null|zero|u?random|tty|std(in|out|err)|fd\/[012])$/;
/** A pipe, such as a shell's <(command), has no path but this. */
const DESCRIPTOR = /^\/(dev|proc\/self)\/fd\/\d+$/;
const MOST_LINKS = 40;
const ON_WINDOWS = sep === "\\";

/** A real path as the program sees it. */
const placeOf = (path: string): string => (ON_WINDOWS ? `/${path.replaceAll(sep, "/").replace(":", "")}` : path);

/** There may be thousands of arguments, and an error costs far more than the call. */
const QUIETLY = { throwIfNoEntry: false } as const;
const isFolder = (path: string): boolean => attempt(() => statSync(path, QUIETLY)?.isDirectory()) ?? false;
const targetOf = (path: string): string | undefined =>
  attempt(() => (lstatSync(path, QUIETLY)?.isSymbolicLink() ? readlinkSync(path) : undefined));

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** With no link in it but its last name. Undefined unless its folder exists. */
function inRealFolder(path: string): string | undefined {
  return isFolder(dirname(path)) ? attempt(() => join(realpathSync.native(dirname(path)), basename(path))) : undefined;
}

/** The path with the first link in it replaced by its target, or undefined if it has none. */
function withFirstLinkFollowed(path: string): string | undefined {
  const names = path.split("/");
  for (let count = 2; count <= names.length; count++) {
    const target = targetOf(names.slice(0, count).join("/"));
    if (target)
      return [...(isAbsolute(target) ? [] : names.slice(0, count - 1)), target, ...names.slice(count)].join("/");
  }
  return undefined;
}

/** Each way to write a path that the program can come to, as it follows links by itself. The last has no link. */
function spellingsOf(path: string): string[] {
  if (ON_WINDOWS)
    return [resolve(path), attempt(() => realpathSync.native(path)) ?? inRealFolder(path) ?? resolve(path)];
  const spellings: string[] = [];
  let next: string | undefined = isAbsolute(path) ? path : `${realpathSync.native(".")}/${path}`;
  for (; next && spellings.length <= MOST_LINKS; next = withFirstLinkFollowed(next)) {
    spellings.push(next);
    if (DESCRIPTOR.test(next) && !isFolder(next)) break;
  }
  return spellings;
}

/** Undefined unless the file, or at least its folder, exists. */
function realPathOf(path: string, spellings = spellingsOf(path)): string | undefined {
  const last = spellings.at(-1) as string;
  return DESCRIPTOR.test(last) ? (existsSync(last) ? last : undefined) : inRealFolder(last);
}

function homeOf({ name }: App): string {
  const { XDG_DATA_HOME = "", LOCALAPPDATA } = process.env;
  const data = isAbsolute(XDG_DATA_HOME) ? XDG_DATA_HOME : (LOCALAPPDATA ?? join(homedir(), ".local/share"));
  return join(data, "ncurses-wasm/homes", name.replace(/^\.|[^\p{L}\p{N}_.+-]/gu, "_") || "_");
}

/** The path in an argument such as `file`, `--config=file` or `-o../file`. */
function pathIn(argument: string): string {
  const path = argument.startsWith("-") ? (/^(?:--?[\w-]+=|-\w(?=[./]))(.*)$/s.exec(argument)?.[1] ?? "") : argument;
  return OWN_DEVICES.test(path) ? "" : path;
}

/** The program would make the missing folders of a path in its own /tmp, and lose the file. So the first is granted. */
function orFirstMissingFolder(path: string): string {
  const isLost = !ON_WINDOWS && path.startsWith("/tmp/") && !existsSync(dirname(path));
  return isLost ? orFirstMissingFolder(dirname(path)) : path;
}

/** A file that can be saved is seen as it is, also if it is a link. Anything else is seen in the place of its links. */
function grantsOf(path: string, writable: boolean): Grant[] {
  const spellings = spellingsOf(path);
  const real = realPathOf(path, spellings);
  if (!real) return [];
  const status = attempt(() => statSync(real, QUIETLY));
  const kind = status?.isDirectory() ? undefined : DESCRIPTOR.test(real) ? "descriptor" : "file";
  const isSaved = writable && kind === "file" && (status?.isFile() ?? true);
  return spellings.map((spelling): Grant => {
    const place = placeOf(resolve(spelling));
    const own = ON_WINDOWS ? real : inRealFolder(spelling);
    const canBeSaved = isSaved && own && basename(own) === basename(resolve(spelling));
    return canBeSaved ? { place, real: own, writable, kind: "saved file" } : { place, real, writable, kind };
  });
}

/** Whether `path` could be a real file that cannot be reached from /mnt. */
function leadsOutside(path: string, cwd: string): boolean {
  const spellings = spellingsOf(path);
  if (!realPathOf(path, spellings)) return false;
  if (!isAbsolute(path)) return path.split(/[\\/]/).includes("..") || spellings.some((each) => !isInside(each, cwd));
  // /mnt/file is a file of the current folder, unless the machine has one of that name.
  return !isInside(path, MOUNT_POINT) || isInside(cwd, MOUNT_POINT) || (existsSync(path) && !isFolder(path));
}

/** In a folder that is granted whole, the program sees the links and the files themselves. */
function isCovered({ place }: Grant, folders: Grant[]): boolean {
  return folders.some((folder) => isWithin(place, folder.place));
}

/** Emscripten's file system can mount only folders, has no read-only mounts, and none inside another. */
function reachOfFormat1(current: Grant, home: Grant, allow: string[], args: string[]): Reach {
  const canHaveHome = attempt(() => [mkdirSync(home.real, { recursive: true, mode: 0o700 })]);
  const folders = allow.filter(isFolder).map((path) => ({ place: placeOf(resolve(path)), real: path, writable: true }));
  return { grants: [current, ...(canHaveHome ? [home] : []), ...folders], named: [], cwd: MOUNT_POINT, args };
}

export function reachOf(app: App, options: RunOptions, args: string[]): Reach {
  if (options.noFiles) return { grants: [], named: [], cwd: "/", args };
  const cwd = realpathSync.native(".");
  const current = { place: MOUNT_POINT, real: cwd, writable: true };
  const home = { place: HOME, real: resolve(options.home ?? homeOf(app)), writable: true, madeOnUse: true };
  if (app.format === 1) return reachOfFormat1(current, home, options.allow, args);

  const paths = [...new Set(args.map(pathIn))].filter(Boolean).map(orFirstMissingFolder);
  const outside = paths.filter((path) => leadsOutside(path, cwd));
  const allowed = options.allow.flatMap((path) => grantsOf(path, true));
  const folders = [cwd, ...allowed.flatMap(({ real, kind }) => (kind ? [] : real))];
  const outermost = [...new Set(folders)]
    .filter((path) => !folders.some((other) => other !== path && isInside(path, other)))
    .map((real) => ({ place: placeOf(real), real, writable: true }));
  const writable = [...outside.filter((path) => !isFolder(path)).flatMap((path) => grantsOf(path, true)), ...allowed];
  const readOnly = [...options.read, ...outside.filter(isFolder)]
    .flatMap((path) => grantsOf(path, false))
    .filter(({ place }) => !writable.some((grant) => grant.place === place));
  const others = [...readOnly, ...writable].filter((grant) => !isCovered(grant, outermost));
  // A relative path can lead out of the current folder only from its real place.
  const start = outside.length || allowed.length || others.length ? placeOf(cwd) : MOUNT_POINT;
  const seen = args.map((word) =>
    ON_WINDOWS && outside.includes(word) ? placeOf(realPathOf(word) ?? resolve(word)) : word,
  );
  const throughMount = paths.flatMap((path) =>
    isInside(path, MOUNT_POINT) ? join(cwd, relative(MOUNT_POINT, path)) : [],
  );
  const named = [...paths, ...throughMount, ...options.allow]
    .flatMap((path) => grantsOf(path, true))
    .flatMap(({ real, kind }) => (kind === "saved file" ? real : []));
  return { grants: [current, ...others, ...outermost, home], named, cwd: start, args: seen };
}
