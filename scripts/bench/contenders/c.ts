// player.c, on native ncurses and as a compiled program.
import { runProgram } from "ncurses-wasm/program";
import { run } from "../../../ts/compiler/machine/process.js";
import { nativeEnv } from "../../generate/constants.js";
import { generatedTables } from "../../generate/tables.js";
import { buildNativeProgram } from "../../ncurses/native-program.js";
import { inProject } from "../../paths.js";
import type { Scene, Step } from "../scenes.js";
import { type Contender, inChildProcess, SelfTimed, Sink } from "./runner.js";
import { scratchFile } from "./scratch.js";

const PLAYER = inProject("scripts/bench/contenders/player.c");
const WARNINGS = ["-Wall", "-Wextra", "-Werror"];
const KINDS: Step["kind"][] = ["text", "hline", "vline", "erase", "scroll"];
const WAYS = ["addstr", "addwstr", "add_wchstr", "add_wchstr alone", "inwstr", "in_wchstr", "inchstr"] as const;
type Way = (typeof WAYS)[number];

function encode({ size, pairs, backdrop, frames }: Scene): Uint8Array {
  const numbersOfStep = ({ kind, y, x, pair, bold, text }: Step): number[] => {
    const codes = Array.from(text, (character) => character.codePointAt(0) as number);
    return [KINDS.indexOf(kind), y, x, pair, Number(bold), codes.length, ...codes];
  };
  const numbersOfFrame = (steps: Step[]): number[] => [steps.length].concat(steps.flatMap(numbersOfStep));
  const numbers = [size.rows, size.cols, pairs.length].concat(
    pairs.flat(),
    numbersOfFrame(backdrop),
    frames.length,
    ...frames.map(numbersOfFrame),
  );
  return new Uint8Array(Int32Array.from(numbers).buffer);
}

/** Unpatched ncurses, with libc's widths. With `padRows`, it reads a pad in place of the screen. */
export function native(way: Way, padRows?: number): Contender {
  return {
    name: `native ${way}`,
    exact: true,
    async start(scene) {
      const flags = [...WARNINGS, "-Wl,--wrap=write"];
      const player = await buildNativeProgram({ name: "bench", files: [PLAYER], flags });
      const env = { ...nativeEnv((await generatedTables()).terminfo), TERM: scene.term };
      const args = [scratchFile("scene", encode(scene)), WAYS.indexOf(way), ...(padRows ? [padRows] : [])];
      return inChildProcess(player, args.map(String), env);
    },
  };
}

let compiled: Promise<string> | undefined;

async function compilePlayer(): Promise<string> {
  const module = scratchFile("mjs");
  const flags = ["-O2", "-D_XOPEN_SOURCE=600", ...WARNINGS];
  await run(process.execPath, [inProject("dist/cli.js"), "cc", ...flags, PLAYER, "-lncursesw", "-o", module]);
  return module;
}

export function program(way: Way): Contender {
  return {
    name: `program ${way}`,
    exact: true,
    async start(scene) {
      compiled ??= compilePlayer();
      const { default: app } = await import(await compiled);
      let type = (_: string): void => {};
      const runner = new SelfTimed(
        (line) => type(line),
        () => running.kill(),
      );
      const running = await runProgram(app, {
        terminal: {
          ...new Sink().terminal(scene.size),
          write(data: Uint8Array, done: () => void) {
            runner.receive(data);
            done();
          },
          onData(listener: (data: string) => void) {
            type = listener;
            return { dispose() {} };
          },
        },
        args: ["scene", String(WAYS.indexOf(way))],
        env: { TERM: scene.term },
        files: { scene: encode(scene) },
      });
      const ended = (how: unknown): void => runner.ended(how);
      running.exited.then(ended, ended);
      return runner;
    },
  };
}
