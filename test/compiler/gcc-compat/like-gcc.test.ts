// Each program is built by gcc and by us, and must print the same on a pty.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { project, TOOLCHAINS } from "../../cli/command.js";
import { onPty } from "../../support/pty.js";

/** What a new gcc needs to take old C, and a new glibc to leave the name `strlcpy` free. */
const OLD_GCC = ["-fcommon", "-std=gnu17", "-fpermissive", "-D_POSIX_C_SOURCE=200809L"];

const folder = project({
  "my files/in clude/wide.h": '\ufeff#pragma once\r\n#define LONG_LINE \\\r\n  "joined"\r\n',
  "flags.txt": `-I "my files/in clude" '-DGREETING="it is $HOME"'`,
});
cpSync(inProject("test/compiler/gcc-compat/idioms"), folder.path, { recursive: true });
const SAVED = `#include <stdio.h>\r\n#include "wide.h"\r\n// Fa\xe7ade\r
int main(void) { for (const char *p = "caf\xe9"; *p; p++) printf("%x ", *p & 255); printf("%d %s %s\\n", '\xe9', LONG_LINE, GREETING); }`;
writeFileSync(join(folder.path, "my files/a b.c"), Buffer.from(SAVED, "latin1"));

async function screenOf(program: string) {
  const { term, ended } = await onPty([program], { cwd: folder.path, rows: 60 });
  const { status } = await ended;
  return { status, text: await term.text() };
}

const ON_BOTH = [
  ["old C, with variables defined in a header", "gcc", OLD_GCC, ["old.c", "shared.c", "shared.h"]],
  ["every kind of format of the wrong width", "gcc", [], ["-isystem", "system", "widths.c", "-lncursesw"]],
  ["loose C++, with streams", "g++", [], ["-std=c99", "loose.cpp"]],
  ["a BOM, CR LF, Latin-1, spaces and a file of flags", "gcc", [], ["@flags.txt", "my files/a b.c"]],
] as const;
/** The compiler from npm takes seconds to start, so only `make test-programs` gives it these. */
const SLOW_ON_NODE = [
  ["formats that are wrong, or are right only where long has 64 bits", "gcc", [], ["-O2", "formats.c"]],
  ["such formats in C++, and arrays of variable length with a value", "g++", [], ["-O1", "widths.cpp"]],
  ["seeded random numbers, and no optimiser", "gcc", [], ["seeds.c"]],
  ["a header of the kernel", "gcc", [], ["kernel.c"]],
] as const;

describe.each(TOOLCHAINS)("with %s", (toolchain) => {
  const cases = toolchain === "node" && !process.env.SLOW ? ON_BOTH : [...ON_BOTH, ...SLOW_ON_NODE];
  test.each(cases)("%s", async (_, compiler, nativeFlags, args) => {
    folder.run(compiler, ["-w", ...nativeFlags, ...args, "-o", "native"]);
    folder.cli([compiler === "gcc" ? "cc" : "c++", `--toolchain=${toolchain}`, "-w", ...args, "-o", "ours"]);
    const expected = await screenOf("./native");
    expect(expected).toEqual({ status: 0, text: expect.stringMatching(/\S/) });
    expect(await screenOf("./ours")).toEqual(expected);
  });

  test("a real error beside a mended one is reported at its line, and the source is not touched", () => {
    const source = "int main(int n) {\n  switch (n) { case 1: int x = 0; }\n  return missing;\n}\n";
    folder.write({ "both.c": source });
    const { status, stderr } = folder.tryCli(["cc", `--toolchain=${toolchain}`, "-c", "both.c"]);
    expect([status, stderr.match(/^both.*: error: .*/gm)]).toEqual([
      1,
      [expect.stringMatching(/^both\.c:3:10: .*missing/)],
    ]);
    expect(readFileSync(join(folder.path, "both.c"), "utf8")).toBe(source);
  });
});
