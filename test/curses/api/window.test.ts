import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { start } from "../../support/terminals.js";

const rows = (window: nc.Window) => Array.from({ length: window.getmaxyx()[0] }, (_, y) => window.inwstr(y, 0));

async function filled(options = {}) {
  const started = await start({ rows: 6, cols: 12, ...options });
  const window = started.screen.newwin(3, 5, 1, 2);
  window.addstr(0, 0, "abcdefghijklmno");
  window.move(1, 1);
  return { ...started, window };
}

test("it has every member of Python's curses.window", async () => {
  const python = `addch addnstr addstr attroff attron attrset bkgd bkgdset border box chgat clear clearok clrtobot clrtoeol
    cursyncup delch deleteln derwin echochar enclose encoding erase get_wch getbegyx getbkgd getch getkey getmaxyx getparyx
    getstr getyx hline idcok idlok immedok inch insch insdelln insertln insnstr insstr instr is_linetouched is_wintouched
    keypad leaveok move mvderwin mvwin nodelay notimeout noutrefresh overlay overwrite putwin redrawln redrawwin refresh
    resize scroll scrollok setscrreg standend standout subpad subwin syncdown syncok syncup timeout touchline touchwin
    untouchwin vline`;
  const { win } = await start();
  expect(python.split(/\s+/).filter((name) => !(name in win))).toEqual([]);
});

test.each<[string, unknown[], string]>([
  ["addch", ["日"], "abcde|f日ij|klmno"],
  ["add_wch", [2, 4, { text: "é", attrs: 0, pair: 0 }], "abcde|fghij|klmné"],
  ["addch", [0, 0, 0x5a, nc.A_BOLD], "Zbcde|fghij|klmno"],
  ["echochar", ["!"], "abcde|f!hij|klmno"],
  ["addnstr", ["😀23", 2], "abcde|f😀2j|klmno"],
  ["addwstr", [0, 3, "123"], "abc12|3ghij|klmno"],
  ["addnwstr", [0, 0, "123", 1], "1bcde|fghij|klmno"],
  ["addchstr", [[0x31, 0x32]], "abcde|f12ij|klmno"],
  ["addchnstr", [0, 0, [0x31, 0x32], 1], "1bcde|fghij|klmno"],
  ["insch", ["1"], "abcde|f1ghi|klmno"],
  ["ins_wch", [0, 0, "日"], "日abc|fghij|klmno"],
  ["insstr", ["e\u0301日"], "abcde|fe\u0301日g|klmno"],
  ["ins_wstr", [0, 4, "123"], "abcd1|fghij|klmno"],
  ["insnstr", ["123", 2], "abcde|f12gh|klmno"],
  ["ins_nwstr", ["12", 0], "abcde|f12gh|klmno"],
  ["delch", [], "abcde|fhij |klmno"],
  ["delch", [0, 0], "bcde |fghij|klmno"],
  ["deleteln", [], "abcde|klmno|     "],
  ["insertln", [], "abcde|     |fghij"],
  ["insdelln", [-2], "abcde|     |     "],
  ["clrtoeol", [], "abcde|f    |klmno"],
  ["clrtobot", [], "abcde|f    |     "],
  ["erase", [], "     |     |     "],
  ["clear", [], "     |     |     "],
  ["hline", ["=", 2], "abcde|f==ij|klmno"],
  ["hline", [0, 3, 0, 9], "abc──|fghij|klmno"],
  ["vline", [0, 0, "!", 2], "!bcde|!ghij|klmno"],
  ["box", [], "┌───┐|│ghi│|└───┘"],
  ["box", ["!", "="], "┌===┐|!ghi!|└===┘"],
  ["border", [..."lrtb1234"], "1ttt2|lghir|3bbb4"],
  ["resize", [2, 6], "abcde |fghij "],
])("%s(%j)", async (method, args, expected) => {
  const { window } = await filled();
  window[method](...args);
  expect(rows(window).join("|")).toBe(expected);
});

