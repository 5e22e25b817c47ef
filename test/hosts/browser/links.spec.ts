// Links, titles and the clipboard under `mount`, and a snapshot's HTML in a page.
import { expect, type Page } from "@playwright/test";
import { pointAt, shows, test } from "../../support/page.js";
import { SENTENCES } from "../../text/samples.js";
import { useStage } from "./stage.js";

const open = useStage();

/** Shows each link on a row of its own. What the page would open is noted in `opened`. */
async function showLinks(page: Page, links: string[], mouse = false) {
  await open(page);
  await page.evaluate(
    ([links, mouse]) => {
      globalThis.opened = [];
      globalThis.open = (...args) => void opened.push(args.join(" "));
      show({}, async ({ stdscr }) => {
        for (const [y, link] of links.entries()) stdscr.addstr(y, 0, "a link to click", { link });
        for await (const _ of stdscr.events({ mouse }));
      });
    },
    [links, mouse] as const,
  );
  await shows(page, "a link");
}

for (const mouse of [false, true]) {
  test(`only a click opens a link, and only for the web or mail (the app has the mouse: ${mouse})`, async ({
    page,
  }) => {
    const refused = ["javascript:alert(1)", " javascript:alert(1)", "data:text/html,x", "file:///a", "/here"];
    const allowed = ["https://example.org/a b", "HTTP://example.org/", "mailto:a@example.org"];
    await showLinks(page, [...refused, ...allowed], mouse);
    const link = await pointAt(page, refused.length, 2);
    await page.mouse.move(...link);
    await expect(page.locator(".nw-screen")).toHaveAttribute("title", "https://example.org/a%20b");
    await page.mouse.click(...link, { button: "right" });
    await page.mouse.down();
    await page.mouse.move(...(await pointAt(page, refused.length, 9)));
    await page.mouse.up();
    expect(await page.evaluate("opened")).toEqual([]);
    for (let y = 0; y < refused.length + allowed.length; y++) await page.mouse.click(...(await pointAt(page, y, 2)));
    expect(await page.evaluate("opened")).toEqual(
      allowed.map((each) => `${encodeURI(each)} _blank noopener,noreferrer`),
    );
  });
}

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });
  test("a tap opens a link", async ({ page }) => {
    await showLinks(page, ["https://example.org/"]);
    await page.touchscreen.tap(...(await pointAt(page, 0, 2)));
    await expect.poll(() => page.evaluate("opened.length")).toBe(1);
  });
});

test("a title names the terminal, and not the page", async ({ page }) => {
  await open(page);
  await page.evaluate('document.title = "The host"; show({ label: "Mail" })');
  await shows(page, "size");
  await page.evaluate('screenNow.setTitle("3 <b>unread")');
  await expect(page.getByRole("textbox", { name: /^Mail: 3 <b>unread\. / })).toBeAttached();
  expect(await page.title()).toBe("The host");
  await page.evaluate("screenNow.dispose()");
  await expect(page.getByRole("textbox", { name: /^Mail\. / })).toBeAttached();
});

test("copyText fills the clipboard, which an escape sequence cannot, and a refusal is shown", async ({ page }) => {
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await open(page);
  await page.evaluate("show()");
  await shows(page, "size");
  await page.evaluate('screenNow.copyText("one\\n日本")');
  await expect.poll(clipboard).toBe("one\n日本");
  await page.evaluate('new Promise((done) => view.terminal.write("\\x1b]52;c;dHdv\\x07", done))');
  expect(await clipboard()).toBe("one\n日本");

  await page.evaluate("navigator.clipboard.writeText = undefined");
  await page.keyboard.press("a");
  await page.evaluate('screenNow.copyText("with no secure context")');
  await expect.poll(clipboard).toBe("with no secure context");
  await page.evaluate('document.execCommand = () => false; screenNow.copyText("refused")');
  await expect(page.getByRole("alert")).toHaveText("The browser did not allow the text to be copied.");
});

test("html() holds its columns under a page's own styles, and its text stays text", async ({ page }) => {
  const lines = ["", ...SENTENCES, "\u202eabc <b>&amp;</pre>", "ffi ──── ═══ ██ ⣿⣿ \ue0b0 WWW iii"];
  await open(
    page,
    "<style>* { font-family: serif; letter-spacing: 2px } span { padding: 3px } pre { white-space: normal }</style>",
  );
  const text = await page.evaluate(async (lines) => {
    const { stdscr } = await curses.createScreen({ rows: lines.length + 2, cols: 40, graphemes: true });
    for (const [y, line] of lines.entries()) {
      stdscr.print(y, 0, line, { bold: y % 2 === 1 });
      if (y) stdscr.addstr(y, 38, "|", { fg: "red" });
    }
    stdscr.addstr(lines.length, 0, "web", { link: 'https://example.org/?a="><i>&copy;' });
    stdscr.addstr("script", { link: "javascript:alert(1)" });
    document.body.insertAdjacentHTML("beforeend", `<div dir="rtl">${stdscr.snapshot().html()}</div>`);
    return stdscr.snapshot().text();
  }, lines);
  const found = await page.locator("pre").evaluate((pre) => {
    const whole = pre.getBoundingClientRect();
    const bars = [...pre.children].filter((each) => each.textContent === "|").map((bar) => bar.getBoundingClientRect());
    return {
      text: pre.textContent,
      columns: bars.map(({ left }) => ((left - whole.left) * 40) / whole.width),
      rows: bars.map(({ top }) => (top - whole.top) / whole.height),
      others: [...pre.querySelectorAll(":not(span)")].map((each) => each.getAttribute("href")),
    };
  });
  expect(found.text).toBe(text);
  expect(found.columns).toEqual(Array(lines.length - 1).fill(38));
  expect(found.rows).toEqual(lines.slice(1).map((_, y) => expect.closeTo((y + 1) / (lines.length + 2), 2)));
  expect(found.others).toEqual(["https://example.org/?a=%22><i>&copy;"]);
});
