import * as nc from "ncurses-wasm";
import { createTestTerminal } from "ncurses-wasm/testing";
import { describe, expect, test } from "vitest";
import { recordingTerminal, start } from "../../support/terminals.js";
import { FAMILY, SCOTLAND } from "../../text/samples.js";

const JAPANESE = "日本語のテキスト";

describe.each([false, true])("with graphemes %s", (graphemes) => {
  test("what was under a pop-up comes back, with the characters that its edges cut", async () => {
    const { screen, term, win } = await start({ graphemes });
    win.addstr(1, 0, JAPANESE, { fg: "#ff8800" });
    win.refresh();
    const before = await term.styledText();
    const saved = win.snapshot({ y: 0, x: 3, rows: 3, cols: 8 });
    const popUp = screen.newwin(3, 8, 0, 3);
    popUp.box();
    popUp.refresh();
    expect((await term.lines())[1]).toBe("日 │      │ スト");
    win.restore(saved);
    win.refresh();
    expect(await term.styledText()).toBe(before);
  });

  test("elsewhere it is clipped, a cut half is a blank, and so is the other half of what it covers", async () => {
    const { screen, win } = await start({ graphemes });
    win.addstr(0, 0, JAPANESE);
    const saved = win.snapshot({ y: 0, x: 1, cols: 6 });
    expect([saved.text(), saved.rows, saved.cols, saved.y, saved.x]).toEqual([" 本語", 1, 6, 0, 1]);
    const other = screen.newpad(1, 8);
    const placedAt = (x: number) => {
      other.add_wchstr(0, 0, nc.cells("あいうえ"));
      other.restore(saved, 0, x);
      return other.inwstr(0, 0);
    };
    expect([1, 0, -2, 4, 8, -6].map(placedAt)).toEqual([
      "  本語  ",
      " 本語 え",
      " 語 うえ",
      "あい 本 ",
      "あいうえ",
      "あいうえ",
    ]);
  });

  test("a subwindow puts back a character that its own edge cuts", async () => {
    const { term, win } = await start({ graphemes });
    win.addstr(0, 0, JAPANESE);
    const part = win.derwin(1, 4, 0, 1);
    const saved = part.snapshot();
    win.addstr(0, 0, "abcdef");
    win.refresh();
    part.restore(saved);
    win.refresh();
    expect([saved.text(), (await term.lines())[0]]).toEqual([" 本", JAPANESE]);
  });

  test("after a resize, what still fits comes back", async () => {
    const { screen, term, win } = await start({ graphemes });
    win.addstr(5, 0, JAPANESE);
    win.addstr(0, 0, JAPANESE);
    const saved = win.snapshot();
    term.resize(7, 2);
    await term.idle();
    win.erase();
    win.restore(saved);
    expect([screen.cols, win.inwstr(0, 0)]).toEqual([7, "日本語 "]);
  });
});

test("a cluster keeps its columns on a screen that measures it differently", async () => {
  const [from, to] = [await start({ graphemes: true }), await start()];
  from.win.addstr(`${FAMILY}${SCOTLAND}|`);
  to.win.restore(from.win.snapshot());
  expect(to.win.find("|")).toMatchObject([{ x: 4 }]);
  expect(to.win.snapshot().text().trim()).toBe(`${FAMILY}${SCOTLAND}|`);
});

test("none of the calls moves the cursor, or adds the window's own rendition", async () => {
  const { win } = await start();
  win.addstr(0, 0, "plain");
  const saved = win.snapshot();
  win.attron({ bold: true, fg: "red", link: "https://example.org/" });
  win.move(3, 4);
  win.restore(saved);
  win.restyle(win.find("plain")[0], { dim: true });
  expect(win.snapshot().ansi().trim()).toBe("\x1b[2mplain\x1b[0m");
  expect(win.getyx()).toEqual([3, 4]);
});

