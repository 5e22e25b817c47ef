// <ncurses-terminal> on a static page, from the packed package.
import { expect, type Page } from "@playwright/test";
import { serve } from "../../../scripts/serve.js";
import { installedPackage } from "../../support/installed.js";
import { test } from "../../support/page.js";

const DIST = "./node_modules/ncurses-wasm/dist";
const FILES = {
  "index.html": `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${DIST}/element.js"></script><body>`,
  "size.js": `import { Screen } from "${DIST}/index.js";
    export default async (screen) => {
      globalThis.starts = (globalThis.starts ?? 0) + 1;
      screen.stdscr.addstr(screen.rows + "x" + screen.cols + " " + (screen instanceof Screen));
      return screen.stdscr.get_wch();
    };`,
  "empty.js": "export {};",
  "args.c": `#include <stdio.h>
    int main(int count, char **words) { while (*++words) printf("[%s]", *words); return count; }`,
};

let project: ReturnType<typeof installedPackage>;
let site: Awaited<ReturnType<typeof serve>>;
test.beforeAll(async () => {
  project = installedPackage();
  project.write(FILES);
  site = await serve(project.path);
});
test.afterAll(() => {
  site.close();
  project.remove();
});

async function show(page: Page, attributes: string) {
  if (page.url() !== site.url) await page.goto(site.url);
  await page.evaluate((attributes) => {
    document.body.innerHTML = `<ncurses-terminal id="it" ${attributes}></ncurses-terminal><p id="elsewhere"></p>`;
    globalThis.outcome = new Promise((resolve) => {
      it.addEventListener("done", ({ detail }) => resolve(detail));
      it.addEventListener("error", ({ error }) => resolve(error.code));
    });
  }, attributes);
  return page.locator(".xterm-rows");
}

test("it runs its module, starts afresh on a change but not on a move, and stops when it is removed", async ({
  page,
}) => {
  const rows = await show(page, 'src="size.js" rows="5" cols="20"');
  await expect(rows).toHaveText("5x20 true");
  await page.evaluate('elsewhere.append(it), it.setAttribute("rows", "5")');
  await page.locator("textarea").press("k");
  expect(await page.evaluate("Promise.all([outcome, starts])")).toEqual(["k", 1]);
  await page.evaluate('it.setAttribute("rows", "6"), it.setAttribute("cols", "30")');
  await expect(rows).toHaveText("6x30 true");
  expect(await page.evaluate("starts")).toBe(2);
  await page.evaluate('it.app = ({ stdscr }) => (stdscr.addstr("by property"), stdscr.getch())');
  await expect(rows).toHaveText("by property");
  expect(await page.evaluate("gone = it, done = it.view.done, it.remove(), done")).toBeUndefined();
  expect(await page.evaluate("[gone.view, gone.children.length]")).toEqual([undefined, 0]);
});

test("a C program gets its arguments", async ({ page }) => {
  project.run("npx", ["ncurses-wasm", "cc", "args.c", "-o", "args.mjs"]);
  const rows = await show(page, `src="args.mjs" args="-s  'two words' $HOME it&quot;'s&quot; ''"`);
  await expect(rows).toHaveText("[-s][two words][$HOME][it's][]");
  expect(await page.evaluate("outcome")).toBe(6);
});

test("what is wrong shows in the box, and fires an error", async ({ page }) => {
  for (const [attributes, code, message] of [
    ['src="missing.js"', "load", /cannot load http.*missing\.js/],
    ['src="empty.js"', "load", /empty\.js has no default export/],
    ['src="size.js" rows="many"', "argument", 'ncurses-terminal: rows must be a number, not "many"'],
    ['src="size.js" cols="1"', "argument", "cols must be an integer from 2"],
    [`src="size.js" args="'open"`, "argument", "a quote that is not closed"],
    ['src="size.js" persist="name"', "argument", "an app in JavaScript has none"],
  ] as const) {
    await show(page, attributes);
    await expect(page.getByRole("alert")).toContainText(message);
    expect(await page.evaluate("outcome")).toBe(code);
  }
});
