// Real key presses, clicks, pastes and resizes, through a plain xterm.js.
import { expect } from "@playwright/test";
import { createScreen } from "ncurses-wasm";
import { createTestTerminal } from "ncurses-wasm/testing";
import { KEY_CAPABILITIES } from "../device/capabilities.js";
import { pointAt, shows, test } from "../support/page.js";
import { serveScriptPage } from "../support/script-page.js";

const SCRIPT = `
import { Terminal } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";
import { wrapper } from "ncurses-wasm";
const box = document.getElementById("terminal");
const terminal = (box.terminal = new Terminal());
terminal.open(box);
terminal.focus();
Object.assign(globalThis, { sent: [], events: [] });
terminal.onData((data) => sent.push(data));
wrapper({ terminal }, async (screen) => {
  screen.raw();
  globalThis.curses = screen;
  screen.stdscr.addstr("ready");
  for await (const event of screen.stdscr.events({ mouse: true })) events.push(event);
});`;

const HTML =
  '<link rel="stylesheet" href="stdin.css"><div id="terminal"></div><script type="module" src="stdin.js"></script>';

let server: Awaited<ReturnType<typeof serveScriptPage>>;
test.beforeAll(async () => {
  server = await serveScriptPage(HTML, SCRIPT);
});
test.afterAll(() => server.close());
test.beforeEach(async ({ page }) => {
  await page.goto(server.url);
  await shows(page, "ready");
});

async function sentFor(page, chord: string) {
  await page.keyboard.press(chord);
  return page.evaluate('sent.splice(0).join("")');
}

const expectEvents = (page, events: object[]) => expect.poll(() => page.evaluate("events")).toMatchObject(events);

test("each key capability is what xterm.js sends", async ({ page }) => {
  const { c } = await createScreen();
  const [sent, promised] = [{}, {}];
  for (const [name, chord] of Object.entries(KEY_CAPABILITIES)) {
    sent[name] = await sentFor(page, chord);
    promised[name] = c.tigetstr(name);
  }
  expect(sent).toEqual(promised);
  await expect.poll(() => page.evaluate("events.length")).toBe(Object.keys(sent).length);
});

test("the test terminal presses keys as the real one does", async ({ page }) => {
  const keys =
    "ArrowLeft Home End Insert Delete PageUp F1 F7 Tab Enter Escape Backspace Space KeyK Digit3 BracketRight".split(
      " ",
    );
  const chords = keys
    .flatMap((key) => ["", "Shift+", "Control+", "Alt+"].map((held) => held + key))
    .filter((chord) => chord !== "Shift+Insert" && chord !== "Control+Insert");
  const term = await createTestTerminal();
  const [real, simulated] = [{}, {}];
  let heard = "";
  term.onData((data) => (heard += data));
  term.write("\x1b[?1h");
  for (const chord of chords) {
    real[chord] = await sentFor(page, chord);
    heard = "";
    term.press(chord);
    await term.idle();
    simulated[chord] = heard;
  }
  expect(simulated).toEqual(real);
});

test("Escape alone, Alt and modified arrows", async ({ page }) => {
  await page.keyboard.press("Escape");
  await expectEvents(page, [{ key: "Escape", alt: false }]);
  for (const chord of ["Alt+x", "Control+Shift+ArrowLeft", "Control+c"]) await page.keyboard.press(chord);
  await expectEvents(page, [
    {},
    { key: "x", alt: true },
    { key: "ArrowLeft", ctrl: true, shift: true },
    { key: "c", ctrl: true },
  ]);
});

test("text from an input method arrives once", async ({ page }) => {
  const devtools = await page.context().newCDPSession(page);
  for (const text of ["に", "にほ", "日本"])
    await devtools.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  await devtools.send("Input.insertText", { text: "日本" });
  await expectEvents(page, [{ text: "日" }, { text: "本" }]);
  await page.keyboard.press("F1");
  await expectEvents(page, [{ text: "日" }, { text: "本" }, { key: "F1" }]);
});

test("a paste is one event", async ({ page }) => {
  await page.evaluate(() => navigator.clipboard.writeText("one\r\ntwo 日本"));
  await page.keyboard.press("Shift+Insert");
  await expectEvents(page, [{ type: "paste", text: "one\ntwo 日本" }]);
});

test("clicks, drags, the wheel and a resize", async ({ page }) => {
  await page.mouse.move(...(await pointAt(page, 2, 3)));
  await page.mouse.down();
  await page.mouse.move(...(await pointAt(page, 4, 9)));
  await page.mouse.up();
  await page.mouse.wheel(0, -120);
  const mouse = [
    { action: "press", button: "left", y: 2, x: 3 },
    { action: "drag", y: 4, x: 9 },
    { action: "release", y: 4, x: 9 },
    { action: "wheel", button: "up" },
  ];
  await expectEvents(page, mouse);
  await page.evaluate('document.getElementById("terminal").terminal.resize(50, 10)');
  await expectEvents(page, [...mouse, { type: "resize", rows: 10, cols: 50 }]);
});

test("flags, skin tones and joined emoji leave a border where it is on the page", async ({ page }) => {
  const sequences = ["🇯🇵", "👍🏽", "👨‍👩‍👧", "🏳️‍🌈", "👩🏽‍💻"];
  await page.evaluate((sequences) => {
    const { stdscr } = globalThis.curses;
    for (const [y, text] of ["", ...sequences].entries()) {
      stdscr.addstr(y + 1, 0, text);
      stdscr.addstr(y + 1, 12, "|", { attrs: 1 << 21 });
    }
    stdscr.refresh();
  }, sequences);
  const spans = page.locator(".xterm-rows span");
  // Each is one span, which xterm.js pads to its columns whatever fonts this machine has.
  await expect.poll(() => spans.allTextContents()).toEqual(expect.arrayContaining(sequences));
  const borders = await spans
    .filter({ hasText: "|" })
    .evaluateAll((all) => all.map((span) => span.getBoundingClientRect().x));
  expect(borders).toEqual(Array(6).fill(expect.closeTo(borders[0], -0.5)));
  await page.evaluate("curses.dispose()");
  expect(await page.evaluate('document.getElementById("terminal").terminal.options.allowProposedApi')).toBe(false);
});