test("a rectangle is clipped to its window, and may be empty", async () => {
  const { win } = await start();
  const shapeOf = (rectangle) => (({ y, x, rows, cols }) => [y, x, rows, cols])(win.snapshot(rectangle));
  expect(shapeOf({ y: -2, x: 18, rows: 4, cols: 9 })).toEqual([0, 18, 2, 2]);
  expect(shapeOf({ y: 9, x: 30, cols: 1 })).toEqual([6, 20, 0, 0]);
  const empty = win.snapshot({ y: 0, x: 0, cols: 0 });
  win.restore(empty);
  expect([empty.text(), empty.ansi()]).toEqual(["", ""]);
});

test.each([
  [(win) => win.snapshot({ y: 0, x: 0 }), "snapshot: cols must be an integer from 0"],
  [(win) => win.snapshot(0, 0, 1, 1), "snapshot: the rectangle must be an object, not 0"],
  [(win) => win.restore({ rows: 1, cols: 1 }), "restore: snapshot must be what snapshot() returned"],
  [(win) => win.restore(win.snapshot(), 1), "restore: x must be an integer"],
  [(win) => win.snapshot().cellAt(6, 0), "cellAt: y must be an integer from 0 to 5, not 6"],
  [
    (win) => win.restyle(win.find(" "), 0),
    "restyle: the rectangle must be one object with y, x and cols, not an array",
  ],
  [(win) => win.restyle({ y: 0, x: 0, cols: 1 }), "restyle: style must be an object, not undefined"],
  [(win) => win.find(5), "find: text must be a string or a regular expression, not 5"],
  [(win) => win.restyle({ y: 0, x: 0, cols: 0 }, { bg: "mauve" }), "restyle: bg must be"],
])("bad arguments are named: %#", async (call, message) => {
  const { win } = await start();
  expect(() => call(win)).toThrow(message);
});

describe("a snapshot is a value", () => {
  test("drawing, init_pair and the screen's end do not change it", async () => {
    const { screen, win } = await start({ graphemes: true });
    screen.start_color();
    screen.init_pair(1, nc.COLOR_RED, nc.COLOR_BLUE);
    win.addstr(FAMILY, { pair: 1, link: "https://example.org/" });
    const saved = win.snapshot({ y: 0, x: 0, cols: 2 });
    win.erase();
    screen.init_pair(1, nc.COLOR_GREEN, nc.COLOR_BLACK);
    screen.dispose();
    saved.cellAt(0, 0).fg = 9;
    expect(saved.cellAt(0, 0)).toMatchObject({ text: FAMILY, width: 2, fg: 1, bg: 4, link: "https://example.org/" });
  });

  test("it comes back in its own pair while that has its colours, and else in those colours", async () => {
    const { screen, win } = await start();
    screen.start_color();
    screen.init_pair(300, nc.COLOR_RED, nc.COLOR_BLUE);
    win.addstr("a", { pair: 300 });
    const saved = win.snapshot();
    win.restore(saved);
    expect(win.in_wch(0, 0).pair).toBe(300);
    screen.init_pair(300, nc.COLOR_GREEN, nc.COLOR_BLACK);
    win.restore(saved);
    expect(win.snapshot().cellAt(0, 0)).toMatchObject({ fg: 1, bg: 4 });
  });

  test("it outlives the collection of its clusters, colours and links", async () => {
    const { win } = await start({ graphemes: true });
    const style = { fg: "#123456", bg: "#654321", link: "https://example.org/" };
    win.addstr(FAMILY, style);
    const saved = win.snapshot();
    for (let count = 0; count < 20_000; count++) {
      const cluster = `${String.fromCodePoint(0x4e00 + count)}\u0301`;
      win.addstr(0, 0, cluster, { fg: "#000001", bg: `#${(0x100000 + count).toString(16)}`, link: `x:${count}` });
    }
    win.restore(saved);
    expect(win.snapshot().cellAt(0, 0)).toMatchObject({ text: FAMILY, ...style });
  });
});

