// The picture in someone else's page: its style sheets, its scale and its colours.
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { CLI } from "../../../scripts/demos.js";
import { inProject } from "../../../scripts/paths.js";
import { serve } from "../../../scripts/serve.js";
import { test } from "../../support/page.js";
import {
  APPS,
  type AppName,
  contrastIn,
  drag,
  eventsOf,
  gridOf,
  RENDERERS,
  selectionOf,
  settle,
  textOf,
  useArticle,
  visit,
} from "./article.js";

const open = useArticle();
const sheetOf = (path: string) => readFileSync(inProject("node_modules", path), "utf8");
const SHEETS = {
  hostile: undefined,
  Tailwind: sheetOf("tailwindcss/preflight.css"),
  Bootstrap: sheetOf("bootstrap/dist/css/bootstrap.css"),
};
const frameOf = (page: Page, name: AppName) => page.locator(`#${name} .nw-frame`);
const expectBackground = (page: Page, name: AppName, color: string) =>
  expect(frameOf(page, name)).toHaveCSS("background-color", color);
const [BLACK, WHITE] = ["rgb(0, 0, 0)", "rgb(255, 255, 255)"];

/** Each app with its bars, at a fixed place, as a part of a pixel changes how text is drawn. */
async function picturesOf(page: Page) {
  const pictures = [];
  for (const name of APPS) {
    const place = page.locator(name === "slide" ? "#deck" : `#${name}`);
    await place.evaluate(({ style }) =>
      Object.assign(style, { position: "fixed", inset: "0 auto auto 0", width: "330px" }),
    );
    await settle(page);
    const { width, height } = await frameOf(page, name).boundingBox();
    pictures.push(
      await page.screenshot({ clip: { x: 0, y: 0, width: Math.floor(width), height: Math.floor(height) } }),
    );
    await place.evaluate(({ style }) => (style.cssText = ""));
  }
  return pictures;
}

for (const renderer of RENDERERS) {
  test(`the picture is the same under other style sheets: ${renderer}`, async ({ page }) => {
    const options = { renderer, focus: false, keyBar: true, controls: true };
    await open(page, options, "");
    await expect(page.locator(".xterm-rows")).toHaveCount(renderer === "dom" ? 3 : 0);
    const plain = await picturesOf(page);
    for (const [name, styles] of Object.entries(SHEETS)) {
      await open(page, options, styles);
      const pictures = await picturesOf(page);
      const same = pictures.map((picture, index) => picture.equals(plain[index]));
      expect(same, name).toEqual([true, true, true]);
    }
  });

  for (const style of [
    "transform: scale(0.6)",
    "transform: scale(1.7, 1.3)",
    "transform: none; zoom: 0.7",
    "zoom: 2.5",
  ]) {
    test(`the mouse finds its cell under ${style}: ${renderer}`, async ({ page }) => {
      await open(page, { renderer });
      await page.locator("#deck").evaluate((deck, style) => (deck.style.cssText = style), style);
      const at = await visit(page, "slide");
      // The reversed word is drawn where its cells are, and so is the blank row.
      expect(await contrastIn(page, at(3, 1, 0), at(3, 9, 0))).toBeGreaterThan(7);
      expect(await contrastIn(page, at(5, 2), at(5, 33))).toBe(1);
      await page.mouse.click(...at(7, 35));
      await drag(page, at(0, 0), at(5, 30));
      const ends = (await page.evaluate<{ action }[]>("events.slide")).filter(({ action }) => action !== "drag");
      expect(ends.slice(0, 3)).toMatchObject([
        { y: 7, x: 35 },
        { y: 7, x: 35 },
        { y: 0, x: 0 },
      ]);
      await eventsOf(page, "slide").toContainEqual(expect.objectContaining({ action: "drag", y: 5, x: 30 }));
      await drag(page, at(6, 1, 0), at(7, 3, 0), "Shift");
      expect(await selectionOf(page, "slide")).toBe(`>${" ".repeat(33)}│\n└──`);
      await page.mouse.click(...at(5, 30), { button: "right" });
      expect(await page.evaluate(([x, y]) => document.elementFromPoint(x, y).tagName, at(5, 30))).toBe("TEXTAREA");
      await page.screenshot({ path: test.info().outputPath("slide.png") });
    });
  }

  for (const [look, options] of Object.entries({
    dark: {},
    light: { theme: "light" },
    "a white background": { xterm: { theme: { background: "white" } } },
  })) {
    test(`text, the cursor and selected text can be seen with ${look}: ${renderer}`, async ({ page }) => {
      await open(page, { renderer, mouse: false, ...options });
      const at = await visit(page, "first");
      const contrast = (y: number, from: number, to: number) => contrastIn(page, at(y, from, 0), at(y, to, 0));
      expect(await contrast(1, 1, 6)).toBeGreaterThan(7);
      expect(await contrast(6, 3, 6), "the cursor").toBeGreaterThan(4.5);
      if (look === "light") {
        for (let color = 0; color < 16; color++)
          expect(await contrast(4, 1 + 2 * color, 3 + 2 * color), `colour ${color}`).toBeGreaterThan(2.5);
      }
      await page.screenshot({ path: test.info().outputPath("unselected.png") });
      await drag(page, at(1, 1, 0), at(5, 10, 0));
      expect(await contrast(5, 5, 15), "the selection").toBeGreaterThan(2);
      for (const [y, from, to] of [
        [1, 1, 6],
        [3, 1, 8],
        [4, 9, 11],
      ])
        expect(await contrast(y, from, to), `selected text in row ${y}`).toBeGreaterThan(2.2);
      await page.screenshot({ path: test.info().outputPath("selected.png") });
    });
  }
}

