// The examples of docs/browser.md and docs/bundlers.md, from the installed tarball, in Chromium.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, type Page } from "@playwright/test";
import * as esbuild from "esbuild";
import webpack from "webpack";
import { serve } from "../../../scripts/serve.js";
import { filesOf } from "../../support/examples.js";
import { installedPackage } from "../../support/installed.js";
import { test } from "../../support/page.js";
import { buildWithVite, copiesOfWasmIn, withDevServer } from "../../support/vite.js";

const FILES = filesOf("docs/browser.md", "docs/bundlers.md");
const FIRST_RESULT = "héllo 日本";
const VITE_PAGES = ["first", "main", "page"];
const pageFor = (script: string) => `<!doctype html><body><script type="module" src="${script}"></script>`;

let project: ReturnType<typeof installedPackage>;
let site: Awaited<ReturnType<typeof serve>>;
test.beforeAll(async () => {
  project = installedPackage(["@xterm/xterm"]);
  project.write({
    ...FILES,
    ...Object.fromEntries(
      VITE_PAGES.map((name) => [`${name}.html`, pageFor(`./${name}.${name === "page" ? "ts" : "js"}`)]),
    ),
  });
  site = await serve(project.path);
});
test.afterAll(() => {
  site.close();
  project.remove();
});

async function expectLog(page: Page, url: string, text: string) {
  const logs: string[] = [];
  page.on("console", (message) => logs.push(message.text()));
  await page.goto(url);
  await expect.poll(() => logs).toContain(text);
}

async function expectAnswer(page: Page, url: string, prompt: string, answer: string) {
  await page.goto(url);
  await expect(page.locator(".xterm-rows")).toContainText(prompt);
  await page.locator(".xterm-helper-textarea").press("k");
  await expect(page.locator("body")).toContainText(answer);
}

async function expectAllPages(page: Page, base: string) {
  await expectLog(page, `${base}first.html`, FIRST_RESULT);
  await expectAnswer(page, `${base}main.html`, "Press a key", "That was k");
  await expectAnswer(page, `${base}page.html`, "Type:", "Type: k");
}

async function bundleWithEsbuild(name: string, folder = `esbuild-${name}`, more = {}) {
  const outdir = join(project.path, folder);
  const options = { bundle: true, format: "esm", outdir, logLevel: "silent", ...more } as const;
  expect((await esbuild.build({ ...options, entryPoints: [join(project.path, `${name}.js`)] })).warnings).toEqual([]);
  project.write({ [`${folder}/index.html`]: pageFor(`${name}.js`) });
  return { outdir, url: `${site.url}${folder}/` };
}

test("Vite's dev server", ({ page }) => withDevServer(project.path, (url) => expectAllPages(page, url)));

test("Vite's build", async ({ page }) => {
  const input = VITE_PAGES.map((name) => join(project.path, `${name}.html`));
  await buildWithVite({
    root: project.path,
    base: "./",
    logLevel: "warn",
    build: { outDir: "vite", rollupOptions: { input } },
  });
  await expectAllPages(page, `${site.url}vite/`);
  expect(copiesOfWasmIn(join(project.path, "vite"))).toBe(1);
});

test("a bundle for development needs no file beside it, as in the dev server of Vite 5 to 7", async ({ page }) => {
  const conditions = { conditions: ["development"] };
  await expectLog(page, (await bundleWithEsbuild("first", "development", conditions)).url, FIRST_RESULT);
  await expectAnswer(
    page,
    (await bundleWithEsbuild("main", "development", conditions)).url,
    "Press a key",
    "That was k",
  );
});

test("a page's bundle does not name Node's `Buffer`, for which Parcel wants another package", async () => {
  const { outdir } = await bundleWithEsbuild("main", "no-buffer", { define: { Buffer: "GLOBAL_BUFFER" } });
  const code = readFileSync(join(outdir, "main.js"), "utf8");
  expect(code).toContain("function runProgram(");
  expect(code.match(/.*GLOBAL_BUFFER.*/g)).toBeNull();
});

test("esbuild, with the wasm copied beside the bundle", async ({ page }) => {
  const { outdir, url } = await bundleWithEsbuild("first");
  cpSync(join(project.path, "node_modules/ncurses-wasm/dist/ncurses.wasm"), join(outdir, "ncurses.wasm"));
  await expectLog(page, url, FIRST_RESULT);
});

test("esbuild, with the wasm inlined", async ({ page }) => {
  await expectLog(page, (await bundleWithEsbuild("inline")).url, "ncurses 6.5.20250216");
});

test("a plain module script, from a server with the wrong MIME type", async ({ page }) => {
  const wasm = page.waitForResponse(/ncurses\.wasm$/);
  await expectLog(page, `${site.url}plain.html`, FIRST_RESULT);
  expect((await wasm).headers()["content-type"]).toBe("application/octet-stream");
});

test("a page and a Web Worker, under a CSP of only 'self' and 'wasm-unsafe-eval'", async ({ page }) => {
  // Neither a worker nor such a page can have an import map.
  project.write({
    "direct.js": FILES["first.js"].replace('"ncurses-wasm"', '"./node_modules/ncurses-wasm/dist/index.js"'),
    "direct.html": pageFor("direct.js"),
    "spawn.js": 'new Worker("direct.js", { type: "module" });',
    "spawn.html": pageFor("spawn.js"),
  });
  const strict = await serve(project.path, {
    headers: { "Content-Security-Policy": "default-src 'self' 'wasm-unsafe-eval'" },
  });
  try {
    for (const name of ["direct", "spawn"]) await expectLog(page, `${strict.url}${name}.html`, FIRST_RESULT);
  } finally {
    strict.close();
  }
});

test("webpack, with no warning", async ({ page }) => {
  const { default: config } = await import(pathToFileURL(join(project.path, "webpack.config.js")).href);
  // Minifying is slow, and none of our doing.
  const settings = { context: project.path, output: { path: join(project.path, "webpack") } };
  const unminified = { optimization: { minimize: false }, performance: false };
  const compiler = webpack({ ...config, ...settings, ...(!process.env.SLOW && unminified) });
  const { errors, warnings } = (await promisify(compiler.run).call(compiler)).toJson("errors-warnings");
  expect([...errors, ...warnings].map(({ message }) => message)).toEqual([]);
  project.write({ "webpack/index.html": '<!doctype html><body><script src="main.js"></script>' });
  await expectAnswer(page, `${site.url}webpack/`, "Press a key", "That was k");
});

test("`mount`, under the CSP that the docs give", async ({ page }) => {
  const { outdir } = await bundleWithEsbuild("main");
  cpSync(join(project.path, "node_modules/ncurses-wasm/dist/ncurses.wasm"), join(outdir, "ncurses.wasm"));
  const policy = "default-src 'self' 'wasm-unsafe-eval'";
  const strict = await serve(outdir, { headers: { "Content-Security-Policy": policy } });
  const refusals: string[] = [];
  page.on("console", (message) => message.text().includes("Content Security Policy") && refusals.push(message.text()));
  try {
    await expectAnswer(page, strict.url, "Press a key", "That was k");
    expect(refusals).toEqual([]);
  } finally {
    strict.close();
  }
  const stricter = await serve(outdir, { headers: { "Content-Security-Policy": "default-src 'self'" } });
  // Another page, as the example does not catch the error of `view.done`, which would fail the test in the first.
  const failing = await page.context().newPage();
  await failing.goto(stricter.url);
  await expect(failing.getByRole("alert")).toContainText("script-src needs 'wasm-unsafe-eval'").finally(stricter.close);
});
