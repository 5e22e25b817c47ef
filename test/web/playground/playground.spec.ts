import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { inProject } from "../../../scripts/paths.js";
import { serve } from "../../../scripts/serve.js";
import { shows, test } from "../../support/page.js";

let site: Awaited<ReturnType<typeof serve>>;
test.beforeAll(async () => {
  site = await serve(inProject("build/site"), { base: "/any/sub-path/" });
});
test.afterAll(() => site.close());

/** A limit for a hang: compiling is slow on a busy machine. */
const COMPILING = { timeout: 300_000 };
const sandboxOf = async (page) => (await page.waitForSelector("iframe", COMPILING)).contentFrame();
const press = (page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function replaceCode(page, code: string) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(code);
}

async function tryExamples(page, examples: Record<string, [keys: string[], text: string]>) {
  await expect(page.locator("#examples option")).toHaveText(Object.keys(examples));
  for (const [name, [keys, text]] of Object.entries(examples)) {
    await page.locator("#examples").selectOption({ label: name });
    await press(page, "Run");
    const frame = await sandboxOf(page);
    if (name === "plasma")
      await frame.waitForFunction(
        'document.getElementById("terminal")?.terminal?.buffer.active.getLine(3).getCell(3).isBgRGB()',
      );
    else await shows(frame, /\S/);
    for (const key of keys) await page.keyboard.press(key);
    await shows(frame, text);
    await expect(page.locator("#status")).toHaveText("Running.");
    await expect(page.locator("#problems li")).toHaveCount(0);
  }
}

test("each TypeScript example runs, and the compiler is not asked for", async ({ page }) => {
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(`${site.url}playground.html`);
  await tryExamples(page, {
    "c-style": [["ArrowRight", "ArrowRight"], "◆◆"],
    form: [["Z", "Tab", "4", "x", "2", "Enter"], "Z is 42."],
    hello: [["F2"], "You pressed F2"],
    menu: [["ArrowDown", "Enter"], "One Oolong, then."],
    plasma: [[], ""],
  });
  expect(asked.filter((url) => url.includes("/compiler/"))).toEqual([]);
});

test("C goes from typed source to a key press, a link and a page", async ({ page, context }, info) => {
  const status = page.locator("#status");
  await page.goto(`${site.url}playground.html`);
  await replaceCode(page, "// my draft");

  await test.step("loading can be stopped, and can fail", async () => {
    await context.route("**/llvm.pack", () => {});
    await page.getByLabel("Language").selectOption("C");
    await expect(page.getByRole("progressbar")).toBeVisible();
    await press(page, "Stop");
    await expect(page.getByRole("progressbar")).toBeHidden();
    await context.unrouteAll();
    await context.route("**/llvm.pack", (route) => route.fulfill({ body: "<h1>Not found</h1>" }));
    await press(page, "Run");
    await expect(status).toContainText("llvm.pack: it is not the file that this version needs");
    await context.unrouteAll();
  });
  await tryExamples(page, {
    hello: [["F2"], "You pressed KEY_F(2)"],
    menu: [["ArrowDown", "Enter"], "One Oolong, then."],
    snake: [["ArrowUp"], "steer with the arrows"],
  });

  await replaceCode(page, '#include <curses.h>\nint main(void) {\n  int unused;\n  addstr("日本"); nothing = 1;\n}');
  await page.keyboard.press("Control+Enter");
  await expect(status).toHaveText("Line 4: use of undeclared identifier 'nothing'");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nothing = 1;");
  await replaceCode(
    page,
    '#include <curses.h>\nint main(void) { initscr(); addstr("Go: "); printw(" is %d", getch()); getch(); return 3; }',
  );
  await page.keyboard.press("Control+Enter");
  await shows(await sandboxOf(page), "Go:");
  await page.keyboard.press("A");
  await shows(await sandboxOf(page), "Go: A is 65");
  await page.keyboard.press("q");
  await expect(status).toHaveText("Finished with status 3.");

  const downloading = page.waitForEvent("download");
  await press(page, "Download as a page");
  await (await downloading).saveAs(info.outputPath("main.html"));
  await press(page, "Share");
  await expect(status).toHaveText("The link is on your clipboard.");
  const link = page.url();
  await page.getByLabel("Language").selectOption("TypeScript");
  await expect(page.locator(".cm-content")).toHaveText("// my draft");

  await page.goto(pathToFileURL(info.outputPath("main.html")).href);
  await expect(page.locator(".xterm-rows")).toContainText("Go:");
  await page.keyboard.press("B");
  await expect(page.locator(".xterm-rows")).toContainText("Go: B is 66");

  // The download was kept.
  await context.route("**/*.pack", (route) => route.abort());
  await page.goto(link);
  await expect(status).toContainText("Read it, then press Run");
  await press(page, "Run");
  await shows(await sandboxOf(page), "Go:");
  await context.unrouteAll();

  await test.step("what was kept is fetched again once it is damaged", async () => {
    await page.evaluate(async () => {
      const cache = await caches.open("ncurses-wasm compiler");
      for (const key of await cache.keys()) {
        const { byteLength } = await (await cache.match(key)).arrayBuffer();
        await cache.put(key, new Response(new Uint8Array(byteLength)));
      }
    });
    await page.reload();
    await expect(status).toContainText("Read it, then press Run");
    await press(page, "Run");
    await expect(status).not.toHaveText(/…$|Read it/, COMPILING);
    await expect(status).toHaveText("Running.");
    await shows(await sandboxOf(page), "Go:");
  });
  if (!process.env.SLOW) return;
  await page.getByLabel("Language").selectOption("C++");
  await tryExamples(page, { hello: [["6", "?", "7", "Enter"], "no such sign: ?"] });
});

test("TypeScript errors are shown by line", async ({ page }) => {
  await page.goto(`${site.url}playground.html`);
  await replaceCode(page, "const a: number = 1;\n\nconst = 2;");
  await page.keyboard.press("Control+Enter");
  await expect(page.locator("#status")).toHaveText(/^Line 3: Unexpected token/);
  await replaceCode(
    page,
    'import { wrapper } from "ncurses-wasm";\ntype T = 1;\nawait wrapper({ terminal }, (screen) => {\n  screen.stdscr.addstr(300, 0, "<b>");\n});',
  );
  await page.keyboard.press("Control+Enter");
  await expect(page.locator("#status")).toHaveText(/^Line 4: CursesError: addstr: row 300 is outside/);
  await expect(page.locator(".cm-lint-marker-error")).toHaveCount(1);
});

test("shared code waits to be run, and cannot reach the page", async ({ page }) => {
  await page.goto(`${site.url}playground.html`);
  await replaceCode(page, 'terminal.write("日本 " + origin); parent.document.title;');
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator("#status")).toHaveText("The link is on your clipboard.");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator("#status")).toContainText("Read it, then press Run");
  await expect(page.locator("iframe")).toHaveCount(0);
  await page.getByRole("button", { name: "Run" }).click();
  await shows(await sandboxOf(page), "日本 null");
  await expect(page.locator("#status")).toContainText("SecurityError");
  await page.goto(link.slice(0, -9));
  await expect(page.locator("#status")).toHaveText("The link is damaged or cut short.");
  // Made with zlib, so that the format stays what its comment says.
  await page.goto(`${site.url}playground.html#v1=y0ktUUhUsFUwtAYA`);
  await expect(page.locator(".cm-content")).toHaveText("let a = 1;");
});