for (const renderer of RENDERERS) {
  for (const theme of ["dark", "light"]) {
    test(`a selection shows on an app's own backgrounds in the ${theme} theme: ${renderer}`, async ({ page }) => {
      await open(page, { renderer, theme, mouse: false });
      const at = await visit(page, "first");
      // On white and on cyan, it shows by its hue too.
      for (const [colors, least] of Object.entries({ "37;44": 1.5, "37;40": 2, "30;47": 1.2, "30;46": 1.2 })) {
        const picture = `\x1b[0;${colors}m\x1b[H\x1b[2J\n NHNHNH`;
        await page.evaluate((picture) => new Promise((done) => views.first.terminal.write(picture, done)), picture);
        await page.evaluate("views.first.terminal.select(0, 1, 20)");
        expect(await contrastIn(page, at(1, 15), at(1, 25)), `its edge on ${colors}`).toBeGreaterThan(least);
        expect(await contrastIn(page, at(1, 1), at(1, 6)), `its text on ${colors}`).toBeGreaterThan(3.5);
        await gridOf(page, "first").screenshot({ path: test.info().outputPath(`${colors}.png`) });
      }
    });
  }

  test(`default text and lines show on whatever an app paints the screen with: ${renderer}`, async ({ page }) => {
    for (const options of [{ theme: "light" }, { xterm: { theme: { background: "#fff" } } }]) {
      await open(page, { renderer, focus: false, ...options });
      const at = await visit(page, "first");
      for (const paint of ["48;2;30;30;46", "47", "44", "48;2;253;246;227", "40", "49"]) {
        const picture = `\x1b[0;${paint}m\x1b[H\x1b[2J\n NHNHNH ██ `;
        await page.evaluate((picture) => new Promise((done) => views.first.terminal.write(picture, done)), picture);
        expect(await contrastIn(page, at(1, 1), at(1, 6)), `text on ${paint}`).toBeGreaterThan(4.5);
        expect(await contrastIn(page, at(1, 7), at(1, 9)), `a block on ${paint}`).toBeGreaterThan(4.5);
        await expect(frameOf(page, "first"), "the bars' text").toHaveCSS("color", "rgb(31, 35, 40)");
      }
    }
  });

  test(`a selection that has ended does not come back: ${renderer}`, async ({ page }) => {
    await open(page, { renderer, mouse: false, theme: "auto" });
    const at = await visit(page, "first");
    await drag(page, at(1, 1), at(5, 10));
    await page.keyboard.press("Control+c");
    await page.evaluate('document.body.className = "dark", views.first.terminal.resize(35, 8)');
    await expectBackground(page, "first", BLACK);
    expect(await contrastIn(page, at(5, 5), at(5, 15))).toBe(1);
  });

  test(`in the light theme, named colours can be read on each other, and others stay: ${renderer}`, async ({
    page,
  }) => {
    /** Each row has a border, text and blocks. Returns the contrast of its text, and that in its blocks. */
    const contrastsOf = async (options: object, styles: string[]) => {
      await open(page, { renderer, theme: "light", focus: false, xterm: { fontSize: 20, ...options } });
      const rows = styles.map((style) => `\x1b[0;${style}m│NHNHNH ▌▌▌▌▌▌\x1b[m`).join("\r\n");
      await page.evaluate(
        (rows) => new Promise((done) => views.first.terminal.write(`\x1b[H\x1b[J${rows}`, done)),
        rows,
      );
      const at = await visit(page, "first");
      const contrasts = { text: [], blocks: [] };
      for (const y of styles.keys()) {
        contrasts.text.push(await contrastIn(page, at(y, 1, 0), at(y, 7, 0)));
        contrasts.blocks.push(await contrastIn(page, at(y, 8, 0), at(y, 14, 0)));
      }
      return contrasts;
    };
    // White on blue and on red, black on cyan, yellow on blue, the default on blue and on #333333, and two inverse.
    const named = ["37;44", "37;41", "30;46", "33;44", "44", "48;2;51;51;51", "7;34;47", "7;38;2;255;255;0"];
    const [raised, plain] = [await contrastsOf({}, named), await contrastsOf({ minimumContrastRatio: 1 }, named)];
    expect(Math.min(...raised.text)).toBeGreaterThan(4);
    expect(Math.max(...plain.text)).toBeLessThan(3.6);
    for (const [y, contrast] of raised.blocks.entries()) expect(contrast, named[y]).toBeCloseTo(plain.blocks[y], 0);

    // Yellow as a value, plain and dim, and by its number among the 256; hidden text; and plain inverse text.
    const others = ["38;2;255;255;0", "2;38;2;255;255;0", "38;5;226", "34;44", "7"];
    const { text } = await contrastsOf({}, others);
    expect(Math.max(...text.slice(0, 4))).toBeLessThan(1.2);
    expect(text[4]).toBeGreaterThan(12);
    expect((await contrastsOf({ minimumContrastRatio: 4.5 }, others)).text[0]).toBeGreaterThan(4);
  });
}

