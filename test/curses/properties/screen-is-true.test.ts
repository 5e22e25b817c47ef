import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { createTestTerminal } from "ncurses-wasm/testing";
import { expect, test } from "vitest";
import { Caller } from "../../support/caller.js";
import { callsFrom } from "../../support/calls.js";
import { runs, sequenceOf } from "../../support/sequences.js";
import { SENTENCES } from "../../text/samples.js";

const SIZE = { rows: 8, cols: 24 };
/** From the tables of line graphics in curs_add_wch(3x). Any other character is itself in the alternate set. */
const LINE_DRAWING = Object.fromEntries(
  `l┌ m└ k┐ j┘ t├ u┤ v┴ w┬ q─ x│ n┼ o⎺ p⎻ r⎼ s⎽ \`◆ a▒ f° g± ~· ,← +→ .↓ -↑ h▒ i☃ 0▮ y≤ z≥ {π |≠ }£
  L┏ M┗ K┓ J┛ T┣ U┫ V┻ W┳ Q━ X┃ N╋ C╔ D╚ B╗ A╝ G╣ F╠ H╩ I╦ R═ Y║ E╬`
    .split(/\s+/)
    .map((pair) => [...pair]),
);
const REFRESHES = ["refresh", "wrefresh", "prefresh", "doupdate"];

function colorOf(term: string, color: number) {
  return term.endsWith("direct") && color > 7 ? `#${color.toString(16).padStart(6, "0")}` : color;
}

/** What shows of a cell. A blank has no ink, so only some attributes and colours count there. */
function appearance({ text, width, fg, bg, bold, dim, italic, blink, underline, inverse, invisible }) {
  const hasInk = text !== " " || underline || inverse;
  return hasInk
    ? { text, width, fg, bg, bold, dim, italic, blink, underline, inverse, invisible }
    : { text, width, bg };
}

function believed(c, term: string, graphemes: boolean, { text, attrs, pair }: nc.Cell) {
  const has = (bits: number) => (attrs & bits) !== 0;
  const colors = c.extended_pair_content(pair);
  // With direct colour ncurses never fills in pair 0, which the manual makes white on black.
  const [fg, bg] = (pair === 0 && colors[0] === 0 ? [7, 0] : colors).map((color) => colorOf(term, color));
  const width = nc.textWidth(text, { graphemes });
  return appearance({
    // Without graphemes, a mark at a window's start has no cell before it, and is shown on the one after.
    text: width ? (graphemes ? text : text.replace(/^(\p{Mn}+)(.+)/u, "$2$1")) : " ",
    width: width || 1,
    fg,
    bg,
    bold: has(nc.A_BOLD),
    dim: has(nc.A_DIM),
    italic: has(nc.A_ITALIC),
    blink: has(nc.A_BLINK),
    underline: has(nc.A_UNDERLINE),
    inverse: has(nc.A_REVERSE | nc.A_STANDOUT),
    invisible: has(nc.A_INVIS),
  });
}

/** The manual does not say what becomes of an ASCII letter with marks, so there any text but a blank will do. */
function inAlternateSet(text: string, shown: string) {
  return /^[!-~]./u.test(text) && shown !== " " ? shown : (LINE_DRAWING[text] ?? text);
}

/** Returns whether there was any text to compare. */
async function expectTrueScreen(screen: nc.Screen, terminal, term: string, graphemes: boolean) {
  const shown = await terminal.cells();
  const { c, curscr } = screen;
  for (let y = 0; y < terminal.rows; y++) {
    for (let x = 0; x < terminal.cols; x += shown[y][x].width || 1) {
      const cell = c.mvwin_wch(curscr, y, x) as nc.Cell;
      const actual = appearance(shown[y][x]);
      const text = cell.attrs & nc.A_ALTCHARSET ? inAlternateSet(cell.text, actual.text) : cell.text;
      const wanted = believed(c, term, graphemes, { ...cell, text });
      if (JSON.stringify(actual) !== JSON.stringify(wanted)) expect(actual, `row ${y}, column ${x}`).toEqual(wanted);
    }
  }
  return shown.some((row) => row.some(({ text }) => text !== " "));
}

const resize = fc.record({
  name: fc.constant("resize"),
  args: fc.tuple(fc.integer({ min: 2, max: 40 }), fc.integer({ min: 1, max: 12 })),
});

