import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { start } from "../../support/terminals.js";
import { FAMILY } from "../../text/samples.js";

describe("find", () => {
  test.each([
    [false, 14],
    [true, 10],
  ])("gives columns, with graphemes %s", async (graphemes, x) => {
    const { win } = await start({ graphemes, cols: 30 });
    win.addstr(2, 0, `日本 e\u0301 ${FAMILY} Warning`);
    win.addstr(4, 3, "warn, 警告");
    expect(win.find(/warn\w*|警告/i)).toEqual([
      { y: 2, x, cols: 7, text: "Warning" },
      { y: 4, x: 3, cols: 4, text: "warn" },
      { y: 4, x: 9, cols: 4, text: "警告" },
    ]);
  });

  test("a match grows to whole cells, and no cell is in two", async () => {
    const { win } = await start({ graphemes: true });
    win.addstr(`cafe\u0301${FAMILY}`);
    expect(win.find("cafe")).toEqual([{ y: 0, x: 0, cols: 4, text: "cafe\u0301" }]);
    expect(win.find("👩")).toEqual([{ y: 0, x: 4, cols: 2, text: FAMILY }]);
    expect(win.find(/./).map(({ text }) => text)).toEqual([..."caf", "e\u0301", FAMILY]);
  });

  test("a string is plain text in the whole row, and an expression sees the row's text end", async () => {
    const { win } = await start();
    win.addstr("a.b axb\nName: ");
    expect(win.find("a.b")).toHaveLength(1);
    expect(win.find("Name: ")).toMatchObject([{ y: 1, cols: 6 }]);
    expect(win.find(/\w+$/)).toMatchObject([{ y: 0, text: "axb" }]);
    expect(win.find(/^N.*/)).toMatchObject([{ y: 1, text: "Name:" }]);
  });

  test("an empty match is none, and the caller's expression is left alone", async () => {
    const { win } = await start();
    win.addstr("😀xx😀x");
    const sticky = Object.assign(/x*/guy, { lastIndex: 3 });
    expect(win.find(sticky).map(({ x, cols }) => [x, cols])).toEqual([
      [2, 2],
      [6, 1],
    ]);
    expect([sticky.lastIndex, win.find(""), win.find("x\n")]).toEqual([3, [], []]);
  });

  test("it sees lines as lines, and half of a character as a blank", async () => {
    const { c, win } = await start();
    c.mvhline(0, 0, 0, 3);
    win.addstr(1, 0, "日本語");
    expect([win.find("q"), win.find(/─+/)]).toEqual([[], [{ y: 0, x: 0, cols: 3, text: "───" }]]);
    expect(win.derwin(1, 4, 1, 1).find(/\S+/)).toEqual([{ y: 0, x: 1, cols: 2, text: "本" }]);
  });

  test("a row of the longest clusters is read whole", async () => {
    const { screen } = await start({ graphemes: true });
    const pad = screen.newpad(1, 3000);
    const long = `a${"\u0301".repeat(1000)}`;
    pad.addstr(`${long.repeat(2000)}end`);
    expect(pad.find("end")).toMatchObject([{ x: 2000 }]);
    expect(pad.inwstr(0, 0).trimEnd()).toBe(`${long.repeat(2000)}end`);
  });
});

describe("restyle", () => {
  test("changes what it names, and keeps the rest", async () => {
    const { screen, term, win } = await start({ rows: 1 });
    screen.start_color();
    screen.use_default_colors();
    screen.init_pair(1, nc.COLOR_RED, nc.COLOR_BLUE);
    win.addstr("a", nc.A_BOLD | nc.COLOR_PAIR(1));
    win.addstr("b", { fg: "#010203", strikethrough: true });
    win.addstr("cd", nc.A_STANDOUT);
    win.refresh();
    win.restyle({ y: 0, x: 0, cols: 3 }, { bg: "yellow", bold: false, inverse: false, italic: true });
    win.refresh();
    expect(await term.styledText()).toBe(
      "{italic fg=1 bg=3|a}{italic strikethrough fg=#010203 bg=3|b}{italic bg=3|c}{inverse|d}",
    );
  });

  test("a numbered pair stays one unless a colour is named, and can be given", async () => {
    const { win } = await start();
    win.addstr("abc", { pair: 700, link: "x:" });
    win.restyle({ y: 0, x: 0, cols: 1 }, { underline: true, link: false });
    win.restyle({ y: 0, x: 1, cols: 1 }, nc.A_BOLD | nc.COLOR_PAIR(2));
    win.restyle({ y: 0, x: 2, cols: 1 }, { pair: 0 });
    expect(win.in_wchnstr(0, 0, 3)).toEqual([
      { text: "a", attrs: nc.A_UNDERLINE, pair: 700 },
      { text: "b", attrs: nc.A_BOLD, pair: 2, link: "x:" },
      { text: "c", attrs: 0, pair: 0, link: "x:" },
    ]);
  });

  test("a wide character that an edge cuts is changed whole, and a line stays a line", async () => {
    const { c, term, win } = await start({ rows: 2 });
    win.addstr("日本語の");
    c.mvhline(1, 0, 0, 2);
    win.restyle({ y: -5, x: 1, rows: 99, cols: 4 }, { bold: true });
    win.refresh();
    expect(await term.styledText()).toBe("{bold|日本語}の\n─{bold|─   }");
  });
});