test("a terminal stays readable when another, whose WebGL glyphs it shared, changes its colours", async ({ page }) => {
  await open(page, { renderer: "webgl", theme: "light" }, "#deck { transform: none }");
  await page.evaluate(() => {
    views.first.terminal.options.theme = { background: "#000" };
    return new Promise((done) => views.slide.terminal.write("\x1b[0;37;44m\x1b[6;2HNHNHNH", done));
  });
  const at = await visit(page, "slide");
  expect(await contrastIn(page, at(5, 1, 0), at(5, 7, 0))).toBeGreaterThan(4);
});

test("`auto` follows the page however it changes, and the app keeps its own colours", async ({ page }) => {
  await open(
    page,
    { theme: "auto" },
    "@media (prefers-color-scheme: dark) { body { background: oklch(0.2 0.05 250) } }",
  );
  const expectAll = async (color: string) => {
    for (const name of APPS) await expectBackground(page, name, color);
  };
  await expectAll(WHITE);
  // As `init_color` does.
  await page.evaluate(() => views.first.terminal.write("\x1b]4;1;rgb:12/34/56\x1b\\"));
  const red = page.locator("#first .xterm-fg-1");
  await expect(red).toHaveCSS("color", "rgb(18, 52, 86)");
  for (const [darken, undo] of [
    [() => page.evaluate('document.body.className = "dark"'), () => page.evaluate('document.body.className = ""')],
    [() => page.emulateMedia({ colorScheme: "dark" }), () => page.emulateMedia({ colorScheme: "light" })],
    [
      () =>
        page.evaluate(
          'document.styleSheets[1].insertRule("html { color-scheme: dark } ") && 0, document.styleSheets[0].disabled = true',
        ),
      () => page.evaluate("document.styleSheets[0].disabled = false"),
    ],
  ]) {
    await darken();
    await expectAll(BLACK);
    await undo();
    await expectAll(WHITE);
  }
  await expect(red).toHaveCSS("color", "rgb(18, 52, 86)");

  const { terminal } = await page
    .evaluateHandle("views.program")
    .then((view) => view.getProperties())
    .then(Object.fromEntries);
  await page.locator("#program").evaluate((element) => element.setAttribute("theme", "dark"));
  await expectBackground(page, "program", BLACK);
  expect(await terminal.evaluate((terminal) => terminal === views.program.terminal), "not started afresh").toBe(true);
});

