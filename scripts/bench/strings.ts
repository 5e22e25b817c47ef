// The parts of the benchmark that time reading and writing rows, with no frame.
import type { Size } from "../../ts/device/terminal.js";
import { native } from "./contenders/c.js";
import { finder, readArray, readBuffer, readChtypes, readText, writeArray, writeBuffer } from "./contenders/rows.js";
import type { Contender } from "./contenders/runner.js";
import { figure, ratio, section, table } from "./markdown.js";
import { chosen, pace } from "./options.js";
import { race } from "./race.js";
import { fullFrames, ROW_ALPHABETS, type Scene } from "./scenes.js";

const SCREEN: Size = { cols: 118, rows: 24 };
const PAD: Size = { cols: 200, rows: 10_000 };

function filledScreens(size: Size): Scene[] {
  return chosen(fullFrames(size, ROW_ALPHABETS)).map((scene) => ({ ...scene, backdrop: scene.frames[0] ?? [] }));
}

export async function strings(): Promise<string> {
  const calls: [ours: Contender, theirs: Contender][] = [
    [readText, native("inwstr")],
    [readBuffer, native("in_wchstr")],
    [readArray, native("in_wchstr")],
    [readChtypes, native("inchstr")],
    [writeBuffer, native("add_wchstr alone")],
    [writeArray, native("add_wchstr alone")],
  ];
  const scenes = filledScreens(SCREEN);
  const rows: string[][] = [];
  for (const [ours, theirs] of calls) {
    const shares: string[] = [];
    const nativeTimes: number[] = [];
    for (const scene of scenes) {
      const results = await race(scene, [theirs, ours], pace);
      shares.push(ratio(results.best(ours) / results.best(theirs)));
      nativeTimes.push((results.best(theirs) * 1000) / SCREEN.rows);
    }
    rows.push([ours.name, `${figure(Math.min(...nativeTimes))} to ${figure(Math.max(...nativeTimes))}`, ...shares]);
  }
  return section(
    `A row of ${SCREEN.cols} columns with \`graphemes\`, as a multiple of native ncurses' time`,
    table(["Call", "Native, ns", ...scenes.map(({ title }) => title)], rows),
  );
}

export async function finding(): Promise<string> {
  const rows: string[][] = [];
  for (const scene of filledScreens({ ...SCREEN, cols: PAD.cols })) {
    const theirs = native("inwstr", PAD.rows);
    const [byText, byExpression] = [finder("Warning", PAD.rows), finder(/warn\w*/i, PAD.rows)];
    const inATenth = finder(/warn\w*/i, PAD.rows / 10);
    const results = await race(scene, [theirs, byText, byExpression, inATenth], pace);
    const shares = [byText, byExpression].map((ours) => ratio(results.best(ours) / results.best(theirs)));
    const growth = (results.best(byExpression) / results.best(inATenth)).toFixed(1);
    rows.push([scene.title, figure(results.best(theirs) / 1000), ...shares, growth]);
  }
  return section(
    `\`find\` in a pad of ${figure(PAD.rows)} rows by ${PAD.cols} columns, as a multiple of native \`winnwstr\`'s time`,
    table(["Text", "Native, ms", "A string", "A regular expression", "÷ ours in a tenth of the rows"], rows),
  );
}
