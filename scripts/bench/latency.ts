import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import type { Size } from "../../ts/device/terminal.js";
import { chromiumOptions } from "../chromium.js";
import { inProject } from "../paths.js";
import { serve } from "../serve.js";
import { median } from "./frames.js";
import type { Latency } from "./latency-page.js";

const PAGE =
  '<!doctype html><link rel="stylesheet" href="xterm.css"><body><script type="module" src="latency-page.js"></script>';

/** Median milliseconds from a real key press to a painted full-screen change, for each size. */
export async function measureLatency(sizes: Size[], presses: number): Promise<Latency[]> {
  const outdir = inProject("build/bench");
  mkdirSync(outdir, { recursive: true });
  await build({ entryPoints: [inProject("scripts/bench/latency-page.ts")], bundle: true, format: "esm", outdir });
  cpSync(inProject("dist/ncurses.wasm"), join(outdir, "ncurses.wasm"));
  cpSync(inProject("node_modules/@xterm/xterm/css/xterm.css"), join(outdir, "xterm.css"));
  writeFileSync(join(outdir, "index.html"), PAGE);
  const server = await serve(outdir);
  const browser = await chromium.launch(chromiumOptions());
  try {
    const medians: Latency[] = [];
    for (const { rows, cols } of sizes) {
      const page = await browser.newPage({ viewport: { width: 2600, height: 1400 } });
      await page.goto(`${server.url}?rows=${rows}&cols=${cols}`);
      for (let count = 0; count <= presses; count++) {
        await page.waitForFunction(`globalThis.samples?.length === ${count}`);
        if (count < presses) await page.keyboard.press("a");
      }
      const samples = await page.evaluate<Latency[]>("samples");
      medians.push({
        ours: median(samples.map(({ ours }) => ours)),
        painted: median(samples.map(({ painted }) => painted)),
      });
      await page.close();
    }
    return medians;
  } finally {
    await browser.close();
    server.close();
  }
}
