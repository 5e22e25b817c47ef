import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { runs } from "../../support/sequences.js";
import { start } from "../../support/terminals.js";
import { anyText } from "../../text/samples.js";

const LINK = "https://example.org/";

test("spans wrap as one text, and each changes the style of the whole", async () => {
  const { term, win } = await start({ rows: 3, cols: 12 });
  const spans = [
    "See ",
    { text: "the man", fg: "red", underline: false },
    { text: "ual", strikethrough: true },
    " now.",
  ];
  expect(win.print(0, 0, spans, { width: 9, wrap: true, underline: true, align: "right" })).toBe(3);
  win.refresh();
  expect((await term.styledText()).split("\n")).toEqual([
    "{underline|  See }{fg=1|the}",
    "{underline|   }{fg=1|man}{underline strikethrough|ual}",
    "{underline|     now.}",
  ]);
});

test("a span's pair brings both of its colours", async () => {
  const { screen, win } = await start();
  screen.start_color();
  screen.init_pair(1, nc.COLOR_RED, nc.COLOR_BLUE);
  win.print(0, 0, [{ text: "a", pair: 1 }], { fg: "green", bg: "yellow" });
  expect(win.in_wch(0, 0).pair).toBe(1);
});

test.each([
  [[null], "a span must be a string, or an object with text, not null"],
  [["a", { bold: true }], "a span's text must be a string, not undefined"],
  [{ text: "a" }, "text must be a string or an array of spans"],
])("%j is refused, and nothing is drawn", async (spans, message) => {
  const { screen, win } = await start();
  expect(() => win.print(0, 0, spans)).toThrow(`print: ${message}`);
  expect(() => screen.measure(spans)).toThrow(`measure: ${message}`);
  expect(win.inwstr(0, 0).trim()).toBe("");
});

test("ansi keeps strikethrough, and a link only when it is asked for", async () => {
  const { win } = await start();
  const text = `\x1b[9ma\x1b]8;id=7;${LINK};x\x07b\x1b[mc\x1b]8;;\x1b\\d\x1b]8;;${"x".repeat(9000)}\x07e`;
  const read = (options) => {
    win.print(0, 0, text, { ansi: true, ...options });
    return win.in_wchnstr(0, 0, 5).map(({ strikethrough = false, link = "" }) => `${strikethrough} ${link}`);
  };
  expect(read({})).toEqual(["true ", "true ", "false ", "false ", "false "]);
  expect(read({ links: true })).toEqual(["true ", `true ${LINK};x`, `false ${LINK};x`, "false ", "false "]);
});

test("measure counts rows and columns, and draws nothing", async () => {
  const { screen, win } = await start();
  win.refresh();
  const cases = [
    ["", {}, 1, 0],
    ["日本語\n\ta", {}, 2, 9],
    ["one two three", { width: 8, wrap: true }, 2, 7],
    ["one two three", { width: 8, wrap: true, height: 1, ellipsis: true }, 1, 8],
    ["日本語", { width: 5 }, 1, 4],
    ["a\n".repeat(100), { width: 5 }, 101, 1],
    ["a", { width: 0 }, 0, 0],
  ] as const;
  for (const [text, options, rows, cols] of cases) expect(screen.measure(text, options), text).toEqual({ rows, cols });
  expect(win.is_wintouched()).toBe(false);
});

test("a space that a prefix has taken into its cell is not trimmed", async () => {
  const { win } = await start({ graphemes: true });
  win.addstr("####");
  win.print(0, 0, "\u0600 \0", { width: 2, align: "right", wrap: true, height: 1 });
  expect(win.inwstr(0, 2)).toMatch(/^## /);
});

test.each([true, false])(
  "however text is cut into spans, it is laid out and measured alike (graphemes: %s)",
  async (graphemes) => {
    const { screen } = await start({ graphemes });
    const pad = screen.newpad(120, 12);
    const parts = fc.array(fc.oneof(anyText(6), fc.constantFrom(" ", "\r", "\n", "\t", "\ud83d", "\ude00")), {
      maxLength: 12,
    });
    const flag = fc.boolean();
    const options = fc.record({
      width: fc.integer({ min: 1, max: 12 }),
      height: fc.integer({ min: 1, max: 120 }),
      wrap: flag,
      ellipsis: flag,
    });
    const drawn = (text, given) => {
      pad.erase();
      return [pad.print(0, 0, text, given), pad.snapshot().text()];
    };
    fc.assert(
      fc.property(parts, options, (texts, given) => {
        const spans = texts.map((text, index) => ({ text, bold: index % 2 === 0 }));
        const whole = drawn(texts.join(""), given);
        expect(drawn(spans, given)).toEqual(whole);
        const { rows, cols } = screen.measure(spans, given);
        expect([rows, pad.snapshot({ y: 0, x: cols, rows, cols: 12 }).text().trim()]).toEqual([whole[0], ""]);
      }),
      runs(400),
    );
  },
);
