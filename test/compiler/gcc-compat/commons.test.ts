// One variable that several files define. gcc -fcommon and GNU ld give the expected results.
import { describe, expect, test } from "vitest";
import { project, TOOLCHAINS } from "../../cli/command.js";

const folder = project({
  "small.c": "int table[2], after_small[64]; char aligned[8]; int valued[100]; __attribute__((weak)) int weak[200];",
  "large.c": "int table[500], after_large[64]; _Alignas(4096) char aligned[4]; int weak[50]; void pull(void) {}",
  "value.c": "int valued[100] = {5};",
  "unused.c": "int table[900]; int main(void) { return 1; }",
  "main.c": `#include <stdio.h>
extern int table[], after_small[], after_large[], valued[], weak[];
extern char aligned[];
void pull(void);
int main(void) {
    int sum = 0;
    pull();
    for (int at = 0; at < 500; at++) table[at] = 1;
    for (int at = 0; at < 64; at++) sum += after_small[at] + after_large[at] + weak[at % 50];
    printf("%d %d %d\\n", sum, (int)((unsigned long)aligned % 4096), valued[0]);
}`,
});
const SOURCES = ["small.c", "large.c", "value.c", "unused.c", "main.c"];

const LINKS: [string, string[][]][] = [
  ["the smaller first", [["cc", "main.o", "small.o", "large.o", "value.o"]]],
  ["the larger first", [["cc", "main.o", "value.o", "large.o", "small.o"]]],
  [
    "the larger in an archive, beside a member that is not wanted",
    [
      ["ar", "rcs", "libmore.a", "unused.o", "large.o"],
      ["cc", "main.o", "small.o", "value.o", "-L.", "-lmore"],
    ],
  ],
  [
    "the smaller in the output of -r",
    [
      ["cc", "-r", "small.o", "value.o", "-o", "both.o"],
      ["cc", "main.o", "both.o", "large.o"],
    ],
  ],
];

describe.each(TOOLCHAINS)("with %s", (toolchain) => {
  const native = project({});
  const ours = ([command, ...args]: string[]) =>
    folder.cli([command, ...(command === "cc" ? [`--toolchain=${toolchain}`] : []), ...args]);

  test("the largest and most aligned definition wins, in any order", () => {
    native.run("gcc", ["-fcommon", "-c", ...SOURCES.map((name) => `${folder.path}/${name}`)]);
    ours(["cc", "-c", ...SOURCES]);
    for (const [name, commands] of toolchain === "node" ? LINKS.slice(0, 1) : LINKS) {
      for (const [command, ...args] of commands) native.run(command, args);
      commands.forEach(ours);
      expect(folder.cli(["run", "a.out"]), name).toBe(native.run("./a.out", []));
    }
  });
});

test("a program may be in a library alone", () => {
  folder.write({ "whole.c": "int main(void) { return 7; }" });
  folder.cli(["cc", "-c", "whole.c"]);
  folder.cli(["ar", "rcs", "libwhole.a", "whole.o"]);
  folder.cli(["cc", "-L.", "-lwhole", "-o", "whole"]);
  expect(folder.tryCli(["run", "whole"]).status).toBe(7);
});
