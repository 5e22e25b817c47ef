import { fail } from "../../base/errors.js";
import type { Size } from "../../device/terminal.js";

const MOST_CHARACTERS = 32 * 2 ** 20;
const EVENT_COST = 32;
/** A test's actions take no time, so the recording adds this before each, to be watchable. */
const PAUSE_BEFORE_ACTION_MS = 300;

/** A run in the asciicast v2 format. */
export class Recording {
  #lines: string[];
  #size = 0;
  #added = 0;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor({ rows, cols }: Size) {
    this.#lines = [JSON.stringify({ version: 2, width: cols, height: rows, env: { TERM: "xterm-256color" } })];
  }

  output(now: number, bytes: Uint8Array): void {
    if (this.#size <= MOST_CHARACTERS) this.#add(now, "o", this.#decoder.decode(bytes, { stream: true }));
  }

  action(now: number, code: "i" | "r", data: string): void {
    this.#added += PAUSE_BEFORE_ACTION_MS;
    this.#add(now, code, data);
  }

  toString(): string {
    if (this.#size > MOST_CHARACTERS)
      fail("limit", `the run is longer than ${MOST_CHARACTERS} characters, and was not kept`);
    return `${this.#lines.join("\n")}\n`;
  }

  #add(now: number, code: string, data: string): void {
    this.#size += data.length + EVENT_COST;
    if (this.#size > MOST_CHARACTERS) this.#lines = [];
    else if (data) this.#lines.push(JSON.stringify([(now + this.#added) / 1000, code, data]));
  }
}
