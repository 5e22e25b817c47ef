// Expected values are from the manual pages, and from native ncurses 6.5-20250216.
import { A_BOLD, A_ITALIC, A_UNDERLINE, CellBuffer, COLOR_PAIR, cells, createScreen, ERR, OK } from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { start } from "../../support/terminals.js";

const texts = (row) => Array.from(row, ({ text }) => text);

async function sixColumns(text: string) {
  const started = await start({ rows: 3, cols: 6 });
  started.win.addstr(0, 0, text);
  started.win.move(0, 0);
  return started;
}

describe("each of the 32 names", () => {
  const READS = [
    { names: ["in_wchstr", "in_wchnstr"], plain: texts, rest: [..."cdef"], two: [..."cd"] },
    { names: ["inwstr", "innwstr"], plain: String, rest: "cdef", two: "cd" },
    {
      names: ["inchstr", "inchnstr"],
      plain: (row) => row,
      rest: Uint32Array.of(99, 100, 101, 102),
      two: Uint32Array.of(99, 100),
    },
  ];
  const FORMS = ["", "w", "mv", "mvw"];

  async function call(prefix: string, name: string, ...rest) {
    const { c, screen, win } = await sixColumns("......");
    const window = prefix.endsWith("w") ? screen.newwin(2, 6) : win;
    window.addstr(0, 0, "abcdef");
    window.move(...((prefix.startsWith("mv") ? [1, 1] : [0, 2]) as [number, number]));
    const result = c[prefix + name](
      ...(prefix.endsWith("w") ? [window] : []),
      ...(prefix.startsWith("mv") ? [0, 2] : []),
      ...rest,
    );
    expect(window.getyx()).toEqual([0, 2]);
    return { result, row: window.inwstr(0, 0) };
  }

  describe.each(FORMS)("with the prefix '%s'", (prefix) => {
    test.each(READS)("$names", async ({ names, plain, rest, two }) => {
      expect(plain((await call(prefix, names[0])).result)).toEqual(rest);
      expect(plain((await call(prefix, names[1], 2)).result)).toEqual(two);
      expect(plain((await call(prefix, names[1], -1)).result)).toEqual(rest);
      expect(plain((await call(prefix, names[1], 99)).result)).toEqual(rest);
    });

    test("add_wchstr and add_wchnstr", async () => {
      expect(await call(prefix, "add_wchstr", cells("VWXYZ"))).toEqual({ result: OK, row: "abVWXY" });
      expect(await call(prefix, "add_wchnstr", cells("VWXYZ"), 2)).toEqual({ result: OK, row: "abVWef" });
    });
  });

  test.each([
    ["in_wchstr"],
    ["in_wchnstr", 1],
    ["inwstr"],
    ["innwstr", 1],
    ["inchstr"],
    ["inchnstr", 1],
    ["add_wchstr", cells("x")],
    ["add_wchnstr", cells("x"), 1],
  ])("%s: a null window or a position outside gives ERR and changes nothing", async (name: string, ...rest) => {
    const { c, win } = await sixColumns("abcdef");
    expect(c[`w${name}`](null, ...rest)).toBe(ERR);
    expect(c[`mvw${name}`](null, 0, 0, ...rest)).toBe(ERR);
    for (const [y, x] of [
      [3, 0],
      [0, 6],
      [-1, 0],
      [0, -1],
    ]) {
      expect(c[`mv${name}`](y, x, ...rest)).toBe(ERR);
      expect(() => win[name](y, x, ...rest)).toThrow(
        new RegExp(`^${name}: (row ${y}|column ${x}) is outside the 3×6 window$`),
      );
    }
    expect([win.getyx(), win.inwstr()]).toEqual([[0, 0], "abcdef"]);
  });

  test("as Window methods", async () => {
    const { win } = await sixColumns("abcdef");
    expect([win.inwstr(), win.innwstr(2), win.inwstr(0, 4), win.innwstr(0, 1, 2)]).toEqual([
      "abcdef",
      "ab",
      "ef",
      "bc",
    ]);
    expect([win.in_wchstr(0, 4), win.in_wchstr(), win.in_wchnstr(1), win.in_wchnstr(0, 0, 1)].map(texts)).toEqual([
      ["e", "f"],
      ["e", "f"],
      ["e"],
      ["a"],
    ]);
    expect([win.inchstr(0, 5), win.inchstr(), win.inchnstr(0, 0, 1), win.inchnstr(1)].map((row) => [...row])).toEqual([
      [102],
      [102],
      [97],
      [97],
    ]);
    win.add_wchstr(cells("1"));
    win.add_wchstr(0, 2, cells("23"));
    win.add_wchnstr(cells("45"), 1);
    win.add_wchnstr(0, 5, cells("67"), 1);
    expect(win.inwstr(0, 0)).toBe("1b43e6");
  });
});

