// The page of a C program that saves, and how tests use it.
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { CLI } from "../../../scripts/demos.js";
import { serve } from "../../../scripts/serve.js";
import { test } from "../../support/page.js";
import { scratchFolder } from "../../support/scratch.js";

/** Shows its save after each key. A letter is saved by way of a second file, as careful programs do. */
const NOTES = String.raw`
#include <curses.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int save(int key, int padding) {
    FILE *file = fopen(".notes/new", "w");
    fprintf(file, "%c\n", key);
    while (padding--) fputc(rand(), file);
    return fclose(file) || rename(".notes/new", ".notes/save");
}

int main(void) {
    if (chdir(getenv("HOME")) || (mkdir(".notes", 0700) && errno != EEXIST)) return 1;
    initscr();
    noecho();
    for (int key = 0, count = 0; key != 'q' && key != KEY_RESIZE; key = getch()) {
        int failed = key >= 'a' ? save(key, 0) : key == '+' ? save(key, 3000000) : 0;
        const char *outcome = !failed ? "ok" : errno == ENOSPC ? "no space" : strerror(errno);
        if (key == '/') fflush(fopen(".notes/save", "w"));
        char text[20] = "nothing";
        FILE *file = fopen(".notes/save", "r");
        if (file && fscanf(file, "%19s", text) != 1) strcpy(text, "empty");
        if (file) fclose(file);
        erase();
        printw("%d %s: %s", count++, outcome, text);
    }
    endwin();
}`;
export const SAVE = "/home/web_user/.notes/save";
export const DATABASE = "ncurses-wasm:/notes.html:notes";

export let folder: ReturnType<typeof scratchFolder>;
export let site: Awaited<ReturnType<typeof serve>>;

/** Builds and serves the page for one file's tests. */
export function useNotesPage() {
  test.beforeAll(async () => {
    folder = scratchFolder({ "notes.c": NOTES, "blank.html": "" });
    folder.run(process.execPath, [CLI, "cc", "notes.c", "-lncurses", "-o", "notes.html"]);
    site = await serve(folder.path);
  });
  test.afterAll(() => {
    site.close();
    folder.remove();
  });
}

export const says = (page: Page, text: string) => expect(page.locator(".xterm-rows")).toHaveText(text);

export async function open(page: Page, saved = "nothing", url = `${site.url}notes.html`) {
  await page.goto(url);
  await says(page, `0 ok: ${saved}`);
}

export async function press(page: Page, key: string, answer: string) {
  await page.locator("textarea").press(key);
  await says(page, answer);
}

export async function runAgain(page: Page, saved: string) {
  await page.locator("textarea").press("q");
  await expect(page.getByRole("status")).toHaveText("notes ended with status 0.");
  await page.getByRole("button", { name: "Run again" }).click();
  await says(page, `0 ok: ${saved}`);
}

export async function downloadSave(page: Page) {
  await page.getByRole("button", { name: "Files", exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: `Download ${SAVE}` }).click(),
  ]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "latin1")];
}

/** What the database has, by path. */
export function stored(page: Page) {
  return page.evaluate(async (name) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    if (!(await indexedDB.databases()).length) return "no database";
    const database = await result(indexedDB.open(name));
    const files = database.transaction("files").objectStore("files");
    const [paths, entries] = await Promise.all([result(files.getAllKeys()), result(files.getAll())]);
    database.close();
    const content = (entry) => entry && (entry.bytes ? new TextDecoder().decode(entry.bytes) : "folder");
    return Object.fromEntries(paths.map((path, at) => [path, content(entries[at])]));
  }, DATABASE);
}
