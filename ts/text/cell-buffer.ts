import { asCall, integerIn, withCallName } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { type Cell, cellObject, checkCell, checkString, nativeCodes, packRendition, unpackCell } from "./cell.js";
import { attrsAt, CELL_WORDS, CellWord, packCode, packCodes, pairAt } from "./cell-layout.js";
import { wellFormed } from "./clusters.js";
import { Code } from "./code-points.js";

const UNICODE = { textOf: String.fromCodePoint };
const CALL = "CellBuffer";

/**
 * A reusable row of cells, packed as ncurses keeps them. It is accepted wherever `Cell[]` is, and
 * `in_wchstr` can read into it, so a whole row crosses in one copy and nothing is allocated.
 */
export class CellBuffer implements Iterable<Cell> {
  /** @internal Exactly `length` cells, in a view of storage that may be longer. */
  _words: Uint32Array;
  /** @internal The text of each cell, by index, that is more than ncurses' cell holds. `_words` has its first code point. */
  readonly _long = new Map<number, string>();

  /** Starts with `length` blanks. */
  constructor(length = 0) {
    this._words = new Uint32Array(asCall(CALL, () => integerIn(length, "length", 0, LIMITS.windowSide)) * CELL_WORDS);
    for (let index = 0; index < length; index++) this._words[index * CELL_WORDS + CellWord.code] = Code.space;
  }

  /** A buffer that holds these cells. */
  static from(cells: readonly Cell[]): CellBuffer {
    const buffer = new CellBuffer(cells?.length ?? Number.NaN);
    asCall(CALL, () => {
      for (let index = 0; index < cells.length; index++) {
        const { text, attrs = 0, pair = 0 } = cellObject(cells[index]);
        buffer.#store(index, text, attrs, pair);
      }
    });
    return buffer;
  }

  /** How many cells it holds. A read sets this to the number of cells read. */
  get length(): number {
    return this._words.length / CELL_WORDS;
  }

  /** Replaces one cell. Its text may be a whole grapheme cluster, which a screen with `graphemes` takes. */
  set(index: number, text: string, attrs = 0, pair = 0): void {
    try {
      this.#store(index, text, attrs, pair);
    } catch (error) {
      throw withCallName(CALL, error);
    }
  }

  /** One cell, as a new object. */
  get(index: number): Cell {
    const cell = unpackCell(this._words, this.#word(index), UNICODE);
    cell.text = this._long.get(index) ?? cell.text;
    return cell;
  }

  /** A cell's spacing character. */
  codePointAt(index: number): number {
    return this._words[this.#word(index) + CellWord.code] as number;
  }

  /** A cell's `A_*` bits. */
  attrsAt(index: number): number {
    return attrsAt(this._words, this.#word(index));
  }

  /** A cell's colour pair. */
  pairAt(index: number): number {
    return pairAt(this._words, this.#word(index));
  }

  *[Symbol.iterator](): Iterator<Cell> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  /** @internal */
  _load(words: Uint32Array): this {
    if (words.length !== this._words.length) {
      const storage = this._words.buffer;
      this._words = new Uint32Array(
        words.byteLength > storage.byteLength ? new ArrayBuffer(words.byteLength) : storage,
        0,
        words.length,
      );
    }
    this._words.set(words);
    if (this._long.size) this._long.clear();
    return this;
  }

  /** @internal */
  _setText(index: number, text: string): void {
    const codes = nativeCodes(text);
    packCodes(this._words, index * CELL_WORDS, codes ?? [text.codePointAt(0) as number]);
    if (codes) this._long.delete(index);
    else this._long.set(index, text);
  }

  #store(index: number, text: unknown, attrs: unknown, pair: unknown): void {
    const at = this.#word(index);
    const code = typeof text === "string" && text.length === 1 ? text.charCodeAt(0) : 0;
    if (code > 0 && code < Code.firstSurrogate) {
      packRendition(this._words, at, attrs, pair);
      packCode(this._words, at, code);
      if (this._long.size) this._long.delete(index);
    } else {
      const whole = wellFormed(checkString(text, "a cell's text"));
      checkCell(whole, true);
      packRendition(this._words, at, attrs, pair);
      this._setText(index, whole);
    }
  }

  #word(index: number): number {
    const fits = typeof index === "number" && index >>> 0 === index && index * CELL_WORDS < this._words.length;
    return (fits ? index : asCall(CALL, () => integerIn(index, "index", 0, this.length - 1))) * CELL_WORDS;
  }
}

/** What the functions that write cells accept. */
export type Cells = readonly Cell[] | CellBuffer;
