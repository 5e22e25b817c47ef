// Keys, the clipboard, touch and screen readers, under `mount`.
import { expect, type Page } from "@playwright/test";
import { pointAt, shows, test } from "../../support/page.js";
import { fingerOn } from "./devices.js";
import { BOX, useStage } from "./stage.js";

const open = useStage();
const expectEvents = (page: Page, events: object[]) => expect.poll(() => page.evaluate("events")).toMatchObject(events);

async function start(page: Page, call = "show()", body = BOX) {
  await open(page, body);
  await page.evaluate(call);
  await shows(page, "size");
}

test("Ctrl-C copies a selection, and otherwise interrupts; Ctrl-V pastes", async ({ page }) => {
  await start(page);
  for (const [chord, x, word] of [
    ["Control+Shift+C", 6, /^\d+x\d+$/],
    ["Control+c", 1, /^size$/],
  ] as const) {
    await page.mouse.dblclick(...(await pointAt(page, 0, x)));
    await page.keyboard.press(chord);
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(word);
  }
  for (const chord of ["Control+v", "Control+Shift+V", "Shift+Insert"]) await page.keyboard.press(chord);
  await expectEvents(page, Array(3).fill({ type: "paste", text: "size" }));
  await page.keyboard.press("Control+c");
  expect(await page.evaluate("view.done.catch((error) => error.code)")).toBe("interrupted");
  await expect(page.getByRole("alert")).toHaveText("Stopped by Ctrl-C.");
});

test("reload and zoom stay the browser's, unless the app asks for them", async ({ page }) => {
  await start(page, "show({}, reporter({ mouse: true }))");
  await page.evaluate(() => {
    globalThis.seen = [];
    for (const type of ["keydown", "wheel"]) addEventListener(type, (event) => seen.push(event), true);
  });
  for (const chord of ["F5", "Control+F5", "Control+r", "Control+Shift+R", "Control+=", "Control+-", "Control+0"])
    await page.keyboard.press(chord);
  await page.mouse.move(100, 100);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, 120);
  await page.keyboard.up("Control");
  await page.keyboard.press("Control+t");
  await expectEvents(page, [{ key: "t", ctrl: true }]);
  expect(await page.evaluate("seen.filter((event) => event.defaultPrevented).map(({ key }) => key)")).toEqual(["t"]);

  await start(page, 'show({ appKeys: ["F5", "Control+r"] })');
  for (const chord of ["F5", "Control+F5", "Control+r"]) await page.keyboard.press(chord);
  await expectEvents(page, [{ key: "F5" }, { key: "r", ctrl: true }]);
});

test("it is no keyboard trap, and says how to leave", async ({ page }) => {
  await start(page, "show({ focus: false })", `<input id="before">${BOX}<input id="after">`);
  await page.locator("#before").press("Tab");
  await expect(page.getByRole("textbox", { name: "Terminal. Press Escape and then Tab to leave." })).toBeFocused();
  await expect(page.getByText("Press Escape and then Tab to leave.")).toBeVisible();
  for (const key of ["Tab", "Escape", "Tab"]) await page.keyboard.press(key);
  await expect(page.locator("#after")).toBeFocused();
  await expectEvents(page, [{ key: "Tab" }, { key: "Escape" }]);
  for (const key of ["Shift+Tab", "Escape", "Shift+Tab"]) await page.keyboard.press(key);
  await expect(page.locator("#before")).toBeFocused();
  await page.evaluate("show({ focus: true }, () => {}), view.done");
  await page.evaluate('globalThis.heard = [], document.addEventListener("keydown", ({ key }) => heard.push(key))');
  for (const key of ["Escape", "a", "Tab"]) await page.keyboard.press(key);
  expect(await page.evaluate("heard")).toEqual(["Escape", "a", "Tab"]);
  await expect(page.locator("#after")).toBeFocused();
});

test("a screen reader gets the rows, and hears what a key changes, whichever renderer draws", async ({ page }) => {
  await open(page);
  await page.evaluate(() =>
    show({ renderer: "webgl", label: "Tea" }, async ({ stdscr }) => {
      let chosen = 0;
      const draw = () =>
        ["Oolong", "Sencha"].map((name, y) => stdscr.addstr(y + 1, 2, name, y === chosen ? curses.A_REVERSE : 0));
      stdscr.box();
      draw();
      for await (const { key } of stdscr.events()) {
        if (key === "ArrowDown") chosen = 1;
        else stdscr.addstr(4, 2, `typed ${key}`);
        draw();
      }
    }),
  );
  await expect(page.locator("#terminal")).toMatchAriaSnapshot("- 'document \"Tea: the screen\"': Oolong Sencha");
  const spoken = page.locator("[aria-live=polite]");
  await expect(spoken).toBeEmpty();
  await page.keyboard.press("ArrowDown");
  await expect(spoken).toHaveText("Sencha");
  await page.keyboard.insertText("😀");
  await expect(spoken).toHaveText("typed 😀");
  await expect(page.getByRole("group", { name: "Terminal keys" })).toBeHidden();
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });
  const BODY = '<div id="terminal" style="height: 300px"></div><div style="height: 2000px"></div>';

  const swipe = async (page: Page, from: number, to: number) => (await fingerOn(page)).swipe([100, from], [100, to]);

  test("a tap takes the focus and clicks, and a swipe is the wheel, or arrows, or the page's", async ({ page }) => {
    await start(page, "show({ focus: false }, reporter({ mouse: true }))", BODY);
    await page.touchscreen.tap(...(await pointAt(page, 3, 7)));
    await expect(page.locator("textarea")).toBeFocused();
    const click = ["press", "release"].map((action) => ({ action, button: "left", y: 3, x: 7 }));
    await expectEvents(page, click);
    const row = (await pointAt(page, 1, 0))[1] - (await pointAt(page, 0, 0))[1];
    await swipe(page, 200, 200 - 4.5 * row);
    await expectEvents(page, [...click, ...Array(4).fill({ action: "wheel", button: "down" })]);

    await start(page, 'show({ scrolling: "app" })', BODY);
    await swipe(page, 50, 50 + 3.5 * row);
    await expectEvents(page, Array(3).fill({ key: "ArrowUp" }));
    expect(await page.evaluate("scrollY")).toBe(0);

    await page.evaluate('show({ scrolling: "app" }, () => {}), view.done');
    await swipe(page, 200, 50);
    await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(0);
  });

  test("the bar has Escape, Tab, Ctrl and the arrows, and leaves the focus in the terminal", async ({ page }) => {
    await start(page, "show()", BODY);
    const tap = (name: string) => page.getByRole("button", { name }).tap();
    await tap("Escape");
    await expectEvents(page, [{ key: "Escape" }]);
    for (const name of ["Tab", "Left", "Down", "Up", "Ctrl", "Right", "Ctrl"]) await tap(name);
    await expect(page.getByRole("button", { name: "Ctrl", pressed: true })).toBeVisible();
    // As a phone's keyboard sends it.
    for (const text of "aa") await page.keyboard.insertText(text);
    await expectEvents(page, [
      ...["Escape", "Tab", "ArrowLeft", "ArrowDown", "ArrowUp"].map((key) => ({ key, ctrl: false })),
      { key: "ArrowRight", ctrl: true },
      { key: "a", ctrl: true },
      { key: "a", ctrl: false },
    ]);
    const [screen, bar] = await Promise.all(
      [".xterm-screen", ".nw-keys"].map((part) => page.locator(part).boundingBox()),
    );
    expect([screen.y + screen.height <= bar.y, bar.y + bar.height]).toEqual([true, 300]);
  });
});
