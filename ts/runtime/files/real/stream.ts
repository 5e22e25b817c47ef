import { concat } from "../../../base/bytes.js";
import { attempt, deny, unless } from "../errno.js";
import { Outflow } from "../outflow.js";
import { Kind, kindOf, Open, type OpenFile, Poll, reads, type Status, writes } from "../volume.js";
import type { Disk } from "./disk.js";

/** A device may refuse a read that is shorter than one of its records. */
const LOOK_AHEAD = { pipe: 1, device: 4096, toCount: 65_536 };

/**
 * A real pipe or device. Its descriptor never blocks, and the program's side does the waiting. The only way to learn
 * that it can be read is to read it, so a little is taken ahead while the program waits for that.
 */
export class RealStream implements OpenFile {
  /** A named pipe cannot be opened for writing until it has a reader. */
  #fd?: number;
  /** A second descriptor, from the open until a writer comes: only an event tells of one that wrote nothing. */
  #lookout?: { fd: number; socket?: { destroy(): void } };
  #ahead = new Uint8Array();
  #hasEnded = false;
  #lastWrote = false;
  readonly #blocks: boolean;
  readonly #outflow: Outflow;

  /** `open` gives a new descriptor. A pipe that `isConnected`, as a shell's is, does not wait for its other end. */
  constructor(
    private readonly disk: Disk,
    private readonly open: () => number,
    private readonly flags: number,
    private readonly first: Status,
    isConnected: boolean,
  ) {
    const waits = kindOf(first) === Kind.pipe && !isConnected;
    this.#blocks = waits && !(flags & (Open.nonBlocking | Open.pathOnly));
    this.#outflow = new Outflow((bytes) => disk.fs.writeSync(this.#fd as number, bytes), disk.retries);
    if (waits && !writes(flags)) this.#lookout = { fd: open() };
    try {
      this.#fd = this.#blocks ? unless(["ENXIO"], open) : open();
    } catch (error) {
      this.#dismissLookout();
      throw error;
    }
  }

  status(): Status {
    return this.#fd === undefined ? this.first : this.disk.fs.fstatSync(this.#fd);
  }

  isOpening(): boolean {
    if (!this.#blocks) return false;
    if (this.#lookout) this.#lookAhead();
    this.#fd ??= attempt(this.open);
    if (this.#fd === undefined) this.disk.retries.soon();
    return this.#fd === undefined || this.#lookout !== undefined;
  }

  read(bytes: Uint8Array): number {
    this.#lastWrote = false;
    if (this.isOpening()) deny("EAGAIN");
    const early = this.#ahead.subarray(0, bytes.length);
    bytes.set(early);
    this.#ahead = this.#ahead.subarray(early.length);
    if (early.length === bytes.length) return early.length;
    const count = this.#receive(bytes.subarray(early.length));
    return early.length ? early.length + (count ?? 0) : (count ?? deny("EAGAIN"));
  }

  write(bytes: Uint8Array, _: number, forced: boolean): number {
    this.#lastWrote = true;
    return this.isOpening() ? deny("EAGAIN") : this.#outflow.write(bytes, forced);
  }

  poll(wanted = this.#lastWrote ? Poll.out : Poll.in): number {
    if (this.isOpening()) return 0;
    // What is taken ahead from a pipe that the program also writes would be lost to its real reader.
    const looks = reads(this.flags) && (wanted & Poll.in || !writes(this.flags));
    if (looks) this.#lookAhead();
    const ending = kindOf(this.first) === Kind.pipe ? Poll.hangUp : Poll.in;
    const input = this.#ahead.length ? Poll.in : looks && this.#hasEnded && !this.#lookout ? ending : 0;
    return input | (writes(this.flags) ? this.#outflow.poll() : 0);
  }

  unread(): number {
    if (reads(this.flags) && this.#ahead.length < LOOK_AHEAD.toCount) this.#takeAhead(LOOK_AHEAD.toCount);
    return this.#ahead.length;
  }

  setMode(mode: number): void {
    this.disk.fs.fchmodSync(this.#fd ?? deny("EBADF"), mode);
  }

  setTimes(accessed: number, modified: number): void {
    this.disk.fs.futimesSync(this.#fd ?? deny("EBADF"), accessed / 1000, modified / 1000);
  }

  close(): void {
    this.#outflow.abandon();
    this.#dismissLookout();
    if (this.#fd !== undefined) this.disk.fs.closeSync(this.#fd);
  }

  /** Undefined if there is nothing yet. */
  #receive(bytes: Uint8Array): number | undefined {
    const count = unless(["EAGAIN"], () => this.disk.fs.readSync(this.#fd as number, bytes, 0, bytes.length, null));
    this.#hasEnded = count === 0;
    if (!this.#hasEnded) this.#dismissLookout();
    if (count) this.disk.retries.moved();
    return count;
  }

  #keep(bytes: Uint8Array): void {
    if (bytes.length) this.#ahead = concat([this.#ahead, bytes]);
  }

  #takeAhead(most: number): void {
    const bytes = new Uint8Array(most);
    this.#keep(bytes.subarray(0, this.#receive(bytes) ?? 0));
  }

  #lookAhead(): void {
    if (this.#ahead.length) return;
    try {
      this.#takeAhead(kindOf(this.first) === Kind.pipe ? LOOK_AHEAD.pipe : LOOK_AHEAD.device);
    } catch {
      // The program's own read will meet the same error.
      this.#hasEnded = true;
    }
    if (this.#ahead.length) return;
    this.#postLookout();
    this.disk.retries.soon();
  }

  #postLookout(): void {
    if (!this.#lookout || this.#lookout.socket) return;
    const buffer = new Uint8Array(LOOK_AHEAD.pipe);
    const seen = (count = 0): boolean => {
      this.#keep(buffer.subarray(0, count));
      this.#dismissLookout();
      this.disk.retries.wake();
      return false;
    };
    const options = { fd: this.#lookout.fd, readable: true, writable: false, onread: { buffer, callback: seen } };
    this.#lookout.socket = new this.disk.net.Socket(options).on("end", seen).on("error", () => seen());
  }

  #dismissLookout(): void {
    if (this.#lookout?.socket) this.#lookout.socket.destroy();
    else if (this.#lookout) this.disk.fs.closeSync(this.#lookout.fd);
    this.#lookout = undefined;
  }
}
