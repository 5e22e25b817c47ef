import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { stillWorks } from "../../support/hostile-values.js";
import { runs } from "../../support/sequences.js";

const screen = await nc.createScreen();
screen.start_color();
const contents = (window: nc.Window) => Array.from({ length: window.getmaxyx()[0] }, (_, y) => window.in_wchstr(y, 0));
const encode = (text: string) =>
  Uint8Array.from(`\x88\x88\x88\x88ncurses 6.5.20250216\n${text}`, (character) => character.charCodeAt(0));

test("a dump in the format of scr_dump(5) opens", () => {
  const window = screen.getwin(
    encode(
      "_cury=1\n_curx=2\n_maxy=1\n_maxx=3\n_begy=4\n_regbottom=1\n_bkgrnd=\\s\nrows:\n1:\\{BOLD|C2}a\\u65e5\\{NORMAL|C0}e\\+\\u0301\n2:\\s\\\\\\351\\s\n",
    ),
  );
  expect([window.getyx(), window.getbegyx()]).toEqual([
    [1, 2],
    [4, 0],
  ]);
  expect(contents(window)).toEqual([
    [...nc.cells("a日", { attrs: nc.A_BOLD, pair: 2 }), ...nc.cells("e\u0301")],
    nc.cells(" \\é "),
  ]);
});

const cell = fc.record({
  text: fc.constantFrom(..."a {}\\^é日😀\n\x7f", "e\u0301", "日\u0301\u0302", "\u0301"),
  attrs: fc.constantFrom(0, nc.A_BOLD, nc.A_BLINK, nc.A_INVIS, nc.A_ITALIC, nc.A_DIM | nc.A_REVERSE, nc.A_ALTCHARSET),
  pair: fc.constantFrom(0, 1, 255, 40000),
});
const drawn = fc
  .tuple(fc.array(fc.array(cell), { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 12 }), fc.boolean())
  .map(([rows, cols, isPad]) => {
    const window = isPad ? screen.newpad(rows.length, cols) : screen.newwin(rows.length, cols, 1, 2);
    for (const [y, row] of rows.entries()) window.add_wchstr(y, 0, row);
    window.attrset({ attrs: nc.A_UNDERLINE, pair: 300 });
    window.bkgdset(".", nc.A_DIM);
    return window;
  });

test("getwin gives back what putwin wrote", () => {
  const state = (window: nc.Window) => [
    window.getyx(),
    window.getbegyx(),
    window.attr_get(),
    window.getbkgrnd(),
    screen.c.is_pad(window),
    contents(window),
  ];
  const property = fc.property(drawn, (window) => {
    using copy = screen.getwin(window.putwin());
    expect(state(copy)).toEqual(state(window));
  });
  fc.assert(property, runs(200));
});

test("a dump that is cut short anywhere is refused", () => {
  const window = screen.newwin(2, 3);
  window.addstr("a日b");
  const dump = window.putwin();
  for (let size = 0; size < dump.length; size++)
    expect(screen.c.getwin(dump.subarray(0, size)), `${size} bytes`).toBeNull();
  expect(() => screen.getwin(new Uint8Array(3))).toThrow("getwin: the bytes are not a whole window dump");
});

test("a damaged dump is refused, or gives a window that is safe to use", () => {
  const junk = fc.constantFrom(
    "",
    "9",
    "99999",
    "-",
    "\\",
    "\\{",
    "\\+",
    "\\u",
    "\n",
    "\n_maxx=-5\n",
    "\n_flags=255\n",
    "\nflag=_SUBWIN\n",
    "\n_yoffset=3\n",
    "\n_pad._pad_top=-9\n",
    "rows:\n",
    "\xff",
  );
  const property = fc.property(
    drawn,
    fc.array(fc.tuple(fc.nat(400), fc.nat(2), junk), { maxLength: 3 }),
    (window, edits) => {
      let text = Buffer.from(window.putwin()).toString("latin1");
      for (const [place, length, insertion] of edits)
        text = text.slice(0, place % text.length) + insertion + text.slice((place % text.length) + length);
      const { c } = screen;
      let copy: nc.Window | null = null;
      try {
        copy = c.getwin(Buffer.from(text, "latin1"));
      } catch (error) {
        expect(error).toMatchObject({ code: "limit" });
      }
      for (const use of [c.winwstr, c.win_wchstr, c.wrefresh, c.werase, c.wsyncup, c.putwin]) use(copy);
      c.waddwstr(copy, "日\t\n");
      c.wresize(copy, 3, 3);
      c.delwin(copy);
      expect(stillWorks(screen)).toBe(true);
    },
  );
  fc.assert(property, runs(500));
});
