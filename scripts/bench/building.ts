// How long a C program takes to build, and how large it is.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile } from "ncurses-wasm/compiler";
import { CLI } from "../demos.js";
import { inProject } from "../paths.js";
import { figure, median, section, table } from "./markdown.js";

const FLAGS = ["-O2"];
const EXAMPLES = { "C, a game": "snake.c", "C++ with streams": "hello.cpp" };
const HELLO = '#include <curses.h>\nint main(void) { initscr(); printw("Hello, %s.", "world"); getch(); endwin(); }\n';

async function secondsFor(rounds: number, work: (round: number) => unknown): Promise<string> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await work(round);
    times.push((performance.now() - start) / 1000);
  }
  return median(times).toFixed(1);
}

/** Each figure is the median of `rounds`. With one round, only C is built. */
export async function building(rounds: number): Promise<string> {
  const cwd = mkdtempSync(join(tmpdir(), "ncurses-wasm-"));
  const cc = (toolchain: string, name: string, output: string): unknown =>
    execFileSync(process.execPath, [CLI, "cc", `--toolchain=${toolchain}`, ...FLAGS, name, "-o", output], { cwd });
  try {
    const rows: string[][] = [];
    for (const [title, name] of Object.entries(EXAMPLES).slice(0, rounds === 1 ? 1 : undefined)) {
      const source = readFileSync(inProject("web/playground/examples", name), "utf8");
      writeFileSync(join(cwd, name), source);
      const edit = (round: number): Promise<unknown> =>
        compile({ [name]: `${source}int edit = ${round};` }, { flags: FLAGS });
      const cold = [
        await secondsFor(rounds, () => cc("emscripten", name, "app.mjs")),
        await secondsFor(rounds, () => cc("node", name, "app.mjs")),
      ];
      await edit(-1);
      rows.push([title, ...cold, await secondsFor(rounds, edit)]);
    }
    writeFileSync(join(cwd, "hello.c"), HELLO);
    const sizes = ["hello.mjs", "hello.html"].map((output) => {
      cc("emscripten", "hello.c", output);
      const bytes = readFileSync(join(cwd, output));
      return [output, figure(bytes.length / 1000), figure(gzipSync(bytes).length / 1000)];
    });
    return section(
      "Building a C program",
      table(["One file, in seconds", "`cc` with Emscripten", "`cc` with Node alone", "A rebuild in `compile`"], rows),
      table(["Hello world", "KB", "KB gzipped"], sizes),
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
