import fc from "fast-check";
import { A_CHARTEXT, ACS_HLINE, createScreen, E_CURRENT, OK } from "ncurses-wasm";
import { expect, test } from "vitest";
import { aim } from "../../support/aim.js";
import { Caller } from "../../support/caller.js";
import { type Call, callsFrom, NULL_OBJECT, openingCalls } from "../../support/calls.js";
import { ClassCaller, METHODS } from "../../support/class-caller.js";
import { FUNCTIONS, type Group } from "../../support/functions.js";
import { nativeRunner } from "../../support/native.js";
import { runs, sequenceOf } from "../../support/sequences.js";
import { recordingTerminal } from "../../support/terminals.js";

const CALLS_PER_RUN = 100;
const EVERYTHING: Group[] = [
  "strings",
  "strings",
  "text",
  "text",
  "style",
  "editing",
  "editing",
  "windows",
  "panels",
  "output",
  "output",
];

interface Comparison {
  title: string;
  groups: Group[];
  wide: boolean;
  /** Unpatched ncurses writes out of bounds when wide characters are inserted or cut, so it is no reference there. */
  withFixes: boolean;
  term?: string;
  size?: { rows: number; cols: number };
  sequences: number;
  letters?: string[];
  /** Through the classes, and not `screen.c`. */
  classes?: boolean;
}

/** Each has a path of its own through the code that speeds up writing and output. */
const ALPHABETS = {
  Greek: [..."αβγδεζηθΩΣ "],
  Braille: [..."⠀⠁⠃⠇⡇⣿⣶⠿"],
  Hangul: [..."한글가나다힣 "],
  "box drawing": [..."─│┌┐└┘═║▀▄█░ "],
  emoji: [..."😀🚀🎉⌚🦀 a"],
};
/** Unlike C, `Window.addstr` cleans controls out of text, and goes on to the marks of the bottom-right character. */
const CLEAN_TEXT = [..."aaabbxyz  ..é€─日本😀\t\n"];

const COMPARISONS: Comparison[] = [
  {
    title: "the string functions, wide text, unpatched",
    groups: ["strings", "strings", "strings", "text", "style"],
    wide: true,
    withFixes: false,
    sequences: 100,
  },
  { title: "everything, narrow text, unpatched", groups: EVERYTHING, wide: false, withFixes: false, sequences: 100 },
  { title: "everything, wide text, with our fixes", groups: EVERYTHING, wide: true, withFixes: true, sequences: 100 },
  {
    title: "every other form of each function",
    groups: ["variants", "variants", "settings", "windows", "output"],
    wide: false,
    withFixes: true,
    sequences: 80,
  },
  { title: "menus", groups: ["menus", "menus", "menus", "output"], wide: false, withFixes: false, sequences: 40 },
  { title: "forms", groups: ["forms", "forms", "forms", "output"], wide: false, withFixes: false, sequences: 40 },
  {
    title: "full frames on a wider screen",
    groups: ["text", "style", "editing", "output"],
    wide: true,
    withFixes: true,
    size: { rows: 12, cols: 70 },
    sequences: 60,
  },
  ...["xterm-256color", "xtermjs-direct", "vt100"].map((term) => ({
    title: `everything on ${term}`,
    groups: EVERYTHING,
    wide: true,
    withFixes: true,
    term,
    sequences: 30,
  })),
  ...Object.entries(ALPHABETS).flatMap(([alphabet, letters]) =>
    [false, true].map((classes) => ({
      title: `frames in ${alphabet}, through ${classes ? "the classes" : "screen.c"}`,
      groups: ["frames", "frames", ...(classes ? ["styled", "styled", "styled"] : []), "editing"] as Group[],
      wide: true,
      withFixes: true,
      size: { rows: 8, cols: 40 },
      sequences: 10,
      letters,
      classes,
    })),
  ),
  {
    title: "everything, through the classes",
    groups: [...EVERYTHING, "frames", "styled"],
    wide: true,
    withFixes: true,
    sequences: 100,
    letters: CLEAN_TEXT,
    classes: true,
  },
  {
    title: "the string functions, with marks, through the classes",
    groups: ["strings", "strings", "style", "output"],
    wide: true,
    withFixes: true,
    sequences: 25,
    classes: true,
  },
  ...(["menus", "forms"] as const).map((group) => ({
    title: `${group}, through the classes`,
    groups: [group, group, group, "output"] as Group[],
    wide: false,
    withFixes: true,
    sequences: 25,
    classes: true,
  })),
];

/** `ERR`, or one of the `E_*` codes of menus and forms. */
const isError = (result: unknown) => typeof result === "number" && result < 0 && result >= E_CURRENT;
const madeNothing = ({ index }: Call, result: unknown) => /[WN]/.test(FUNCTIONS[index].result) && result === 0;
const windowsOf = ({ index, args }: Call) => args.filter((_, at) => FUNCTIONS[index].args[at] === "w");

