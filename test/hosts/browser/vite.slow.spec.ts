// Each Vite, and frameworks that are built on it, installed from npm beside the tarball. `make test-frameworks` runs this.
import { spawn } from "node:child_process";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, type Page } from "@playwright/test";
import { serve } from "../../../scripts/serve.js";
import { LLVM_PACKAGE, LLVM_VERSION } from "../../../ts/compiler/llvm/package.js";
import { filesOf } from "../../support/examples.js";
import { packedTarball } from "../../support/installed.js";
import { test } from "../../support/page.js";
import { scratchFolder } from "../../support/scratch.js";
import { copiesOfWasmIn } from "../../support/vite.js";

const pageFor = (script: string) =>
  `<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="${script}"></script>`;
const FILES = {
  ...filesOf("README.md", "docs/frameworks.md"),
  "package.json": '{ "type": "module" }',
  "index.html": pageFor("main.js"),
  "compiles.html": pageFor("compiles.js"),
  "compiles.js": `import "ncurses-wasm/element";
    import { compile } from "ncurses-wasm/compiler";
    compile({ "main.c": 'int puts(const char *); int main(void) { puts("Compiled here"); }' }).then((app) =>
      document.body.append(Object.assign(document.createElement("ncurses-terminal"), { app })));`,
};
const ADAPTER = 'import adapter from "@sveltejs/adapter-static"; const kit = { adapter: adapter({ pages: "dist" }) };';
const PLUGIN = 'import { sveltekit } from "@sveltejs/kit/vite";';
const SVELTE_PAGE = {
  "src/app.html":
    '<!doctype html><html lang="en"><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
  "src/routes/+layout.js": "export const prerender = true;",
};
const SVELTEKIT_2 = {
  ...SVELTE_PAGE,
  "vite.config.js": `${PLUGIN} export default { plugins: [sveltekit()] };`,
  "svelte.config.js": `${ADAPTER} export default { kit };`,
};
const SVELTEKIT_3 = {
  ...SVELTE_PAGE,
  "vite.config.js": `${PLUGIN} ${ADAPTER} export default { plugins: [sveltekit(kit)] };`,
};

const vite = (major: number) => ({
  name: `Vite ${major}`,
  packages: `vite@${major} ${LLVM_PACKAGE}@${LLVM_VERSION}`,
  command: "vite",
  pages: { "": "Row 1 says: héllo", "compiles.html": "Compiled here" },
});
const COUNTER = { "": "Keys pressed: 0" };
const SETUPS = [
  ...[5, 6, 7, 8].map(vite),
  { name: "Astro 5", packages: "astro@5", command: "astro", pages: COUNTER },
  {
    name: "SvelteKit 2",
    packages: "vite@7 svelte@5 @sveltejs/kit@2 @sveltejs/vite-plugin-svelte@6 @sveltejs/adapter-static@3",
    command: "vite",
    pages: COUNTER,
    files: SVELTEKIT_2,
  },
  { name: "Astro 7", packages: "node@24 astro@7", command: "astro", pages: COUNTER },
  {
    name: "SvelteKit 3",
    packages: "node@24 vite@8 svelte@5 @sveltejs/kit@3 @sveltejs/vite-plugin-svelte@7 @sveltejs/adapter-static@4",
    command: "vite",
    pages: COUNTER,
    files: SVELTEKIT_3,
  },
];

async function expectToShow(page: Page, url: string, text: string) {
  await page.goto(url);
  await expect(page.locator(".xterm-rows")).toContainText(text, { timeout: 300_000 });
}

for (const { name, packages, command, pages, files } of SETUPS) {
  test(`${name}: the dev server, and a build that has the wasm once`, async ({ page }) => {
    const project = scratchFolder({ ...FILES, ...files });
    // A framework that needs a newer Node has it among its packages.
    const commands = join(project.path, "node_modules/.bin");
    const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: "1", PATH: commands + delimiter + process.env.PATH };
    project.run("npm", ["install", "--no-audit", "--no-fund", packedTarball(), ...packages.split(" ")]);
    const program = join(commands, command);
    const server = spawn(program, ["dev", "--host", "127.0.0.1"], { cwd: project.path, env });
    try {
      let log = "";
      server.stdout.on("data", (text) => (log += stripVTControlCharacters(String(text))));
      const address = /http:\/\/127\.0\.0\.1:\d+\//;
      await expect.poll(() => log).toMatch(address);
      for (const [path, text] of Object.entries(pages)) await expectToShow(page, address.exec(log)[0] + path, text);
    } finally {
      await page.goto("about:blank");
      server.kill();
    }

    project.run(program, ["build"], { env });
    expect(copiesOfWasmIn(join(project.path, "dist"))).toBe(1);
    const site = await serve(join(project.path, "dist"));
    await expectToShow(page, site.url, pages[""]).finally(site.close);
    project.remove();
  });
}
