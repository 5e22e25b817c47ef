import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { runs } from "../../support/sequences.js";
import { recordingTerminal, start } from "../../support/terminals.js";

/** What `print` returns, and then the rows that it changed in a window of dots. */
async function printed(
  y: number,
  x: number,
  text: string,
  options: nc.PrintOptions = {},
  { rows = 3, cols = 10 } = {},
) {
  using screen = await nc.createScreen({ rows, cols, graphemes: true });
  const win = screen.stdscr;
  for (let row = 0; row < rows; row++) win.hline(row, 0, ".", cols);
  const count = win.print(y, x, text, options);
  const shown = Array.from({ length: rows }, (_, row) => win.inwstr(row, 0));
  return [count, ...shown.filter((row) => row !== ".".repeat(cols))];
}

test.each<[number, number, string, nc.PrintOptions, ...unknown[]]>([
  [0, 2, "ab\r\ncd", {}, 2, "..ab......", "..cd......"],
  [2, 7, "abcdef\ng", {}, 1, ".......abc"],
  [-1, -2, "abc\ndefg", {}, 1, "fg........"],
  [0, -1, "日本語日本語", {}, 1, " 本語日本 "],
  [3, 0, "a", {}, 0],
  [0, 10, "a", {}, 0],
  [Number.NaN, 0, "a", {}, 0],
  [0, Number.NEGATIVE_INFINITY, "a", { wrap: true }, 1],
  [0.5, 1.5, "a", {}, 1, ".a........"],
  [0, 1, "ab", { width: 5 }, 1, ".ab   ...."],
  [0, 1, "", { width: 2 }, 1, ".  ......."],
  [0, 1, "ab", { width: -3 }, 0],
  [0, 1, "日", { width: 5, align: "right" }, 1, ".   日...."],
  [0, 1, "ab", { width: 5, align: "center" }, 1, ". ab  ...."],
  [0, 0, "ab", { align: "right" }, 1, "........ab"],
  [0, 6, "ab", { width: 1e15 }, 1, "......ab  "],
  [0, 0, "abcde", { width: 5, ellipsis: true }, 1, "abcde....."],
  [0, 0, "abcdef", { width: 5, ellipsis: true }, 1, "abcd…....."],
  [0, 0, "日本語", { width: 4, ellipsis: true }, 1, "日… ......"],
  [0, 0, "日本語", { width: 1, ellipsis: true }, 1, "…........."],
  [0, 7, "abcd", { ellipsis: true }, 1, ".......ab…"],
  [0, 0, "👨‍👩‍👧🇯🇵❤️👍🏽", { width: 7, ellipsis: true }, 1, "👨‍👩‍👧🇯🇵❤️…..."],
  [0, 1, "a\tb", {}, 1, ".a       b"],
  [0, 0, "\ufeff\0\x1b\x9b\ud800", {}, 1, "^@^[~[\ufffd..."],
  [0, 0, "one two  three", { wrap: true, width: 7 }, 2, "one two...", "three  ..."],
  [0, 0, "one two three", { wrap: true, width: 8, align: "right" }, 2, " one two..", "   three.."],
  [0, 0, "  abcdefghijk", { wrap: true }, 2, "  abcdefgh", "ijk......."],
  [0, 0, "a well-known -12", { wrap: true, width: 8 }, 3, "a well- ..", "known   ..", "-12     .."],
  [0, 0, "abcde     ", { wrap: true, width: 5 }, 1, "abcde....."],
  [-1, 0, "a b c d e f", { wrap: true, width: 2, ellipsis: true }, 3, "b ........", "c ........", "d…........"],
  [0, 0, "one two six", { wrap: true, width: 3, height: 2, ellipsis: true }, 2, "one.......", "tw…......."],
  [0, 0, "one\n \n", { height: 1, ellipsis: true }, 1, "one......."],
  [0, 0, "a日b", { wrap: true, width: 1 }, 3, "a.........", " .........", "b........."],
])("at %d, %d: %j with %j", async (y, x, text, options, ...expected) => {
  expect(await printed(y, x, text, options)).toEqual(expected);
});

test.each([
  [9, "今日は天気がいいですね。", ["今日は", "天気が", "いいです", "ね。"]],
  [8, "これは「テスト」です", ["これは", "「テスト", "」です"]],
  [10, "これは「テスト」です", ["これは", "「テスト」", "です"]],
  [8, "สวัสดีชาวโลกภาษาไทย", ["สวัสดีชาว", "โลกภาษา", "ไทย"]],
  [9, "한국어는 띄어쓰기", ["한국어는", "띄어쓰기"]],
])("in %d columns, %s is broken between words", async (cols, text, expected) => {
  const [, ...rows] = await printed(0, 0, text, { wrap: true, width: cols }, { rows: 6, cols });
  expect(rows.map((row) => String(row).trimEnd())).toEqual(expected);
});

test("it neither scrolls nor moves the cursor, and adds its style to the window's", async () => {
  const { term, win } = await start({ rows: 2, cols: 4 });
  win.addstr(0, 0, "日本");
  win.scrollok(true);
  win.move(1, 1);
  win.attron(nc.A_BOLD);
  win.print(1, 2, "e\u0301e\u0301", { fg: "red" });
  win.print(0, 1, "ab");
  expect([win.getyx(), win.attr_get(), win.inwstr(0, 0)]).toEqual([[1, 1], { attrs: nc.A_BOLD, pair: 0 }, " ab "]);
  win.refresh();
  expect(await term.styledText()).toBe(" {bold|ab}\n  {bold fg=1|e\u0301e\u0301}");
});

