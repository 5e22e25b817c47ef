// The site and a C program's page in Firefox, which Playwright can drive only in a build of its own.
// `make test-firefox` runs this.
import { expect, test } from "@playwright/test";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { requireTools } from "../../scripts/required-tools.js";
import { serve } from "../../scripts/serve.js";
import { findCommand } from "../../ts/compiler/machine/process.js";
import { shows } from "../support/page.js";
import { scratchFolder } from "../support/scratch.js";

const FIREFOX = { commands: ["firefox-esr", "firefox"], debianPackages: ["firefox-esr"] };
const VISITS = String.raw`
#include <stdio.h>
int main(void) {
    FILE *file = fopen("visits", "a");
    fputc('x', file);
    long count = ftell(file);
    fclose(file);
    printf("visit %ld\n", count);
}`;

let browser: Browser;
let page: Page;
let site: Awaited<ReturnType<typeof serve>>;
const errors: unknown[] = [];
test.beforeAll(async () => {
  await requireTools([FIREFOX], "with-sudo");
  site = await serve(inProject("build/site"));
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findCommand(...FIREFOX.commands),
    timeout: 0,
  });
  page = await browser.newPage();
  page.on("pageerror", (error) => errors.push(error));
  console.log(await browser.version());
});
test.afterEach(() => expect(errors.splice(0)).toEqual([]));
test.afterAll(async () => {
  await browser?.close();
  site?.close();
});

test("the inspector takes keys, and its border is straight", async () => {
  await page.goto(site.url);
  await shows(page, "all at once");
  const edges = () =>
    page.$$eval(".xterm-rows > div", (rows) =>
      rows.flatMap((row) => {
        const lines = [...row.querySelectorAll("span")].filter(({ textContent }) => textContent.startsWith("│"));
        return lines.slice(1).map((span) => span.getBoundingClientRect().left);
      }),
    );
  await expect.poll(async () => (await edges()).length).toBe(8);
  expect(new Set(await edges()).size).toBe(1);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("Z€");
  await shows(page, "│Z€ain ASCII text");
});

test("the viewer scrolls, and follows the window's size", async () => {
  await page.goto(`${site.url}viewer.html`);
  await shows(page, /^ 1–\d+ of 100000/m);
  await page.keyboard.press("End");
  await shows(page, "–100000 of 100000");
  const cols = () => page.evaluate('document.getElementById("terminal").terminal.cols');
  const before = await cols();
  await page.setViewport({ width: 1200, height: 700 });
  await expect.poll(cols).toBeGreaterThan(before);
});

test("a C program in the gallery is playable", async () => {
  await page.goto(`${site.url}gallery.html#knight`);
  await shows(page, "KNIGHT'S MOVE");
  await page.click("#terminal");
  await page.keyboard.type(" ");
  await shows(page, "Move 1 ");
});

test("a C program's page keeps its files", async () => {
  const folder = scratchFolder({ "visits.c": VISITS });
  folder.run(process.execPath, [CLI, "cc", "visits.c", "-o", "visits.html"]);
  const host = await serve(folder.path);
  try {
    for (const count of [1, 2]) {
      await page.goto(`${host.url}visits.html`);
      await expect.poll(() => page.evaluate("document.body.innerText")).toContain(`visit ${count}`);
    }
  } finally {
    host.close();
    folder.remove();
  }
});
