// Text that one of ncurses' cells cannot hold is given to it as a single code past Unicode's last code point.
//
//   code - FIRST_STAND_IN   bits 20-1  the index of its text   bit 0  it takes two columns
import { fail } from "../../base/errors.js";
import { NW_FIRST_STAND_IN } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { LIMITS, within } from "../../base/limits.js";
import type { Appearance } from "../../text/appearance.js";
import type { CodeTexts } from "../../text/cell.js";
import { codePointCount } from "../../text/clusters.js";
import { followsLead, leadBits, withByte } from "../../text/code-points.js";
import { codePointWidth } from "../../text/width.js";

export const FIRST_STAND_IN = NW_FIRST_STAND_IN;
/** In a `char` string a stand-in is four bytes in UTF-8's pattern, which start with this or more. */
export const LOWEST_LEAD_BYTE = 0xf4;
const HIGHEST_LEAD_BYTE = 0xf7;
export const LONGEST_UTF8 = 4;
const NOT_ASCII_IN_WORD = 0x80808080;
const FEWEST_BETWEEN_COLLECTIONS = 1024;
/** A collection reads all memory, so there is to be one new stand-in for this many bytes before the next. */
const BYTES_SCANNED_FOR_EACH = 1024;
/** The most that one batch of text can add. */
export const BATCH = 4096;

const encoder = new TextEncoder();

const indexOf = (code: number): number => (code - FIRST_STAND_IN) >> 1;
const wideBit = (width: number): 0 | 1 => (width === 2 ? 1 : 0);
/** The columns that ncurses gives a cell which starts with this code. */
export const widthOfCode = (code: number): number =>
  code >= FIRST_STAND_IN ? 1 + (code & 1) : Math.max(codePointWidth(code), 1);

/** The stand-in that starts at `at`, or 0. */
export function standInAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] as number;
  if (lead < LOWEST_LEAD_BYTE || lead > HIGHEST_LEAD_BYTE) return 0;
  let code = leadBits(lead, LONGEST_UTF8);
  for (let index = at + 1; index < at + LONGEST_UTF8; index++) {
    const byte = bytes[index] ?? 0;
    if (!followsLead(byte)) return 0;
    code = withByte(code, byte);
  }
  return code >= FIRST_STAND_IN ? code : 0;
}

/** What codes stand for. It only ever gains texts, so a `CellBuffer` can hold on to it. */
class Texts implements CodeTexts {
  /** `byIndex` has a text for each pair of codes, of which one is in use. */
  constructor(readonly byIndex: (string | undefined)[] = []) {}

  textOf(code: number): string {
    return code < FIRST_STAND_IN ? String.fromCodePoint(code) : (this.byIndex[indexOf(code)] ?? "\ufffd");
  }
}

/** The stand-ins of one screen. The odd codes take two columns. */
export class StandIns {
  /** It is replaced when codes are freed. */
  texts = new Texts();
  #free: number[] = [];
  /** By width, less one. */
  #codes = [new Map<string, number>(), new Map<string, number>()] as const;
  #collectAt = FEWEST_BETWEEN_COLLECTIONS;
  count = 0;

  constructor(
    private readonly wasm: Wasm,
    private readonly appearanceOf: (text: string, width: number) => Appearance,
  ) {}

  codeOf(text: string, width: number): number {
    return this.#codes[wideBit(width)].get(text) ?? this.#define(text, width);
  }

  has(text: string): boolean {
    return this.#codes.some((codes) => codes.has(text));
  }

  /**
   * Forgets the stand-ins that are nowhere in memory. ncurses copies cells and strings to too many places to count
   * references, so whatever looks like a stand-in is taken for one. The caller must hold no code that it has not stored.
   */
  collectIfDue(): void {
    if (this.count < this.#collectAt) return;
    const used = this.#findUsed();
    this.texts = new Texts([...this.texts.byIndex]);
    for (const codes of this.#codes) {
      for (const [text, code] of codes) {
        if (used[code - FIRST_STAND_IN]) continue;
        codes.delete(text);
        this.texts.byIndex[indexOf(code)] = undefined;
        this.#free.push(indexOf(code));
        this.wasm.nw_forget_stand_in(code);
        this.count--;
      }
    }
    const scanned = this.wasm.memory.buffer.byteLength / BYTES_SCANNED_FOR_EACH;
    const next = this.count + Math.max(FEWEST_BETWEEN_COLLECTIONS, this.count, scanned);
    this.#collectAt = Math.min(next, Math.max(LIMITS.distinctClusters - BATCH, this.count + 1));
  }

  #findUsed(): Uint8Array {
    const used = new Uint8Array(this.texts.byIndex.length * 2);
    const words = new Uint32Array(this.wasm.memory.buffer);
    const bytes = new Uint8Array(words.buffer);
    const mark = (code: number): void => {
      if (code >= FIRST_STAND_IN && code < FIRST_STAND_IN + used.length) used[code - FIRST_STAND_IN] = 1;
    };
    for (let at = 0; at < words.length; at++) {
      const word = words[at] as number;
      mark(word);
      if (word & NOT_ASCII_IN_WORD) for (let byte = at * 4; byte < at * 4 + 4; byte++) mark(standInAt(bytes, byte));
    }
    return used;
  }

  #define(slice: string, width: number): number {
    within(this.count + 1, "distinctClusters", "the number of different clusters");
    const codePoints = codePointCount(slice);
    within(codePoints, "clusterLength", "the number of code points in one cell");
    // A slice of a string keeps all of it alive.
    const text = Array.from(slice).join("");
    const { shown, disputed } = this.appearanceOf(text, width);
    const bytes = encoder.encode(shown);
    const index = this.#free.at(-1) ?? this.texts.byIndex.length;
    const code = FIRST_STAND_IN + index * 2 + wideBit(width);
    const [base, { length }] = [text.codePointAt(0) as number, text];
    const pointer = this.wasm.nw_define_stand_in(code, base, codePoints, length, bytes.length, Number(disputed));
    if (!pointer) fail("limit", "out of memory: there is no room for another cluster");
    const { buffer } = this.wasm.memory;
    const units = new Uint16Array(buffer, pointer, length);
    for (let unit = 0; unit < length; unit++) units[unit] = text.charCodeAt(unit);
    new Uint8Array(buffer).set(bytes, pointer + units.byteLength);
    this.#free.pop();
    this.texts.byIndex[index] = text;
    this.#codes[wideBit(width)].set(text, code);
    this.count++;
    return code;
  }
}
