// C programs have wasm/speed and its patches, and the native build does not.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runProgram } from "ncurses-wasm/program";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CLI } from "../../../scripts/demos.js";
import { nativeEnv } from "../../../scripts/generate/constants.js";
import { generatedTables } from "../../../scripts/generate/tables.js";
import { buildNativeProgram } from "../../../scripts/ncurses/native-program.js";
import { inProject } from "../../../scripts/paths.js";
import { run } from "../../../ts/compiler/machine/process.js";
import { importApp, scratchFolder } from "../../support/scratch.js";
import { recordingTerminal } from "../../support/terminals.js";

const SOURCE = inProject("test/wasm/speed/random-drawing.c");
// Not vt100: what its padding costs depends on the speed of the line, and native ncurses writes to a pipe here.
const TERMS = ["xtermjs", "xtermjs-direct", "xterm-256color", "xterm-direct"];
const ALPHABETS = [
  ["ASCII", 0x20, 95],
  ["Latin-1", 0xa0, 96],
  ["Greek", 0x3b1, 25],
  ["Thai with its marks", 0xe01, 58],
  ["box drawing and blocks", 0x2500, 160],
  ["Braille", 0x2800, 256],
  ["Hangul", 0xac00, 11172],
  ["emoji", 0x1f600, 80],
] as const;
const SEEDS = Number(process.env.LONG ?? 1);

const folder = scratchFolder();
afterAll(folder.remove);
let native: string;
let app: Awaited<ReturnType<typeof importApp>>;

beforeAll(async () => {
  const warnings = ["-Wall", "-Wextra", "-Werror"];
  const module = join(folder.path, "random-drawing.mjs");
  await run(process.execPath, [CLI, "cc", "-O1", ...warnings, SOURCE, "-lncursesw", "-o", module]);
  app = await importApp(module);
  const tables = (await generatedTables()).c;
  native = await buildNativeProgram({ name: "drawing", files: [SOURCE], flags: warnings, tables, withFixes: true });
});

async function ours(args: string[], env: Record<string, string>) {
  const terminal = recordingTerminal();
  const program = await runProgram(app, { terminal, args, env });
  expect(await program.exited).toBe(0);
  return terminal.take("latin1");
}

test.each(ALPHABETS)("random drawing in %s gives native's bytes and cells", async (_, first, count) => {
  const size = { LINES: "14", COLUMNS: "44" };
  const env = { ...nativeEnv((await generatedTables()).terminfo), ...size };
  for (let seed = first; seed < first + SEEDS; seed++) {
    const args = [seed, first, count, ...TERMS].map(String);
    const { stdout, status } = spawnSync(native, args, { env, encoding: "latin1", maxBuffer: 2 ** 28 });
    expect(status).toBe(0);
    const [wanted, actual] = [stdout, await ours(args, size)].map((output) => output.split("}"));
    expect(wanted.length).toBeGreaterThan(9_000);
    const step = wanted.findIndex((piece, index) => piece !== actual[index]);
    expect(actual[step], `seed ${seed}`).toBe(wanted[step]);
  }
});