test.each<[string, unknown[], string]>([
  ["addstr", [30, 0, "x"], "addstr: row 30 is outside the 3×5 window"],
  ["move", [0, 5], "move: column 5 is outside the 3×5 window"],
  ["addstr", [0, 0, 7], "addstr: text must be a string, not 7"],
  ["addstr", [0.5, 0, "x"], "addstr: y must be an integer"],
  ["addstr", [0, 0, "a\0b"], "addstr: text has a NUL at index 1"],
  ["addch", [0, 0, "a\u0301\u0302\u0303\u0304\u0305"], "at most four combining marks"],
  ["addch", [0, 0, "ab"], "one character"],
  ["hline", [0, 0, "日", 2], 'hline: "日" is not one column wide'],
  ["scroll", [], "scroll: scrollok is off"],
  ["mvwin", [5, 0], "would not be on the screen at 5, 0"],
  ["derwin", [9, 9, 0, 0], "derwin: 9×9 at 0, 0 is not inside the 3×5 window"],
  ["refresh", [0, 0, 0, 0, 1, 1], "only a pad"],
  ["setscrreg", [2, 1], "rows 2 to 1"],
])("%s(%j) throws and changes nothing", async (method, args, message) => {
  const { window } = await filled();
  expect(() => window[method](...args)).toThrow(message);
  expect([window.getyx(), rows(window).join("")]).toEqual([[1, 1], "abcdefghijklmno"]);
});

test("the bottom-right cell can be written, but nothing after it", async () => {
  const { window } = await filled();
  window.addstr(2, 3, "日");
  window.addch(2, 4, "x");
  window.addstr(2, 3, "ye\u0301");
  expect(window.inwstr(2, 0)).toBe("klmye\u0301");
  expect(() => window.addstr(2, 4, "123")).toThrow(
    "addstr: 2 characters do not fit in the 3×5 window, and scrollok is off",
  );
  expect(() => window.addch(2, 4, "日")).toThrow("1 character does not fit");
});

test("scrolling keeps to its region", async () => {
  const { window } = await filled();
  window.scrollok(true);
  window.setscrreg(1, 2);
  window.scroll();
  window.addstr(2, 0, "1\n2");
  expect(rows(window)).toEqual(["abcde", "1    ", "2    "]);
});

test("rendition: attron adds, a style given to addstr replaces, and one given to addch is added", async () => {
  const { window } = await filled();
  window.attrset({ attrs: nc.A_DIM, pair: 300 });
  window.attron(nc.A_BOLD);
  window.attroff(nc.A_DIM);
  window.addstr(0, 0, "a");
  window.addstr("b", nc.A_UNDERLINE | nc.COLOR_PAIR(2));
  window.addch("c", nc.A_REVERSE);
  window.chgat(0, 4, 1, { attrs: nc.A_BLINK, pair: 5 });
  expect(window.attr_get()).toEqual({ attrs: nc.A_BOLD, pair: 300 });
  expect(window.in_wchstr(0, 0).map(({ attrs, pair }) => [attrs, pair])).toEqual([
    [nc.A_BOLD, 300],
    [nc.A_UNDERLINE, 2],
    [nc.A_BOLD | nc.A_REVERSE, 300],
    [0, 0],
    [nc.A_BLINK, 5],
  ]);
  expect(window.inch(0, 1)).toBe(0x62 | nc.A_UNDERLINE | nc.COLOR_PAIR(2));
  window.standout();
  window.color_set(1);
  expect(window.attr_get()).toEqual({ attrs: nc.A_STANDOUT, pair: 1 });
  window.standend();
  window.bkgd("·", nc.A_DIM);
  window.erase();
  expect([window.inwstr(0, 0), window.getbkgrnd(), window.getbkgd() & nc.A_DIM]).toEqual([
    "·····",
    { text: "·", attrs: nc.A_DIM, pair: 0 },
    nc.A_DIM,
  ]);
});