test("a background that the page sets later gets a cursor and a selection too, and loses them again", async ({
  page,
}) => {
  await open(page);
  const change = (background: string) =>
    page.evaluate((background) => {
      const { options } = views.first.terminal;
      options.theme = { ...options.theme, background };
    }, background);
  const cursor = page.locator("#first .xterm-cursor");
  await change("#fdf6e3");
  await expect(cursor).toHaveCSS("background-color", "rgb(26, 95, 208)");
  await change("#002b36");
  await expect(cursor).toHaveCSS("background-color", WHITE);
});

test("in the light theme, an app that paints every background keeps the colours that it was made for", async ({
  page,
}) => {
  const write = (text: string) =>
    page.evaluate((text) => new Promise((done) => views.first.terminal.write(text, done)), text);
  const yellow = page.locator("#first .xterm-fg-3").first();
  await open(page, { theme: "light" });
  await expect(yellow).toHaveCSS("color", "rgb(125, 89, 0)");
  await write("\x1b[33;44m\x1b[H\x1b[2Jyellow on blue");
  // The Tango palette's, which xterm.js has.
  await expect(yellow).toHaveCSS("color", "rgb(196, 160, 0)");
  await expect(page.locator("#first .xterm-cursor")).toHaveCSS("background-color", WHITE);
  await write("\x1b[49m\x1b[J and on white");
  await expect(yellow).toHaveCSS("color", "rgb(125, 89, 0)");
});

test("a transparent background shows the page, under text that can be read", async ({ page }) => {
  await open(page, { theme: "auto", xterm: { allowTransparency: true, theme: { background: "transparent" } } });
  const at = await visit(page, "first");
  for (const y of [1, 3]) expect(await contrastIn(page, at(y, 1, 0), at(y, 6, 0))).toBeGreaterThan(7);
});

test("the styles follow a terminal into a shadow root, and outlast a page that replaces all sheets", async ({
  page,
}) => {
  await open(page, { focus: false }, "");
  const picture = async () => {
    await settle(page);
    return gridOf(page, "first").screenshot();
  };
  const before = await picture();
  for (const change of [
    "document.adoptedStyleSheets = []",
    `const host = document.createElement("div"), box = first;
     box.replaceWith(host);
     host.attachShadow({ mode: "open" }).append(box);`,
  ]) {
    await page.evaluate(change);
    await expect.poll(async () => before.equals(await picture())).toBe(true);
  }
  expect(await textOf(page, "first")).toContain("alpha");
});

test("what the page adds to a terminal is the page's to style", async ({ page }) => {
  await open(page, { xterm: { allowProposedApi: true } }, ".mine, .mine div { padding: 7px; color: rgb(1, 2, 3) }");
  await page.evaluate(() => {
    const { terminal } = views.first;
    const fill = (element) => {
      element.classList.add("mine");
      element.replaceChildren(document.createElement("div"));
    };
    fill(terminal.element.appendChild(document.createElement("div")));
    terminal.write("\x1bc", () => terminal.registerDecoration({ marker: terminal.registerMarker() }).onRender(fill));
  });
  await expect(page.locator(".mine")).toHaveCount(2);
  for (const part of await page.locator(".mine, .mine div").all()) await expect(part).toHaveCSS("padding", "7px");
});

test("a C program's page takes a theme, and needs no inline style", async ({ page }) => {
  const site = open.site();
  site.run(process.execPath, [CLI, "page", "program.mjs", "--theme", "auto", "-o", "program.html"]);
  expect(site.attempt(process.execPath, [CLI, "page", "program.mjs", "--theme", "blue"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--theme must be "dark", "light" or "auto", not "blue"'),
  });
  const strict = await serve(site.path, { headers: { "Content-Security-Policy": "style-src 'none'" } });
  await page.goto(`${strict.url}program.html`);
  await expect(page.locator(".xterm-rows")).toContainText("alpha");
  await expect(page.locator("textarea")).toBeFocused();
  for (const [colorScheme, color] of [
    ["light", WHITE],
    ["dark", BLACK],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    for (const part of ["html", ".nw-frame"]) await expect(page.locator(part)).toHaveCSS("background-color", color);
    await page.screenshot({ path: test.info().outputPath(`${colorScheme}.png`) });
  }
  strict.close();
});
