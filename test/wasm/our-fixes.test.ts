// Faults that native ncurses has too. The expected values are from its man pages: a refresh copies what has changed.
import { createScreen } from "ncurses-wasm";
import { expect, test } from "vitest";
import { start } from "../support/terminals.js";

test.each([
  ["addstr", ({ stdscr }) => stdscr.addstr(0, 2, "日")],
  ["add_wch", ({ c }) => c.mvadd_wch(0, 2, { text: "日", attrs: 0, pair: 0 })],
  ["add_wchstr", ({ stdscr }) => stdscr.add_wchstr(0, 2, [{ text: "日", attrs: 0, pair: 0 }])],
])("refreshing a wide character from %s leaves another window on its row alone", async (_, write) => {
  for (const graphemes of [false, true]) {
    const { screen, term, win } = await start({ graphemes });
    win.refresh();
    const other = screen.newwin(1, 8, 0, 4);
    other.addstr("other");
    other.refresh();
    write(screen);
    win.refresh();
    expect((await term.lines())[0]).toBe("  日other");
  }
});

test("a line break that is inserted at the margin, after half a character, stays in its window", async () => {
  using screen = await createScreen();
  const [narrow, next] = [screen.newwin(1, 2, 1, 1), screen.newwin(2, 4, 4, 2)];
  narrow.echochar(0xcc);
  screen.c.wadd_wch(narrow, { text: "a", attrs: 0, pair: 0 });
  screen.c.wins_nwstr(narrow, "é\n", -1);
  expect(next.getmaxyx()).toEqual([2, 4]);
});

test("the half of a wide character that a pad's view cuts keeps its colours", async () => {
  const { screen, term } = await start();
  const pad = screen.newpad(1, 8);
  pad.addstr("日本", { bg: "#123456" });
  pad.refresh(0, 1, 0, 0, 0, 4);
  expect(await term.cellAt(0, 0)).toMatchObject({ text: " ", bg: "#123456" });
});

test("refreshing from a right half that has lost its left keeps the wide character before it", async () => {
  const { term, win } = await start();
  win.addstr("日本語");
  win.addstr(0, 1, "あ");
  win.refresh();
  win.chgat(0, 3, 1, 0);
  win.refresh();
  expect((await term.lines())[0]).toContain("あ");
});

test("the half of a wide character that a refresh leaves keeps its colours", async () => {
  const { term, win } = await start();
  win.addstr("日本", { bg: "red" });
  win.refresh();
  win.addstr(0, 0, "a");
  win.refresh();
  expect(await term.cellAt(0, 1)).toMatchObject({ text: " ", bg: 1 });
});

test.each([
  [0, "a bc  "],
  [1, " abc  "],
])("a dump has a blank for a wide character whose column %i was overwritten", async (x, row) => {
  const { screen } = await start();
  const win = screen.newwin(1, 6);
  win.addstr("日bc");
  win.addstr(0, x, "a");
  expect(screen.getwin(win.putwin()).inwstr(0, 0)).toBe(row);
});

test.each([
  [32_767, 1],
  [1, 32_767],
])("the dump of a pad of %i by %i opens", async (rows, cols) => {
  const { screen } = await start();
  expect(screen.getwin(screen.newpad(rows, cols).putwin()).getmaxyx()).toEqual([rows, cols]);
});
