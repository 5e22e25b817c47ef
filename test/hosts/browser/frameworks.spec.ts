// The examples of docs/frameworks.md that need nothing installed but our own dependencies.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { build } from "esbuild";
import { serve } from "../../../scripts/serve.js";
import { filesOf } from "../../support/examples.js";
import { installedPackage } from "../../support/installed.js";
import { test } from "../../support/page.js";

let project: ReturnType<typeof installedPackage>;
let site: Awaited<ReturnType<typeof serve>>;
test.beforeAll(async () => {
  project = installedPackage(["react", "react-dom", "ghostty-web"]);
  project.write(filesOf("docs/frameworks.md"));
  cpSync(join(project.path, "node_modules/ncurses-wasm/dist/ncurses.wasm"), join(project.path, "out/ncurses.wasm"));
  site = await serve(join(project.path, "out"));
});
test.afterAll(() => {
  site.close();
  project.remove();
});

/** Unminified, React is in its development mode, where StrictMode runs each effect twice. */
async function open(page: Page, entry: string) {
  const outfile = join(project.path, "out/app.js");
  await build({ entryPoints: [join(project.path, entry)], bundle: true, format: "esm", jsx: "automatic", outfile });
  project.write({
    "out/index.html":
      '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="app.js"></script>',
  });
  await page.goto(site.url);
}

test("React with StrictMode mounts twice, and shows one app that works", async ({ page }) => {
  const errors: string[] = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.addInitScript(() => {
    globalThis.mounts = 0;
    new MutationObserver((records) => {
      for (const { addedNodes } of records) mounts += Number(addedNodes[0]?.className === "nw-root");
    }).observe(document, { childList: true, subtree: true });
  });
  await open(page, "main.tsx");
  await expect(page.locator(".xterm-rows")).toHaveText("Keys pressed: 0");
  await page.keyboard.type("ab");
  await expect(page.locator(".xterm-rows")).toHaveText("Keys pressed: 2");
  expect({ errors, mounts: await page.evaluate("mounts") }).toEqual({ errors: [], mounts: 2 });
});

test("ghostty-web as the terminal", async ({ page }) => {
  await open(page, "ghostty.js");
  const firstRow = () =>
    page.evaluate('import("./app.js").then(({ terminal }) => terminal.buffer.active.getLine(0).translateToString())');
  await expect.poll(firstRow).toContain("Keys pressed: 0");
  await page.locator("canvas").click();
  await page.keyboard.type("ab");
  await expect.poll(firstRow).toContain("Keys pressed: 2");
});
