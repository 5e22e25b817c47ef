// When a repair is made, what is said of it, and what happens where none can keep the meaning.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "ncurses-wasm/compiler";
import { expect, test } from "vitest";
import { project } from "../../cli/command.js";
import { outcomeOf } from "../outcome.js";

const HEADERS = "#include <stdint.h>\n#include <stdio.h>\n";
const SIGNED = `${HEADERS}int main(void) {
    uint64_t a = 3, b = 5;
    long long letter = 'A';
    printf("%ld %c\\n", a - b, letter);
    return 0;
}
`;
const folder = project({ "signed.c": SIGNED });

/** The line and the message of each remark of one kind. */
const said = (kind: string, stderr: string) =>
  Array.from(stderr.matchAll(new RegExp(`^\\w+\\.c(?:pp)?:(\\d+):\\d+: ${kind}: (.*)`, "gm")), ([, line, text]) => [
    Number(line),
    text,
  ]);

function outputsOf(source: string) {
  folder.write({ "both.c": source });
  folder.run("gcc", ["-w", "both.c", "-o", "native"]);
  folder.cli(["cc", "both.c", "-o", "ours"]);
  return [folder.cli(["run", "ours"]), folder.run("./native", [])];
}

test.each([
  "signed.c -Wno-format",
  "signed.c -O2 -g -Wall -Wextra -Werror -Wfatal-errors -fdiagnostics-color=always",
  "signed.c -fno-builtin -std=c99 -pedantic",
  "-x c -",
])("a format is mended without a word: cc %s", (words) => {
  const { status, stderr } = folder.tryCli(["cc", ...words.split(" "), "-o", "signed"], { input: SIGNED });
  expect([status, stderr]).toEqual([0, ""]);
  expect(folder.cli(["run", "signed"])).toBe("-2 A\n");
});

test("it is mended on the way to assembly, and the list of dependencies still names the source", () => {
  folder.cli(["cc", "-S", "-MMD", "signed.c"]);
  folder.cli(["cc", "signed.s", "-o", "signed"]);
  expect(folder.cli(["run", "signed"])).toBe("-2 A\n");
  expect(readFileSync(join(folder.path, "signed.d"), "utf8")).toMatch(/: signed\.c\n/);
});

test("compile mends it too, and lists it", async () => {
  const app = await compile({ "signed.c": SIGNED }, { flags: ["--list-repairs"] });
  expect((await outcomeOf(app)).output).toBe("-2 A\n");
  expect(app.diagnostics.map(({ file, line, severity }) => `${file}:${line}: ${severity}`)).toEqual(
    Array(2).fill("signed.c:6: note"),
  );
});

test("a string that a macro makes of a mended argument is as it was, and argv keeps its type", () => {
  const [ours, native] = outputsOf(`${HEADERS}#define SHOW(c) printf("%s %x\\n", #c, c)
#define CALL(f) f(1), puts(#f)
int main(int argc, char argv[]) { SHOW('█'), CALL(greet); printf("%d %d\\n", (int)sizeof *argv, __LINE__); }
void greet(int n) { printf("hello %d\\n", n); }`);
  expect(ours).toBe(native);
});

test("the flag, or the variable under exec, lists the repairs of the compiler and of the link", () => {
  folder.write({
    "one.c": `${HEADERS}int shared;\nint main(void) {\n  printf("%ld", (int64_t)twice(1, 2));\nend:\n}`,
    "two.c": "int shared;\nint twice(int n) { return 2 * n; }",
  });
  const env = { ...process.env, NCURSES_WASM_LIST_REPAIRS: "1" };
  const { stderr } = folder.tryCli(["cc", "-w", "--list-repairs", "one.c", "two.c"]);
  expect(said("note", stderr)).toContainEqual([5, "mended: %ld reads 64 bits"]);
  expect(stderr).toMatch(/note: mended: shared is defined in 2 files/);
  expect(stderr).toMatch(/note: mended: twice is called as another type/);
  expect(folder.tryCli(["exec", "gcc", "-w", "one.c", "two.c"], { env }).stderr).toContain(stderr);
  expect(folder.tryCli(["cc", "-w", "one.c", "two.c"]).stderr).toBe("");
});

test("a format that may be right after all is left, with a warning that -w does not hide", () => {
  folder.write({
    "doubt.c": `${HEADERS}void report(const char *text, ...);
static const char *changing = "%ld";
void show(int64_t wide) {
    report("%ld", wide);
    printf(changing, wide);
    changing = "%d";
}`,
  });
  const { status, stderr } = folder.tryCli(["cc", "-w", "-c", "doubt.c"]);
  expect([status, ...said("warning", stderr)]).toEqual([
    0,
    [6, expect.stringContaining("If report reads it as printf")],
    [7, expect.stringContaining("a variable, which may change")],
  ]);
});

test.each([
  ["two.c", 'void f(int64_t wide) { printf("%1$ld %1$d", wide); }', "another conversion reads the same argument"],
  [
    "key.c",
    'const char *find(const char *) __attribute__((format_arg(1))); void f(int64_t n) { printf(find("%ld"), n); }',
    "it is passed through find",
  ],
  [
    "varies.cpp",
    'template <class T> void get(T *p) { scanf("%ld", p); } void f(long *a, int64_t *b) { get(a), get(b); }',
    "the argument's type varies",
  ],
  ["values.cpp", "void f(int n) { int pair[n] = {1, 2}; }", "may not be initialized"],
  ["objects.cpp", "struct S { S(int = 0); }; void f(int n) { S all[n] = {1}; }", "__is_trivial"],
])("what cannot keep its meaning is an error with the line, and leaves no object: %s", (name, source, cause) => {
  folder.write({ [name]: HEADERS + source });
  const { status, stderr } = folder.tryCli(["cc", "-w", "-c", name, "-o", "failed.o"]);
  expect([status, ...said("error", stderr)]).toEqual([1, [3, expect.stringContaining(cause)]]);
  expect(existsSync(join(folder.path, "failed.o"))).toBe(false);
});
