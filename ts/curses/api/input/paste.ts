import { LIMITS, within } from "../../../base/limits.js";
import type { Device } from "../../../device/device.js";
import { encoder } from "../../../device/device.js";
import { PASTE_END, PASTE_START } from "../../../device/line-discipline.js";
import { Code } from "../../../text/code-points.js";
import type { Reader } from "../../bindings/reader.js";
import type { PasteEvent } from "./event-types.js";

/** A paste whose end never comes is given up after this long without input. */
const PATIENCE_MS = 1000;

/** A bracketed paste that is coming in. It goes past ncurses, where it would be searched for keys byte by byte. */
export class Paste {
  readonly #pieces: string[] = [];
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #size = 0;
  /** How much of the end marker the last bytes were. */
  #matched = 0;

  constructor(
    private readonly device: Device,
    private readonly reader: Reader,
  ) {}

  /** For use in an attempt. What it reads stays read, however often it has to wait. */
  finish(): PasteEvent {
    const { reader, device } = this;
    while (!this.#ended && reader.awaitInput(PATIENCE_MS)) {
      const bytes = device.input.peek() as Uint8Array;
      let used = 0;
      while (used < bytes.length && !this.#ended) {
        const byte = bytes[used++];
        this.#matched = byte === PASTE_END.charCodeAt(this.#matched) ? this.#matched + 1 : Number(byte === Code.escape);
      }
      this.#pieces.push(this.#decoder.decode(bytes.subarray(0, used), { stream: true }));
      this.#size += used;
      device.input.skip(used);
      reader.commit();
      within(this.#size, "queuedInput", "the size of the paste");
    }
    if (!this.#ended) device.endPaste();
    const text = this.#pieces.join("");
    return { type: "paste", text: (this.#ended ? text.slice(0, -PASTE_END.length) : text).replace(/\r\n?/g, "\n") };
  }

  /** Leaves what has come so far for the next read, unless it has been refused as too large. */
  putBack(): void {
    if (this.#size > LIMITS.queuedInput) return;
    this.device.input.putBack(encoder.encode(PASTE_START + this.#pieces.join("")), false);
  }

  get #ended(): boolean {
    return this.#matched === PASTE_END.length;
  }
}
