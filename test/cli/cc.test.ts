import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { definitionsOf } from "../../ts/compiler/wasm/objects.js";
import { scratchFolder } from "../support/scratch.js";

const REPLACED = definitionsOf(readFileSync(inProject("dist/cc/sysroot/lib/runtime.o")))
  .filter(({ name, isFunction }) => isFunction && !/^(_|nw_|main$)/.test(name))
  .map(({ name }) => name);
// As Autoconf's AC_CHECK_FUNC writes it: with the wrong type.
const probeFor = (name: string) => `char ${name}(void); int probe_${name}(void) { return ${name}(); }\n`;

const folder = scratchFolder({
  Makefile: `app: main.o shapes.o libextra.a
\t$(CC) -s -o $@ main.o shapes.o -L. -lextra -l form -lmenu -lpanel -lncursesw -lncurses -lcurses -ltinfo
libextra.a: extra.o
\temar rcs $@ $^
shapes.o: shapes.cpp
\t$(CC) -c $<
`,
  "main.c": `#include <ncursesw/curses.h>
#include <menu.h>
const char *shape(void);
int extra(void);
int main(void) { printf("%s %d %s\\n", shape(), extra(), item_name(new_item("item", ""))); return 5; }`,
  "extra.c": "#include <ncurses.h>\n#include <term.h>\nint extra(void) { return NCURSES_VERSION_PATCH; }",
  "shapes.cpp": `#include <curses.h>
#include <stdexcept>
#include <string>
static std::string name = "unset";
extern "C" const char *shape() {
  try { napms(1); throw std::runtime_error("caught"); } catch (const std::exception &error) { name = error.what(); }
  return name.c_str();
}`,
  "conftest.c": `${REPLACED.map(probeFor).join("")}int main(void) { return ${REPLACED.map((name) => `probe_${name}()`).join(" + ")}; }`,
  "broken.c": "int main(void) { return missing; }",
  "unlinked.c": "int missing(void); int main(void) { return missing(); }",
  "other.mjs": "export default 1;",
});
afterAll(folder.remove);

const cli = (args: string[], options = {}) => folder.attempt(process.execPath, [CLI, ...args], options);

test("as CC in a Makefile, with C++, an archive and every library name, it makes a program that runs", () => {
  folder.run("make", [`CC=${process.execPath} ${CLI} cc`]);
  expect(folder.attempt("./app", [])).toMatchObject({ status: 5, stdout: "caught 20250216 item\n" });
});

test("it answers a configure script's questions", () => {
  expect(cli(["cc", "-E", "-"], { input: "#include <curses.h>\nNCURSES_VERSION" }).stdout).toMatch(/"6\.5"\s*$/);
  expect(cli(["cc", "--version"]).stdout).toContain("Emscripten");
});

test("a configure script finds each libc function that the runtime replaces", () => {
  expect(REPLACED).toContain("gettimeofday");
  expect(cli(["cc", "-g", "-O0", "-fno-builtin", "conftest.c", "-o", "conftest"])).toMatchObject({ status: 0 });
});

test.each([
  [["--help"], 0, /run +run a compiled program/],
  [["--version"], 0, /^\d+\.\d+\.\d+\n$/],
  [["cc", "--help"], 0, /-o app\.html/],
  [["run", "--help"], 0, /Exit status/],
  [[], 2, /no command/],
  [["make"], 2, /unknown command "make"/],
  [["cc"], 2, /no input files/],
  [["cc", "main.c", "-o"], 2, /-o needs a value/],
  [["run"], 2, /no program to run/],
  [["run", "none.mjs"], 1, /cannot load none\.mjs: ENOENT/],
  [["run", "other.mjs"], 1, /not a module made by/],
  [["cc", "broken.c"], 1, /undeclared identifier 'missing'/],
  [["cc", "unlinked.c"], 1, /undefined symbol: missing/],
])("%j ends with %i", (args, status, message) => {
  const result = cli(args);
  expect([result.status, status ? result.stderr : result.stdout]).toEqual([status, expect.stringMatching(message)]);
});
