// The releases' examples that may need a browser, against the present package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { serve } from "../../scripts/serve.js";
import { blocksIn } from "../support/examples.js";
import { installedPackage } from "../support/installed.js";
import { test } from "../support/page.js";
import { OTHERS, runExamples } from "../support/run-examples.js";
import { buildWithVite } from "../support/vite.js";
import { builtRelease } from "./build.js";

const SCRIPTS = ["first", "inline", "main", "page"];

test("the examples in release 0.1's README and bundlers.md", async ({ page }) => {
  const release = await builtRelease("0.1");
  const project = installedPackage();
  for (const name of ["README.md", "docs/bundlers.md"]) {
    for (const { file, code } of blocksIn(readFileSync(join(release, name), "utf8")))
      if (file) project.write({ [file]: code });
  }
  for (const name of SCRIPTS)
    project.write({ [`${name}.html`]: `<body><script type="module" src="./${name}.js"></script>` });
  const input = SCRIPTS.map((name) => join(project.path, `${name}.html`));
  await buildWithVite({ root: project.path, base: "./", logLevel: "error", build: { rollupOptions: { input } } });
  const site = await serve(project.path);

  const logs: string[] = [];
  page.on("console", (message) => logs.push(message.text()));
  for (const [path, log] of [
    ["dist/first.html", "héllo 日本"],
    ["dist/inline.html", "ncurses 6.5.20250216"],
    ["plain.html", "héllo 日本"],
  ]) {
    logs.length = 0;
    await page.goto(site.url + path);
    await expect.poll(() => logs).toContain(log);
  }
  for (const [path, prompt, answer] of [
    ["dist/main.html", "Press a key", "That was k"],
    ["dist/page.html", "Type:", "Type: k"],
  ]) {
    await page.goto(site.url + path);
    await expect(page.locator(".xterm-rows")).toContainText(prompt);
    await page.locator(".xterm-helper-textarea").press("k");
    await expect(page.locator(".xterm-rows")).toContainText(answer);
  }
  site.close();
  project.remove();
});

test("every example of release 0.2", async ({ page }) => {
  const release = await builtRelease("0.2");
  const docs = readdirSync(join(release, "docs")).filter((name) => name.endsWith(".md"));
  for (const name of ["README.md", ...docs.map((name) => `docs/${name}`)]) {
    const project = installedPackage(OTHERS);
    await runExamples(project, page, name, blocksIn(readFileSync(join(release, name), "utf8"))).finally(project.remove);
  }
});
