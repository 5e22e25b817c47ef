// Finds where an escape sequence ends, by the grammar of ECMA-48 and the exceptions that terminfo knows of.

import { ERR, KEY_MOUSE } from "../../../base/generated/constants.js";
import { Code } from "../../../text/code-points.js";
import type { Heap } from "../../memory/heap.js";
import { type Lookahead, NO_BYTE, PATIENT, UNFINISHED_MS } from "./lookahead.js";

const BEL = 0x07;
/** The second byte of each string terminator, by its first: ESC \, and U+009C in UTF-8. */
const TERMINATORS: Record<number, number> = { 0x1b: 0x5c, 0xc2: 0x9c };
const X10_START = "\x1b[M";
const X10_NUMBERS = 3;
/** No key is this long. The rest of a longer sequence is thrown away as it comes. */
const LONGEST_KEPT = 1024;
/** How the control strings that terminals answer with begin: OSC, DCS and APC. */
const REPLY = /^\x1b(\]\d|P[\d!$+=>]|_G)/;
const STRING_INTRODUCERS = "]PX^_";

/** A sequence, or what came of one. */
export interface Sequence {
  /** Its bytes, one to a character. */
  text: string;
  /** The key that ncurses has bound to it, or 0. */
  code: number;
}

/** Where a sequence ends, or `undefined` if it turns out to be Alt and a character. */
type End = number | undefined;
type Body = "parameters" | "string";

const isParameter = (byte: number): boolean => byte >= 0x30 && byte <= 0x3f;
const isIntermediate = (byte: number): boolean => byte >= 0x20 && byte <= 0x2f;
const isFinal = (byte: number): boolean => byte >= 0x40 && byte <= 0x7e;
const isStringByte = (byte: number): boolean => byte >= 0x20 || (byte >= 0x08 && byte <= 0x0d);

/** A sequence that has grown past `LONGEST_KEPT`. */
class Overlong {
  constructor(
    readonly body: Body,
    readonly end: number,
  ) {}
}

export class SequenceScanner {
  #skipping?: Body;

  constructor(private readonly heap: Heap) {}

  /** Throws away the rest of an overlong sequence, if one is under way. */
  skipOverlong(ahead: Lookahead): void {
    while (this.#skipping) {
      const end = this.#skipping === "string" ? stringEnd(ahead, 0, PATIENT) : parametersEnd(ahead, 0, () => false);
      ahead.take(end instanceof Overlong ? end.end : (end ?? 0));
      if (!(end instanceof Overlong)) this.#skipping = undefined;
    }
  }

  /** The sequence that the Escape at `start` begins. Nothing if that is the key itself, or stands for Alt. */
  scan(ahead: Lookahead, start: number): Sequence | undefined {
    const second = ahead.byte(start + 1, this.heap.wasm.get_escdelay());
    if (second <= 0 || second >= Code.pastAscii) return undefined;
    const introducer = ahead.text.slice(start, start + 2);
    const end = this.#bound(introducer) > 0 ? start + 2 : this.#grammaticalEnd(ahead, start);
    if (end instanceof Overlong) {
      // After another Escape, the caller takes only that one, and comes back for this.
      if (start === 0) this.#skipping = end.body;
      return { text: ahead.text.slice(start, end.end), code: 0 };
    }
    const text = ahead.text.slice(start, end ?? start + 2);
    return this.#boundKey(ahead, start, text) ?? (end === undefined ? undefined : { text, code: 0 });
  }

  #grammaticalEnd(ahead: Lookahead, start: number): End | Overlong {
    const introducer = ahead.text.charAt(start + 1);
    const isString = STRING_INTRODUCERS.includes(introducer);
    if (!isString && introducer !== "[" && introducer !== "O") return undefined;
    const first = ahead.byte(start + 2, this.#patience);
    if (isString) {
      const isReply = REPLY.test(ahead.text.slice(start, start + 3));
      return first === NO_BYTE ? undefined : stringEnd(ahead, start + 2, isReply ? PATIENT : this.#patience);
    }
    if (first < Code.space || first >= Code.delete) return undefined;
    if (introducer === "O" && !isParameter(first)) return start + 3;
    if (ahead.text.startsWith(X10_START, start)) return this.#x10End(ahead, start + X10_START.length);
    // The Linux console's F1 to F5.
    if (ahead.text[start + 2] === "[")
      return start + (/[A-E]/.test(String.fromCharCode(ahead.byte(start + 3, this.#patience))) ? 4 : 3);
    // rxvt ends its shifted keys with `$`, which is no final byte. In a mode report, `y` follows.
    return parametersEnd(ahead, start + 2, (end) => {
      const text = ahead.text.slice(start, end);
      return /^\x1b\[\d+\$$/.test(text) && (this.#bound(text) > 0 || ahead.byte(end, this.#patience) === NO_BYTE);
    });
  }

  #x10End(ahead: Lookahead, from: number): number {
    const code = this.#bound(X10_START);
    if (code !== KEY_MOUSE && (code > 0 || !this.heap.wasm.nw_reported_mouse_events())) return from;
    for (let index = from; index < from + X10_NUMBERS; index++) {
      const byte = ahead.byte(index, code === KEY_MOUSE ? PATIENT : this.#patience);
      // Zero stands for a column or row past 223.
      if (byte < Code.space && byte !== 0) return from;
    }
    return from + X10_NUMBERS;
  }

  /** The key that terminfo or `define_key` has bound to `text`, or to something longer that goes on from it. */
  #boundKey(ahead: Lookahead, start: number, begun: string): Sequence | undefined {
    for (let text = begun; ; ) {
      const code = this.#bound(text);
      if (code !== ERR) return code && code !== KEY_MOUSE ? { text, code } : undefined;
      const byte = ahead.byte(start + text.length, this.heap.wasm.get_escdelay());
      if (byte === NO_BYTE) return undefined;
      text += String.fromCharCode(byte);
    }
  }

  #bound(text: string): number {
    return /[^\x01-\x7f]/.test(text) ? 0 : this.heap.wasm.key_defined(this.heap.utf8(text, "sequence", 0));
  }

  /** `ESC [` and its like are also what Alt+[ sends. */
  get #patience(): number {
    return Math.max(this.heap.wasm.get_escdelay(), UNFINISHED_MS);
  }
}

/** A byte that cannot be in the sequence cuts it short, and is left for the next read. */
function parametersEnd(ahead: Lookahead, from: number, endsEarly: (end: number) => boolean): number | Overlong {
  for (let index = from; index < from + LONGEST_KEPT; index++) {
    const byte = ahead.byte(index, PATIENT);
    if (isFinal(byte) || (isIntermediate(byte) && endsEarly(index + 1))) return index + 1;
    if (!isParameter(byte) && !isIntermediate(byte)) return index;
  }
  return new Overlong("parameters", from + LONGEST_KEPT);
}

/** A string that never ends is dropped if it began as a reply does. Any other was typed. */
function stringEnd(ahead: Lookahead, from: number, patience: number): End | Overlong {
  for (let index = from; index < from + LONGEST_KEPT; index++) {
    const byte = ahead.byte(index, patience);
    if (byte === BEL) return index + 1;
    if (byte in TERMINATORS && ahead.byte(index + 1, patience) === TERMINATORS[byte]) return index + 2;
    if (!isStringByte(byte)) return patience === PATIENT ? index : undefined;
  }
  return new Overlong("string", from + LONGEST_KEPT);
}
