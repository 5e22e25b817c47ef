// Random text is saved, damaged and restored. What is right is what the window and xterm.js had before.
import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { createTestTerminal } from "ncurses-wasm/testing";
import { expect, test } from "vitest";
import { runs } from "../../support/sequences.js";
import { anyText, SENTENCES } from "../../text/samples.js";

const SIZE = { rows: 5, cols: 18 };
const within = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const color = fc.constantFrom("red", "default", 200, "#0000ff", "#123456");
const style = fc.record(
  {
    ...{ fg: color, bg: color, pair: fc.constantFrom(1, 300), link: fc.constantFrom("https://a/", "https://b/") },
    ...Object.fromEntries(["bold", "italic", "inverse", "strikethrough"].map((name) => [name, fc.boolean()])),
  },
  { requiredKeys: [] },
);
const text = fc.oneof(anyText(), fc.constantFrom("日本語のテキスト", "日日日日日日日日日", "    ", ...SENTENCES));
const rectangle = fc.record({ y: within(-1, 4), x: within(-2, 17), rows: within(0, 6), cols: within(0, 20) });

const STROKES = {
  addstr: (c, win, { text }) => c.waddwstr(win, text),
  print: (_, win, { text, style }) => win.print(...win.getyx(), text, style),
  cells: (c, win, { style }) => c.wadd_wchstr(win, nc.cells("あaい", style)),
  insert: (_, win, { text, style }) => win.insstr(text, style),
  delete: (c, win) => c.wdelch(win),
  line: (_, win) => win.hline(0, 3),
  box: (_, win) => win.box(),
  erase: (_, win) => win.clrtoeol(),
  scroll: (_, win, { x }) => win.insdelln(x % 2 ? 1 : -1),
  chgat: (_, win, { style }) => win.chgat(3, style),
  restyle: (_, win, { y, x, style }) => win.restyle({ y, x, cols: 3 }, style),
};
const strokes = fc.array(
  fc.record({
    kind: fc.constantFrom("print", "print", ...Object.keys(STROKES)),
    y: within(0, 4),
    x: within(0, 17),
    text,
    style,
  }),
  { minLength: 1, maxLength: 14, size: "max" },
);

function draw({ c }: nc.Screen, win: nc.Window, given) {
  const [rows, cols] = win.getmaxyx();
  for (const stroke of given) {
    win.move(stroke.y % rows, stroke.x % cols);
    win.attrset(stroke.kind === "addstr" ? stroke.style : 0);
    STROKES[stroke.kind](c, win, stroke);
  }
}

/** The window that is saved, and the one that holds its cells, which is shown whole. */
const KINDS = {
  window: (screen) => [screen.stdscr, screen.stdscr],
  subwindow: (screen) => [screen.stdscr.derwin(3, 11, 1, 3), screen.stdscr],
  pad: (screen) => Array(2).fill(screen.newpad(SIZE.rows, SIZE.cols)),
};

/** A blank has no ink, so the terminal need not have been sent its other attributes. xterm.js underlines links. */
function appearance(cell) {
  const { text, width, bg, inverse, strikethrough, link } = cell;
  return text === " " && !inverse && !strikethrough ? { text, width, bg, link } : { ...cell, underline: false };
}

const cellsOf = (saved: nc.Snapshot) =>
  Array.from({ length: saved.rows }, (_, y) => Array.from({ length: saved.cols }, (_, x) => saved.cellAt(y, x)));

/** Marks that have no letter before them are sent after the next one, or on a blank, or alone. */
const sorted = (cell) => ({ ...cell, text: [...cell.text.replace(/ (?=.)|(?<=.) /su, "")].sort().join("") });
const looks = (rows) => rows.map((row) => row.map((cell) => appearance(sorted(cell))));

const variants = Object.keys(KINDS).flatMap((kind) => [false, true].map((graphemes) => ({ kind, graphemes })));

test.each(variants)(
  "any rectangle of a $kind comes back exactly (graphemes: $graphemes)",
  async ({ kind, graphemes }) => {
    const seen = { cut: 0, damaged: 0 };
    const property = fc.asyncProperty(strokes, rectangle, strokes, async (drawing, area, damage) => {
      using terminal = await createTestTerminal(SIZE);
      const screen = await nc.createScreen({ terminal, graphemes });
      screen.start_color();
      screen.use_default_colors();
      screen.init_pair(1, 2, 5);
      screen.init_pair(300, 100, -1);
      const [win, root] = KINDS[kind](screen);
      const show = async () => {
        // A subwindow's changes are not its parent's until they are marked there.
        if (win !== root) win.syncup();
        root.refresh(...(kind === "pad" ? [0, 0, 0, 0, SIZE.rows - 1, SIZE.cols - 1] : []));
        const shown = looks(await terminal.cells());
        expect(looks(cellsOf(screen.snapshot()))).toEqual(shown);
        return shown;
      };
      for (let y = 0; y < SIZE.rows; y++) root.print(y, y % 2, "日本語のテキスト", { fg: y });
      draw(screen, root, drawing);
      root.touchwin();
      const before = await show();
      expect(looks(cellsOf(root.snapshot()))).toEqual(before);

      const saved = win.snapshot(area);
      draw(screen, root, damage);
      root.touchwin();
      const damaged = await show();
      win.restore(saved);
      const after = await show();

      const [top, left] = win === root ? [saved.y, saved.x] : [saved.y + 1, saved.x + 3];
      const wanted = damaged.map((row, y) => {
        if (y < top || y >= top + saved.rows || !saved.cols) return row;
        const first = left - Number(before[y][left].width === 0);
        const end = left + saved.cols + Number(before[y][left + saved.cols]?.width === 0);
        seen.cut += Number(end - first > saved.cols);
        const isOrphan = (x: number) => (x === first - 1 && row[x].width === 2) || (x === end && row[x].width === 0);
        const blank = (x: number) => ({ ...after[y][x], text: " ", width: 1 });
        return row.map((cell, x) => (x >= first && x < end ? before[y][x] : isOrphan(x) ? blank(x) : cell));
      });
      seen.damaged += Number(JSON.stringify(wanted) !== JSON.stringify(damaged));
      expect(after).toEqual(wanted);
      expect(cellsOf(win.snapshot(area))).toEqual(cellsOf(saved));
    });
    await fc.assert(property, runs(120));
    expect(Math.min(seen.cut, seen.damaged)).toBeGreaterThan(20);
  },
);
