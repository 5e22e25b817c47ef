import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { emcc } from "../../ts/compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { inParallel, run } from "../../ts/compiler/machine/process.js";

/** One way of compiling ncurses together with our patches and C files. */
export interface LibraryRecipe {
  name: string;
  /** ncurses' source, configured for the compiler. */
  tree: string;
  /** Holds `patches/` and the folders of `sources`. */
  wasmFolder: string;
  /** Holds `width_table.h` and `fallback.c`. */
  tables: string;
  patchSets: string[];
  /** Files or folders below `wasmFolder`. */
  sources: string[];
  /** Modules of ncurses whose place `sources` take. */
  replaces: string[];
  flagsFor(module: string): string[];
  compile?(args: string[], cwd: string): Promise<unknown>;
}

/** What ncurses' private headers must be read with. */
export const DEFINES = ["-DHAVE_CONFIG_H", "-DNDEBUG", "-D_DEFAULT_SOURCE", "-D_XOPEN_SOURCE=600"];

export const PARTS = ["ncurses", "panel", "menu", "form"];
const SOURCE_FOLDERS = [".", "base", "tinfo", "tty", "widechar", "trace"];
const FILES_PER_COMMAND = 24;

function moduleName(file: string): string {
  return basename(file).replace(/\.[co]$/, "");
}

/** The C files that ncurses' own Makefiles would put in its four libraries. */
export function ncursesModules(tree: string): string[] {
  return PARTS.flatMap((part) => {
    const makefile = readFileSync(join(tree, part, "Makefile"), "utf8");
    const objects = /^NORMAL_OBJS =((?:.*\\\n)+.*)/m.exec(makefile)?.[1] ?? "";
    return [...objects.matchAll(/objects\/(\w+)\$o/g)].flatMap(([, name]) =>
      SOURCE_FOLDERS.map((folder) => join(tree, part, folder, `${name}.c`))
        .filter(existsSync)
        .slice(0, 1),
    );
  });
}

export function filesIn(path: string, extension: string): string[] {
  if (path.endsWith(extension)) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => join(path, name));
}

export function includeFlags(tree: string): string[] {
  return ["include", ...PARTS].flatMap((part) => ["-isystem", join(tree, part)]);
}

/** Has the linker use each `__wrap_name` that the C files in these folders define in place of `name`. */
export function wrapFlags(...folders: string[]): string[] {
  const sources = folders.flatMap((folder) => filesIn(folder, ".c")).map((file) => readFileSync(file, "utf8"));
  return [...new Set(Array.from(sources.join("").matchAll(/\b__wrap_(\w+)\(/g), ([, name]) => `-Wl,--wrap=${name}`))];
}

/** Each start of the compiler takes a while, so files with equal flags share one. */
async function compile(recipe: LibraryRecipe, files: string[], extra: string[], cwd: string): Promise<void> {
  const common = ["-c", ...DEFINES];
  const groups = new Map<string, string[]>();
  for (const file of files) {
    const flags = recipe.flagsFor(moduleName(file)).join(" ");
    groups.set(flags, [...(groups.get(flags) ?? []), file]);
  }
  const commands: string[][] = [];
  for (const [flags, group] of groups) {
    while (group.length) commands.push([...flags.split(" "), ...group.splice(0, FILES_PER_COMMAND)]);
  }
  const compiler = recipe.compile ?? ((args: string[]) => emcc(args, { cwd }));
  await inParallel(commands, (args) => compiler([...common, ...includeFlags(recipe.tree), ...extra, ...args], cwd));
}

/** Our C files and the modules that our patches touch, compiled: the part that changes with this project. */
export async function compileChanges(recipe: LibraryRecipe): Promise<string[]> {
  const { tree, wasmFolder, tables } = recipe;
  const patches = recipe.patchSets.flatMap((set) => filesIn(join(wasmFolder, "patches", set), ".patch"));
  const touched = patches.flatMap((patch) => [...readFileSync(patch, "utf8").matchAll(/^\+\+\+ b\/(\S+)/gm)]);
  const patched = [...new Set(touched.map((match) => match[1] as string))];
  const ours = recipe.sources.flatMap((source) => filesIn(join(wasmFolder, source), ".c"));
  if (recipe.replaces.includes("fallback")) ours.push(join(tables, "fallback.c"));

  const flags = [...patched, ...ours].map((file) => recipe.flagsFor(moduleName(file)));
  const inputs = digestOf(tables, ...patches, ...new Set(recipe.sources.map((source) => folderOf(wasmFolder, source))));
  const entry = {
    name: `${recipe.name}-changes`,
    key: [tree, inputs, flags, recipe.sources],
    title: `Compiling our C and patches (${recipe.name})`,
  };
  const folder = await cached(entry, async (cwd) => {
    const copy = join(cwd, "patched");
    for (const file of patched) {
      mkdirSync(dirname(join(copy, file)), { recursive: true });
      cpSync(join(tree, file), join(copy, file));
    }
    for (const patch of patches) await run("patch", ["-p1", "--fuzz=0", "-i", patch], { cwd: copy });
    const includes = ["-I", wasmFolder, "-I", tables];
    const patchedFiles = patched.map((file) => join(copy, file));
    await Promise.all([
      compile(recipe, patchedFiles, includes, cwd),
      compile(recipe, ours, [...includes, "-Wall", "-Wextra", "-Werror"], cwd),
    ]);
    rmSync(copy, { recursive: true, force: true });
  });
  return filesIn(folder, ".o");
}

function folderOf(wasmFolder: string, source: string): string {
  return join(wasmFolder, source.endsWith(".c") ? dirname(source) : source);
}

/** Every object file of the library: ncurses as it comes, but for what `compileChanges` supersedes. */
export async function compileLibrary(recipe: LibraryRecipe): Promise<string[]> {
  const modules = ncursesModules(recipe.tree);
  const entry = {
    name: `${recipe.name}-ncurses`,
    key: [recipe.tree, modules.map((file) => recipe.flagsFor(moduleName(file)))],
    title: `Compiling ncurses (${recipe.name})`,
  };
  const unchanged = await cached(entry, (cwd) => compile(recipe, modules, [], cwd));
  const changes = await compileChanges(recipe);
  const superseded = new Set([...recipe.replaces, ...changes.map(moduleName)]);
  return [...changes, ...filesIn(unchanged, ".o").filter((file) => !superseded.has(moduleName(file)))];
}
