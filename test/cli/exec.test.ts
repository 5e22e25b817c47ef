import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "./command.js";

const MAIN = `#include <curses.h>
#include "table.h"
int twice(int);
int main(void) { printf("%s %d %d\\n", curses_version(), twice(TABLE), (int)sizeof(void *)); }`;
const SOURCES = {
  "src/main.c": MAIN,
  "src/twice.c": "int twice(int n) { return 2 * n; }",
  "tools/generate.c": `#include <stdio.h>
int main(int argc, char **argv) {
  FILE *file = fopen(argc > 1 ? argv[1] : "../src/table.h", "w");
  return !file || fputs("#define TABLE 21\\n", file) < 0 || fclose(file);
}`,
};
const PRINTED = "ncurses 6.5.20250216 42 4\n";

const make = project({
  ...SOURCES,
  Makefile: `CC = gcc
CFLAGS = -O2 -march=native -fPIC -fno-tree-vrp -fstack-protector-strong -Werror -Wlogical-op -pthread -I/usr/include
app: src/main.c src/table.h libtwice.a
\t$(CC) $(CFLAGS) $$(pkg-config --cflags ncursesw) $^ -o $@ $$(ncursesw6-config --libs) -Wl,-z,relro,--as-needed -lrt -lutil
\tstrip $@
libtwice.a: src/twice.o
\tar cru $@ $^ && ranlib $@
src/table.h: tools/generate.c
\tcd tools && gcc generate.c -o generate && ./generate
`,
});

test("a Makefile that spells out gcc, ar and pkg-config, passes a header and runs its own generator", () => {
  make.cli(["exec", "make", "-j2"]);
  expect(make.run("./app", [])).toBe(PRINTED);
});

const cmake = project({
  ...SOURCES,
  "CMakeLists.txt": `cmake_minimum_required(VERSION 3.10)
project(app C)
set(CURSES_NEED_WIDE TRUE)
find_package(Curses REQUIRED)
find_package(Threads REQUIRED)
find_path(NATIVE gnu-versions.h)
include(CheckTypeSize)
check_type_size(long LONG)
message(STATUS "long: \${LONG}, pointer: \${CMAKE_SIZEOF_VOID_P}, header: \${NATIVE}")
add_executable(generate tools/generate.c)
add_custom_command(OUTPUT table.h COMMAND generate \${CMAKE_BINARY_DIR}/table.h)
add_library(twice SHARED src/twice.c)
add_executable(app src/main.c table.h)
target_include_directories(app PRIVATE \${CURSES_INCLUDE_DIRS} \${CMAKE_BINARY_DIR})
target_link_libraries(app twice \${CURSES_LIBRARIES} Threads::Threads)
`,
});

test("CMake finds curses and threads but not the machine's libraries, and measures types", () => {
  const log = cmake.cli(["exec", "cmake", "-B", "build"]);
  expect(log).toContain("long: 4, pointer: 4, header: NATIVE-NOTFOUND");
  cmake.cli(["exec", "cmake", "--build", "build"]);
  expect(cmake.run("build/app", [])).toBe(PRINTED);
});

const meson = project({
  ...SOURCES,
  "meson.build": `project('app', 'c')
table = custom_target('table', output: 'table.h', command: [executable('generate', 'tools/generate.c'), '@OUTPUT@'])
twice = static_library('twice', 'src/twice.c')
executable('app', 'src/main.c', table, link_with: twice, dependencies: [dependency('curses'), dependency('threads')])
`,
});

test("Meson finds curses, and a build that it has set up goes on without exec", () => {
  meson.cli(["exec", "meson", "setup", "build"]);
  meson.run("ninja", ["-C", "build"]);
  expect(meson.run("build/app", [])).toBe(PRINTED);
});

const plain = project({
  "lib.c": "int main(void) { return 0; }",
  "zlib.pc": "Name: zlib\nDescription: a package of the machine\nVersion: 1\n",
});

test("pkg-config knows ncurses and no package of the machine, with the real one or without", () => {
  const ask = (args: string[], options: object) => plain.tryCli(["exec", "pkg-config", ...args], options);
  const env = { ...process.env, PKG_CONFIG_LIBDIR: plain.path };
  for (const options of [{ env }, { env: { ...env, NCURSES_WASM_TOOLCHAIN: "node", PATH: plain.path } }]) {
    expect(ask(["--libs", "panelw", "ncursesw >= 5"], options).stdout.trim()).toBe("-lpanelw -lncursesw");
    expect(ask(["--modversion", "ncurses"], options).stdout).toBe("6.5.20250216\n");
    expect(ask(["--exists", "zlib"], options)).toMatchObject({ status: 1, stderr: "" });
  }
});

test("the stand-ins take standard input, and the command's words pass as they are", () => {
  expect(plain.cli(["exec", "cpp", "-P", "-DN=7"], { input: "N __linux__" }).trim()).toBe("7 1");
  plain.cli(["exec", "cp", "lib.c", "$HOME; a b.c"]);
  expect(readFileSync(join(plain.path, "$HOME; a b.c"), "utf8")).toContain("main");
});

test.each([
  [["exec", "sh", "-c", "exit 7"], 7, /^$/],
  [["exec", "--", "sh", "-c", "kill -TERM $$"], 143, /^$/],
  [["exec", "no-such-tool"], 127, /cannot run no-such-tool: no such command/],
  [["exec", "./lib.c"], 126, /not executable/],
  [["exec"], 2, /no command to run/],
  [["exec", "--fast", "make"], 2, /Unknown option '--fast'/],
  [["exec", "--toolchain", "gcc", "make"], 2, /must be emscripten or node/],
  [["exec", "--allow", "nowhere", "make"], 1, /no such folder/],
  [["exec", "gcc", "lib.c", "-L/usr/lib", "-lSDL2"], 1, /cannot find the library -lSDL2/],
])("%j ends with %i", (args, status, message) => {
  expect(plain.tryCli(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