describe("screen.snapshot", () => {
  test("has every window and panel, and nothing that has not been shown", async () => {
    const { screen, term, win } = await start();
    win.addstr(1, 0, JAPANESE);
    const popUp = screen.newwin(3, 6, 0, 3);
    popUp.box();
    screen.new_panel(popUp);
    screen.update_panels();
    screen.doupdate();
    win.addstr(4, 0, "staged");
    win.noutrefresh();
    expect(screen.snapshot().text()).toBe(await term.text());
    expect(screen.snapshot({ y: 1, x: 0, cols: 13 }).text()).toBe("日 │    │ キ");
  });

  test("counts rows as windows do, below a line that is ripped off", async () => {
    const { screen, win } = await start({ rows: 3, ripoffline: ["top"] });
    screen.rippedLines[0].addstr("bar");
    screen.rippedLines[0].refresh();
    win.addstr("one\ntwo");
    win.refresh();
    const saved = screen.snapshot();
    expect([saved.y, saved.text()]).toEqual([-1, "bar\none\ntwo"]);
    expect(screen.snapshot({ y: 1, x: 0, cols: Number.POSITIVE_INFINITY }).text()).toBe("two");
    win.erase();
    win.restore(saved);
    expect(win.snapshot().text()).toBe("one\ntwo");
  });

  test("keeps the text that ncurses has forgotten so as to send it again", async () => {
    const { screen, win } = await start();
    screen.start_color();
    screen.init_pair(1, nc.COLOR_RED, nc.COLOR_BLUE);
    win.addstr("one\n", { pair: 1 });
    win.addstr("two");
    win.refresh();
    screen.init_pair(1, nc.COLOR_GREEN, nc.COLOR_BLUE);
    win.redrawln(1, 1);
    expect(screen.snapshot().text().trim()).toBe("one\ntwo");
  });

  test("has the last refresh while the terminal is behind", async () => {
    const terminal = Object.assign(recordingTerminal(), { paced: true, held: [] });
    using screen = await nc.createScreen({ terminal });
    for (const text of ["first", "later"]) {
      screen.stdscr.addstr(0, 0, text);
      screen.stdscr.refresh();
    }
    expect([terminal.take().includes("later"), screen.snapshot().text().trim()]).toEqual([false, "later"]);
  });
});

describe("exports", () => {
  test("lines are lines, however they were drawn, and controls are blanks", async () => {
    const { c, screen } = await start();
    const win = screen.newwin(3, 6);
    c.box(win, 0, 0);
    win.add_wchstr(1, 1, nc.cells("q\x1b\x9b\n"));
    expect(win.snapshot().text()).toBe("┌────┐\n│q   │\n└────┘");
  });

  test.each(["xtermjs", "xtermjs-direct"] as const)("#0000ff is not palette colour 255 on %s", async (term) => {
    const { win } = await start({ term });
    win.addstr("a", { fg: "#0000ff" });
    win.addstr("b", { fg: 255, bg: 9 });
    expect(win.snapshot({ y: 0, x: 0, cols: 2 }).ansi()).toBe("\x1b[38;2;0;0;255ma\x1b[0m\x1b[38;5;255;101mb\x1b[0m");
  });

  test("a colour that init_color has changed keeps its number in a cell, and is exported as it looks", async () => {
    const { screen, win } = await start();
    screen.start_color();
    screen.init_color(20, 1000, 0, 200);
    win.addstr("a", { fg: 20 });
    const saved = win.snapshot({ y: 0, x: 0, cols: 1 });
    expect(saved.cellAt(0, 0).fg).toBe(20);
    expect(saved.svg()).toContain('fill="#ff0033"');
  });

  test("ansi() draws the same on a terminal, and svg() is the test kit's picture", async () => {
    const { screen, term, win } = await start({ graphemes: true });
    win.print(0, 0, [
      { text: `a${FAMILY} `, bold: true, bg: 17 },
      "b\n\n",
      { text: "c ", strikethrough: true, fg: "#010203" },
    ]);
    screen.curs_set(0);
    win.refresh();
    using copy = await createTestTerminal({ rows: 6, cols: 20 });
    nc.matchWidths(copy, { graphemes: true });
    copy.write(win.snapshot().ansi().replaceAll("\n", "\r\n"));
    expect(await copy.cells()).toEqual(await term.cells());
    expect(win.snapshot().svg()).toBe(await term.svg());
  });

  test("html() and svg() leave out invisible text", async () => {
    const { win } = await start();
    win.addstr("secret", { invisible: true });
    expect(win.snapshot().html() + win.snapshot().svg()).not.toContain("secret");
  });
});
