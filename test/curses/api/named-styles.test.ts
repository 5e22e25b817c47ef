import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { recordingTerminal, start } from "../../support/terminals.js";

const hex = (rgb: number) => `#${rgb.toString(16).padStart(6, "0")}` as const;
const STYLE = { fg: "#ff8800", bg: "#102030", bold: true, italic: true };

test.each<[string, (win: nc.Window, screen: nc.Screen) => unknown]>([
  ["addstr", (win) => win.addstr("x", STYLE)],
  ["addnstr", (win) => win.addnstr(0, 0, "xy", 1, STYLE)],
  ["addch", (win) => win.addch("x", STYLE)],
  ["addch, byte by byte", (win) => [0xc3, 0xa9].map((byte) => win.addch(byte, STYLE))],
  ["echochar", (win) => win.echochar("x", STYLE)],
  ["insch", (win) => win.insch("x", STYLE)],
  ["insstr", (win) => win.insstr("日", STYLE)],
  ["hline", (win) => win.hline(0, 3, STYLE)],
  ["vline", (win) => win.vline(0, 3, STYLE)],
  ["chgat", (win) => [win.addstr("x"), win.chgat(0, 0, 1, STYLE)]],
  ["attron", (win) => [win.attron(STYLE), win.box()]],
  ["attrset", (win) => [win.attrset(STYLE), win.addstr("x")]],
  ["bkgd", (win) => [win.addstr("x"), win.bkgd(" ", STYLE)]],
  ["bkgdset", (win) => [win.bkgdset(".", STYLE), win.erase()]],
  ["print", (win) => win.print(0, 0, "x", STYLE)],
  ["cells", (win) => win.add_wchstr(nc.cells("x", STYLE))],
  ["some cells", (win) => win.add_wchnstr(0, 0, nc.cells("xy", STYLE), 1)],
  ["rendition", (win, screen) => screen.c.wadd_wch(win, { text: "x", ...screen.rendition(STYLE) })],
  ["a copy of cells", (win) => [win.addstr(1, 0, "x", STYLE), win.add_wchstr(0, 0, win.in_wchstr(1, 0))]],
  ["a dump", (win, screen) => [win.addstr("x", STYLE), screen.getwin(win.putwin()).overwrite(win)]],
  [
    "a menu",
    (_, screen) => {
      const menu = screen.new_menu(["x"]);
      menu.set_mark("");
      menu.set_attrs({ fore: STYLE });
      menu.post();
    },
  ],
  [
    "a field",
    (_, screen) => {
      const field = screen.new_field(1, 5, 0, 0);
      field.value = "x";
      screen.new_form([field]).post();
      field.set_attrs({ fore: { fg: "red" } });
      field.set_attrs({ fore: STYLE });
    },
  ],
])("%s takes a named style, with no call to start colours", async (_, draw) => {
  const { term, screen, win } = await start();
  draw(win, screen);
  win.refresh();
  expect(await term.cellAt(0, 0)).toMatchObject(STYLE);
});

test.each(["xtermjs", "xtermjs-direct"] as const)("on %s, every kind of colour follows every other", async (name) => {
  const shown = { "#000003": "#000003", "#F80": "#ff8800", cyan: 6, default: -1, 9: 9, 200: 200 };
  const colors = Object.entries(shown).map(([color, seen]) => [Number(color) || color, seen] as const);
  const styles = colors.flatMap(([fg, front]) =>
    colors.map(([bg, back]) => ({ style: { fg, bg }, fg: front, bg: back })),
  );
  const all: { style: nc.Style; fg: unknown; bg: unknown }[] = [
    ...styles,
    { style: nc.COLOR_PAIR(1), fg: 2, bg: 3 },
    { style: 0, fg: 7, bg: 0 },
    { style: { fg: "red", bg: "default", underline: true }, fg: 1, bg: -1 },
  ];
  const { term, screen, win } = await start({ term: name, rows: all.length, cols: all.length * 2 + 1 });
  screen.start_color();
  screen.init_pair(1, 2, 3);
  const rows = all.map((first) => all.flatMap((second) => [first, second]));
  for (const [y, row] of rows.entries()) for (const [x, { style }] of row.entries()) win.addstr(y, x, "x", style);
  win.refresh();
  expect((await term.cells()).map((row) => row.slice(0, -1).map(({ fg, bg }) => [fg, bg]))).toEqual(
    rows.map((row) => row.map(({ fg, bg }) => [fg, bg])),
  );
});

// The palette is xterm's: 16 + 36r + 6g + b with the levels 0, 95, 135, 175, 215, 255, and greys at 8 + 10n from 232.
test.each([
  ["xterm-256color", { fg: "#ff8800", bg: "#2f3031" }, { fg: 208, bg: 236 }],
  ["xterm-256color", { fg: "#000", bg: "#fff" }, { fg: 16, bg: 231 }],
  ["xterm-direct", { fg: "#ff8800", bg: 100 }, { fg: "#ff8800", bg: 100 }],
  ["vt100", { fg: "#ff8800", bg: "blue", bold: true }, { fg: -1, bg: -1, bold: true }],
] as const)("on %s, %j shows as %j", async (name, style, expected) => {
  const { term, win } = await start({ term: name });
  win.addstr("x", style);
  win.refresh();
  expect(await term.cellAt(0, 0)).toMatchObject(expected);
});

test("a terminal that says it has 24-bit colour gets it, whatever its description", async () => {
  const terminal = Object.assign(recordingTerminal(), { colors: "direct" as const });
  using screen = await nc.createScreen({ terminal, term: "xterm-256color" });
  screen.stdscr.addstr("x", { fg: "#010203" });
  screen.stdscr.refresh();
  expect(terminal.take()).toContain("\x1b[38;2;1;2;3mx");
});

