import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { emscriptenLlvm } from "../../ts/compiler/emscripten/emcc.js";
import { project } from "./command.js";

const LONG = "a name that is long and has spaces é";
const folder = project({
  "one.c": "int one(void) { return 1; } static int hidden; int *shown = &hidden;",
  [`${LONG}.c`]: "int two(void) { return 2; }",
  "main.c": "int one(void), two(void); int main(void) { return one() + two(); }",
  "odd.txt": "odd",
});
const read = (name: string) => readFileSync(join(folder.path, name));

beforeAll(() => void folder.cli(["cc", "-c", "one.c", `${LONG}.c`]));

test("the system's ar and LLVM's nm read our archive and its index", async () => {
  const nm = (await emscriptenLlvm()).linker.replace(/wasm-ld(?=[^/]*$)/, "llvm-nm");
  folder.cli(["ar", "rcs", "ours.a", "odd.txt", "one.o", `${LONG}.o`]);
  expect(folder.run("ar", ["t", "ours.a"])).toBe(`odd.txt\none.o\n${LONG}.o\n`);
  expect(folder.run(nm, ["--print-armap", "ours.a"])).toContain(`one in one.o\nshown in one.o\ntwo in ${LONG}.o\n`);
});

test("it replaces, deletes and extracts", () => {
  folder.cli(["ar", "-r", "-c", "edit.a", "odd.txt", "one.o"]);
  folder.write({ "odd.txt": "newer" });
  folder.cli(["ar", "r", "edit.a", "odd.txt"]);
  folder.cli(["ar", "d", "edit.a", "one.o"]);
  folder.write({ "odd.txt": "" });
  folder.cli(["ar", "x", "edit.a"]);
  expect([folder.cli(["ar", "t", "edit.a"]), String(read("odd.txt"))]).toEqual(["odd.txt\n", "newer"]);
});

test.each([
  ["the system's, with no index", "ar", "rcS"],
  ["BSD's", "emar", "--format=bsd rcs"],
])("an archive links when it is %s", (_, tool, flags) => {
  folder.run(tool, [...flags.split(" "), `lib${tool}.a`, "one.o", `${LONG}.o`]);
  folder.cli(["cc", "main.c", "-L", ".", `-l${tool}`]);
  expect(folder.attempt("./a.out", []).status).toBe(3);
});

test("a damaged archive, and another compiler's object, are named", () => {
  folder.cli(["ar", "rc", "whole.a", "one.o"]);
  writeFileSync(join(folder.path, "cut.a"), read("whole.a").subarray(0, -20));
  folder.run("gcc", ["-c", "one.c", "-o", "native.o"]);
  expect(folder.tryCli(["cc", "main.c", "cut.a"]).stderr).toMatch(/the archive cut\.a is damaged/);
  expect(folder.tryCli(["cc", "main.c", "native.o"]).stderr).toMatch(/native\.o is not .* for WebAssembly/);
});
