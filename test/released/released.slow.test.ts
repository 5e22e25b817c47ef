// Builds the releases from git's history, and gives what they document and make to the present code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { runProgram } from "ncurses-wasm/program";
import * as testing from "ncurses-wasm/testing";
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { blocksIn, runInNode } from "../support/examples.js";
import { installedPackage } from "../support/installed.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { runs } from "../support/sequences.js";
import { listApi } from "./api.js";
import { builtRelease, commandOf, RELEASES, type Release } from "./build.js";
import { constantsOf, fixture, PLAYGROUND_CODE, storedBy } from "./stored.js";

const folders = {};
for (const release of RELEASES) folders[release] = await builtRelease(release);
const fromRelease = (release: Release, file: string) => import(pathToFileURL(join(folders[release], file)).href);

test("the fixtures are what release 0.1 writes", async () => {
  const old = await fromRelease("0.1", "dist/index.js");
  const { toFragment } = await fromRelease("0.1", "web/playground/share.ts");
  const written = {
    ...(await storedBy(old, await fromRelease("0.1", "dist/testing.js"))),
    "playground-link.txt": await toFragment(PLAYGROUND_CODE),
    "api.txt": listApi(join(folders["0.1"], "docs/api")),
    "constants.txt": constantsOf(old),
  };
  for (const [name, text] of Object.entries(written)) expect(text, name).toBe(fixture(name));
});

test("release 0.2's constants have their values, and the same drawing gives its dump and snapshots", async () => {
  const old = await fromRelease("0.2", "dist/index.js");
  const constants = (module: object) =>
    constantsOf(module)
      .replace(/^LIMITS .*\n/m, "")
      .split("\n");
  expect(constants(nc)).toEqual(expect.arrayContaining(constants(old)));
  const [then, now] = [await storedBy(old, await fromRelease("0.2", "dist/testing.js")), await storedBy(nc, testing)];
  for (const name of ["window-dump.txt", "styled-text.txt", "screen.svg"]) expect(now[name], name).toBe(then[name]);
});

const pages = readdirSync(join(folders["0.1"], "docs")).filter((name) => name.endsWith(".md"));
const examplesOf = (page: string) => blocksIn(readFileSync(join(folders["0.1"], "docs", page), "utf8"));

test("release 0.1's manual has examples to run", () => expect(pages.flatMap(examplesOf).length).toBeGreaterThan(10));

// Those that need a browser, and all of release 0.2's, are in released.slow.spec.ts.
test.each(pages.filter((page) => examplesOf(page).length > 0))("the examples in release 0.1's %s", (page) => {
  const project = installedPackage(["vitest", ".bin/vitest"]);
  onTestFinished(project.remove);
  for (const block of examplesOf(page)) runInNode(project, block);
});

test.each(RELEASES)("any window that release %s dumps opens with the same cells", async (release) => {
  const old = await fromRelease(release, "dist/index.js");
  const screens = [await old.createScreen(), await nc.createScreen()];
  for (const screen of screens) screen.start_color();
  const cell = fc.record({
    text: fc.constantFrom(..."a {}\\^é─日😀\u200d\ufe0f🇯🇵", "e\u0301", "日\u0301\u0302", "❤\ufe0f"),
    attrs: fc.constantFrom(0, nc.A_BOLD, nc.A_BLINK, nc.A_ITALIC, nc.A_DIM | nc.A_REVERSE, nc.A_ALTCHARSET),
    pair: fc.constantFrom(0, 1, 255, 40000),
  });
  const property = fc.property(fc.array(fc.array(cell), { minLength: 1, maxLength: 5 }), (rows) => {
    const written = screens[0].newwin(rows.length, 12);
    for (const [y, row] of rows.entries()) written.add_wchstr(y, 0, row);
    using opened = screens[1].getwin(written.putwin());
    expect(rows.map((_, y) => opened.in_wchstr(y, 0))).toEqual(rows.map((_, y) => written.in_wchstr(y, 0)));
    written.dispose();
  });
  fc.assert(property, runs(1000));
});

const PROGRAM = String.raw`
#include <curses.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
    char line[40] = "";
    setlocale(LC_ALL, "");
    initscr();
    keypad(stdscr, TRUE);
    FILE *file = fopen("in.txt", "r");
    fgets(line, sizeof line, file);
    printw("%s %s %s\n", argv[argc - 1], getenv("GREETING"), line);
    getnstr(line, 30);
    cbreak();
    noecho();
    printw("%s", keyname(getch()));
    napms(5000);
    printw(" waits");
    if (getch() == KEY_RESIZE) file = fopen("out.txt", "w"), fprintf(file, "%s %dx%d", line, COLS, LINES), fclose(file);
    endwin();
    return 7;
}`;

test.each([
  ["release 0.1", await commandOf("0.1")],
  ["release 0.2", await commandOf("0.2")],
  ["today's link by emcc", CLI],
])("a program from %s has its arguments, files, keys, sleeps, resize and status", async (_, command) => {
  const folder = scratchFolder({ "app.c": PROGRAM });
  onTestFinished(folder.remove);
  const env = { ...process.env, NCURSES_WASM_FORMAT: "1" };
  folder.run(process.execPath, [command, "cc", "app.c", "-lncurses", "-o", "app.mjs"], { env });
  using terminal = await testing.createTestTerminal({ rows: 3, cols: 30 });
  const options = { terminal, args: ["日本"], env: { GREETING: "hi" }, files: { "in.txt": "stored" } };
  const program = await runProgram(await importApp(folder.path, "app.mjs"), options);
  await terminal.waitForText("stored");
  terminal.type("héllo\n");
  await terminal.waitForText("héllo");
  terminal.press("ArrowUp");
  await terminal.waitForText("waits");
  expect(await terminal.lines()).toEqual(["日本 hi stored", "héllo", "KEY_UP waits"]);
  terminal.resize(40, 5);
  expect([await program.exited, program.readFile("out.txt", "utf8")]).toEqual([7, "héllo 40x5"]);
});
