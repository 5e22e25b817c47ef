// How `mount` sits in a page, and how it ends.
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { screenOf, shows, test } from "../../support/page.js";
import { BOX, useStage } from "./stage.js";

const open = useStage();

/** The app, xterm.js and the pixels agree: the cells fill `width` by `height`, to within one cell. */
async function expectToFill(page: Page, width: number, height: number) {
  await expect(async () => {
    const { rows, cols, box } = await page.evaluate<{ rows; cols; box }>(
      `({ rows: view.terminal.rows, cols: view.terminal.cols, box: view.terminal.element.querySelector(".xterm-screen").getBoundingClientRect() })`,
    );
    expect(await screenOf(page)).toContain(`size ${rows}x${cols}`);
    for (const [left, cell] of [
      [width - box.width, box.width / cols],
      [height - box.height, box.height / rows],
    ]) {
      expect(left).toBeGreaterThanOrEqual(0);
      expect(left).toBeLessThan(cell + 1);
    }
  }).toPass({ timeout: 20_000 });
}

const restyle = (page: Page, style: object) =>
  page.evaluate((style) => void Object.assign(document.getElementById("terminal").style, style), style);

test("it fits its element and follows it, down to nothing and back", async ({ page }) => {
  await open(page);
  await page.evaluate("show()");
  await expectToFill(page, 600, 300);
  await restyle(page, {
    width: "333px",
    height: "500px",
    padding: "20px",
    border: "5px solid",
    boxSizing: "border-box",
  });
  await expectToFill(page, 283, 450);
  for (const style of [{ width: "51px", height: "51px" }, { height: "0" }, { display: "none" }]) {
    await restyle(page, style);
    await page.evaluate("nextFrames()");
  }
  await restyle(page, { display: "", width: "450px", height: "250px" });
  await expectToFill(page, 400, 200);
});

test("it fits in each kind of layout", async ({ page }) => {
  const inside = (parent: string, own = "") =>
    `<div style="width: 500px; height: 200px; ${parent}"><div id="terminal" style="${own}"></div></div>`;
  for (const body of [
    inside("display: flex; flex-direction: column", "flex: 1"),
    inside("display: flex", "flex: 1"),
    inside("display: flex"),
    inside("display: grid"),
    inside(
      "transform: scale(1); direction: rtl; letter-spacing: 3px",
      "height: 100%; display: grid; place-items: center",
    ),
    inside("", "min-height: 200px"),
    inside("", "max-height: 200px"),
  ]) {
    await test.step(body, async () => {
      await open(page, body);
      await page.evaluate("show()");
      await expectToFill(page, 500, 200);
    });
  }
});

test("an element with no size of its own gets 24 rows of 80, until it has one", async ({ page }) => {
  await open(page, '<div id="terminal" style="display: inline-block"></div>');
  await page.evaluate("show()");
  await shows(page, "size 24x80");
  const { width, height } = await page.locator("#terminal").boundingBox();
  await expectToFill(page, width, height);
  await restyle(page, { display: "block", width: "400px", height: "100px" });
  await expectToFill(page, 400, 100);
  await restyle(page, { height: "" });
  await expectToFill(page, 400, height);
});

test("a sliver of height from a neighbour or a label is no height of its own", async ({ page }) => {
  for (const body of [
    '<div style="display: grid; grid-template-columns: 1fr 1fr"><div id="terminal"></div>beside</div>',
    '<div style="display: flex"><div id="terminal" style="flex: 1"></div>beside</div>',
    '<style>#terminal::before { content: "label"; display: block }</style><div id="terminal"></div>',
  ]) {
    for (const rows of [undefined, 6]) {
      await open(page, body);
      await page.evaluate((rows) => show({ rows }), rows);
      await page.evaluate("nextFrames()");
      await shows(page, `size ${rows ?? 24}x`);
      const [place, grid] = await Promise.all(
        ["#terminal", ".xterm-screen"].map((part) => page.locator(part).boundingBox()),
      );
      expect([await page.evaluate("view.terminal.options.fontSize"), place.height >= grid.height], body).toEqual([
        15,
        true,
      ]);
    }
  }
  await open(page, '<div id="terminal" style="height: 20px"></div>');
  await page.evaluate("show()");
  await shows(page, "size 1x");
});

test("it may start hidden, or in a shadow root that is not yet in the page", async ({ page }) => {
  await open(page);
  await restyle(page, { display: "none" });
  await page.evaluate("show()");
  await shows(page, "size 24x80");
  await restyle(page, { display: "" });
  await expectToFill(page, 600, 300);
  await expect(page.locator("textarea")).toBeFocused();

  await open(page, '<div id="terminal"></div>');
  await page.evaluate(`{
    const box = Object.assign(document.createElement("div"), { style: "width: 300px; height: 150px" });
    show({}, undefined, box);
    document.getElementById("terminal").attachShadow({ mode: "open" }).append(box);
  }`);
  await expectToFill(page, 300, 150);
  await page.keyboard.press("a");
  await expect.poll(() => page.evaluate("events")).toMatchObject([{ key: "a" }]);
  await expect(page.locator("textarea")).toHaveCSS("opacity", "0");
});