function stepsOf(letters?: string[]) {
  const drawing = callsFrom(
    ["strings", "text", "text", "style", "editing", "editing", "regions", "windows", "panels", "output", "output"],
    SIZE,
    true,
    { letters },
    // ncurses takes black on black for a pair that was never set, and does not repaint when that changes.
  ).filter(({ name, args }) => name !== "init_pair" || args[1] !== 0 || args[2] !== 0);
  return sequenceOf(fc.oneof({ arbitrary: drawing, weight: 60 }, { arbitrary: resize, weight: 1 }), 100);
}

const cellsOf = (text: string, graphemes: boolean) => nc.cells(text, { graphemes }).map((cell) => cell.text);
const CLUSTERS = [
  ...cellsOf(`${SENTENCES.at(-1)}ab  日क्षि`, true),
  ..."🇩🏽\n\t",
  "क्",
  "👩\u200d",
  "a\u200b",
  "\u1100",
  "ि",
];

test.each([
  { title: "xtermjs", sequences: 150 },
  { title: "xtermjs-direct", term: "xtermjs-direct", sequences: 30 },
  { title: "clusters and their pieces", graphemes: true, letters: CLUSTERS, sequences: 80 },
  { title: "sentences, with graphemes", graphemes: true, letters: cellsOf(SENTENCES.join(" "), true), sequences: 30 },
  { title: "sentences", letters: cellsOf(SENTENCES.join(" "), false), sequences: 30 },
])("after each refresh, xterm.js shows what ncurses believes: $title", async (variant) => {
  const { term = "xtermjs", graphemes = false, letters, sequences } = variant;
  const outcomes = REFRESHES.map((name) => ({ name, made: 0, comparedText: 0 }));
  const property = fc.asyncProperty(stepsOf(letters), fc.boolean(), async (calls, defaultColors) => {
    using terminal = await createTestTerminal(SIZE);
    const screen = await nc.createScreen({ terminal, term: term as nc.Term, graphemes });
    const caller = new Caller(screen);
    if (defaultColors) screen.use_default_colors();
    for (const call of calls) {
      if (call.name === "resize") {
        await terminal.idle();
        terminal.resize(...(call.args as [number, number]));
        continue;
      }
      const result = caller.call(call as never);
      const outcome = outcomes.find(({ name }) => name === call.name);
      if (!outcome || result === null) continue;
      outcome.made++;
      if (result === nc.OK && (await expectTrueScreen(screen, terminal, term, graphemes))) outcome.comparedText++;
    }
  });
  await fc.assert(property, runs(sequences));
  // A refresh that fails is not compared, and one that draws nothing leaves two blank screens that agree.
  expect(outcomes.filter(({ made, comparedText }) => comparedText <= made / 10)).toEqual([]);
});

test("a cell that holds only a byte-order mark keeps its column", async () => {
  using terminal = await createTestTerminal(SIZE);
  const { stdscr } = await nc.createScreen({ terminal, graphemes: true });
  stdscr.add_wchstr(["a", "\ufeff", "b"].map((text) => ({ text, attrs: 0, pair: 0 })));
  stdscr.refresh();
  expect((await terminal.lines())[0]).toBe("a b");
});

test("a narrowed terminal brings nothing in from past its margin", async () => {
  using terminal = await createTestTerminal(SIZE);
  const screen = await nc.createScreen({ terminal });
  screen.start_color();
  screen.init_pair(1, nc.COLOR_GREEN, nc.COLOR_BLUE);
  await terminal.idle();
  terminal.resize(13, 4);
  // Blank sides, which ncurses would draw by deleting a character.
  screen.c.box(screen.stdscr, 0x20 | nc.COLOR_PAIR(1), 0);
  screen.stdscr.refresh();
  expect((await terminal.cellAt(1, 12)).bg).toBe(nc.COLOR_BLUE);
});

test.each([1, 3])("redrawing a window at column %i, whose edge splits a wide character, changes nothing", async (x) => {
  using terminal = await createTestTerminal(SIZE);
  const screen = await nc.createScreen({ terminal });
  screen.stdscr.addstr("ab日cdefg");
  screen.stdscr.refresh();
  screen.newwin(1, 2, 0, x).redrawwin();
  screen.doupdate();
  expect((await terminal.lines())[0]).toBe("ab日cdefg");
});
