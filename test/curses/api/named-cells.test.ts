import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { start } from "../../support/terminals.js";
import { FAMILY, THUMB } from "../../text/samples.js";

const WRITES = {
  add_wchstr: ({ win }, cells) => win.add_wchstr(1, 0, cells),
  add_wchnstr: ({ win }, cells) => win.add_wchnstr(1, 0, cells, 9),
  addch: ({ win }, cells) => cells.map((cell, x) => win.addch(1, x, cell)),
  "a CellBuffer": ({ win }, cells) => win.add_wchstr(1, 0, nc.CellBuffer.from(cells)),
  "screen.c's add_wchstr": ({ c }, cells) => c.mvadd_wchstr(1, 0, cells),
  "screen.c's ins_wch": ({ c }, cells) => cells.map((cell, x) => c.mvins_wch(1, x, cell)),
};

test.each(Object.keys(WRITES))("names change a cell that was read, through %s", async (way) => {
  const started = await start({ rows: 2 });
  const { term, win } = started;
  win.addstr("abcd", { fg: "#010203", italic: true, strikethrough: true });
  const names = [{ bold: true }, { italic: false }, { strikethrough: false }, { bg: "red" }];
  const cells = win.in_wchnstr(0, 0, 4).map((cell, index) => ({ ...cell, ...names[index] }));
  WRITES[way](started, cells);
  win.refresh();
  expect((await term.styledText()).split("\n")[1].split("}", 4)).toEqual([
    "{bold italic strikethrough fg=#010203|a",
    "{strikethrough fg=#010203|b",
    "{italic fg=#010203|c",
    "{italic strikethrough fg=#010203 bg=1|d",
  ]);
});

test.each([{ bold: 1 }, { strikethrough: "yes" }, { link: 5 }, { fg: "mauve" }])("%j is refused", async (names) => {
  const { win } = await start();
  const cells = [...nc.cells("a"), { text: "b", attrs: 0, pair: 0, ...names }];
  const message = `${Object.keys(names)[0]} must be`;
  expect(() => win.add_wchstr(cells)).toThrow(message);
  expect(() => nc.CellBuffer.from(cells)).toThrow(message);
  expect(win.inwstr().trim()).toBe("");
});

test("a buffer keeps its clusters through collections, changes and other screens", async () => {
  const [first, second] = [await start({ graphemes: true }), await start({ graphemes: true })];
  first.win.addstr(`${FAMILY}😀a`);
  second.win.addstr(THUMB);
  const buffer = first.win.in_wchnstr(0, 0, 5, new nc.CellBuffer());
  const written = ({ win }) => {
    win.add_wchstr(1, 0, buffer);
    return win.inwstr(1, 0).trim();
  };
  for (let count = 0; count < 5000; count++)
    first.win.addstr(0, 0, `${String.fromCodePoint(0x4e00 + count)}\u0301`.repeat(2));
  expect([written(first), written(second), written(first)]).toEqual(Array(3).fill(`${FAMILY}😀a`));
  buffer.set(2, THUMB);
  expect([written(first), written(second)]).toEqual(Array(2).fill(`${FAMILY}😀${THUMB}`));
  second.screen.dispose();
  expect([[...buffer].map(({ text }) => text), buffer.codePointAt(0)]).toEqual([[FAMILY, "😀", THUMB], 0x1f468]);
  const plain = await start();
  expect(() => written(plain)).toThrow("unless the screen has the option graphemes");
});
