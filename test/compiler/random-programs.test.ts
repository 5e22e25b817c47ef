// Csmith's random programs must give the checksums that gcc's 32-bit builds give, however they are interrupted.
// RANDOM_PROGRAMS is how many seeds to try, and FIRST_SEED where they start.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { outcomeOf } from "./outcome.js";

const COUNT = Number(process.env.RANDOM_PROGRAMS ?? 4);
const FIRST = Number(process.env.FIRST_SEED ?? 5);
/** So many are linked into one program, as the compiler from npm takes seconds to start. */
const BATCH = 10;
/** Larger ones can take clang a minute each to optimise. */
const SHAPE = ["--no-argc", "--max-funcs", "4", "--max-array-dim", "2"];
const FLAGS = ["-w", "-idirafter", "/usr/include/csmith"];
/** Some never end. Any other takes gcc's build a few milliseconds. */
const ENDLESS_MS = 1000;

const seeds = Array.from({ length: COUNT }, (_, index) => FIRST + index);
const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, n) => seeds.slice(n * BATCH, (n + 1) * BATCH));

/** Writes the programs, and gives the output of each that ends. */
function generate(folder, batch: number[]) {
  folder.write({ "platform.info": "integer size = 4\npointer size = 4\n" });
  return batch.flatMap((seed) => {
    const source = folder.run("csmith", ["--seed", String(seed), ...SHAPE]);
    folder.write({ "native.c": source, [`${seed}.c`]: `#define main program_${seed}\n${source}` });
    folder.run("gcc", ["-m32", ...FLAGS, "native.c", "-o", "native"]);
    const { status, stdout } = folder.attempt("./native", [], { timeout: ENDLESS_MS });
    return status === 0 ? { seed, output: stdout } : [];
  });
}

/** A loop gives way only if the page is due its turn. With a clock that leaps, it always is. */
async function withLeapingClock<T>(work: () => Promise<T>) {
  // A spy would keep a record of every call.
  const real = performance.now;
  let leaps = 0;
  performance.now = () => real.call(performance) + 100 * ++leaps;
  return work().finally(() => {
    performance.now = real;
  });
}

describe.each(batches.map((batch) => [batch[0], batch.at(-1), batch] as const))("seeds %i to %i", (first, _, batch) => {
  test("give gcc's checksums", async ({ annotate }) => {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const programs = generate(folder, batch);
    expect(programs).not.toEqual([]);
    const names = programs.map(({ seed }) => `program_${seed}`);
    folder.write({ "list.c": `int ${names.map((name) => `${name}(void)`)}, (*const programs[])(void) = {${names}};` });
    copyFileSync(inProject("test/compiler/random/interrupter.c"), join(folder.path, "interrupter.c"));
    const cc = (...args: string[]) => folder.run(process.execPath, [CLI, "cc", ...FLAGS, ...args]);
    cc("-O0", "-c", "interrupter.c", "list.c");

    let total = 0;
    const builds = ["emscripten -O0", "emscripten -O2", "node -O2", "node -O0"].map((each) => each.split(" "));
    for (const [index, [toolchain, level]] of builds.entries()) {
      // Every other build keeps variables below the stack pointer, as the objects of our first releases do.
      const flags = [
        `--toolchain=${toolchain}`,
        level,
        (index + Math.floor(first / BATCH)) % 2 ? "-mno-red-zone" : "-mred-zone",
      ];
      cc(...flags, ...programs.map(({ seed }) => `${seed}.c`), "interrupter.o", "list.o", "-o", `${index}.mjs`);
      const app = await importApp(folder.path, `${index}.mjs`);
      for (const by of ["timer", "thread"]) {
        let interruptions = 0;
        for (const [place, { seed, output }] of programs.entries()) {
          const options = { args: [String(place), by], signal: AbortSignal.timeout(60_000) };
          const outcome = await withLeapingClock(() => outcomeOf(app, options));
          const [, printed = outcome.output, count] = /^(.*\n)(\d+) interruptions\n$/.exec(outcome.output) ?? [];
          expect.soft([outcome.status, printed], `seed ${seed}, ${flags.join(" ")}, ${by}`).toEqual([0, output]);
          interruptions += Number(count ?? 0);
        }
        expect(interruptions).toBeGreaterThan(0);
        total += interruptions;
      }
    }
    await annotate(`${programs.length} programs ended, and were interrupted ${total} times`);
  });
});
