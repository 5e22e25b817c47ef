// The parts of the benchmark that time frames.
import type { Size } from "../../ts/device/terminal.js";
import { native, program } from "./contenders/c.js";
import { opentui } from "./contenders/opentui.js";
import {
  cellArrays,
  cellBuffers,
  cFunctions,
  windowMethods,
  withGraphemes,
  withGraphemesElsewhere,
  withNamedStyles,
} from "./contenders/ours.js";
import { blessed, terminalKit } from "./contenders/rivals.js";
import type { Contender } from "./contenders/runner.js";
import { dashboard } from "./dashboard.js";
import { figure, ratio, section, sizeLabel, table } from "./markdown.js";
import { chosen, pace } from "./options.js";
import { type Results, race, raceTogether } from "./race.js";
import { fullFrames, halfBlocks, type Scene, scrolling, sparse } from "./scenes.js";

const USUAL: Size = { cols: 132, rows: 43 };
const SMALL: Size = { cols: 80, rows: 24 };
const MIDDLE: Size = { cols: 200, rows: 50 };
const LARGE: Size = { cols: 640, rows: 160 };
/** Native ncurses counts with whichever of the two is faster for the scene. */
const NATIVE = [native("addstr"), native("addwstr")];

function everyScene(size: Size): Scene[] {
  const partial = [dashboard(size), sparse(size), sparse(size, "日"), scrolling(size)];
  return chosen([...fullFrames(size), halfBlocks(size), ...partial]);
}

async function rowsFor(
  scenes: Scene[],
  rowOf: (scene: Scene, index: number) => Promise<string[]>,
): Promise<string[][]> {
  const rows: string[][] = [];
  for (const [index, scene] of scenes.entries()) rows.push([scene.title, ...(await rowOf(scene, index))]);
  return rows;
}

async function againstNative(title: string, ways: Record<string, Contender>): Promise<string> {
  const contenders = Object.values(ways);
  const rows = await rowsFor(everyScene(USUAL), async (scene) => {
    const results = await race(scene, [...NATIVE, ...contenders], pace);
    const base = results.best(...NATIVE);
    return [figure(base), ...contenders.map((contender) => ratio(results.best(contender) / base))];
  });
  return section(
    `${title} at ${sizeLabel(USUAL)}, as a share of native ncurses' time`,
    table(["Frame", "Native, µs", ...Object.keys(ways)], rows),
  );
}

export function typescript(): Promise<string> {
  return againstNative("TypeScript", {
    "`Window`": windowMethods,
    "With `graphemes`": withGraphemes,
    "With `graphemes` and named styles": withNamedStyles,
    "With `graphemes`, not on xterm.js": withGraphemesElsewhere,
    "`screen.c`": cFunctions,
  });
}

export function programs(): Promise<string> {
  return againstNative("A C program", { "With `addstr`": program("addstr"), "With `addwstr`": program("addwstr") });
}

export async function rivals(): Promise<string> {
  const others = { blessed: [blessed], "terminal-kit": [terminalKit], OpenTUI: opentui };
  const groups = Object.values(others);
  const rows = await rowsFor(everyScene(USUAL), async (scene) => {
    const results = await race(scene, [windowMethods, ...groups.flat()], pace);
    const ours = results.best(windowMethods);
    return [
      figure(ours),
      ...groups.map((group) => ratio(ours / results.best(...group))),
      ...[[windowMethods], ...groups].map(([contender]) => figure(results.get(contender as Contender)?.bytes)),
    ];
  });
  const names = Object.keys(others);
  const headings = [...names.map((name) => `÷ ${name}`), ...["ours", ...names].map((name) => `Bytes: ${name}`)];
  return section(
    `\`Window\` beside other libraries at ${sizeLabel(USUAL)}`,
    table(["Frame", "Ours, µs", ...headings], rows),
  );
}

export async function sizes(): Promise<string> {
  const all = [SMALL, MIDDLE, LARGE];
  const scenes = all.map(everyScene);
  const rows = await rowsFor(scenes[0] ?? [], async (_, index) => {
    const heats = scenes.map((ofSize): [Scene, Contender[]] => {
      const scene = ofSize[index] as Scene;
      return [scene, [...NATIVE, windowMethods, ...(scene.size === LARGE && scene.backdrop.length ? [blessed] : [])]];
    });
    const results = await raceTogether(heats, pace);
    const [, middle, large] = results as [Results, Results, Results];
    const ours = large.best(windowMethods);
    return [
      ...results.map((each) => ratio(each.best(windowMethods) / each.best(...NATIVE))),
      figure(ours),
      (ours / middle.best(windowMethods)).toFixed(1),
      ratio(ours / large.best(blessed)),
    ];
  });
  const headings = [`${sizeLabel(LARGE)}, µs`, `÷ ours at ${sizeLabel(MIDDLE)}`, "÷ blessed"];
  return section(
    "`Window` at other sizes",
    table(["Frame", ...all.map((size) => `${sizeLabel(size)} ÷ native`), ...headings], rows),
  );
}

export async function cells(): Promise<string> {
  const writing = native("add_wchstr");
  const rows = await rowsFor(chosen(fullFrames(USUAL)), async (scene) => {
    const written = await race(scene, [writing, cellBuffers, cellArrays], pace);
    return [cellBuffers, cellArrays].map((ours) => ratio(written.best(ours) / written.best(writing)));
  });
  return section(
    `Frames of whole rows at ${sizeLabel(USUAL)}, as a share of native ncurses' time`,
    table(["Frame", "From `CellBuffer`s", "From `Cell[]`s"], rows),
  );
}
