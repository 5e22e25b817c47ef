// Each capability of our entries, against xterm.js itself. The keys are pressed for real in test/web/keys.spec.ts.
import { createScreen } from "ncurses-wasm";
import { expect, test } from "vitest";
import { plainXterm, rowsOf } from "../support/terminals.js";
import { CAPABILITIES, KEY_CAPABILITIES } from "./capabilities.js";

const PICTURE = "abcdefghijkl|mnopqrstuvwx|ABCDEFGHIJKL|MNOPQRSTUVWX";
const screens = { xtermjs: await createScreen(), "xtermjs-direct": await createScreen({ term: "xtermjs-direct" }) };

/** Sends a script such as `cup(1,2) 'x'` to a 4×12 terminal that is full of letters, with its cursor at 1, 2. */
async function after(script: string, term = "xtermjs") {
  const { c } = screens[term];
  const xterm = plainXterm({ rows: 4, cols: 12 });
  const heard = [];
  xterm.onData((reply) => heard.push(reply));
  xterm.onBell(() => heard.push("bell"));
  const core = xterm._core;
  core._inputHandler.onColor((requests) => heard.push(...requests));
  const expand = ([, name, parameters, text]: string[]) =>
    text ?? (parameters ? c.tparm(c.tigetstr(name), ...parameters.split(",").map(Number)) : c.tigetstr(name));
  const bytes = Array.from(script.matchAll(/(\w+)(?:\((.*?)\))?|'(.*?)'/g), expand).join("");
  await new Promise((resolve) => xterm.write(`${PICTURE.replaceAll("|", "")}\x1b[2;3H${bytes}`, () => resolve(0)));
  const { active } = xterm.buffer;
  const cell = active.getLine(1).getCell(2);
  const flags = ["Bold", "Dim", "Blink", "Inverse", "Invisible", "Underline", "Italic", "Strikethrough"];
  return {
    rows: rowsOf(xterm).join("|"),
    cursor: [active.cursorY, active.cursorX],
    scrollback: active.baseY,
    style: flags.filter((flag) => cell[`is${flag}`]()).join(),
    colors: [cell.getFgColor(), cell.getBgColor()],
    hidden: core.coreService.isCursorHidden,
    mouse: [xterm.modes.mouseTrackingMode, core.coreMouseService.activeEncoding],
    heard,
    ...xterm.modes,
  };
}

const changed = (changes: Record<number, string>) => ({ rows: Object.assign(PICTURE.split("|"), changes).join("|") });
const ON = {
  bold: "Bold",
  dim: "Dim",
  blink: "Blink",
  rev: "Inverse",
  invis: "Invisible",
  smso: "Inverse",
  smul: "Underline",
  sitm: "Italic",
  smxx: "Strikethrough",
};
const SGR = ["Inverse", "Underline", "Inverse", "Blink", "Dim", "Bold", "Invisible", ""];