describe("where the facade follows the manual and the library does not", () => {
  test.each([
    [3, "日本", "abc日."],
    [5, "日", "abcde."],
  ])("writing at column %i %s", async (x, text, row) => {
    const { c, win, term } = await sixColumns("abcdef");
    win.refresh();
    win.bkgdset(".", A_UNDERLINE);
    expect(c.mvadd_wchstr(0, x, cells(text))).toBe(OK);
    expect(win.inwstr(0, 0)).toBe(row);
    expect(win.in_wch(0, 5)).toEqual({ text: ".", attrs: A_UNDERLINE, pair: 0 });
    win.refresh();
    expect((await term.lines())[0]).toBe(row);
  });

  test("winnwstr on a null window", async () => {
    expect((await createScreen()).c.winnwstr(null, 3)).toBe(ERR);
  });
});

describe("a row that holds 日本x", () => {
  test.each([
    [0, "", 0, ""],
    [1, "日", 1, ""],
    [2, "日本", 1, ""],
    [3, "日本x", 2, "日"],
    [-1, "日本x ", 4, "日本"],
  ])("n = %i", async (n, text, count, bytes) => {
    const { c } = await sixColumns("日本x");
    expect([c.innwstr(n), texts(c.in_wchnstr(n)), c.innstr(n)]).toEqual([text, [..."日本x "].slice(0, count), bytes]);
  });

  test("chtypes hold only the low bytes", async () => {
    const { c } = await sixColumns("日本x");
    expect(c.inchstr()).toEqual(Uint32Array.of(0xe5, 0xe7, 0x2d, 0x2e, 0x78, 0x20));
  });

  test("from the right half, inwstr skips the character and in_wchstr has it, fit to be written back", async () => {
    const { c, win } = await sixColumns("日本x");
    expect(c.mvinwstr(0, 1)).toBe("本x ");
    expect(c.mvin_wchstr(0, 1)).toEqual(cells("日本x "));
    win.add_wchstr(1, 0, win.in_wchstr(0, 1));
    win.add_wchstr(2, 0, win.in_wchstr(0, 1, new CellBuffer()));
    expect([win.inwstr(1, 0), win.inwstr(2, 0)]).toEqual(["日本x ", "日本x "]);
  });

  test.each([
    [1, " Q本x "],
    [0, "Q 本x "],
  ])("Q written at column %i", async (x, row) => {
    const { win } = await sixColumns("日本x");
    win.add_wchstr(0, x, cells("Q"));
    expect(win.inwstr(0, 0)).toBe(row);
  });
});

test("innwstr returns whole cells only", async () => {
  const { c, win } = await sixColumns("e\u0301a\u0302b");
  expect([1, 2, 3, 4].map((n) => c.innwstr(n))).toEqual([ERR, "e\u0301", "e\u0301", "e\u0301a\u0302"]);
  expect(() => win.innwstr(1)).toThrow("innwstr: no whole cell fits in 1 wide characters");
});

test("a plain cell takes the window's attributes", async () => {
  const { win } = await sixColumns("");
  win.attron(A_BOLD);
  win.add_wchstr(cells("a"));
  expect(win.in_wchnstr(1)).toEqual([{ text: "a", attrs: A_BOLD, pair: 0 }]);
});

test("control characters are stored as they are, and never sent", async () => {
  const { win, term } = await sixColumns("");
  win.add_wchstr(cells("a\nb\tc"));
  expect(texts(win.in_wchnstr(5))).toEqual([..."a\nb\tc"]);
  win.refresh();
  expect(await term.lines()).toEqual(["a b c", "", ""]);
});

