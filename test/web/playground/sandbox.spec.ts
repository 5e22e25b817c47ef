// What `sandbox.html` does with code that another site posts to it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, type Frame, type Page } from "@playwright/test";
import { inProject } from "../../../scripts/paths.js";
import { serve } from "../../../scripts/serve.js";
import { test } from "../../support/page.js";
import { scratchFolder } from "../../support/scratch.js";

let site: Awaited<ReturnType<typeof serve>>;
let otherSite: typeof site;
let folder: ReturnType<typeof scratchFolder>;
test.beforeAll(async () => {
  folder = scratchFolder({ "index.html": "<!doctype html><body>" });
  [site, otherSite] = await Promise.all([serve(inProject("build/site")), serve(folder.path)]);
});
test.afterAll(() => {
  site.close();
  otherSite.close();
  folder.remove();
});

const REQUEST = { app: "globalThis.ranIn = origin;", focus: false };

/** `post` sends the request. Listeners are called in order, so the page's own has had it when ours has. */
async function originOfRun(sandbox: Page | Frame, post: () => Promise<unknown>) {
  await sandbox.evaluate(() => addEventListener("message", () => (globalThis.arrived = true)));
  await post();
  await sandbox.waitForFunction(() => globalThis.arrived, undefined, { polling: 20 });
  return sandbox.evaluate(() => globalThis.ranIn ?? "not run");
}

async function originInFrame(page: Page, attribute?: string, from = otherSite.url, src = `${site.url}sandbox.html`) {
  await page.goto(from);
  await page.evaluate(
    ([src, attribute]) =>
      new Promise((onload) => {
        const frame = Object.assign(document.createElement("iframe"), { src, onload: () => onload(0) });
        if (attribute) frame.setAttribute("sandbox", attribute);
        document.body.replaceChildren(frame);
      }),
    [src, attribute],
  );
  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  return originOfRun(frame, () => page.evaluate((request) => frames[0].postMessage(request, "*"), REQUEST));
}

test("in a frame, code runs only with no origin", async ({ page }) => {
  expect(await originInFrame(page, "allow-scripts")).toBe("null");
  // The notices are a document of the site's own origin that has no script and allows frames.
  for (const from of [otherSite.url, `${site.url}NOTICES.txt`]) {
    for (const attribute of [undefined, "allow-scripts allow-same-origin"]) {
      expect(await originInFrame(page, attribute, from), `${attribute} from ${from}`).toBe("not run");
      await expect(page.frameLocator("iframe").locator("body")).toContainText("only in a sandboxed frame");
    }
  }
});

test("in a window of its own, it runs nothing from its opener or from itself", async ({ page }) => {
  await page.goto(otherSite.url);
  const [popup] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate((url) => void Object.assign(globalThis, { popup: open(url) }), `${site.url}sandbox.html`),
  ]);
  await popup.waitForLoadState();
  const fromOpener = () => page.evaluate((request) => globalThis.popup.postMessage(request, "*"), REQUEST);
  expect(await originOfRun(popup, fromOpener)).toBe("not run");

  await page.goto(`${site.url}sandbox.html`);
  expect(await originOfRun(page, () => page.evaluate((request) => postMessage(request, "*"), REQUEST))).toBe("not run");
  await expect(page.locator("body")).toContainText("only in a sandboxed frame");
});

test("a copy on a disk runs nothing either, as files share their storage", async ({ page }) => {
  const from = pathToFileURL(join(folder.path, "index.html")).href;
  const src = pathToFileURL(inProject("build/site/sandbox.html")).href;
  expect(await originInFrame(page, undefined, from, src)).toBe("not run");
  await expect(page.frameLocator("iframe").locator("body")).toContainText("only in a sandboxed frame");
});
