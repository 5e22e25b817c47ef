// Who gets the wheel, swipes and the focus in someone else's page.
import { expect, type Page } from "@playwright/test";
import { CLI } from "../../../scripts/demos.js";
import { test } from "../../support/page.js";
import { APPS, type AppName, eventsOf, RENDERERS, selectionOf, settle, textOf, useArticle, visit } from "./article.js";
import { fingerOn } from "./devices.js";

const open = useArticle();
const scrolled = (page: Page) => page.evaluate<number>("scrollY");
const textareaOf = (page: Page, name: AppName) => page.locator(`#${name} textarea`);

/** Scrolls down over an app, and tells who took that. */
async function takerOf(page: Page, name: AppName, by: "wheel" | "swipe" = "wheel") {
  const at = await visit(page, name);
  await page.evaluate((name) => {
    globalThis.heard?.dispose();
    globalThis.appScrolled = false;
    globalThis.heard = views[name].terminal.onData(() => (globalThis.appScrolled = true));
  }, name);
  const before = await scrolled(page);
  if (by === "wheel") {
    await page.mouse.move(...at(5, 20));
    await page.mouse.wheel(0, 100);
  } else await (await fingerOn(page)).swipe(at(6, 20), at(1, 20));
  const takers = async () => [
    ...((await scrolled(page)) > before ? ["page"] : []),
    ...((await page.evaluate("appScrolled")) ? ["app"] : []),
  ];
  await expect.poll(takers).not.toEqual([]);
  await settle(page);
  return (await takers()).join();
}

for (const renderer of RENDERERS) {
  test(`the wheel is the page's, but between a click and leaving: ${renderer}`, async ({ page }) => {
    await open(page, { renderer, mouse: renderer === "dom" });
    await expect(textareaOf(page, "first")).toBeFocused();
    for (const name of APPS) {
      expect(await takerOf(page, name), name).toBe("page");
      await page.mouse.click(...(await visit(page, name))(2, 2));
      expect(await takerOf(page, name), name).toBe("app");
      await page.mouse.click(5, 5);
      expect(await takerOf(page, name), name).toBe("page");
      await page.evaluate(`views.${name}.terminal.focus()`);
      expect(await takerOf(page, name), name).toBe("page");
    }
    expect(await textOf(page, "program")).toContain("wheel 5,20");
  });

  test.describe(() => {
    test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });
    test(`a swipe is the page's, but between a tap and leaving: ${renderer}`, async ({ page }) => {
      await open(page, { renderer });
      for (const name of APPS) {
        expect(await takerOf(page, name, "swipe"), name).toBe("page");
        await page.touchscreen.tap(...(await visit(page, name))(2, 30));
        expect(await takerOf(page, name, "swipe"), name).toBe("app");
        await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
        await page.touchscreen.tap(4, 650);
        expect(await takerOf(page, name, "swipe"), name).toBe("page");
      }
      // Five of the slide's small rows, less what is not a whole one.
      const events = await page.evaluate<{ action }[]>("events.slide");
      expect(events[0]).toMatchObject({ action: "press", y: 2, x: 30 });
      expect([4, 5]).toContain(events.filter(({ action }) => action === "wheel").length);
    });
  });
}

test.describe(() => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });
  test("a deck that follows fingers itself hears only the gestures that are not the terminal's", async ({ page }) => {
    await open(page, { scrolling: "entered" }, "#article { touch-action: none }");
    await page.evaluate(() => {
      globalThis.heard = new Set();
      for (const type of ["pointermove", "pointerup", "pointercancel", "touchmove", "touchend", "touchcancel"])
        article.addEventListener(type, () => heard.add(type));
    });
    const heardOf = async (gesture: () => Promise<unknown>) => {
      await page.evaluate("heard.clear()");
      await gesture();
      await settle(page);
      return page.evaluate("[...heard].sort().join(' ')");
    };
    const at = await visit(page, "first");
    const finger = await fingerOn(page);
    const WHOLE = "pointermove pointerup touchend touchmove";
    const swipeUp = () => finger.swipe(at(6, 20), at(1, 20));
    expect(await heardOf(() => page.touchscreen.tap(...at(2, 30)))).toBe("pointerup touchend");
    expect(await heardOf(swipeUp)).toBe("pointercancel touchcancel");
    expect(await heardOf(() => finger.swipe(at(5, 30), at(5, 5)))).toBe(WHOLE);
    const select = async () => {
      await finger.down(at(1, 3));
      await expect.poll(() => selectionOf(page, "first")).toBe("alpha");
      finger.rest();
      await finger.move(at(1, 16));
      await finger.up();
    };
    expect(await heardOf(select)).toBe("pointercancel touchcancel");
    await page.mouse.click(4, 650);
    expect(await heardOf(swipeUp)).toBe(WHOLE);
  });
});

test("a click reaches the app in a carousel that cancels `pointerdown`", async ({ page }) => {
  await open(page, { focus: false });
  await page.evaluate('article.addEventListener("pointerdown", (event) => event.preventDefault())');
  await page.mouse.click(...(await visit(page, "first"))(2, 3));
  await page.keyboard.press("a");
  await eventsOf(page, "first").toMatchObject([{ action: "press", y: 2, x: 3 }, { action: "release" }, { key: "a" }]);
});

