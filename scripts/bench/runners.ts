import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Size } from "../../ts/device/terminal.js";
import { nativeEnv } from "../generate/constants.js";
import { generatedTables } from "../generate/tables.js";
import { inProject } from "../paths.js";
import { buildNativeProgram } from "../toolchain/native-program.js";
import { type Contender, SCENARIOS, type Scenario } from "./workload.js";

export interface Batch {
  microseconds: number;
  bytes: number;
  /** The bytes themselves, if they were asked for. */
  output: Uint8Array;
}

/** Times batches of frames, wherever they run. */
export interface Runner {
  can(scenario: Scenario): boolean;
  run(scenario: Scenario, first: number, count: number, keep?: boolean): Promise<Batch>;
  close?(): void;
}

export function inThisProcess(contender: Contender): Runner {
  return {
    can: (scenario) => scenario in contender.steps,
    async run(scenario, first, count, keep = false) {
      const step = contender.steps[scenario] as (frame: number) => void;
      contender.captured = keep ? (contender.captured ?? []) : undefined;
      contender.sent = 0;
      const start = performance.now();
      for (let frame = first; frame < first + count; frame++) step(frame);
      const microseconds = (performance.now() - start) * 1000;
      return { microseconds, bytes: contender.sent, output: Buffer.concat(contender.captured?.splice(0) ?? []) };
    },
  };
}

/** Unpatched ncurses with libc's widths. It times itself, so the pipe to it is not counted. */
export async function native({ rows, cols }: Size): Promise<Runner> {
  const flags = ["-Wall", "-Wextra", "-Werror", "-Wl,--wrap=write"];
  const program = await buildNativeProgram({ name: "bench", files: [inProject("scripts/bench/native.c")], flags });
  const env = nativeEnv((await generatedTables()).terminfo);
  const child = spawn(program, [String(rows), String(cols)], { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    can: () => true,
    async run(scenario, first, count, keep = false) {
      child.stdin.write(`${SCENARIOS.indexOf(scenario)} ${first} ${count} ${Number(keep)}\n`);
      const [hex, microseconds, bytes] = (await answers.next()).value.split(" ");
      return { microseconds: Number(microseconds), bytes: Number(bytes), output: Buffer.from(hex, "hex") };
    },
    close: () => child.stdin.end(),
  };
}
