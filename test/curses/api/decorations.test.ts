// Strikethrough and links. Where they act as attributes do, the expected value is what underline does.
import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { recordingTerminal, start } from "../../support/terminals.js";

const LINK = "https://example.org/";
const cell = (names) => ({ text: "x", attrs: 0, pair: 0, ...names });

/** Each draws an x in the top left corner. */
const WAYS = {
  addstr: ({ win }, style) => win.addstr("x", style),
  addch: ({ win }, style) => win.addch("x", style),
  insstr: ({ win }, style) => win.insstr("x", style),
  insch: ({ win }, style) => win.insch("x", style),
  hline: ({ win }, style) => win.hline("x", 1, style),
  print: ({ win }, style) => win.print(0, 0, "x", style),
  "a span": ({ win }, style) => win.print(0, 0, [{ text: "x", ...style }]),
  chgat: ({ win }, style) => [win.addstr("x"), win.chgat(0, 0, 1, style)],
  bkgd: ({ win }, style) => [win.addstr("x"), win.bkgd(" ", style)],
  bkgdset: ({ win }, style) => [win.bkgdset(" ", style), win.addstr("x", { fg: "red" })],
  attrset: ({ win }, style) => [win.attrset(style), win.addstr("x")],
  "attron, then a colour": ({ win }, style) => [win.attron(style), win.attron({ fg: "red" }), win.addstr("x")],
  "attron, then a pair": ({ win }, style) => [win.attron(style), win.color_set(1), win.addstr("x")],
  "attron, then a chtype": ({ c, win }, style) => [win.attron(style), c.addch(0x78 | nc.COLOR_PAIR(1))],
  "attron, then cells": ({ win }, style) => [win.attron(style), win.add_wchstr([cell({ pair: 1 })])],
  "attr_get and attrset": ({ win }, style) => [win.attron(style), win.attrset(win.attr_get()), win.addstr("x")],
  "a cell": ({ win }, style) => win.add_wchstr([cell(style)]),
  "a cell in screen.c": ({ c }, style) => c.add_wch(cell(style)),
  cells: ({ c }, style) => c.add_wchstr(nc.cells("x", style)),
  "a CellBuffer": ({ win }, style) => win.add_wchstr(nc.CellBuffer.from([cell(style)])),
  rendition: ({ c, screen }, style) => c.add_wch(cell(screen.rendition(style))),
  "a menu": ({ screen }, style) => {
    const menu = screen.new_menu(["x"]);
    menu.set_mark("");
    menu.set_attrs({ fore: style, back: { bg: "blue" } });
    menu.post();
  },
};

test.each(Object.keys(WAYS))("they reach the terminal through %s, in the colours that underline does", async (way) => {
  const shown = async (style) => {
    const started = await start();
    started.screen.start_color();
    started.screen.init_pair(1, nc.COLOR_GREEN, nc.COLOR_MAGENTA);
    if (!way.startsWith("bkgd")) started.win.bkgd(" ", { bg: "cyan" });
    WAYS[way](started, style);
    started.win.refresh();
    return started.term.cellAt(0, 0);
  };
  const underlined = await shown({ underline: true });
  expect(underlined).toMatchObject({ text: "x", underline: true });
  expect(await shown({ strikethrough: true })).toEqual({ ...underlined, underline: false, strikethrough: true });
  // xterm.js underlines a link itself.
  expect(await shown({ link: LINK })).toEqual({ ...underlined, link: LINK });
});

test("reads keep them, beside the pair that was given", async () => {
  const { c, screen, win } = await start();
  win.addstr("x", { pair: 3, strikethrough: true, link: `${LINK}日 本` });
  const wanted = cell({ pair: 3, strikethrough: true, link: `${LINK}日 本` });
  const buffer = win.in_wchstr(0, 0, new nc.CellBuffer());
  expect([win.in_wchstr(0, 0)[0], win.in_wch(0, 0), c.mvin_wch(0, 0), buffer.get(0)]).toEqual(Array(4).fill(wanted));
  expect([buffer.pairAt(0), nc.PAIR_NUMBER(win.inch(0, 0)), nc.PAIR_NUMBER(win.inchstr(0, 0)[0])]).toEqual([3, 3, 3]);
  expect(win.in_wchstr(0, 1)[0]).toStrictEqual({ text: " ", attrs: 0, pair: 0 });

  const other = await start();
  other.win.add_wchstr(0, 0, buffer);
  screen.dispose();
  expect(other.win.in_wch(0, 0)).toEqual(wanted);
  buffer.set(0, { ...buffer.get(0), text: "y" });
  expect(buffer.get(0)).toEqual({ ...wanted, text: "y" });
  buffer.set(0, "y");
  expect(buffer.get(0)).toEqual(cell({ text: "y" }));
});

