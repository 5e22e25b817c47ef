// When a build goes to emcc. `make test-released` tries all of these builds, and shows that the releases agree.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { findCommand } from "../../ts/compiler/machine/process.js";
import { buildFolder } from "../released/builds.js";
import { BUILDS_0_1 } from "../released/builds-0.1.js";
import { BUILDS_0_2 } from "../released/builds-0.2.js";

const BUILDS = { ...BUILDS_0_1, ...BUILDS_0_2 };

test.each([
  "--js-library with objects and an archive",
  "EM_JS with Emscripten's runtime, in an archive",
  "a Makefile's sanitizers under exec, with threads",
])("%s", (name) => {
  const folder = buildFolder(BUILDS[name].files, CLI);
  folder.expectToWork(BUILDS[name]);
  expect(folder.format()).toBe(BUILDS[name].format);
});

test("with emcc too, a format and an array are mended, and the larger common definition wins", () => {
  const files = {
    "pre.js": "",
    "main.c": `#include <stdint.h>
#include <stdio.h>
char left[1], right[1];
int overlap(void), first(int);
int main(int count, char **words) { printf("%ld %d %d", (uint64_t)count - 3, overlap(), first(count)); }`,
    "first.cpp": 'extern "C" int first(int n) { const char *names[n + 1] = {""}; return names[0] && !names[1]; }',
    "fill.c": `#include <string.h>
char left[400], right[400];
int overlap(void) { memset(right, 1, sizeof right); memset(left, 2, sizeof left); return !!memchr(right, 2, 400); }`,
  };
  const folder = buildFolder(files, CLI);
  const commands = "ncurses-wasm cc main.c fill.c first.cpp --pre-js pre.js -o app.mjs";
  expect(folder.expectToWork({ commands, prints: "-2 0 1" })).toContain("because of --pre-js pre.js");
  expect(folder.format()).toBe(1);
});

test("without Emscripten, the error says to install it", () => {
  const { files, commands } = BUILDS.EM_ASYNC_JS;
  const { status, stderr } = buildFolder(files, CLI, { hasEmscripten: false }).shell(commands);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/a program cannot use EM_ASYNC_JS.*install Emscripten/s)]);
});

test("an object with the package's headers is not linked by another version of emcc", () => {
  const folder = buildFolder(BUILDS["--js-library"].files, CLI);
  folder.write({
    "bin/emcc": `#!/bin/sh\n[ "$1" = --version ] && echo "emcc 99.0.0" || exec "${findCommand("emcc")}" "$@"\n`,
  });
  chmodSync(join(folder.path, "bin/emcc"), 0o755);
  const { status, stderr } = folder.shell(`export NCURSES_WASM_CACHE="$PWD/cache"
    ncurses-wasm cc -c main.c
    ncurses-wasm cc main.o --js-library lib.js`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/main\.o was compiled with .* your Emscripten 99\.0\.0/)]);
});
