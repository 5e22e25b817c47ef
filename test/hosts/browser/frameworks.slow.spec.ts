// Next.js and Parcel, installed from npm beside the tarball. `make test-frameworks` runs this.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { serve } from "../../../scripts/serve.js";
import { filesOf } from "../../support/examples.js";
import { packedTarball } from "../../support/installed.js";
import { test } from "../../support/page.js";
import { scratchFolder } from "../../support/scratch.js";

// Next.js would take Astro's `src/pages` for its own.
const FILES = Object.fromEntries(
  Object.entries(filesOf("docs/frameworks.md")).filter(([path]) => !/^(src\/|ghostty)/.test(path)),
);
const PACKAGES = "next@16 parcel@2 react@19 react-dom@19 typescript@5 @types/node@20 @types/react @types/react-dom";
// Parcel 2.16 cannot read any package.json with version 1.4.14 of this dependency of its own.
const PINNED = { "@lezer/lr": "1.4.2" };
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };

let project: ReturnType<typeof scratchFolder>;
test.beforeAll(() => {
  project = scratchFolder({
    ...FILES,
    "package.json": JSON.stringify({ private: true, overrides: PINNED }),
    "index.html": '<!doctype html><body><script type="module" src="main.tsx"></script>',
    "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
      return <html lang="en"><body>{children}</body></html>;
    }`,
  });
  project.run("npm", ["install", "--no-audit", "--no-fund", packedTarball(), ...PACKAGES.split(" ")]);
});
test.afterAll(() => project.remove());

async function expectCounter(page: Page, url: string) {
  await page.goto(url);
  await expect(page.locator(".xterm-rows")).toHaveText("Keys pressed: 0");
  await page.keyboard.type("ab");
  await expect(page.locator(".xterm-rows")).toHaveText("Keys pressed: 2");
}

test("Parcel", async ({ page }) => {
  project.run("npx", ["parcel", "build", "index.html", "--no-autoinstall"]);
  const site = await serve(join(project.path, "dist"));
  try {
    await expectCounter(page, site.url);
  } finally {
    site.close();
  }
});

for (const bundler of ["turbopack", "webpack"]) {
  test(`Next.js with ${bundler}: a client component and a route handler`, async ({ page }) => {
    const next = join(project.path, "node_modules/next/dist/bin/next");
    const { status, stdout, stderr } = project.attempt(process.execPath, [next, "build", `--${bundler}`], { env });
    expect(stdout + stderr).not.toMatch(/warning|critical dependency|error/i);
    expect(status).toBe(0);
    const server = spawn(process.execPath, [next, "start", "-H", "127.0.0.1", "-p", "0"], { cwd: project.path, env });
    try {
      let log = "";
      server.stdout.on("data", (text) => (log += text));
      await expect.poll(() => log).toContain("Ready");
      const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
      await expectCounter(page, url);
      expect(await (await fetch(`${url}/banner`)).text()).toBe("┌──────────┐\n│héllo 日本│\n└──────────┘");
    } finally {
      server.kill();
    }
  });
}