test("attroff takes off one, and leaves the other and the colours", async () => {
  const { win } = await start();
  win.attron({ pair: 2, strikethrough: true, link: LINK });
  win.attroff({ strikethrough: true });
  expect(win.attr_get()).toEqual({ attrs: 0, pair: 2, link: LINK });
  win.attroff({ pair: 2 });
  expect(win.attr_get()).toEqual({ attrs: 0, pair: 0, link: LINK });
  win.attroff({ link: true });
  expect(win.attr_get()).toEqual({ attrs: 0, pair: 0 });
});

test("false takes off no more of the window's own than it does for bold", async () => {
  const { win } = await start();
  const off = { bold: false, strikethrough: false, link: false } as const;
  win.attron({ bold: true, strikethrough: true, link: LINK });
  win.attron(off);
  win.print(0, 0, ["x", { text: "x", ...off }], off);
  expect(win.in_wchnstr(0, 0, 2)).toEqual([cell({ attrs: nc.A_BOLD, strikethrough: true, link: LINK }), cell({})]);
});

test("their colours follow init_pair and bkgd", async () => {
  const { screen, term, win } = await start({ rows: 1, cols: 3 });
  screen.start_color();
  screen.use_default_colors();
  screen.init_pair(1, nc.COLOR_RED, -1);
  win.addstr("a", { strikethrough: true, pair: 1 });
  win.addstr("b", { strikethrough: true });
  win.refresh();
  screen.init_pair(1, nc.COLOR_GREEN, -1);
  win.refresh();
  expect(await term.styledText()).toBe("{strikethrough fg=2|a}{strikethrough|b}");
  win.bkgd(" ", { bg: "blue" });
  win.refresh();
  expect(await term.styledText()).toBe("{strikethrough fg=2|a}{strikethrough bg=4|b}{bg=4| }");
});

test("blanks are drawn, and not erased, and the two need no colours", async () => {
  const { screen, term, win } = await start({ rows: 2, cols: 40 });
  win.hline(0, 0, " ", 40, { strikethrough: true });
  win.refresh();
  expect(await term.styledText()).toBe(`{strikethrough|${" ".repeat(40)}}\n`);
  expect(screen.c.COLORS()).toBe(0);
});

test("links live on in xterm.js while rows scroll between a heading and a footer", async () => {
  const { term, win } = await start({ rows: 12, cols: 40 });
  win.idlok(true);
  for (const top of [0, 1, 3, 2, -1, 0, 4, 7, 5, 6, 2, 3]) {
    const numbers = Array.from({ length: 12 }, (_, y) => (y === 0 || y === 11 ? y : 50 + top + y));
    for (const [y, number] of numbers.entries())
      win.print(y, 0, [{ text: "link", link: LINK + number }, ` ${String(number).repeat(12)}`], { width: 39 });
    win.refresh();
    expect((await term.cells()).map(([first]) => first.link)).toEqual(numbers.map((number) => LINK + number));
  }
});

test("links that are no longer shown take no memory, and those that are stay", async () => {
  const { screen, win } = await start();
  win.addstr(1, 0, "x", { link: LINK, fg: "#010203", bg: "#040506" });
  const churn = (from: number) => {
    for (let count = from; count < from + 30_000; count++) win.addstr(0, 0, "y", { link: `${LINK}${count}` });
    return screen.memoryInUse;
  };
  expect(churn(0) * 1.5).toBeGreaterThan(Math.max(churn(30_000), churn(60_000), churn(90_000)));
  expect(win.snapshot().cellAt(1, 0)).toMatchObject({ link: LINK, fg: "#010203", bg: "#040506" });
});