test("a read with n = 0 after a longer read is empty", async () => {
  const { c } = await sixColumns("abcdef");
  expect([c.innwstr(5), c.innwstr(0), c.innstr(5), c.innstr(0), c.in_wchnstr(0), c.inchnstr(0)]).toEqual([
    "abcde",
    "",
    "abcde",
    "",
    [],
    new Uint32Array(),
  ]);
});

test("a 3,000-column pad reads back whole, with four marks in every cell too", async () => {
  const pad = (await createScreen()).newpad(2, 3000);
  pad.addstr(0, 2500, "X");
  expect(pad.inwstr(0, 0)).toBe(`${" ".repeat(2500)}X${" ".repeat(499)}`);
  expect([pad.in_wchstr().length, pad.in_wchstr()[2500].text, pad.inchstr().length, pad.inchstr()[2500]]).toEqual([
    3000,
    "X",
    3000,
    88,
  ]);
  const full = "𝐀\u{1d167}\u{1d168}\u{1d169}\u{1d17b}".repeat(3000);
  pad.add_wchstr(1, 0, cells(full));
  expect([pad.inwstr(1, 0), pad.instr(1, 0), texts(pad.in_wchstr()).join("")]).toEqual([full, full, full]);
});

test("€ survives in_wchstr", async () => {
  expect((await sixColumns("€")).win.in_wchnstr(1)).toEqual([{ text: "€", attrs: 0, pair: 0 }]);
});

test("a cell with no text ends a write", async () => {
  const { win } = await sixColumns("abcdef");
  win.add_wchstr([...cells("1"), { text: "", attrs: 0, pair: 0 }, ...cells("2")]);
  expect(win.inwstr()).toBe("1bcdef");
});

test("attrs is unsigned and free of colour, and a pair may exceed 255", async () => {
  const { win, screen } = await sixColumns("");
  screen.start_color();
  win.add_wchstr([...cells("日", { attrs: A_ITALIC | A_BOLD, pair: 40000 }), ...cells("x", { attrs: COLOR_PAIR(3) })]);
  expect(win.in_wchnstr(3)).toEqual([
    { text: "日", attrs: 0x80200000, pair: 40000 },
    { text: "x", attrs: 0, pair: 3 },
  ]);
});

test.each([
  ["ab", "one character and its combining marks"],
  ["a\u0301\u0302\u0303\u0304\u0305", "at most four combining marks"],
  ["\n\u0301", "one character and its combining marks"],
  ["\0", "NUL"],
])("a cell with the text %j is refused, and nothing is written", async (text, cause) => {
  const { c, win } = await sixColumns("abcdef");
  expect(() => c.mvadd_wchstr(0, 2, [...cells("1"), { text, attrs: 0, pair: 0 }])).toThrow(cause);
  expect([win.getyx(), win.inwstr()]).toEqual([[0, 0], "abcdef"]);
});

test("cells splits as ncurses would", () => {
  expect(cells("e\u0301日", { attrs: A_BOLD, pair: 2 })).toEqual([
    { text: "e\u0301", attrs: A_BOLD, pair: 2 },
    { text: "日", attrs: A_BOLD, pair: 2 },
  ]);
});

test("a CellBuffer is written and read like an array, and reused at any length", async () => {
  const { c, win } = await sixColumns("");
  const buffer = new CellBuffer(3);
  buffer.set(0, "日", A_BOLD, 2);
  buffer.set(2, "e\u0301");
  win.add_wchstr(buffer);
  expect(win.inwstr()).toBe("日 e\u0301  ");
  expect(c.mvin_wchstr(0, 0, buffer)).toBe(buffer);
  expect([buffer.length, buffer.codePointAt(0), buffer.attrsAt(0), buffer.pairAt(0)]).toEqual([5, 0x65e5, A_BOLD, 2]);
  expect([...win.in_wchnstr(0, 3, 1, buffer)]).toEqual(cells("e\u0301"));
  expect([...CellBuffer.from(cells("ab"))]).toEqual(cells("ab"));
  expect(() => buffer.get(1)).toThrow("index must be an integer from 0 to 0");
});