/** What terminfo(5) says that each does. A name in brackets is a flag or number that the case shows. */
const CASES: Record<string, object> = {
  bel: { heard: ["bell"] },
  cr: { cursor: [1, 0] },
  "ht [it]": { cursor: [1, 8] },
  "ht ht cbt": { cursor: [1, 8] },
  "hts cr ht": { cursor: [1, 2] },
  "tbc ht": { cursor: [1, 11] },
  nel: { cursor: [2, 0] },
  "cup(3,7)": { cursor: [3, 7] },
  home: { cursor: [0, 0] },
  "hpa(5) vpa(2)": { cursor: [2, 5] },
  "cub(2) cud(2)": { cursor: [3, 0] },
  "cuf(3) cuu(1)": { cursor: [0, 5] },
  "cub1 cud1": { cursor: [2, 1] },
  "cuf1 cuu1": { cursor: [0, 3] },
  "sc home rc": { cursor: [1, 2] },
  civis: { hidden: true },
  "civis cnorm": { hidden: false },
  "civis cvvis": { hidden: false },
  clear: { rows: "|||", cursor: [0, 0] },
  ed: changed({ 1: "mn", 2: "", 3: "" }),
  el: changed({ 1: "mn" }),
  el1: changed({ 1: "   pqrstuvwx" }),
  "ech(2)": { ...changed({ 1: "mn  qrstuvwx" }), cursor: [1, 2] },
  "cup(3,0) ind": { scrollback: 1 },
  "cup(3,0) ind E3": { scrollback: 0, rows: "mnopqrstuvwx|ABCDEFGHIJKL|MNOPQRSTUVWX|" },
  "ich(2)": changed({ 1: "mn  opqrstuv" }),
  "smir '1' cuf1 '2' rmir '3' [mir]": changed({ 1: "mn1o23qrstuv" }),
  "il(1) il1": changed({ 1: "", 2: "", 3: "mnopqrstuvwx" }),
  "dl(1) dl1": changed({ 1: "MNOPQRSTUVWX", 2: "", 3: "" }),
  "csr(1,2) cup(2,0) ind": changed({ 1: "ABCDEFGHIJKL", 2: "" }),
  "csr(1,2) cup(1,0) ri": changed({ 1: "", 2: "mnopqrstuvwx" }),
  "indn(2)": { rows: "ABCDEFGHIJKL|MNOPQRSTUVWX||" },
  "cup(0,11) '12' [am]": changed({ 0: "abcdefghijk1", 1: "2nopqrstuvwx" }),
  "cup(3,11) '1' cr [xenl]": { ...changed({ 3: "MNOPQRSTUVW1" }), cursor: [3, 0] },
  "rmam cup(0,11) '12' smam": { ...changed({ 0: "abcdefghijk2" }), wraparoundMode: true },
  smcup: { rows: "|||" },
  "smcup 'x' rmcup": { ...changed({}), cursor: [1, 2] },
  "smkx rs1": { rows: "|||", applicationCursorKeysMode: false },
  "cr smacs 'lqkxmjntuvw' rmacs 'q' [acsc]": changed({ 1: "┌─┐│└┘┼├┤┴┬q" }),
  "'─' [U8]": changed({ 1: "mn─pqrstuvwx" }),
  ...Object.fromEntries(Object.entries(ON).map(([name, style]) => [`${name} 'x'`, { style }])),
  "smso smul sitm smxx bold rmso rmul ritm rmxx 'x'": { style: "Bold" },
  "bold smacs sgr0 'q'": { style: "", ...changed({ 1: "mnqpqrstuvwx" }) },
  "bold home cup(1,2) 'x' [msgr]": { style: "Bold" },
  ...Object.fromEntries(
    SGR.map((style, index) => [`sitm sgr(${SGR.map((_, at) => Number(at === index))},0) 'x'`, { style }]),
  ),
  "sgr(0,0,0,0,0,0,0,0,1) 'q'": changed({ 1: "mn─pqrstuvwx" }),
  "u7 [u6]": { heard: ["\x1b[2;3R"] },
  BE: { bracketedPasteMode: true },
  "BE BD": { bracketedPasteMode: false },
  "XM(1)": { mouse: ["vt200", "SGR"] },
  "XM(1) XM(0)": { mouse: ["none", "DEFAULT"] },
  smkx: { applicationCursorKeysMode: true, applicationKeypadMode: true },
  "smkx rmkx": { applicationCursorKeysMode: false, applicationKeypadMode: false },
  "setaf(3) setab(12) 'x'": { colors: [3, 12] },
  "setaf(9) setab(255) 'x' [colors] [pairs]": { colors: [9, 255] },
  "setaf(1) setab(2) op 'x' [AX]": { colors: [-1, -1] },
  "setab(4) el [bce]": { colors: [-1, 4] },
  "initc(9,1000,0,200) oc [ccc]": { heard: [{ index: 9, color: [255, 0, 51] }, { type: 2 }] },
};

test.each(Object.keys(CASES))("%s", async (script) => {
  expect(await after(script.replace(/ \[\w+\]/g, ""))).toMatchObject(CASES[script]);
});

test("the numbers and tables say what the cases show", () => {
  const { c } = screens.xtermjs;
  expect([c.tigetnum("it"), c.tigetnum("colors"), c.tigetstr("u6")]).toEqual([8, 256, "\x1b[%i%d;%dR"]);
  const sent = Object.fromEntries(
    c
      .tigetstr("acsc")
      .match(/../g)
      .map((pair) => [...pair]),
  );
  expect(Array.from("lqkxmjntuvw", (letter) => sent[letter]).join("")).toBe("lqkxmjntuvw");
});

test("direct colour", async () => {
  expect((await after("setaf(1193046) setab(5) 'x'", "xtermjs-direct")).colors).toEqual([0x123456, 5]);
});

test("no capability is left out", () => {
  const elsewhere = {
    ...KEY_CAPABILITIES,
    kmous: "the clicks and pastes of test/web/keys.spec.ts",
    PS: "the same",
    PE: "the same",
    RGB: "the test above",
    cols: "only defaults",
    lines: "only defaults",
    npc: "says only that no padding is sent",
  };
  const tested = new Set(Object.keys(CASES).flatMap((script) => script.replace(/'.*?'|\(.*?\)/g, "").match(/\w+/g)));
  expect(CAPABILITIES.filter((name) => !tested.has(name) && !(name in elsewhere))).toEqual([]);
  expect(CAPABILITIES).toEqual(expect.arrayContaining([...tested]));
});
