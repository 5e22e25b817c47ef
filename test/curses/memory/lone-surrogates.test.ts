import { createScreen } from "ncurses-wasm";
import { expect, test } from "vitest";

test.each([false, true])("no fast path stores a lone surrogate, with graphemes %s", async (graphemes) => {
  using screen = await createScreen({ graphemes });
  const { stdscr: win, c } = screen;
  const cell = { text: "\udc00", attrs: 0, pair: 0 };
  win.addstr(0, 0, "\ud800");
  c.mvaddwstr(1, 0, "\udfff");
  win.add_wchstr(2, 0, [cell]);
  c.mvadd_wch(3, 0, cell);
  expect([0, 1, 2, 3].map((y) => win.in_wchstr(y, 0)[0].text)).toEqual(Array(4).fill("\ufffd"));
});