test("subwindows share cells, and go before their parent", async () => {
  const { window, c } = await filled();
  const [derived, sub] = [window.derwin(1, 2, 1, 1), window.subwin(3, 5)];
  expect([
    derived.inwstr(),
    derived.getparyx(),
    derived.getbegyx(),
    sub.inwstr(),
    sub.enclose(3, 6),
    sub.enclose(2, 6),
  ]).toEqual(["gh", [1, 1], [2, 3], "no", true, false]);
  derived.mvderwin(0, 0);
  derived.addstr("1");
  derived.cursyncup();
  expect([window.getyx(), window.inwstr(0, 0), window.dupwin().inwstr(0, 0)]).toEqual([[0, 1], "1bcde", "1bcde"]);
  expect(c.delwin(window)).toBe(nc.ERR);
  window.dispose();
  expect([derived.disposed, sub.disposed]).toEqual([true, true]);
  expect(() => c.wrefresh(sub)).toThrow("wrefresh: the window has been disposed");
});

test("options and change marks", async () => {
  // idcok stays off on a terminal that cannot delete characters.
  const { window, c } = await filled({ term: "xterm-256color" });
  for (const option of [
    "clearok",
    "idcok",
    "idlok",
    "immedok",
    "leaveok",
    "scrollok",
    "syncok",
    "keypad",
    "nodelay",
    "notimeout",
  ]) {
    for (const on of [true, false]) {
      window[option](on);
      expect(c[option === "clearok" ? "is_cleared" : `is_${option}`](window), option).toBe(on);
    }
  }
  const touched = () => [0, 1, 2].map((y) => window.is_linetouched(y));
  window.untouchwin();
  expect(window.is_wintouched()).toBe(false);
  window.touchline(1, 1);
  expect(touched()).toEqual([false, true, false]);
  window.redrawln(2, 1);
  expect(touched()).toEqual([false, true, true]);
  window.touchwin();
  window.touchline(0, 2, false);
  expect(touched()).toEqual([false, false, true]);
  const sub = window.derwin(1, 0);
  sub.untouchwin();
  sub.syncdown();
  sub.touchline(0, 1);
  sub.syncup();
  expect([sub.is_linetouched(1), touched()]).toEqual([true, [false, true, true]]);
});

test("a pad shows the part that it is told to; overlay leaves out blanks", async () => {
  const { screen, term, window } = await filled();
  const pad = screen.newpad(100, 100);
  pad.subpad(50, 50).addstr("1 3");
  expect(() => pad.refresh()).toThrow("a pad needs six numbers");
  pad.overlay(window, 50, 50, 0, 0, 0, 2);
  pad.overwrite(window, 50, 50, 1, 0, 1, 2);
  window.noutrefresh();
  pad.refresh(50, 50, 5, 9, 5, 11);
  expect(await term.lines()).toEqual(["", "  1b3de", "  1 3ij", "  klmno", "", "         1 3"]);
});

describe("text as people have it", () => {
  test.each([
    ["CRLF", "ab\r\ncd", ["ab", "cd"]],
    ["a leading BOM", "\ufeffab", ["ab", ""]],
    ["NFD accents", "cafe\u0301 한".normalize("NFD"), ["cafe\u0301 한".normalize("NFD"), ""]],
    ["tabs", "a\tb", ["a       b", ""]],
    ["lone surrogates", "a\ud800b\udc00", ["a\ufffdb\ufffd", ""]],
    ["a format string", "%s%n%d", ["%s%n%d", ""]],
    ["an escape sequence", "\x1b[31mx", ["^[[31mx", ""]],
  ])("%s", async (_, text, lines) => {
    const { win, term } = await start({ rows: 2 });
    win.addstr(text);
    win.refresh();
    expect([await term.lines(), rows(win).map((row) => row.trimEnd())]).toEqual([lines, lines]);
  });

  test("screen.c keeps C's meaning of CRLF, which erases the line", async () => {
    const { win, c } = await start({ rows: 2, cols: 3 });
    c.addstr("ab\r\ncd");
    expect(rows(win)).toEqual(["   ", "cd "]);
  });
});
