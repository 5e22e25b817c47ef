// Random file calls give the results, the errors and the final tree that they give on Linux.
import { mkdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { runProgram } from "ncurses-wasm/program";
import { afterAll, expect, test } from "vitest";
import { CLI } from "../../../scripts/demos.js";
import { inProject } from "../../../scripts/paths.js";
import { realTree } from "../../support/real-tree.js";
import { importApp, scratchFolder } from "../../support/scratch.js";
import { runs, sequenceOf } from "../../support/sequences.js";
import { recordingTerminal } from "../../support/terminals.js";

const SOURCE = inProject("test/runtime/files/file-calls.c");
const CALLS = Array.from(readFileSync(SOURCE, "utf8").matchAll(/^static void call_(\w+)/gm), ([, name]) => name);
const FREQUENT = [
  "open",
  "open",
  "open_folder",
  "write",
  "pwrite",
  "rename",
  "mkdir",
  "mmap",
  "store",
  "store",
  "load",
];
const step = fc.noBias(fc.tuple(fc.constantFrom(...CALLS, ...FREQUENT), fc.nat(2 ** 30)));

const folder = scratchFolder();
afterAll(folder.remove);
folder.run("gcc", ["-O1", SOURCE, "-o", "native"]);
folder.run(process.execPath, [CLI, "cc", "-O1", SOURCE, "-o", "ours.mjs"]);
const app = await importApp(folder.path, "ours.mjs");
// Every run has the same path, as links and `getcwd` hold it.
const top = join(realpathSync(folder.path), "top");

function emptyTop() {
  rmSync(top, { recursive: true, force: true });
  mkdirSync(top);
}

async function ours(args: string[], mounts: object) {
  const terminal = recordingTerminal();
  const program = await runProgram(app, { terminal, args, cwd: top, mounts });
  expect(await program.exited).toBe(0);
  return { program, lines: terminal.take().split("\r\n") };
}

test("in memory and on a real folder", async () => {
  const outcomes = new Map(CALLS.map((name) => [name, { made: 0, succeeded: 0 }]));
  await fc.assert(
    fc.asyncProperty(sequenceOf(step, 200), async (steps) => {
      const args = [top, ...steps.flat().map(String)];
      emptyTop();
      const lines = folder.run(join(folder.path, "native"), args).split("\n");
      const tree = realTree(top);
      for (const line of lines.slice(0, steps.length).filter((each) => each.includes(" = "))) {
        const outcome = outcomes.get(line.split(" ")[0]);
        outcome.made++;
        outcome.succeeded += Number(/ = \d/.test(line));
      }

      const { program, ...inMemory } = await ours(args, {});
      expect(inMemory.lines, "in memory").toEqual(lines);
      for (const [path, { content }] of Object.entries<{ content?: string }>(tree).filter(
        ([, each]) => "content" in each,
      ))
        expect(Buffer.from(program.readFile(join(top, path))).toString("latin1") === content, `${path} in memory`).toBe(
          true,
        );

      emptyTop();
      expect((await ours(args, { [top]: top })).lines, "on a real folder").toEqual(lines);
      expect(realTree(top)).toEqual(tree);
    }),
    runs(10),
  );
  const total = (key: string) => [...outcomes.values()].reduce((sum, outcome) => sum + outcome[key], 0);
  console.log(
    `${total("made")} file calls, of which ${Math.round((100 * total("succeeded")) / total("made"))}% succeed`,
  );
  expect(total("succeeded") / total("made")).toBeGreaterThan(0.75);
  expect([...outcomes].filter(([, { made, succeeded }]) => succeeded <= made / 3)).toEqual([]);
});
