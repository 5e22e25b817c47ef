// Prints the figures of docs/performance.md, which also lists the parts and options that this takes.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { BuildError, main } from "../../ts/compiler/machine/process.js";
import { building } from "./building.js";
import { configure } from "./configure.js";
import { eye } from "./eye/report.js";
import { footprint } from "./footprint.js";
import { cells, programs, rivals, sizes, typescript } from "./frames.js";
import { bare, chosenParts, givenOptions, quick } from "./options.js";
import { finding, strings } from "./strings.js";

const PARTS: Record<string, () => Promise<string>> = {
  typescript,
  programs,
  rivals,
  sizes,
  cells,
  strings,
  finding,
  eye,
  building: () => building(quick ? 1 : 3),
  configure,
  footprint: () => footprint(quick ? 3 : 100),
};

/** These parts race this process against another. */
const RACES: unknown[] = [typescript, programs, rivals, sizes, cells, strings, finding];

/** A virtual machine's cores differ in speed from moment to moment, so where it can be done the two get the same one. */
function onOneCore(command: string[]): string[] {
  const allowed = spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" }).stdout;
  const core = /(\d+)\s*$/.exec(allowed ?? "")?.[1];
  return core ? ["taskset", "-c", core, ...command] : command;
}

/** No part then inherits another's garbage, or what the engine has learnt from it. */
function inOwnProcess(part: string): void {
  const script = [fileURLToPath(import.meta.url), ...givenOptions, "--bare", part];
  const command = [process.execPath, ...process.execArgv, "--expose-gc", ...script];
  const [program = "", ...args] = RACES.includes(PARTS[part]) && !quick ? onOneCore(command) : command;
  if (spawnSync(program, args, { stdio: "inherit" }).status !== 0) throw new BuildError(`${part} has failed`);
}

await main(async () => {
  const names = chosenParts.length ? chosenParts : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new BuildError(`the benchmark's parts are ${Object.keys(PARTS).join(", ")}, and not ${unknown}`);
  if (bare) {
    for (const name of names) console.log(`\n${await PARTS[name]?.()}`);
    // terminal-kit keeps its streams open.
    process.exit(0);
  }
  console.log(`Measured on ${cpus().length} cores of ${cpus()[0]?.model}, with Node ${process.versions.node}.`);
  for (const name of names) inOwnProcess(name);
});
