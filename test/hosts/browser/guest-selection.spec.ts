// Selecting, copying, and starting a stopped app again.
import { expect, type Locator, type Page } from "@playwright/test";
import { test } from "../../support/page.js";
import { APPS, drag, eventsOf, RENDERERS, selectionOf, settle, textOf, useArticle, visit } from "./article.js";
import { fingerOn } from "./devices.js";

const open = useArticle();
const clipboard = (page: Page) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));
const runAgain = (page: Page) => page.getByRole("button", { name: "Run again" });
const HOW_TO_SELECT = "Hold Shift and drag to select text.";

for (const renderer of RENDERERS) {
  test(`a drag says how to select, and an app that Ctrl-C stops can be run again: ${renderer}`, async ({ page }) => {
    await open(page, { renderer, mouse: "move" });
    for (const name of APPS) {
      const at = await visit(page, name);
      const place = page.locator(`#${name}`);
      const size = await place.boundingBox();
      await page.mouse.click(...at(2, 2));
      await expect(place.getByText(HOW_TO_SELECT)).toBeHidden();
      await drag(page, at(1, 1), at(1, 10));
      await expect(place.getByText(HOW_TO_SELECT)).toBeVisible();
      await page.screenshot({ path: test.info().outputPath(`${name}-hint.png`) });
      await page.keyboard.press("Control+c");
      await expect(runAgain(page)).toBeVisible();
      await expect(place.getByRole("button")).toHaveText(["Run again"]);
      expect(await place.boundingBox()).toEqual(size);
      await page.screenshot({ path: test.info().outputPath(`${name}-stopped.png`) });
      await runAgain(page).click();
      await expect.poll(() => textOf(page, name)).toContain("alpha");
      await expect(runAgain(page)).toBeHidden();

      await drag(page, at(1, 1, 0), at(1, 11, 0), "Shift");
      await page.mouse.move(...at(4, 20), { steps: 3 });
      await page.evaluate(() => navigator.clipboard.writeText(""));
      // Held until it repeats.
      for (const key of ["Control", "c", "c", "c"]) await page.keyboard.down(key);
      for (const key of ["c", "Control"]) await page.keyboard.up(key);
      await clipboard(page).toBe("alpha beta");
      await page.mouse.click(...at(2, 2));
      expect(await textOf(page, name)).toContain("alpha");
      await expect(runAgain(page)).toBeHidden();
    }
  });

  test.describe(() => {
    test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });
    test(`a long press selects a word, a move selects more, and a button copies: ${renderer}`, async ({ page }) => {
      await open(page, { renderer, focus: false });
      const finger = await fingerOn(page);
      for (const name of APPS) {
        const at = await visit(page, name);
        const scroll = await page.evaluate("scrollY");
        await finger.down(at(1, 5, 0.8));
        await expect.poll(() => selectionOf(page, name)).toBe("alpha");
        finger.rest();
        await finger.move(at(1, 13));
        await finger.up();
        await expect(page.getByRole("button", { name: "Copy" })).toBeInViewport({ ratio: 0.99 });
        await settle(page);
        await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
        await page.evaluate(() => navigator.clipboard.writeText(""));
        await page.getByRole("button", { name: "Copy" }).tap();
        await clipboard(page).toBe("alpha beta ga");
        await expect(page.getByRole("button", { name: "Copy" })).toBeHidden();
        expect([await selectionOf(page, name), await page.evaluate("scrollY")]).toEqual(["", scroll]);
      }
      // Backwards, up a row, and from the right half of a wide character.
      const at = await visit(page, "slide");
      await finger.down(at(3, 3));
      await expect.poll(() => selectionOf(page, "slide")).toBe("reversed");
      finger.rest();
      await finger.move(at(2, 12));
      await expect.poll(() => selectionOf(page, "slide")).toMatch(/^語 .*│\n│reversed$/);
      await finger.up();
      expect(await page.evaluate("events")).toEqual({ first: [], slide: [] });
      await page.touchscreen.tap(...at(6, 30));
      await eventsOf(page, "slide").toMatchObject([{ y: 6, x: 30 }, {}]);
      await expect(page.getByRole("button", { name: "Copy" })).toBeHidden();

      // A swipe of which a busy page hears late.
      await finger.down(at(3, 3));
      await expect.poll(() => selectionOf(page, "slide")).toBe("reversed");
      await finger.move(at(7, 3));
      await finger.up();
      await eventsOf(page, "slide").toContainEqual(expect.objectContaining({ action: "wheel" }));
      expect(await selectionOf(page, "slide")).toBe("");

      // The bar's Ctrl and a C copy too, and leave the app running.
      await finger.down(at(1, 8));
      await expect.poll(() => selectionOf(page, "slide")).toBe("beta");
      finger.rest();
      await finger.up();
      await page.locator("#slide").getByRole("button", { name: "Ctrl" }).tap();
      for (const text of "cd") await page.keyboard.insertText(text);
      await clipboard(page).toBe("beta");
      await expect.poll(() => textOf(page, "slide")).toContain("> d ");
    });
  });
}