describe("what a terminal is sent", () => {
  async function sent(term: nc.Term, act: (screen: nc.Screen) => unknown) {
    const terminal = recordingTerminal();
    const screen = await nc.createScreen({ terminal, term });
    act(screen);
    screen.stdscr.refresh();
    screen.dispose();
    return terminal.take();
  }

  test("one that lacks them gets the same bytes as for plain text", async () => {
    const plain = await sent("vt100", ({ stdscr }) => stdscr.addstr("abc", nc.A_BOLD));
    const decorated = await sent("vt100", (screen) => {
      screen.stdscr.addstr("abc", { bold: true, strikethrough: true, link: LINK });
      screen.setTitle("title");
      expect(screen.copyText("text")).toBe(false);
    });
    expect(decorated).toBe(plain);
  });

  test("a link is printable ASCII, has no padding, and is closed", async () => {
    const link = "https://a/\x1b\\\x1b]0;x\x07\x9c\0 é$<500>\ud800";
    const commands = (await sent("xterm-256color", ({ stdscr }) => stdscr.addstr("a", { link }))).match(
      /\x1b].*?\x1b\\/gs,
    );
    expect(commands).toEqual([
      "\x1b]8;id=1;https://a/%1B\\%1B]0;x%07%C2%9C%00%20%C3%A9$<500>%EF%BF%BD\x1b\\",
      "\x1b]8;;\x1b\\",
    ]);
  });

  test("the title before is put aside and brought back", async () => {
    const output = await sent("xtermjs", (screen) => ["one", "two"].map((title) => screen.setTitle(title)));
    expect(output.match(/\x1b\[2[23];2t|\x1b].*?\x07/g)).toEqual([
      ...["\x1b[22;2t", "\x1b]2;one\x07", "\x1b]2;two\x07"],
      ...["\x1b]2;\x07", "\x1b[23;2t"],
    ]);
  });
});

test("a title and copied text stay text", async () => {
  const { screen, term } = await start();
  screen.setTitle("3 unread\x07\x1b[2J\n日本\x9c");
  expect(screen.copyText("a\tb\r\n😀\x1b[201~\0")).toBe(true);
  expect(await term.title()).toBe("3 unread^G^[[2J 日本~\\");
  expect(await term.clipboard()).toBe("a\tb\r\n😀^[[201~^@");
});

test("the title is down while another program has the terminal", async () => {
  const { screen, term, win } = await start();
  screen.setTitle("before");
  win.refresh();
  await screen.suspend(async () => {
    screen.setTitle("after");
    expect([await term.title(), screen.copyText("x")]).toEqual(["", false]);
  });
  expect(await term.title()).toBe("after");
});

test.each([
  ["linkLength", ({ win }, text) => win.print(0, 0, ["drawn?", { text: "a", link: text }])],
  ["titleLength", ({ screen }, text) => screen.setTitle(text)],
  ["copyLength", ({ screen }, text) => screen.copyText(text)],
])("text past LIMITS.%s is refused before anything is done", async (limit, call) => {
  const started = await start();
  expect(() => call(started, "a".repeat(nc.LIMITS[limit] + 1))).toThrow(`LIMITS.${limit}`);
  expect([started.win.inwstr(0, 0).trim(), await started.term.title(), await started.term.clipboard()]).toEqual([
    "",
    "",
    "",
  ]);
  call(started, "a".repeat(nc.LIMITS[limit]));
});

describe("a dump", () => {
  const STYLES = [
    { link: `${LINK},\\{C1677721601}é%`, pair: 2 },
    { strikethrough: true, fg: "#010203", bg: "#040506" },
    { fg: "#070809", bg: 200 },
  ];

  async function dumped() {
    const { screen } = await start();
    const win = screen.newwin(1, 30);
    for (const style of STYLES) win.addstr("x", style);
    win.addstr("\\{C1677721601}");
    win.attrset({ link: LINK });
    return win.putwin();
  }

  test("has them, and any two colours, on another screen", async () => {
    const dump = await dumped();
    const { screen, win } = await start();
    win.addstr("x", { link: "another:", fg: "#111111", bg: "#222222" });
    const opened = screen.getwin(dump);
    const saved = opened.snapshot();
    expect(opened.in_wch(0, 0)).toEqual(cell(STYLES[0]));
    expect([saved.cellAt(0, 1), saved.cellAt(0, 2)]).toMatchObject(STYLES.slice(1));
    expect([saved.text(), opened.attr_get().link]).toEqual(["xxx\\{C1677721601}", LINK]);
  });

  test.each(["%ZZ", "%1B%5D"])("with %s in a link is refused, or has no control", async (damage) => {
    const text = Buffer.from(await dumped()).toString("latin1");
    const { c } = await start();
    const opened = c.getwin(Buffer.from(text.replace("%25", damage), "latin1"));
    expect(opened?.in_wch(0, 0).link.split("é")[1]).toBe(damage === "%ZZ" ? undefined : "%1B]");
  });
});
