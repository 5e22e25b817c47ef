import { readFileSync, statSync } from "node:fs";
import { CursesError } from "ncurses-wasm";
import { CompileError, compile } from "ncurses-wasm/compiler";
import { launch } from "ncurses-wasm/testing";
import { expect, onTestFinished, test } from "vitest";
import { inProject } from "../../scripts/paths.js";
import { INSTALL_COMMAND, LLVM_FILE, LLVM_PACKAGE, LLVM_SIZE, LLVM_VERSION } from "../../ts/compiler/llvm/package.js";
import { installedPackage } from "../support/installed.js";
import { outcomeOf } from "./outcome.js";

const printed = async (files, flags: string[] = []) => (await outcomeOf(await compile(files, { flags }))).output;
const failureOf = (files, options = {}) =>
  compile(files, options).then(
    () => expect.unreachable(),
    (error) => error,
  );
const EMPTY = { "main.c": "int main(void) { return 0; }" };

test("it reports progress, leaves the main thread free, and gives plain data that runs", async () => {
  const stages: string[] = [];
  let [turns, turnsAtLink] = [0, 0];
  const ticker = setInterval(() => turns++, 1);
  onTestFinished(() => clearInterval(ticker));
  const files = {
    "src/game.c":
      '#include <curses.h>\n#include "util.h"\nint main() { initscr(); printw("%d", twice(N)); return getch(); }',
    "src/util.cpp": 'extern "C" int twice(int n) { return 2 * n; }',
    "include/util.h": "int twice(int);",
  };
  const onProgress = ({ stage, done, total }) => {
    if (stage !== "load") stages.push(`${stage} ${done}/${total}`);
    else if (done === total) [turns] = [0, stages.push("loaded")];
    turnsAtLink = turns;
  };
  const app = await compile(files, { flags: ["-Iinclude", "-D", "N=21", "-std=c99", "-lncurses"], onProgress });
  expect(stages).toEqual(["loaded", "compile 0/2", "compile 1/2", "link 0/1"]);
  expect(turnsAtLink).toBeGreaterThan(1);
  expect(app).toMatchObject({ name: "game", diagnostics: [] });
  const term = await launch(JSON.parse(JSON.stringify(app)));
  await term.waitForText("42");
  term.type("\n");
  expect(await term.done).toBe(10);
});

test("errors and warnings have their places, in JavaScript's columns", async () => {
  const error = await failureOf({
    "my dir/a.c": '\n#include "b.h"',
    "my dir/b.h": 'char *s = "日本😀"; int n = oops;',
  });
  expect(error).toBeInstanceOf(CompileError);
  expect(error).toBeInstanceOf(CursesError);
  expect(error.code).toBe("compile");
  expect(error.message).toContain("int n = oops;");
  expect(error.diagnostics).toEqual([
    { file: "my dir/b.h", line: 1, column: 27, severity: "error", message: "use of undeclared identifier 'oops'" },
  ]);
  const { diagnostics } = await compile(
    { "a.c": "int fork(void);\nint main(void) { int idle; return fork(); }" },
    { flags: ["-Wall"] },
  );
  expect(diagnostics).toMatchObject([
    { file: "a.c", line: 2, column: 22, severity: "warning" },
    { file: "", line: 0, severity: "warning", message: expect.stringContaining("uses fork") },
  ]);
});

test.each([
  [{ "a.c": "void gone(void); int main(void) { gone(); }" }, [], "a.c", "undefined symbol: gone"],
  [{ "a.c": "int x;" }, [], "", "undefined symbol: main"],
  [{ ...EMPTY, "b.c": EMPTY["main.c"] }, [], "", "duplicate symbol"],
  [EMPTY, ["--no-such-flag"], "", "--no-such-flag"],
  [EMPTY, ["--embed-file", "gone"], "", "cannot embed gone"],
  [EMPTY, ["-sSTACK_SIZE=big"], "", "takes a size"],
  [{ "a.c": "#include <emscripten.h>\nint main(void) { EM_ASM(alert()); }" }, [], "", "only for the command"],
  [{ "a.c": '__attribute__((import_name("gone"))) void f(void); int main(void) { f(); }' }, [], "", "symbol: gone"],
  [{ ...EMPTY, "b.o": "text" }, [], "", "b.o"],
])("a fault with no line is named: %j %j", async (files, flags, file, message) => {
  const { diagnostics } = await failureOf(files, { flags });
  expect(diagnostics[0]).toMatchObject({ file, line: 0, severity: "error", message: expect.stringContaining(message) });
});

test("a name that is given as both a file and a folder is the file", async () => {
  const main = '#include <stdio.h>\n#include "a"\nint main(void) { printf("%d", X); }';
  expect(await printed({ "main.c": main, a: "#define X 4", "a/h.h": "#define X 3" })).toBe("4");
});

test("sources as people save them compile as with gcc", async () => {
  const source =
    '\xef\xbb\xbf#include <stdio.h>\r\n#define A \\\r\n "caf\xe9"\r\nint shared;\r\nvoid main() { /* \xff */ start: int n = 1; printf(A "%d%d", n, shared); later(); }\r\n';
  const files = {
    "-my game.c": Buffer.from(source, "latin1"),
    "b\\日本.c": 'int shared; void later(void) { puts("!"); }',
  };
  expect(await printed(files)).toBe("caf\xe910!\n");
});

