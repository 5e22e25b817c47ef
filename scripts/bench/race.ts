// Checks that the contenders draw the same thing, and then times them in turns.
import { createTestTerminal } from "ncurses-wasm/testing";
import { BuildError } from "../../ts/compiler/machine/process.js";
import type { Contender, Runner } from "./contenders/runner.js";
import type { Scene } from "./scenes.js";

export interface Pace {
  rounds: number;
  batchMs: number;
  /** Which of a contender's sorted batches counts, from 0 for the fastest to 1 for the slowest. */
  quantile: number;
}

export interface Result {
  microseconds: number;
  bytes: number;
}

interface Entrant {
  contender: Contender;
  runner: Runner;
  bytes: number;
  framesInBatch: number;
  times: number[];
}

const CHECKED_FRAMES = 4;

/** What each contender took for a frame. */
export class Results extends Map<Contender, Result> {
  /** The time of the fastest of these, or NaN if none took part. */
  best(...contenders: Contender[]): number {
    const times = contenders.flatMap((contender) => this.get(contender)?.microseconds ?? []);
    return times.length ? Math.min(...times) : Number.NaN;
  }
}

/**
 * Characters and their rendition, but for that of blanks, which does not show. OpenTUI sends palette colours as red,
 * green and blue, so colours are numbered as they appear.
 */
async function pictureOf({ size }: Scene, ...outputs: Buffer[]): Promise<string[]> {
  const terminal = await createTestTerminal(size);
  for (const output of outputs) terminal.write(output);
  const cells = (await terminal.cells()).flat();
  terminal.dispose();
  const numbers = new Map<string, number>();
  const numberOf = (colors: string): number | undefined =>
    numbers.get(colors) ?? numbers.set(colors, numbers.size).get(colors);
  return cells.map(({ text, fg, bg, bold }) => text.trim() && [text, numberOf(`${fg} ${bg}`), bold].join());
}

/** The first entrant is the reference. Those that are ncurses must also match its bytes. */
async function check(scene: Scene, entrants: Entrant[]): Promise<void> {
  let reference: { picture?: string[]; start: Buffer; output: Buffer; exact?: boolean } | undefined;
  for (const entrant of entrants) {
    const { name, exact } = entrant.contender;
    const start = (await entrant.runner.run(1, true)).output;
    const { output } = await entrant.runner.run(CHECKED_FRAMES, true);
    entrant.bytes = output.length / CHECKED_FRAMES;
    reference ??= { start, output, exact };
    if (exact && reference.exact) {
      if (!output.equals(reference.output)) throw new BuildError(`${name} sends other bytes in "${scene.title}"`);
      continue;
    }
    reference.picture ??= await pictureOf(scene, reference.start, reference.output);
    const picture = await pictureOf(scene, start, output);
    const wrong = reference.picture.findIndex((cell, index) => cell !== picture[index]);
    const place = `row ${Math.floor(wrong / scene.size.cols)}, column ${wrong % scene.size.cols}`;
    if (wrong >= 0) throw new BuildError(`${name} draws another picture in "${scene.title}", from ${place}`);
  }
}

/** Taking turns at short batches lets a slow moment of the machine fall on all alike. */
async function time(entrants: Entrant[], { rounds, batchMs }: Pace): Promise<void> {
  // A third as many rounds again come first, to warm up and to size the batches.
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    for (const entrant of entrants) {
      const each = (await entrant.runner.run(entrant.framesInBatch, false)).microseconds / entrant.framesInBatch;
      entrant.framesInBatch = Math.min(Math.ceil((batchMs * 1000) / each), entrant.framesInBatch * 8);
      if (round >= 0) entrant.times.push(each);
    }
  }
}

function resultsOf(entrants: Entrant[], { quantile }: Pace): Results {
  return new Results(
    entrants.map(({ contender, bytes, times }) => {
      const microseconds = times.sort((a, b) => a - b)[Math.floor(times.length * quantile)] as number;
      return [contender, { microseconds, bytes }];
    }),
  );
}

/** Several scenes take their turns together, so that their times can be compared too. */
export async function raceTogether(heats: [Scene, Contender[]][], pace: Pace): Promise<Results[]> {
  const fields: Entrant[][] = [];
  try {
    for (const [scene, contenders] of heats) {
      const entrants: Entrant[] = [];
      fields.push(entrants);
      for (const contender of contenders) {
        const runner = await contender.start(scene);
        if (runner) entrants.push({ contender, runner, bytes: 0, framesInBatch: 1, times: [] });
      }
      await check(scene, entrants);
    }
    await time(fields.flat(), pace);
  } finally {
    for (const { runner } of fields.flat()) runner.close();
  }
  return fields.map((entrants) => resultsOf(entrants, pace));
}

export async function race(scene: Scene, contenders: Contender[], pace: Pace): Promise<Results> {
  return (await raceTogether([[scene, contenders]], pace))[0] as Results;
}
