import type { ProgramHost } from "../../base/generated/wasm.js";
import type { Kernel } from "../kernel.js";

/** Frames are named by the address of a `Frames`: see wasm/runtime/host.h. */
export interface SuspendableExports {
  nw_enter(): void;
  asyncify_start_unwind(frames: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(frames: number): void;
  asyncify_stop_rewind(): void;
}

/** The thread that is to run next, and after which wait. A new one has no frames. */
interface Next {
  frames?: number;
  wait?: [ms: number, reason: number];
}

/** Runs a program's threads, one at a time, and suspends them with Asyncify. The program says which is next. */
export class Suspender {
  #rewinding = false;
  #next: Next = {};

  /** The program is instantiated with our imports, so it has its `exports` only later. */
  constructor(
    private readonly kernel: Kernel,
    private readonly exports: () => SuspendableExports,
  ) {}

  imports(): Pick<ProgramHost, "host_wait" | "host_wait_for_thread"> {
    return {
      host_wait: (ms, reason, own) => this.#suspend(own, { frames: own, wait: [ms, reason] }),
      host_wait_for_thread: (own, other, isNew) => this.#suspend(own, isNew ? {} : { frames: other }),
    };
  }

  /** Runs the program until it waits for the host. It ends by throwing. */
  readonly run = (): void => {
    const exports = this.exports();
    do {
      const { frames } = this.#next;
      this.#rewinding = frames !== undefined;
      if (frames !== undefined) exports.asyncify_start_rewind(frames);
      exports.nw_enter();
      exports.asyncify_stop_unwind();
    } while (!this.#next.wait);
    this.kernel.wait(...this.#next.wait, this.run);
  };

  /** Each import is called twice: to unwind, and again at the end of the rewind. */
  #suspend(own: number, next: Next): void {
    if (this.#rewinding) {
      this.#rewinding = false;
      this.exports().asyncify_stop_rewind();
    } else {
      this.#next = next;
      this.exports().asyncify_start_unwind(own);
    }
  }
}
