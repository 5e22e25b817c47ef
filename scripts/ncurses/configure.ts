import { cpSync } from "node:fs";
import { join } from "node:path";
import { emccIdentity, emscriptenEnv } from "../../ts/compiler/emscripten/emcc.js";
import { cached } from "../../ts/compiler/machine/cache.js";
import { JOBS, run } from "../../ts/compiler/machine/process.js";
import { NCURSES_SHA256, ncursesSource } from "./tarball.js";

/** The same on both sides, so that the native build is a fair reference. */
const FEATURES = ["--enable-widec", "--enable-ext-colors", "--enable-ext-mouse", "--disable-opaque-curses"];
const OMITTED = ["ada", "cxx", "cxx-binding", "debug", "dlsym", "gpm", "manpages", "shared", "tests"].map(
  (part) => `--without-${part}`,
);
const CROSS = [
  "--host=wasm32-unknown-emscripten",
  "--with-build-cc=cc",
  "--without-progs",
  "--disable-database",
  "--with-fallbacks=dumb",
  "CC=emcc",
  "AR=emar",
  "RANLIB=emranlib",
  // The probes would each run the optimiser; the real flags are given when the library is compiled.
  "CFLAGS=-O0",
];

/** A caller's Makefile or configure script must not leak its settings into ncurses' build. */
const CLEAN_ENV: NodeJS.ProcessEnv = Object.fromEntries(
  ["CC", "CXX", "CPP", "CFLAGS", "CPPFLAGS", "LDFLAGS", "LIBS", "MAKEFLAGS", "MFLAGS", "CONFIG_SITE"].map((name) => [
    name,
    undefined,
  ]),
);

/** A copy of the source, configured for the `emcc` on the PATH, with its generated files made. */
export async function configuredForWasm(): Promise<string> {
  const source = await ncursesSource();
  const flags = [...FEATURES, ...OMITTED, ...CROSS];
  const key = [NCURSES_SHA256, flags, emccIdentity()];
  return cached({ name: "configured", key, title: "Configuring ncurses for WebAssembly" }, async (cwd) => {
    cpSync(source, cwd, { recursive: true, preserveTimestamps: true });
    const env = { ...CLEAN_ENV, ...emscriptenEnv() };
    // Newer Emscriptens' output runs as it is, so without --build configure would not know that it cross-compiles.
    const thisMachine = (await run("sh", ["config.guess"], { cwd, env })).trim();
    await run("./configure", [...flags, `--build=${thisMachine}`], { cwd, env });
    for (const part of ["include", "ncurses", "panel", "menu", "form"]) {
      await run("make", ["sources", "FALLBACK_LIST="], { cwd: join(cwd, part), env });
    }
  });
}

/** Unpatched ncurses, built with `-O2` for this machine: `tic` for the build, and the tests' reference. */
export async function nativeNcurses(): Promise<string> {
  const source = await ncursesSource();
  const flags = [...FEATURES, ...OMITTED, "CC=cc", "CFLAGS=-O2"];
  const key = [NCURSES_SHA256, flags, await run("cc", ["--version"])];
  return cached({ name: "native", key, title: "Building native ncurses" }, async (cwd) => {
    cpSync(source, cwd, { recursive: true, preserveTimestamps: true });
    await run("./configure", flags, { cwd, env: CLEAN_ENV });
    await run("make", [`-j${JOBS}`, "libs"], { cwd, env: CLEAN_ENV });
    await run("make", [`-j${JOBS}`, "tic", "infocmp"], { cwd: join(cwd, "progs"), env: CLEAN_ENV });
  });
}
