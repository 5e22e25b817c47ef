// What the eye sees: frames painted, and the time from a key to its picture, under a full-screen animation.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { chromium, type Page } from "@playwright/test";
import { build } from "esbuild";
import { run } from "../../../ts/compiler/machine/process.js";
import { chromiumOptions } from "../../chromium.js";
import { CLI } from "../../demos.js";
import { inProject } from "../../paths.js";
import { serve } from "../../serve.js";
import { figure, median, section, sizeLabel, table } from "../markdown.js";
import { quick } from "../options.js";
import type { Paint, Trial } from "./page.js";

const OUT = inProject("build/bench/eye");
const PAGE =
  '<!doctype html><link rel="stylesheet" href="xterm.css"><body><script type="module" src="page.js"></script>';
const SMALL = { rows: 24, cols: 80 };
const LARGE = { rows: 50, cols: 200 };
const WAYS = ["own terminal", "mount", "mount, C"] as const;
const PRESSES = quick ? 1 : 11;
/** Not a multiple of a frame's time, so that keys come at every phase of it. */
const BETWEEN_PRESSES_MS = 170;

async function buildPage(): Promise<void> {
  const source = (name: string): string => inProject("scripts/bench/eye", name);
  mkdirSync(OUT, { recursive: true });
  await build({ entryPoints: [source("page.ts")], bundle: true, format: "esm", outdir: OUT });
  await run(process.execPath, [CLI, "cc", "-O2", source("animation.c"), "-lncursesw", "-o", "animation.mjs"], {
    cwd: OUT,
  });
  cpSync(inProject("dist/ncurses.wasm"), join(OUT, "ncurses.wasm"));
  cpSync(inProject("node_modules/@xterm/xterm/css/xterm.css"), join(OUT, "xterm.css"));
  writeFileSync(join(OUT, "index.html"), PAGE);
}

/** Frames drawn a second, frames painted a second, and the median milliseconds from a key to its picture. */
async function measure(page: Page): Promise<number[]> {
  const until = (condition: string): Promise<unknown> => page.waitForFunction(condition, null, { polling: 100 });
  await until("globalThis.paints?.length > 3");
  for (let count = 0; count < PRESSES; count++) {
    await page.keyboard.press("a");
    await pause(BETWEEN_PRESSES_MS);
  }
  await until(`paints.at(-1).keys === ${PRESSES}`);
  const [all, presses] = await page.evaluate<[Paint[], number[]]>("[paints, presses]");
  const paints = all.slice(3).filter(({ frame }, index) => frame !== all[index + 2]?.frame);
  const [first, last] = [paints[0], paints.at(-1)] as [Paint, Paint];
  const perSecond = (count: number): number => (1000 * count) / (last.time - first.time);
  const delays = presses.map((time, index) => (all.find(({ keys }) => keys > index) as Paint).time - time);
  return [perSecond(last.frame - first.frame), perSecond(paints.length - 1), median(delays)];
}

export async function eye(): Promise<string> {
  await buildPage();
  const server = await serve(OUT);
  const browser = await chromium.launch(chromiumOptions());
  const tableOf = async (trials: Trial[]): Promise<string> => {
    const rows: string[][] = [];
    for (const trial of quick ? trials.slice(1, 3) : trials) {
      const page = await browser.newPage({ viewport: { width: 1600, height: 900 } });
      await page.goto(`${server.url}?${encodeURIComponent(JSON.stringify(trial))}`);
      const name = `${sizeLabel(trial)}, ${trial.renderer === "dom" ? "DOM" : "WebGL"}, ${trial.way}`;
      rows.push([name, ...(await measure(page)).map((value) => figure(Math.round(value)))]);
      await page.close();
    }
    return table(["Size, renderer and way in", "Frames drawn a second", "Painted", "Key to picture, ms"], rows);
  };
  const trials = (size: typeof SMALL, renderer: Trial["renderer"], sleep: number): Trial[] =>
    WAYS.map((way) => ({ ...size, way, renderer, sleep }));
  try {
    const paced = [SMALL, LARGE].flatMap((size) => [...trials(size, "dom", 33), ...trials(size, "webgl", 33)]);
    return section(
      "What the eye sees",
      `In Chromium ${browser.version()}, with an app that sleeps for 33 ms after each frame:`,
      await tableOf(paced),
      "With an app that does not sleep:",
      await tableOf(trials(LARGE, "dom", 0)),
    );
  } finally {
    await browser.close();
    server.close();
  }
}
