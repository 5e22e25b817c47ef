import { expect } from "@playwright/test";
import { inProject } from "../../scripts/paths.js";
import { serve } from "../../scripts/serve.js";
import { pointAt, screenOf, shows, test } from "../support/page.js";

let site: Awaited<ReturnType<typeof serve>>;
test.beforeAll(async () => {
  site = await serve(inProject("build/site"), { base: "/any/sub-path/" });
});
test.afterAll(() => site.close());

const sandboxOf = async (page) => (await page.waitForSelector("iframe")).contentFrame();

test("inspector: typing changes xterm.js's buffer and all three reads", async ({ page }) => {
  await page.goto(site.url);
  await shows(page, "日本xe\u0301👩🏽‍🚀 all at once");
  // The astronaut is two columns, which fit in n, and four code points, which do not.
  await expect(page.locator(".result")).toHaveText([
    /^5 cells: .* "👩🏽\\u\{200d\}🚀"$/,
    /^5 code points/,
    /^8 chtypes/,
  ]);
  for (const key of ["ArrowUp", "ArrowRight"]) await page.keyboard.press(key);
  await page.keyboard.type("Z€語");
  await page.keyboard.press("Home");
  await shows(page, "│pZ€語 ASCII text");
  await page.locator("#n").fill("5");
  await expect(page.locator(".result")).toHaveText([
    '4 cells: "p" "Z" "€" "語"',
    '5 code points: "pZ€語 "',
    /^5 chtypes, 3 damaged: 70 5a ac/,
  ]);
  await page.getByRole("button", { name: /Copy this row/ }).click();
  await shows(page, /│pZ€語 ASCII text +│\n *└/);
  await page.locator("#target").fill("9");
  await page.getByRole("button", { name: /Copy this row/ }).click();
  await expect(page.locator("#status")).toHaveText("add_wchstr: row 9 is outside the 8×30 window");
});

test("inspector: a search highlights its matches, and the window is copied without them", async ({ page }) => {
  await page.goto(site.url);
  await shows(page, "漢字かな");
  await page.locator("#query").fill("かな");
  await expect(page.locator("#hits")).toHaveText("[{ y: 2, x: 4, cols: 4 }]");
  await expect(page.locator(".xterm-rows .xterm-bg-3").first()).toContainText("か");
  await page.getByRole("button", { name: "HTML" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/color:#4e9a06">か</);
});

test("Escape and Tab leave the terminal, and without WebGL it still draws", async ({ page }) => {
  await page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.goto(site.url);
  await expect(page.locator(".xterm-rows")).toContainText("plain ASCII text");
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  await expect(page.locator("#copy")).toBeFocused();
});

for (const name of ["index", "playground", "viewer", "gallery"]) {
  test(`${name} fits a phone`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await page.goto(`${site.url}${name}.html`);
    await shows(name === "playground" ? await sandboxOf(page) : page, /\S/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

test("viewer: picked and dropped files, the wheel, and the clipboard", async ({ page }) => {
  await page.goto(`${site.url}viewer.html`);
  await shows(page, "of 100000");
  await page.mouse.move(...(await pointAt(page, 5, 20)));
  await page.mouse.wheel(0, 120);
  await shows(page, /^ [4-9]–\d+ of 100000/m);
  await page
    .locator("#file")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("\ufeffone\r\ntwo 日本", "utf16le") });
  await shows(page, /a\.txt · UTF-16LE\n1 one\n2 two 日本/);
  await page.keyboard.press("c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("one\ntwo 日本");
  const drop = (bytes: number[]) =>
    page.evaluate((bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], "b.txt"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, bytes);
  await drop([0x80, 0x35]);
  await shows(page, "1 €5");
  await drop([1, 0, 0, 0, 0]);
  await expect(page.locator("#status")).toContainText("b.txt has NUL bytes");
  await shows(page, "1 €5");
});

test("gallery: worm animates, and knight is playable by key and by mouse", async ({ page }) => {
  await page.goto(`${site.url}gallery.html`);
  const frames = new Set();
  await expect.poll(async () => frames.add(await screenOf(page)).size).toBeGreaterThan(3);
  await expect(page.locator("#credit")).toContainText("Eric P. Scott");
  await page.getByRole("button", { name: "knight" }).click();
  await shows(page, "KNIGHT'S MOVE");
  await page.keyboard.press("Space");
  await shows(page, "Move 1 ");
  await page.mouse.click(...(await pointAt(page, 5, 10)));
  await shows(page, "Move 2 ");
  await page.keyboard.press("q");
  await page.keyboard.press("n");
  await expect(page.locator("#status")).toContainText("knight ended with status 0");
});
