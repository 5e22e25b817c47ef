import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { createScreen, type Screen } from "ncurses-wasm";
import { inProject } from "../paths.js";
import { figure, median, section, table } from "./markdown.js";

/** Gzipped bytes at which CI raises an alarm: about a tenth above each download's size. */
export const BUDGET = {
  "ncurses.wasm": 157_000,
  "JavaScript, as bundled into an app": 73_000,
  "JavaScript, with every constant": 78_000,
};

function gzipped(bytes: Uint8Array): number {
  return gzipSync(bytes, { level: 9 }).length;
}

async function bundled(exports: string): Promise<number> {
  const stdin = { contents: `export ${exports} from "ncurses-wasm";`, resolveDir: inProject() };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return gzipped(outputFiles[0]?.contents as Uint8Array);
}

export async function downloadSizes(): Promise<typeof BUDGET> {
  return {
    "ncurses.wasm": gzipped(readFileSync(inProject("dist/ncurses.wasm"))),
    "JavaScript, as bundled into an app": await bundled("{ createScreen, wrapper, cells }"),
    "JavaScript, with every constant": await bundled("*"),
  };
}

interface Cost {
  times: number[];
  megabytes: number;
}

/** WebAssembly memory counts as external, whether or not its pages have been touched. */
function megabytesHeld(): number {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

async function costOf(count: number, make: () => Promise<unknown>): Promise<Cost> {
  const kept = [await make()];
  const before = megabytesHeld();
  const times: number[] = [];
  while (kept.length <= count) {
    const start = performance.now();
    kept.push(await make());
    times.push(performance.now() - start);
  }
  return { times, megabytes: (megabytesHeld() - before) / (kept.length - 1) };
}

/** What one more 80×24 screen costs up to its first refresh, and what instantiating the module alone does. */
async function furtherScreen(count: number): Promise<{ screen: Cost; bare: Cost }> {
  const module = new WebAssembly.Module(readFileSync(inProject("dist/ncurses.wasm")));
  const stubs = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]));
  const start = async (): Promise<Screen> => {
    const screen = await createScreen({ rows: 24, cols: 80 });
    screen.c.refresh();
    return screen;
  };
  return {
    screen: await costOf(count, start),
    bare: await costOf(count, () => WebAssembly.instantiate(module, { env: stubs, wasi_snapshot_preview1: stubs })),
  };
}

export async function footprint(screens: number): Promise<string> {
  const { screen, bare } = await furtherScreen(screens);
  const costRow = (name: string, { times, megabytes }: Cost): string[] => [
    name,
    figure(median(times)),
    figure(megabytes),
  ];
  const starting = [costRow("A further 80×24 screen", screen), costRow("A bare instantiation", bare)];
  const downloads = Object.entries(await downloadSizes()).map(([part, size]) => [part, size.toLocaleString("en")]);
  return [
    section("Starting", table(["Step", "ms", "MB"], starting)),
    section("Download", table(["Part", "Bytes, gzipped"], downloads)),
  ].join("\n\n");
}
