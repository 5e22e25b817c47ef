import type { Kernel } from "../kernel.js";
import { deny } from "./errno.js";
import { Kind, newStatus, type OpenFile, Poll, type Status } from "./volume.js";

/** As much as Linux's tty holds, and so the most that FIONREAD says. */
const MOST_COUNTED = 4095;

/** The program's terminal, as a file. */
export class TerminalFile implements OpenFile {
  readonly isTerminal = true;
  /** Whether a read gives at most one line. */
  byLine = true;
  readonly #status = newStatus(Kind.device | 0o620);

  /** `needsInput` is called whenever the program shows an interest in what is typed. */
  constructor(
    private readonly kernel: Kernel,
    readonly needsInput: () => void = () => {},
  ) {}

  status(): Status {
    return this.#status;
  }

  read(bytes: Uint8Array): number {
    const { input } = this.kernel.device;
    this.kernel.checkInput();
    if (!(this.poll() & Poll.in)) deny("EAGAIN");
    let count = 0;
    while (count < bytes.length) {
      const part = input.peek()?.subarray(0, bytes.length - count);
      if (!part) break;
      bytes.set(part, count);
      input.skip(part.length);
      count += part.length;
      if (this.byLine) break;
    }
    input.commit();
    return count;
  }

  write(bytes: Uint8Array, _: number, forced: boolean): number {
    if (this.kernel.outputStopped && !forced) deny("EAGAIN");
    this.kernel.write(bytes);
    return bytes.length;
  }

  poll(): number {
    const { input } = this.kernel.device;
    this.needsInput();
    const ended = input.ended ? Poll.in | Poll.hangUp : 0;
    return (input.readable ? Poll.in : 0) | ended | (this.kernel.outputStopped ? 0 : Poll.out);
  }

  unread(): number {
    const { input } = this.kernel.device;
    this.needsInput();
    let count = 0;
    for (let part = input.peek(); part && count < MOST_COUNTED; part = input.peek()) {
      input.skip(part.length);
      count += part.length;
    }
    input.rewind();
    return Math.min(count, MOST_COUNTED);
  }
}