test("a copy has what the same selection in a textarea has", async ({ page }) => {
  const LINES = ["one two", "", "  indented", "x".repeat(36), "日本 語", "last"];
  await open(page, { mouse: false });
  const at = await visit(page, "first");
  // As curses draws: with blanks to the margin, from where the cursor runs on to the next row.
  const columnsOf = (text: string) => text.length + (text.match(/[日本語]/g)?.length ?? 0);
  const rows = LINES.map((line) => line + " ".repeat(36 - columnsOf(line))).join("");
  await page.evaluate((rows) => new Promise((done) => views.first.terminal.write(`\x1b[H\x1b[J${rows}`, done)), rows);
  const offsetOf = ([y, x]: number[]) =>
    LINES.slice(0, y).join("\n").length + Math.min(y, 1) + Math.min(x, LINES[y].length);
  for (const [from, to] of [
    [
      [0, 0],
      [5, 20],
    ],
    [
      [0, 0],
      [0, 4],
    ],
    [
      [0, 4],
      [0, 30],
    ],
    [
      [0, 20],
      [2, 2],
    ],
    [
      [3, 30],
      [5, 2],
    ],
  ]) {
    await drag(page, at(from[0], from[1], 0.1), at(to[0], to[1], 0.1));
    await page.keyboard.press("Control+c");
    await clipboard(page).toBe(LINES.join("\n").slice(offsetOf(from), offsetOf(to)));
  }
  await drag(page, at(0, 2, 0.1), at(2, 9, 0.1), "Alt");
  expect(await selectionOf(page, "first")).toBe("e two\n\nindente");

  // Printed output wraps, and is one line.
  const line = `${"a".repeat(34)}   b`;
  await page.evaluate((line) => new Promise((done) => views.first.terminal.write(`\x1bc${line}  \r\nc`, done)), line);
  await drag(page, at(0, 0, 0.1), at(2, 9));
  expect(await selectionOf(page, "first")).toBe(`${line}\nc`);
});

test('"Run again" hides neither the last line of output, nor the error in a low terminal', async ({ page }) => {
  const bottomOf = async (part: Locator) => {
    const { y, height } = await part.boundingBox();
    return y + height;
  };
  await open(page, { renderer: "dom" });
  await page.locator("#program textarea").press("?");
  await expect(runAgain(page)).toBeVisible();
  const { y: bar } = await page.locator("#program .nw-status").boundingBox();
  const reason = page.locator("#program .xterm-rows > div", { hasText: "the reason" });
  await expect.poll(() => bottomOf(reason)).toBeLessThanOrEqual(bar);
  await expect(page.locator("#program .xterm-rows")).toContainText("line 19");
  await page.locator("#program").screenshot({ path: test.info().outputPath("printed.png") });

  // It ends while it is hidden, and then has less and less room, in which its last line wraps.
  await open(page, {}, "#program { height: 300px }");
  await page.evaluate('program.options = { renderer: "dom" }');
  await expect.poll(() => textOf(page, "program")).toMatch(/alpha.{40}/);
  await page.evaluate('program.hidden = true, views.program.terminal.input("?"), views.program.done');
  for (const style of ["", "height: 170px", "height: 170px; width: 60px"]) {
    await page.locator("#program").evaluate((place, cssText) => Object.assign(place.style, { cssText }), style);
    await page.evaluate("program.hidden = false");
    await visit(page, "program");
    const last = page.locator("#program .xterm-rows > div", { hasText: "son" });
    const { y: bar } = await page.locator("#program .nw-status").boundingBox();
    await expect.poll(() => bottomOf(last), style).toBeLessThanOrEqual(bar);
  }

  await open(page);
  await visit(page, "program");
  for (const rows of [2, 3, 5]) {
    await page.evaluate(`program.options = { rows: ${rows} }, void (program.app = () => { throw "why ${rows}" })`);
    const error = page.getByRole("alert").filter({ hasText: `why ${rows}` });
    await expect(error).toBeInViewport({ ratio: 0.99 });
    // Each of these fails if something lies over the element.
    for (const part of [error, page.getByRole("button", { name: "Close" }), runAgain(page)]) await part.hover();
    await page.locator("#program").screenshot({ path: test.info().outputPath(`${rows}.png`) });
  }
});

test('"Run again" comes after a failure and not after a plain end, and never with `controls: false`', async ({
  page,
}) => {
  const endProgram = async (options: object, key: string) => {
    await open(page, options);
    await page.locator("#program textarea").press(key);
    return page.evaluate("views.program.done");
  };
  expect(await endProgram({}, "q")).toBe(0);
  await expect(runAgain(page)).toBeHidden();
  expect(await endProgram({ controls: false }, "!")).toBe(3);
  await expect(runAgain(page)).toBeHidden();
  expect(await endProgram({}, "!")).toBe(3);
  await expect(page.getByRole("status")).toHaveText("The app ended with status 3.");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => textOf(page, "program")).toContain("alpha");
  await expect(page.locator("#program textarea")).toBeFocused();

  const replaceApp = (app: string) => page.evaluate(`void (program.app = ${app})`);
  await replaceApp('() => { throw new Error("long ".repeat(400)) }');
  await runAgain(page).click();
  await expect(page.getByRole("alert")).toContainText("long");
  await replaceApp('async (screen) => { screen.raw(); screen.stdscr.addstr("raw"); await screen.stdscr.getch() }');
  await expect.poll(() => textOf(page, "program")).toContain("raw");
  await page.locator("#program textarea").press("Control+c");
  await expect(runAgain(page)).toBeVisible();
  await page.evaluate('program.setAttribute("controls", "false")');
  await expect.poll(() => textOf(page, "program")).toContain("raw");
  await page.locator("#program textarea").press("Control+c");
  await page.evaluate("views.program.done");
  await expect(runAgain(page)).toBeHidden();
});
