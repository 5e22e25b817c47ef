import type { InputEvent } from "ncurses-wasm";
import { expect, test } from "vitest";
import { start } from "../../../support/terminals.js";

/** The events that `act` causes, on a screen left in initscr's modes. */
async function eventsAfter(act: (term) => void, options = {}) {
  const { win, term, screen } = await start(options);
  const seen: InputEvent[] = [];
  const loop = (async () => {
    for await (const event of win.events({ mouse: true })) seen.push(event);
  })();
  act(term);
  await term.idle();
  screen.dispose();
  await loop;
  return seen;
}

const MODIFIERS = [...Array(8).keys()].map((bits) => ({
  shift: (bits & 1) > 0,
  alt: (bits & 2) > 0,
  ctrl: (bits & 4) > 0,
}));
const NAMED = [
  ..."ArrowUp ArrowDown ArrowLeft ArrowRight Home End Delete".split(" "),
  ...Array.from({ length: 12 }, (_, n) => `F${n + 1}`),
];

test.each(["xtermjs", "xterm-256color"])("on %s, every named key with every modifier is one event", async (term) => {
  const keys = NAMED.flatMap((key) => MODIFIERS.map((held) => ({ type: "key", key, text: "", ...held })));
  const chord = ({ key, shift, alt, ctrl }) =>
    [shift && "Shift", alt && "Alt", ctrl && "Control", key].filter(Boolean).join("+");
  expect(await eventsAfter((terminal) => keys.map((key) => terminal.press(chord(key))), { term })).toMatchObject(keys);
});

test.each([
  ["a", { key: "a", text: "a", code: 97, ctrl: false, alt: false, shift: false }],
  ["😀", { key: "😀", text: "😀", code: 0x1f600 }],
  ["Enter", { key: "Enter", text: "" }],
  ["Escape", { key: "Escape", alt: false }],
  ["Backspace", { key: "Backspace", ctrl: false }],
  ["Shift+Tab", { key: "Tab", shift: true }],
  ["Insert", { key: "Insert" }],
  ["Control+PageDown", { key: "PageDown", ctrl: true }],
  ["Control+s", { key: "s", ctrl: true, text: "" }],
  ["Control+Space", { key: " ", ctrl: true }],
  ["Alt+x", { key: "x", alt: true, text: "" }],
  ["Alt+é", { key: "é", alt: true }],
  ["Alt+O", { key: "O", alt: true }],
  ["Alt+Escape", { key: "Escape", alt: true }],
  ["Alt+Backspace", { key: "Backspace", alt: true }],
  ["Control+Alt+a", { key: "a", alt: true, ctrl: true }],
])("%s", async (chord, event) => {
  expect(await eventsAfter((term) => term.press(chord))).toMatchObject([event]);
});

test("Escape and then a letter are two keys", async () => {
  expect(await eventsAfter((term) => [term.press("Escape"), term.type("x")])).toMatchObject([
    { key: "Escape" },
    { key: "x", alt: false },
  ]);
});

test("mouse and resize", async () => {
  const seen = await eventsAfter((term) => {
    term.drag(1, 2, 3, 4, { button: "right", modifiers: ["Alt"] });
    term.wheel(5, 6, "down");
    term.resize(30, 10);
  });
  expect(seen).toMatchObject([
    { type: "mouse", action: "press", button: "right", y: 1, x: 2, alt: true },
    { action: "drag", button: "right", y: 3, x: 4 },
    { action: "release", button: "right", y: 3, x: 4 },
    { action: "wheel", button: "down", y: 5, x: 6, alt: false },
    { type: "resize", rows: 10, cols: 30 },
  ]);
});

test("a paste is text, whatever it holds and however large", async () => {
  const text = `\x03\x1bOA\t${"line 日😀\n".repeat(100_000)}`;
  const [paste, after] = await eventsAfter((term) => [term.paste(text), term.type("k")]);
  expect([paste.type, paste.type === "paste" && paste.text === text, after]).toMatchObject([
    "paste",
    true,
    { key: "k" },
  ]);
});

test("a paste may come in pieces, or never end", async () => {
  const pieces = ["\x1b[20", "0~a\r", "b\x1b[2", "01~c"];
  expect(await eventsAfter((term) => pieces.map((piece) => term.send(piece)))).toMatchObject([
    { text: "a\nb" },
    { key: "c" },
  ]);
  const { win, term } = await start();
  term.send("\x1b[200~lost end");
  expect((await win.events().next()).value).toEqual({ type: "paste", text: "lost end" });
});

test("leaving the loop puts the modes back", async () => {
  const { win, term, c, screen } = await start();
  screen.nocbreak();
  term.type("q");
  for await (const _ of win.events({ mouse: true })) break;
  expect([c.is_cbreak(), c.is_echo(), c.is_keypad(win)]).toEqual([0, 1, false]);
  term.click(0, 0);
  term.paste("plain\n");
  expect(await win.getstr()).toBe("plain");
});
