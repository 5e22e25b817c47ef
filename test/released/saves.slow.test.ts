// A program that a release compiled keeps its saves too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "ncurses-wasm/program";
import { afterAll, expect, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { recordingTerminal } from "../support/terminals.js";
import { commandOf, RELEASES } from "./build.js";

const folder = scratchFolder({
  "game.c": `
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
int main(void) {
    int runs = 0;
    chdir(getenv("HOME"));
    mkdir("saves", 0777);
    FILE *file = fopen("saves/runs", "r");
    if (file) fscanf(file, "%d", &runs);
    fprintf(file = fopen("draft", "w"), "%d", ++runs);
    fclose(file);
    rename("draft", "saves/runs");
    fputs("left open", fopen("log", "w"));
    printf("%d %d %s", runs, remove("/given"), getenv("WHO"));
}`,
});
afterAll(folder.remove);
for (const release of RELEASES)
  folder.run(process.execPath, [await commandOf(release), "cc", "game.c", "-o", `${release}.mjs`]);

test.each(RELEASES)("release %s's, in a store", async (release) => {
  const app = await importApp(folder.path, `${release}.mjs`);
  const entries = new Map();
  const store = { entries, save: (changes) => changes.forEach((entry, path) => void entries.set(path, entry)) };
  for (const printed of ["1 0 é日", "2 -1 é日"]) {
    const terminal = recordingTerminal();
    await (await runProgram(app, { terminal, store, files: { "/given": "" }, env: { WHO: "é日" } })).exited;
    expect([terminal.take(), process.exitCode]).toEqual([printed, undefined]);
  }
  expect([
    entries.get("/home/web_user/draft"),
    Buffer.from(entries.get("/home/web_user/log").bytes).toString(),
  ]).toEqual([null, "left open"]);
});

test.each(RELEASES)("release %s's, in its home under `run`", (release) => {
  const env = { ...process.env, XDG_DATA_HOME: join(folder.path, "data"), WHO: "me" };
  const play = () => folder.run(process.execPath, [CLI, "run", `${release}.mjs`], { env });
  expect([play(), play()]).toEqual(["1 -1 me", "2 -1 me"]);
  expect(readFileSync(join(folder.path, `data/ncurses-wasm/homes/${release}/saves/runs`), "utf8")).toBe("2");
});