test("Tab enters, and Escape and Tab, or scrolling away, leaves", async ({ page }) => {
  await open(page);
  await page.keyboard.press("Tab");
  await eventsOf(page, "first").toMatchObject([{ key: "Tab" }]);
  expect(await takerOf(page, "first")).toBe("page");
  await page.locator("#before").press("Tab");
  expect(await takerOf(page, "first")).toBe("app");
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  expect(await takerOf(page, "program")).toBe("app");
  expect(await takerOf(page, "first")).toBe("page");
  await expect(textareaOf(page, "program")).toBeFocused();
  expect(await takerOf(page, "program")).toBe("page");
});

test('a click on "Run again" is a click in the app', async ({ page }) => {
  await open(page);
  await page.keyboard.press("Control+c");
  await page.getByRole("button", { name: "Run again" }).click();
  await expect.poll(() => textOf(page, "first")).toContain("alpha");
  expect(await takerOf(page, "first")).toBe("app");
});

test("the page's own wheel listeners get the whole event, and may cancel it", async ({ page }) => {
  await open(page);
  await page.evaluate(() => {
    const onWheel = (event) => {
      globalThis.seen = [event.deltaY, event.defaultPrevented];
      event.preventDefault();
    };
    document.addEventListener("wheel", onWheel, { passive: false });
  });
  await page.mouse.move(...(await visit(page, "first"))(2, 2));
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate("globalThis.seen")).toEqual([100, false]);
  await settle(page);
  expect([await scrolled(page), await page.evaluate("events.first")]).toEqual([0, []]);
});

test("`scrolling` decides otherwise, and where nothing else scrolls the wheel is the app's at once", async ({
  page,
}) => {
  await open(page, { scrolling: "app" });
  expect(await takerOf(page, "first")).toBe("app");
  await open(page, { scrolling: "page" });
  await page.mouse.click(...(await visit(page, "first"))(2, 2));
  expect(await takerOf(page, "first")).toBe("page");

  const reachesApp = async (options: object, styles: string) => {
    await open(page, options, styles);
    const at = await visit(page, "first");
    await page.mouse.move(...at(5, 20));
    await page.mouse.wheel(0, 100);
    await settle(page);
    await page.keyboard.press("a");
    await eventsOf(page, "first").toContainEqual(expect.objectContaining({ key: "a" }));
    return page.evaluate("events.first.some(({ action }) => action === 'wheel')");
  };
  const SHORT = "p, #program, #deck { display: none !important }";
  expect(await reachesApp({}, SHORT)).toBe(true);
  expect(await reachesApp({}, `${SHORT} body { margin: 8px } #article { height: 100vh }`)).toBe(true);
  expect(await reachesApp({}, `${SHORT} #article { height: calc(100vh + 60px) }`)).toBe(false);
  expect(await reachesApp({}, "body { overflow: hidden }")).toBe(true);
  expect(await reachesApp({}, "#article { height: 90vh; overflow: auto }")).toBe(false);
  expect(await reachesApp({ scrolling: "entered" }, SHORT)).toBe(false);
});

test("a terminal that is out of view takes no focus, and gives back one that it took", async ({ page }) => {
  const expectSpaceToScroll = async () => {
    await expect(page.locator("textarea:focus")).toHaveCount(0);
    const before = await scrolled(page);
    await page.keyboard.press("Space");
    await expect.poll(() => scrolled(page)).toBeGreaterThan(before);
  };
  await open(page, {}, "h1 { height: 3000px }");
  await visit(page, "first");
  await expectSpaceToScroll();
  await open(page, {}, "#article { height: 100px; overflow: hidden } h1 { height: 200px } body { height: 3000px }");
  await expectSpaceToScroll();
  const showing = (pixels: number) => `#first { position: absolute; top: calc(100vh - ${pixels}px); width: 400px }`;
  await open(page, {}, showing(20));
  await expectSpaceToScroll();
  await open(page, { scrolling: "auto" }, showing(70));
  await expect(textareaOf(page, "first")).toBeFocused();
  await page.locator("#first").evaluate((first) => scrollBy(0, first.getBoundingClientRect().bottom - 20));
  await expectSpaceToScroll();
  await open(page, { theme: "dark" });
  await expect(textareaOf(page, "first")).toBeFocused();
  await visit(page, "program");
  await expectSpaceToScroll();

  await open(page, { focus: true }, "h1 { height: 3000px }");
  await settle(page);
  await expect(page.locator("textarea:focus")).toHaveCount(1);
  expect(await scrolled(page)).toBe(0);
});

for (const host of ["127.0.0.1", "localhost"]) {
  test(`a C program's page in a frame from ${host} leaves the focus and the wheel to the article`, async ({ page }) => {
    const site = open.site();
    site.run(process.execPath, [CLI, "page", "program.mjs", "-o", "program.html"]);
    const address = `${site.url.replace("127.0.0.1", host)}program.html`;
    site.write({
      "framed.html": `<!doctype html><body style="margin: 0; height: 3000px"><input autofocus><br>
        <iframe src="${address}" width="800" height="600"></iframe>`,
    });
    await page.goto(`${site.url}framed.html`);
    const rows = page.frameLocator("iframe").locator(".xterm-rows");
    await expect(rows).toContainText("alpha");
    await expect(page.locator("input")).toBeFocused();
    const wheel = async () => {
      await page.mouse.move(300, 300);
      await page.mouse.wheel(0, 50);
    };
    await wheel();
    await expect.poll(() => scrolled(page)).toBe(50);
    await settle(page);
    await page.mouse.click(300, 200);
    await expect(rows).toContainText("press");
    await wheel();
    await expect(rows).toContainText("wheel");
    await page.mouse.click(1000, 300);
    await settle(page);
    await wheel();
    await expect.poll(() => scrolled(page)).toBe(100);
  });
}