test("it measures again when its font arrives", async ({ page }) => {
  const font = readFileSync(open.stage().run("fc-match", ["-f", "%{file}", "monospace"]));
  let send: () => void;
  const sent = new Promise<void>((resolve) => (send = resolve));
  await page.route("**/late.ttf", (route) => sent.then(() => route.fulfill({ body: font })));
  const ways = {
    Linked: () => send(),
    Added: () =>
      page.evaluate(
        `new FontFace("Added", "url(late.ttf)", { sizeAdjust: "150%" }).load().then((f) => void document.fonts.add(f))`,
      ),
  };
  for (const [name, arrive] of Object.entries(ways)) {
    await open(page, `<style>@font-face { font-family: Linked; src: url(late.ttf); size-adjust: 150% }</style>${BOX}`);
    await page.evaluate(`show({ xterm: { fontFamily: "${name}, monospace" } })`);
    await expectToFill(page, 600, 300);
    const cols = await page.evaluate<number>("view.terminal.cols");
    await arrive();
    await shows(page, `x${Math.floor(cols / 1.5)}`);
    await expectToFill(page, 600, 300);
  }
});

test("a fixed or least size holds: the font shrinks, and then the terminal scrolls", async ({ page }) => {
  await open(page);
  await page.evaluate("show({ minRows: 24, minCols: 80 })");
  await expectToFill(page, 600, 300);
  expect(await page.evaluate("[view.terminal.rows >= 24, view.terminal.cols >= 80]")).toEqual([true, true]);
  await restyle(page, { width: "100px", height: "60px" });
  await shows(page, "size 24x80");
  await expect(page.locator(".nw-screen")).toHaveCSS("overflow", "auto");
  await restyle(page, { width: "1000px", height: "600px" });
  await expect.poll(() => page.evaluate("view.terminal.options.fontSize")).toBe(15);
  await page.evaluate("show({ rows: 5, cols: 20 })");
  await shows(page, "size 5x20");
  await expect(page.locator(".xterm")).toHaveCount(1);
});

test("the app and the margin have the theme's colours, also after a change", async ({ page }) => {
  await open(page);
  await page.evaluate('show({ xterm: { theme: { background: "#fdf6e3", foreground: "#102030" } } })');
  await expect(page.locator(".xterm-rows span").first()).toHaveCSS("color", "rgb(16, 32, 48)");
  expect(await page.evaluate("view.terminal.buffer.active.getLine(0).getCell(0).isBgDefault()")).toBe(true);
  await expect(page.locator(".nw-frame")).toHaveCSS("background-color", "rgb(253, 246, 227)");
  await page.evaluate('view.terminal.options.theme = { background: "#000080" }');
  await expect(page.locator(".nw-frame")).toHaveCSS("background-color", "rgb(0, 0, 128)");
});

test("it takes the focus only if nothing has it, and does not scroll", async ({ page }) => {
  await open(page, `<input><div style="height: 600px"></div>${BOX}`);
  await page.evaluate("show()");
  await shows(page, "size");
  await expect(page.locator("textarea")).toBeFocused();
  expect(await page.evaluate("scrollY")).toBe(0);
  await page.evaluate("show({ focus: false })");
  await expect(page.locator("textarea")).not.toBeFocused();
  await page.locator("input").focus();
  await page.evaluate("show()");
  await expect(page.locator("input")).toBeFocused();
  await page.evaluate("show({ focus: true })");
  await expect(page.locator("textarea")).toBeFocused();
});

test("`focus: true` waits for a closed <details> to open", async ({ page }) => {
  await open(page, `<details><summary>Demo</summary>${BOX}</details>`);
  await page.evaluate("show({ focus: true }), nextFrames()");
  await page.locator("summary").click();
  await expect(page.locator("textarea")).toBeFocused();
});

