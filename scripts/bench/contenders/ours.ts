// The ways into this package from TypeScript.
import { A_BOLD, type Cell, CellBuffer, cells, createScreen, type Screen, type Style } from "ncurses-wasm";
import { createTestTerminal } from "ncurses-wasm/testing";
import { type Colors, type Scene, type Step, times } from "../scenes.js";
import { type Contender, inThisProcess, type Runner, Sink } from "./runner.js";

type Styled = Step & { style: Style };

function withPairs(steps: Step[]): Styled[] {
  return steps.map(({ kind, y, x, text, pair, bold }) => {
    return { kind, y, x, text, pair, bold, style: { attrs: bold ? A_BOLD : 0, pair } };
  });
}

function drawWithWindow({ stdscr: win }: Screen, steps: Styled[]): void {
  for (const { kind, y, x, text, style } of steps) {
    if (kind === "text") win.addstr(y, x, text, style);
    else if (kind === "erase") win.erase();
    else if (kind === "scroll") win.scroll();
    else win[kind](y, x, 0, text.length, style);
  }
  win.refresh();
}

function drawWithC({ c, stdscr }: Screen, steps: Step[]): void {
  for (const { kind, y, x, text, pair, bold } of steps) {
    c.attr_set(bold ? A_BOLD : 0, pair);
    if (kind === "text") c.mvaddwstr(y, x, text);
    else if (kind === "hline") c.mvhline(y, x, 0, text.length);
    else if (kind === "vline") c.mvvline(y, x, 0, text.length);
    else if (kind === "erase") c.erase();
    else c.scroll(stdscr);
  }
  c.refresh();
}

async function xtermWithOurWidths(): Promise<unknown> {
  return ((await createTestTerminal()) as { _xterm?: unknown })._xterm;
}

export async function play<Frame>(
  scene: Scene,
  prepare: (steps: Step[]) => Frame,
  draw: (screen: Screen, frame: Frame) => void,
  graphemes?: "as on xterm.js" | "as on any terminal",
): Promise<Runner> {
  const sink = new Sink();
  const terminal = sink.terminal(scene.size);
  // A screen trusts the widths of a terminal that passes its output on to an xterm.js of ours.
  if (graphemes === "as on xterm.js") Object.assign(terminal, { _xterm: await xtermWithOurWidths() });
  const screen = await createScreen({ terminal, term: scene.term, graphemes: Boolean(graphemes) });
  screen.start_color();
  screen.use_default_colors();
  screen.stdscr.scrollok(true);
  screen.stdscr.idlok(true);
  for (const [pair, [fg, bg]] of scene.pairs.entries()) if (pair) screen.init_pair(pair, fg, bg);
  drawWithWindow(screen, withPairs(scene.backdrop));
  const runner = inThisProcess(sink, scene.frames.map(prepare), (frame) => draw(screen, frame));
  return { ...runner, close: () => screen.dispose() };
}

export const windowMethods: Contender = {
  name: "Window",
  exact: true,
  start: (scene) => play(scene, withPairs, drawWithWindow),
};

export const withGraphemes: Contender = {
  name: "graphemes",
  exact: true,
  start: (scene) => play(scene, withPairs, drawWithWindow, "as on xterm.js"),
};

/** It places the cursor again after each emoji, whose width terminals differ on. */
export const withGraphemesElsewhere: Contender = {
  name: "graphemes on another terminal",
  start: (scene) => play(scene, withPairs, drawWithWindow, "as on any terminal"),
};

const COLOR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

function withNames(steps: Step[], { pairs }: Scene): Styled[] {
  const nameOf = (color: number): string | undefined =>
    color < 0 ? undefined : (COLOR_NAMES[color] ?? `#${color.toString(16).padStart(6, "0")}`);
  return withPairs(steps).map((step) => {
    const [fg, bg] = (pairs[step.pair] as Colors).map(nameOf);
    return { ...step, style: { fg, bg, bold: step.bold } };
  });
}

/** As apps under `mount` are written. Of a pair, it sends only the colour that changes. */
export const withNamedStyles: Contender = {
  name: "named styles",
  start: (scene) => play(scene, (steps) => withNames(steps, scene), drawWithWindow, "as on xterm.js"),
};

export const cFunctions: Contender = {
  name: "screen.c",
  exact: true,
  start: (scene) => play(scene, (steps) => steps, drawWithC),
};

export function rowsOf(steps: Step[], { size }: Scene): Cell[][] {
  const cellsOf = ({ text, pair }: Step): Cell[] => cells(text, { pair });
  return times(size.rows, (y) => steps.filter((step) => step.y === y).flatMap(cellsOf));
}

function drawRows({ stdscr }: Screen, rows: (Cell[] | CellBuffer)[]): void {
  for (let y = 0; y < rows.length; y++) stdscr.add_wchstr(y, 0, rows[y] ?? []);
  stdscr.refresh();
}

export const cellArrays: Contender = {
  name: "Cell[]",
  exact: true,
  start: (scene) => play(scene, (steps) => rowsOf(steps, scene), drawRows),
};

export const cellBuffers: Contender = {
  name: "CellBuffer",
  exact: true,
  start: (scene) => play(scene, (steps) => rowsOf(steps, scene).map((row) => CellBuffer.from(row)), drawRows),
};