describe("ansi", () => {
  // From ECMA-48 and xterm's "Control Sequences".
  test.each([
    ["\x1b[1;31ma\x1b[22mb\x1b[mc", "{bold fg=1|a}{fg=1|b}c"],
    ["\x1b[92;104ma\x1b[39mb\x1b[49mc", "{fg=10 bg=12|a}{bg=12|b}c"],
    ["\x1b[38;5;200;48;2;1;2;3;4ma", "{underline fg=200 bg=#010203|a}"],
    ["\x1b[38:2::1:2:3;48:5:9;4:3ma\x1b[4:0;38:2:4:5:6mb", "{underline fg=#010203 bg=9|a}{fg=#040506 bg=9|b}"],
    ["\x1b[58;2;1;1;1ma\x1b[38;5;256mb\x1b[38mc\x1b[>4;1md", "abcd"],
    ["\x9b7ma\nb", "{inverse|a}\n{inverse|b}"],
    ["e\x1b[1m\u0301a", "e\u0301{bold|a}"],
    ["\x1b[2J\x1b[?25la\x1b(B\x1b7\x07b\x1b[3", "ab"],
    ["\x1b]8;;file:///x\x1b\\a\x1b]8;;\x07b\x1bPq\n#0\x1b\\c", "abc"],
    ["a\x1b]0;never ended\nb", "a\nb"],
    ["10%\r\x1b[K\x1b[32m99\r\nb", "{fg=2|99}\n{fg=2|b}"],
  ])("%j", async (text, expected) => {
    const { term, win } = await start({ rows: 2 });
    win.print(0, 0, text, { ansi: true });
    win.refresh();
    expect((await term.styledText()).trimEnd()).toBe(expected);
  });

  test("a reset goes back to the options' style, and sequences take no columns", async () => {
    const { term, win } = await start({ rows: 2, cols: 6 });
    win.print(0, 0, "\x1b[31mab cd\x1b[0me", { ansi: true, wrap: true, width: 4, bg: "blue" });
    win.refresh();
    expect(await term.styledText()).toBe("{fg=1 bg=4|ab}{bg=4|  }\n{fg=1 bg=4|cd}{bg=4|e }");
  });
});

const PIECES = [
  ..."a \n\r\t\0\x07\x08\x1b\x7f\x90\x9b\x9c\x9d;:[]\\m1-日。「กั\u0301\u200b\u200d\ufe0f\u2028\u0600\ufeff🇯👍🏽\ud800",
  ...["\x1b[31m", "\x1b[38;2;1;2;3m", "\x1b[m", "\x1b]52;c;AAAA\x07", "\x1b[6n", "\x1bc", "\x1b[?1000h", "word "],
];
const anyText = fc.array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: "binary", maxLength: 1 })), {
  maxLength: 40,
  size: "max",
});
const anyOptions = fc.record({
  width: fc.integer({ min: 1, max: 14 }),
  align: fc.constantFrom("left", "center", "right"),
  ...Object.fromEntries(["ellipsis", "wrap", "ansi"].map((name) => [name, fc.boolean()])),
});

test.each([true, false])(
  "any text fills exactly its box, and is never a sequence (graphemes: %s)",
  async (graphemes) => {
    const terminal = recordingTerminal({ rows: 4, cols: 10 });
    using screen = await nc.createScreen({ terminal, graphemes });
    const win = screen.stdscr;
    win.refresh();
    const position = fc.integer({ min: -3, max: 10 });
    fc.assert(
      fc.property(anyText, position, position, anyOptions, (pieces, y, x, options) => {
        for (let row = 0; row < 4; row++) win.hline(row, 0, "#", 10, nc.A_STANDOUT);
        terminal.take();
        const count = win.print(y, x, pieces.join(""), options);
        // Even no text has a first row.
        if (y >= 0 && y < 4 && x < 10 && x + options.width > 0) expect(count).toBeGreaterThan(0);
        for (let row = 0; row < 4; row++) {
          const isDrawn = row >= y && row < Math.max(y, 0) + count;
          expect(Array.from(win.inchstr(row, 0), (chtype) => !(chtype & nc.A_STANDOUT))).toEqual(
            Array.from({ length: 10 }, (_, column) => isDrawn && column >= x && column < x + options.width),
          );
        }
        win.refresh();
        const drawing = /\x1b\[[\d;]*[A-DGHJ-MSXdmr@]|\x1b\([B0]|\x1b[M78]|\x1b\[\?7[hl]|[\r\n\b\0]/g;
        expect(terminal.take().replace(drawing, "")).not.toMatch(/\p{Cc}/u);
      }),
      runs(1500),
    );
  },
);

// Each would take minutes if its time grew with the square of its length.
test.each(["a", " ", "\t", "\u0301", "日", "ภาษา", "🇯", "\x1b]", "\x1b[1;", "\x9d", "\x1b[1ma", "\ra", "\n", "「"])(
  "a long run of %j is got through",
  async (piece) => {
    const { win } = await start({ graphemes: true });
    const text = `${piece.repeat(60_000 / piece.length)}\nend`;
    expect(win.print(-1e9, 0, text, { wrap: true, ansi: true })).toBe(0);
    expect(win.print(0, 0, text, { ellipsis: true, height: 1, width: 1e6, align: "center" })).toBe(1);
  },
);
