// Objects that the releases compiled, which must now be linked into a program that does what gcc's does.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { scratchFolder } from "../support/scratch.js";
import { commandOf, type Release } from "./build.js";

async function outputs(release: Release, level: string, files: Record<string, string>) {
  const folder = scratchFolder(files);
  onTestFinished(folder.remove);
  const sources = Object.keys(files);
  folder.run("gcc", ["-fcommon", level, ...sources, "-o", "native"]);
  folder.run(process.execPath, [await commandOf(release), "cc", level, "-c", ...sources]);
  folder.run(process.execPath, [CLI, "cc", ...sources.map((name) => name.replace(/c$/, "o")), "-o", "ours"]);
  const native = folder.run("./native", []);
  expect(native).toMatch(/\S/);
  return [folder.run(process.execPath, [CLI, "run", "ours"], { timeout: 60_000 }), native];
}

describe.each(["0.1", "0.2"] as const)("from release %s", (release) => {
  test.each(["-O0", "-O2"])("functions with variables below the stack pointer keep them: %s", async (level) => {
    const source = readFileSync(inProject("test/compiler/programs/leaves.c"), "utf8");
    const [ours, native] = await outputs(release, level, { "leaves.c": source });
    expect(ours).toBe(native);
  });
});

test("of release 0.2's two common arrays, the larger wins", async () => {
  const [ours, native] = await outputs("0.2", "-O0", {
    "small.c": "int table[2], after[64];",
    "large.c": `#include <stdio.h>
int table[60];
extern int after[];
int main(void) { for (int at = 0; at < 60; at++) table[at] = 1; printf("%d\\n", after[0]); }`,
  });
  expect(ours).toBe(native);
});