/** C fails when the cursor cannot move on from the bottom-right cell, or inserted text passes the margin. */
const FORGIVING = /^(styled_|(mv)?w)(addstr|addn?wstr|add_wch|clrtoeol|ins_wstr)$/;

/** Where ncurses loses a mark, or leaves it off the terminal, and we do not: test/text has these. */
function straysMark({ name, args }: Call) {
  const texts = args.map((arg) => (/(add|echo)_wch(ar)?$/.test(name) ? (arg as { text?: string })?.text : arg));
  return texts.some((text) => typeof text === "string" && /(^|\p{Cc})\p{M}|\p{M}{5}/u.test(text));
}

/** The classes read `─` as `ACS_HLINE`, where C gives the low byte of U+2500. */
function withLinesAsAcs(ours: unknown, native: unknown) {
  if (Array.isArray(native)) return native.map((value, index) => withLinesAsAcs(ours?.[index], value));
  return ours === ((native as number) | ACS_HLINE) >>> 0 && ((native as number) & A_CHARTEXT) === 0 ? ours : native;
}

/** A method throws and does not tell one error from another, so only the fact of an error is compared. */
function asMethodGives(name: string, ours: unknown, native: unknown) {
  if (METHODS.includes(name) && name.includes("inch") && !isError(native)) return withLinesAsAcs(ours, native);
  if (!METHODS.includes(name) || !isError(native)) return native;
  return ours === OK && FORGIVING.test(name) ? OK : isError(ours) ? ours : native;
}

const tally = { calls: 0, succeeded: 0, nullWindows: 0, inC: new Set<string>(), inClasses: new Set<string>() };

test.each(COMPARISONS)("$title", async (comparison) => {
  const { groups, wide, withFixes, term = "xtermjs", size = { rows: 7, cols: 16 }, letters, classes } = comparison;
  // Nor is it when text passes the last row below a scrolling region.
  const all: Group[] = withFixes ? [...groups, "regions"] : groups;
  const native = await nativeRunner(withFixes);
  const random = sequenceOf(callsFrom(all, size, wide, { letters, unpatched: !withFixes }), CALLS_PER_RUN);
  const property = fc.asyncProperty(random, async (calls) => {
    const terminal = recordingTerminal(size);
    using screen = await createScreen({ terminal, term: term as never });
    const caller = classes ? new ClassCaller(screen) : new Caller(screen);
    const made: Call[] = [];
    const ours: unknown[][] = [];
    for (const call of [...openingCalls(size), ...calls]) {
      const aimed = aim(call, caller);
      // Unpatched, `winch` lets a character past U+00FF spill into the pair.
      if (!aimed || straysMark(aimed) || (!withFixes && aimed.name.endsWith("inch"))) continue;
      const result = caller.make(aimed);
      await screen.drain();
      made.push(aimed);
      ours.push([result, caller.cursors(), terminal.take("latin1")]);
    }
    const expected = native(made, size, term);
    for (const [step, call] of made.entries()) {
      const [actual, wanted] = [ours[step], JSON.parse(expected[step])];
      const succeeded = !isError(wanted[0]) && !madeNothing(call, wanted[0]);
      if (classes) wanted[0] = asMethodGives(call.name, actual[0], wanted[0]);
      if (JSON.stringify(actual) !== JSON.stringify(wanted)) {
        expect(actual, `${step}: ${call.name}(${JSON.stringify(call.args).slice(1, -1)})`).toEqual(wanted);
      }
      tally.calls++;
      tally.succeeded += Number(succeeded);
      tally.nullWindows += Number(windowsOf(call).includes(NULL_OBJECT));
      if (succeeded) (classes ? tally.inClasses : tally.inC).add(call.name);
    }
    const contents = caller.contents();
    if (JSON.stringify(contents) !== expected.at(-1)) expect(contents).toEqual(JSON.parse(expected.at(-1)));
  });
  await fc.assert(property, runs(comparison.sequences));
});

test("the calls above did something", () => {
  const { calls, succeeded, nullWindows, inC, inClasses } = tally;
  const share = (count: number) => `${((100 * count) / calls).toFixed(1)}%`;
  console.log(`${calls} calls compared: ${share(succeeded)} succeeded, ${share(nullWindows)} had a null window`);
  expect(nullWindows / calls).toBeLessThan(0.05);
  expect(succeeded / calls).toBeGreaterThan(0.75);
  const names = FUNCTIONS.map(({ name }) => name).filter((name) => !name.startsWith("styled_"));
  expect(
    names.filter((name) => !inC.has(name)),
    "functions that never succeeded",
  ).toEqual([]);
  expect(
    METHODS.filter((name) => !inClasses.has(name)),
    "methods that never succeeded",
  ).toEqual([]);
});
