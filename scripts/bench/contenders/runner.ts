import { spawn } from "node:child_process";
import { BuildError } from "../../../ts/compiler/machine/process.js";
import type { Size, Terminal } from "../../../ts/device/terminal.js";
import type { Scene } from "../scenes.js";

export interface Batch {
  microseconds: number;
  /** What was sent, if it was asked for. The first batch includes the start and the backdrop. */
  output: Buffer;
}

/** One contender with one scene on its screen. */
export interface Runner {
  /** Draws the next `count` frames. */
  run(count: number, keep: boolean): Promise<Batch>;
  close(): void;
}

export interface Contender {
  name: string;
  /** Whether it is ncurses, driven so that it must send what native ncurses sends. */
  exact?: boolean;
  /** Gives nothing for a scene that it cannot draw. */
  start(scene: Scene): Promise<Runner | undefined>;
}

/** Takes output at once. It is kept until the first batch that does not ask for it, and then dropped. */
export class Sink {
  kept: Uint8Array[] | undefined = [];

  terminal(size: Size): Terminal {
    const never = (): { dispose(): void } => ({ dispose() {} });
    const write = (data: Uint8Array, done: () => void): void => {
      this.kept?.push(data);
      done();
    };
    return { ...size, write, onData: never, onResize: never };
  }
}

export function inThisProcess<Frame>(sink: Sink, frames: Frame[], draw: (frame: Frame) => void): Runner {
  let next = 0;
  return {
    async run(count, keep) {
      if (!keep) sink.kept = undefined;
      const start = performance.now();
      for (const end = next + count; next < end; next++) draw(frames[next % frames.length] as Frame);
      const microseconds = (performance.now() - start) * 1000;
      return { microseconds, output: Buffer.concat(sink.kept?.splice(0) ?? []) };
    },
    close() {},
  };
}

/**
 * A contender that times itself, so that the way to it is not counted. It is sent "count keep" as a line, and answers
 * with its output, a byte of 1, the microseconds and a byte of 0.
 */
export class SelfTimed implements Runner {
  #chunks: Uint8Array[] = [];
  #keep = true;
  #waiting?: PromiseSettlers;

  constructor(
    private readonly send: (line: string) => void,
    readonly close: () => void,
  ) {}

  run(count: number, keep: boolean): Promise<Batch> {
    this.#keep = keep;
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.send(`${count} ${Number(keep)}\n`);
    });
  }

  receive(data: Uint8Array): void {
    const isLast = data.at(-1) === 0;
    if (this.#keep || isLast) this.#chunks.push(data);
    if (!isLast) return;
    const all = Buffer.concat(this.#chunks.splice(0));
    const end = all.lastIndexOf(1);
    this.#waiting?.resolve({ microseconds: Number(all.subarray(end + 1, -1)), output: all.subarray(0, end) });
  }

  ended(how: unknown): void {
    this.#waiting?.reject(new BuildError(`a contender ended early: ${how}`));
  }
}

interface PromiseSettlers {
  resolve(batch: Batch): void;
  reject(error: Error): void;
}

export function inChildProcess(command: string, args: string[], env: NodeJS.ProcessEnv): Runner {
  const child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const runner = new SelfTimed(
    (line) => child.stdin.write(line),
    () => child.stdin.end(),
  );
  child.stdout.on("data", (data) => runner.receive(data));
  child.on("close", (status, signal) => runner.ended(signal ?? status));
  child.stdin.on("error", (error) => runner.ended(error));
  return runner;
}