test("it takes what the command takes for gcc's sake", async () => {
  const source = '#include <stdio.h>\nint main(void) { int64_t big = 1LL << 40; printf("%ld %s", big, "after"); }';
  expect(await printed({ "main.c": source }, ["-w", "-fno-tree-pre", "-march=native", "-fPIC", "-pthread"])).toBe(
    "1099511627776 after",
  );
});

test("files and folders are embedded", async () => {
  const show = '#include <stdio.h>\nvoid show(char *path) { putchar(getc(fopen(path, "r"))); }';
  const main = `${show}\nint main(void) { show("/levels/a/1.txt"); show("/etc/rc"); }`;
  const files = { "main.c": main, "levels/a/1.txt": "L", settings: Uint8Array.of(200) };
  expect(await printed(files, ["--embed-file", "levels", "--embed-file=settings@/etc/rc"])).toBe("L\xc8");
});

test("a rebuild sees a changed header, a new one and new flags, and calls take turns", async () => {
  const files = { "main.c": '#include "n.h"\nint printf(const char *, ...); int main(void) { printf("%d", N + M); }' };
  const outputs = await Promise.all([
    printed({ ...files, "b/n.h": "#define N 1" }, ["-Ia", "-Ib", "-DM=0"]),
    printed({ ...files, "b/n.h": "#define N 2" }, ["-Ia", "-Ib", "-DM=0"]),
    printed({ ...files, "b/n.h": "#define N 2", "a/n.h": "#define N 3" }, ["-Ia", "-Ib", "-DM=0"]),
    printed({ ...files, "b/n.h": "#define N 2", "a/n.h": "#define N 3" }, ["-Ia", "-Ib", "-DM=1"]),
  ]);
  expect(outputs).toEqual(["1", "2", "3", "4"]);
});

test.each([
  ['struct Mine : std::exception { const char *what() const noexcept { return "why"; } };', "Mine()", "'Mine': why"],
  ["namespace game { struct Over {}; }", "game::Over()", "'game::Over'"],
])("an uncaught exception is named: %s", async (before, thrown, expected) => {
  const app = await compile({ "a.cpp": `#include <exception>\n${before}\nint main() { throw ${thrown}; }` });
  expect((await outcomeOf(app)).status).toContain(`terminate called after throwing an instance of ${expected}`);
});

test("it sees no file of the machine", async () => {
  const { diagnostics } = await failureOf({ "a.c": `#include ${JSON.stringify(inProject("wasm/common/width.h"))}` });
  expect(diagnostics[0].message).toContain("file not found");
});

test.each([
  [null, {}, "files must be an object"],
  [{ "a.h": "" }, {}, "no file is a source"],
  [{ "../a.c": "" }, {}, "a relative path"],
  [{ "a.c": 1 }, {}, "the content of a.c"],
  [EMPTY, { flags: "-O2" }, "flags must be an array"],
  [EMPTY, { flags: ["-E"] }, "-E is for the command"],
])("bad arguments are refused: %j %j", async (files, options, message) => {
  expect(await failureOf(files, options)).toMatchObject({
    code: "argument",
    message: expect.stringContaining(message),
  });
});

test("aborting stops a compile that would not end, and spares the others", async () => {
  const endless = {
    "a.cpp": "constexpr int f(int n) { return n ? f(n - 1) + f(n - 1) : 0; }\nstatic_assert(f(60) == 0);",
  };
  const [running, waiting] = [new AbortController(), new AbortController()];
  const onProgress = () => setTimeout(() => running.abort("running"), 300);
  const first = failureOf(endless, { flags: ["-fconstexpr-steps=2000000000"], signal: running.signal, onProgress });
  const second = failureOf(EMPTY, { signal: waiting.signal });
  const third = failureOf({ "a.c": "#error reached" });
  waiting.abort("waiting");
  expect(await Promise.race([first, second])).toBe("waiting");
  expect(await first).toBe("running");
  expect((await third).diagnostics[0].message).toBe("reached");
});

test("without the compiler, compile and cc give the command that installs the version in package.json", () => {
  const { peerDependencies } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  expect(peerDependencies[LLVM_PACKAGE]).toBe(LLVM_VERSION);
  expect(statSync(inProject("node_modules", LLVM_PACKAGE, "gen", LLVM_FILE)).size).toBe(LLVM_SIZE);
  const project = installedPackage();
  onTestFinished(project.remove);
  expect(statSync(project.tarball).size).toBeLessThan(15e6);
  project.write({
    ...EMPTY,
    "use.js": 'import { compile } from "ncurses-wasm/compiler"; await compile({ "a.c": "" });',
  });
  for (const args of [["use.js"], ["node_modules/ncurses-wasm/dist/cli.js", "cc", "main.c"]]) {
    const { status, stderr } = project.attempt(process.execPath, args, { env: { PATH: "" } });
    expect([status, stderr]).toEqual([1, expect.stringContaining(INSTALL_COMMAND)]);
  }
});
