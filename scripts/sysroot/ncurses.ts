// ncurses as C programs get it: its headers, its four libraries in one, and its C++ binding.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { emcc } from "../../ts/compiler/emscripten/emcc.js";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { inParallel } from "../../ts/compiler/machine/process.js";
import type { Member } from "../../ts/compiler/wasm/archive.js";
import { compileLibrary, DEFINES, includeFlags } from "../ncurses/library.js";
import { FEATURES, optimisationOf } from "../ncurses/tuning.js";
import { inProject } from "../paths.js";
import { writeArchive } from "./archives.js";

const HEADERS = {
  include: ["curses.h", "nc_tparm.h", "ncurses_dll.h", "term.h", "term_entry.h", "termcap.h", "tic.h", "unctrl.h"],
  panel: ["panel.h"],
  menu: ["menu.h", "eti.h"],
  form: ["form.h"],
  "c++": ["cursesapp.h", "cursesf.h", "cursesm.h", "cursesp.h", "cursesw.h", "cursslk.h"],
};
const BINDING = ["cursesf", "cursesm", "cursesp", "cursespad", "cursesw", "cursslk"];
const APPLICATION = inProject("wasm/abi/application.cc");
/** What configure would have found of a C++ compiler, had it been asked. */
const CPP_HAS = ["HAVE_EXCEPTION", "HAVE_IOSTREAM", "HAVE_NEW", "HAVE_TYPEINFO", "IOSTREAM_NAMESPACE"];

const asMember = (path: string): Member => ({ name: basename(path), bytes: readFileSync(path) });

function etipHeader(tree: string): string {
  const template = readFileSync(join(tree, "c++/etip.h.in"), "utf8");
  return template.replace(/^#define (\w+) 0$/gm, (line, name) => (CPP_HAS.includes(name) ? `#define ${name} 1` : line));
}

function installHeaders(tree: string, include: string): void {
  for (const folder of ["", "ncurses", "ncursesw"].map((name) => join(include, name))) {
    mkdirSync(folder, { recursive: true });
    for (const [part, names] of Object.entries(HEADERS)) {
      for (const name of names) cpSync(join(tree, part, name), join(folder, name));
    }
    cpSync(join(tree, "include/curses.h"), join(folder, "ncurses.h"));
    writeFileSync(join(folder, "etip.h"), etipHeader(tree));
  }
}

async function compileBinding(tree: string): Promise<string[]> {
  const defines = [...DEFINES, ...[...CPP_HAS, "CPP_HAS_STATIC_CAST", "CPP_HAS_OVERRIDE"].map((name) => `-D${name}=1`)];
  const flags = ["-c", "-Oz", "-fexceptions", "-w", ...defines, "-I.", "-I", join(tree, "c++"), ...includeFlags(tree)];
  const sources = [...BINDING.map((name) => join(tree, "c++", `${name}.cc`)), APPLICATION];
  const folder = await cached(
    { name: "binding", key: [flags, sources.map((path) => digestOf(path))], title: "Compiling ncurses' C++ binding" },
    async (cwd) => {
      writeFileSync(join(cwd, "etip.h"), etipHeader(tree));
      await inParallel(sources, (path) => emcc([...flags, path], { cwd }));
    },
  );
  return sources.map((path) => join(folder, `${basename(path, ".cc")}.o`));
}

/** Returns a folder with `include` and `lib`. `tables` is the folder of generated C. */
export async function ncursesLayer(tree: string, tables: string): Promise<string> {
  const objects = await compileLibrary({
    name: "program",
    tree,
    tables,
    wasmFolder: inProject("wasm"),
    patchSets: ["fixes", "speed"],
    sources: ["common", "speed"],
    replaces: ["fallback", "lib_twait"],
    flagsFor: (module) => [optimisationOf(module), ...FEATURES],
  });
  const binding = await compileBinding(tree);
  const recipe = ["ncurses.ts", "archives.ts"].map((name) => inProject("scripts/sysroot", name));
  const key = [objects, binding, digestOf(...recipe)];
  return cached({ name: "ncurses", key, title: "Packing ncurses for C programs" }, async (folder) => {
    installHeaders(tree, join(folder, "include"));
    // The runtime has the terminal's modes.
    const needed = objects.filter((path) => basename(path) !== "termios.o");
    await writeArchive(join(folder, "lib/libncursesw.a"), needed.map(asMember));
    await writeArchive(join(folder, "lib/libncurses++w.a"), binding.map(asMember));
  });
}