test("done has the result; an error shows in the box, as text, and rejects it", async ({ page }) => {
  await open(page);
  expect(await page.evaluate("show({}, async () => 42), view.done")).toBe(42);
  const failure = (call: string) => page.evaluate(`${call}, view.done.catch((error) => error.message)`);
  expect(await failure('show({}, () => { throw new RangeError("<b>no</b>") })')).toBe("<b>no</b>");
  await expect(page.getByRole("alert")).toHaveText("RangeError: <b>no</b>");
  expect(await failure('show({ wasm: "missing.wasm" })')).toMatch(/cannot load ncurses from missing.wasm: HTTP 404/);
  await expect(page.getByRole("alert")).toContainText("HTTP 404");
  expect(await failure('show({}, "app.mjs")')).toMatch(/^mount: app must be a function/);
  for (const [call, message] of [
    ["mount(null, () => {})", "mount: element must be an element of the page, not null"],
    ["show({ rows: 0 })", "mount: rows must be an integer from 1 to 4096, not 0"],
    ["show({ rows: 4000, cols: 4000 })", "LIMITS.screenCells"],
    ['show({ renderer: "svg" })', 'mount: renderer must be "auto", "webgl" or "dom", not "svg"'],
    ['show({ theme: { background: "#fff" } })', 'mount: theme must be "dark", "light" or "auto"'],
    ["show({ scrolling: true })", "mount: scrolling must be"],
  ])
    await expect(page.evaluate(call)).rejects.toThrow(message);
});

test("dispose works at any moment, and leaves nothing behind", async ({ page }) => {
  await page.addInitScript(() => {
    globalThis.pending = new Set();
    for (const [start, stop] of [
      ["setTimeout", "clearTimeout"],
      ["setInterval", "clearInterval"],
      ["requestAnimationFrame", "cancelAnimationFrame"],
    ]) {
      const [realStart, realStop] = [globalThis[start], globalThis[stop]];
      globalThis[start] = (callback, ms) => {
        const id = realStart(() => {
          if (start !== "setInterval") pending.delete(start + id);
          callback();
        }, ms);
        pending.add(start + id);
        return id;
      };
      globalThis[stop] = (id) => pending.delete(start + id) && realStop(id);
    }
  });
  const complaints: string[] = [];
  page.on("console", (message) => complaints.push(message.text()));
  await open(page);
  const devtools = await page.context().newCDPSession(page);
  const listeners = async () => {
    const types = [];
    for (const expression of ["window", "document", "document.fonts", "visualViewport", "terminal"]) {
      const { objectId } = (await devtools.send("Runtime.evaluate", { expression })).result;
      types.push(
        (await devtools.send("DOMDebugger.getEventListeners", { objectId })).listeners.map(({ type }) => type),
      );
    }
    return types;
  };
  const before = await listeners();
  const outcomes = await page.evaluate(async () => {
    const animation = async (screen) => {
      for (let frame = 0; ; frame++) {
        screen.stdscr.addstr(0, 0, `${frame}`);
        screen.stdscr.refresh();
        await screen.napms(frame < 5 ? 1 : 60_000);
      }
    };
    const task = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const all = [];
    for (const wait of [undefined, () => {}, () => task(0), () => nextFrames(1), () => task(20), () => nextFrames(9)]) {
      for (const app of [animation, () => new Promise(() => {})]) {
        show({ renderer: all.length === 20 ? "webgl" : "dom", theme: "auto", xterm: { cursorBlink: true } }, app);
        if (wait) await wait();
        view.dispose();
        view.dispose();
        all.push(await view.done, terminal.childNodes.length || undefined);
      }
    }
    await nextFrames();
    await task(20);
    return { all, pending: [...pending], sheets: document.adoptedStyleSheets };
  });
  expect(outcomes).toEqual({ all: Array(24).fill(undefined), pending: [], sheets: [] });
  expect(await listeners()).toEqual(before);
  // Chromium and xterm.js remark on a slow machine.
  expect(complaints.filter((text) => !/GL Driver|software WebGL|allotted deadline/.test(text))).toEqual([]);

  await page.evaluate("globalThis.stop = new AbortController(), show({ signal: stop.signal })");
  await shows(page, "size");
  expect(await page.evaluate("stop.abort(), view.done")).toBeUndefined();
  await expect(page.locator("#terminal > *")).toHaveCount(0);
});

test("twenty mounts that ask for WebGL all draw, and so does one that loses its context", async ({ page }) => {
  await open(page, '<div style="float: left; width: 150px; height: 40px"></div>'.repeat(20));
  await page.evaluate(() => {
    globalThis.views = [...document.body.children].map((box) => mount(box, reporter(), { renderer: "webgl" }));
  });
  const contexts = `[...document.querySelectorAll(".xterm-screen > canvas:not([class])")].map((c) => c.getContext("webgl2"))`;
  await expect(page.getByRole("document").filter({ hasText: "size" }).and(page.locator("div"))).toHaveCount(20);
  expect(await page.evaluate(`${contexts}.map((gl) => gl.isContextLost())`)).toEqual(Array(6).fill(false));
  await page.evaluate(`${contexts}.forEach((gl) => gl.getExtension("WEBGL_lose_context").loseContext())`);
  await expect(page.locator(".xterm-rows", { hasText: "size" })).toHaveCount(20);
});
