import type { Device } from "../../../device/device.js";
import type { Reader } from "../../bindings/reader.js";

/** What `Lookahead.byte` gives when no more input belongs with what came before. */
export const NO_BYTE = -1;
/** The patience for what is seldom typed alone, such as `ESC [` or half of a flag: less than a person's next key takes. */
export const UNFINISHED_MS = 150;
/** The patience for the rest of something that no person would type. */
export const PATIENT = Number.POSITIVE_INFINITY;
/** Even that has been cut off for good when the next input comes this much later. */
const STALE_MS = 2000;

/** Looks at input, in one attempt of a read, without taking it. */
export class Lookahead {
  /** The bytes seen so far, one to a character. */
  text = "";

  constructor(
    private readonly device: Device,
    private readonly reader: Reader,
  ) {}

  /** The byte at `index`, at most one past those seen, if it comes within `patience` ms of the one before. */
  byte(index: number, patience: number): number {
    if (index < this.text.length) return this.text.charCodeAt(index);
    const { device, reader } = this;
    if (!(patience === PATIENT ? reader.awaitRest(STALE_MS) : reader.awaitInput(patience))) return NO_BYTE;
    const byte = device.input.peek()?.[0] as number;
    device.input.skip(1);
    this.text += String.fromCharCode(byte);
    return byte;
  }

  /** Takes the first `count` bytes for good, and leaves the rest unread. */
  take(count: number): void {
    const { device, reader } = this;
    device.input.rewind();
    for (let left = count; left > 0; ) {
      const taken = Math.min(left, (device.input.peek() as Uint8Array).length);
      device.input.skip(taken);
      left -= taken;
    }
    reader.commit();
    this.text = "";
  }
}
