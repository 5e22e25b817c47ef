// Faults that ncurses corrected after the version that we build. The expected values are from its NEWS and man pages.
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { start, startInteractive } from "../support/terminals.js";

test.each(["addnstr", "addnwstr", "ins_nwstr"])("%s with a count of zero writes nothing, and is OK", async (name) => {
  const { c, win } = await start();
  expect([c[name]("abc", 0), win.getyx(), win.inwstr().trim()]).toEqual([nc.OK, [0, 0], ""]);
});

test("after mouseinterval(0), a fast click is a press and a release", async () => {
  const { c, screen, term, win } = await startInteractive();
  screen.mousemask(nc.ALL_MOUSE_EVENTS);
  c.mouseinterval(0);
  win.timeout(50);
  term.click(1, 2);
  const states = [];
  while ((await win.getch()) === nc.KEY_MOUSE) states.push(screen.getmouse().bstate);
  expect(states).toEqual([nc.BUTTON1_PRESSED, nc.BUTTON1_RELEASED]);
});

test("with direct colour, alloc_pair stays below COLOR_PAIRS by reusing pairs", async () => {
  const { c } = await start({ term: "xtermjs-direct" });
  c.start_color();
  let highest = 0;
  for (let color = 0; color < c.COLOR_PAIRS() + 100; color++) highest = Math.max(highest, c.alloc_pair(color + 256, 0));
  expect(highest).toBe(c.COLOR_PAIRS() - 1);
});