test("a colour that is left out is the background's, or with attron the window's", async () => {
  const { term, win } = await start({ rows: 1, cols: 7 });
  win.bkgd(" ", { bg: "blue" });
  win.addstr("a", { fg: "red" });
  win.attron({ bg: "#123" });
  win.attron({ fg: "green", bold: true });
  win.addstr("b");
  win.addch("c", { fg: "cyan" });
  win.attroff({ bg: "#123", bold: true });
  win.addstr("d");
  win.attroff({ fg: "green" });
  expect(win.attr_get()).toEqual({ attrs: 0, pair: 0 });
  win.addstr("e", { bg: "default" });
  win.refresh();
  expect(await term.styledText()).toBe(
    "{fg=1 bg=4|a}{bold fg=2 bg=#112233|b}{bold fg=6 bg=#112233|c}{fg=2 bg=4|d}e{bg=4|  }",
  );
});

test("a menu's and a field's text follows a later background, with every small pair taken", async () => {
  const { term, screen, win } = await start({ rows: 3, cols: 4 });
  const [menu, field] = [screen.new_menu(["a", "b"]), screen.new_field(1, 3, 0, 0)];
  const form = screen.new_form([field]);
  form.set_win(win.derwin(1, 4, 2, 0));
  menu.set_win(win.derwin(2, 2, 0, 0));
  for (const widget of [menu, field]) widget.set_attrs({ fore: { fg: "#f00" } });
  for (const widget of [menu, field]) widget.set_attrs({ back: { bg: "#00f" } });
  for (let pair = 1; pair < 256; pair++) screen.init_pair(pair, 3, 3);
  menu.post();
  form.post();
  form.driver("z");
  win.refresh();
  expect((await term.styledText()).split("\n")).toEqual([
    "{bg=#0000ff|-}{fg=#ff0000 bg=#0000ff|a}",
    "{bg=#0000ff| b}",
    expect.stringMatching(/^\{fg=#ff0000 bg=#0000ff\|z/),
  ]);
  expect((await term.cellAt(2, 2)).bg).toBe("#0000ff");
});

describe("an animation through 600,000 pairs", () => {
  test("changes nothing that is drawn, hidden, held or defined, and its memory stays small", async () => {
    const { term, screen, win } = await start({ rows: 7, cols: 4 });
    const styles = [1, 2, 3, 4, 5].map((n) => ({ fg: hex(0xa00000 + n), bg: hex(0xb00000 + n) }));
    const [pad, menu] = [screen.newpad(1, 4), screen.new_menu(["x"])];
    win.addstr(0, 0, "x", styles[0]);
    pad.addstr("x", styles[1]);
    win.addstr(2, 0, "x", styles[2]);
    const cells = win.in_wchstr(2, 0);
    win.addstr(2, 0, " ");
    const rendition = screen.rendition(styles[3]);
    menu.set_attrs({ back: styles[4] });
    screen.init_pair(65535, 1, 2);
    const before = screen.memoryInUse;
    for (let step = 0; step < 600_000; step++) {
      win.addstr(6, 0, "x", { fg: hex(step), bg: hex(0xffffff - step) });
      if (step % 4099 === 0) win.refresh();
    }
    expect(screen.memoryInUse - before).toBeLessThan(2 ** 20);
    pad.overwrite(win, 0, 0, 1, 0, 1, 3);
    win.add_wchstr(2, 0, cells);
    win.addstr(3, 0, "x", rendition);
    menu.set_win(win.derwin(1, 4, 4, 0));
    menu.post();
    win.addstr(5, 0, "x", { pair: 65535 });
    win.touchwin();
    win.clearok(true);
    win.refresh();
    expect((await term.cells()).map(([cell]) => cell)).toMatchObject([
      ...styles,
      { fg: 1, bg: 2 },
      { fg: hex(599_999), bg: hex(0xffffff - 599_999) },
    ]);
  });
});

test("a screen can show more pairs at once than curses has", async () => {
  const { term, win } = await start({ rows: 200, cols: 400 });
  const styleAt = (y: number, x: number) => ({ fg: hex(y * 400 + x), bg: hex(0x800000 + x) });
  for (let y = 0; y < 200; y++) for (let x = 0; x < 400; x++) win.addch(y, x, "▀", styleAt(y, x));
  win.refresh();
  const wrong = (await term.cells()).flatMap((row, y) =>
    row.filter(({ fg, bg }, x) => fg !== styleAt(y, x).fg || bg !== styleAt(y, x).bg),
  );
  expect(wrong).toEqual([]);
});

test("a widget can go through more pairs than there are slots, beside one that stays", async () => {
  const { term, screen, win } = await start();
  const fields = [0, 1].map((y) => screen.new_field(1, 3, y, 0));
  fields[0].set_attrs({ back: { bg: "#abcdef" } });
  for (let step = 0; step <= 20_000; step++) fields[1].set_attrs({ back: { bg: hex(step) } });
  screen.new_form(fields).post();
  win.refresh();
  expect([await term.cellAt(0, 0), await term.cellAt(1, 0)]).toMatchObject([{ bg: "#abcdef" }, { bg: hex(20_000) }]);
});

test.each([
  { fg: "orange" },
  { fg: "#12345" },
  { bg: "#12345g" },
  { bg: 256 },
  { fg: 1.5 },
  { fg: null },
  { bold: "yes" },
])("%j is refused, and nothing is drawn", async (style) => {
  const { win } = await start();
  expect(() => win.addstr("x", style as never)).toThrow(`addstr: ${Object.keys(style)[0]} must be`);
  expect(() => nc.cells("x", style as never)).toThrow(`cells: ${Object.keys(style)[0]} must be`);
  expect(win.inwstr(0, 0).trim()).toBe("");
});
