import { asCall, integerIn, withCallName } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { type PairNames, pairNamesOf } from "../base/named-style.js";
import {
  attrsOfCell,
  type Cell,
  type CodeTexts,
  cellObject,
  checkCell,
  checkString,
  nativeCodes,
  packRendition,
  textAt,
} from "./cell.js";
import { attrsAt, CELL_WORDS, CellWord, packCode, packCodes, pairAt } from "./cell-layout.js";
import { wellFormed } from "./clusters.js";
import { Code } from "./code-points.js";

const UNICODE: CodeTexts = { textOf: String.fromCodePoint };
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
  /** @internal What each cell, by index, has by name and a screen has to make a pair of. */
  readonly _names = new Map<number, PairNames>();
  /**
   * What the codes in `_words` stand for. They are those of the screen that was last read or written, so that nothing
   * is converted on the way back. This outlives that screen, and never changes its mind about a code.
   */
  #texts: CodeTexts = UNICODE;
  /** Whether text has been set since, which that screen may want in other codes. */
  #hasNewText = false;

  /** Starts with `length` blanks. */
  constructor(length = 0) {
    this._words = new Uint32Array(asCall(CALL, () => integerIn(length, "length", 0, LIMITS.windowSide)) * CELL_WORDS);
    for (let index = 0; index < length; index++) this._words[index * CELL_WORDS + CellWord.code] = Code.space;
  }

  /** A buffer that holds these cells. */
  static from(cells: readonly Cell[]): CellBuffer {
    const buffer = new CellBuffer(cells?.length ?? Number.NaN);
    asCall(CALL, () => {
      for (let index = 0; index < cells.length; index++) buffer.#storeCell(index, cells[index]);
    });
    return buffer;
  }

  /** How many cells it holds. A read sets this to the number of cells read. */
  get length(): number {
    return this._words.length / CELL_WORDS;
  }

  /** Replaces one cell. Its text may be a whole grapheme cluster, which a screen with `graphemes` takes. */
  set(index: number, text: string, attrs?: number, pair?: number): void;
  /** Replaces one cell with one that may have a style by name, such as one from `get`. */
  set(index: number, cell: Cell): void;
  set(index: number, text: string | Cell, attrs = 0, pair = 0): void {
    try {
      if (typeof text === "object" && text) this.#storeCell(index, text);
      else this.#store(index, text, attrs, pair);
    } catch (error) {
      throw withCallName(CALL, error);
    }
  }

  /** One cell, as a new object. */
  get(index: number): Cell {
    const cell = { text: this._textAt(index), attrs: this.attrsAt(index), pair: this.pairAt(index) };
    return this._names.size ? { ...cell, ...this._names.get(index) } : cell;
  }

  /** A cell's spacing character. */
  codePointAt(index: number): number {
    const code = this._words[this.#word(index) + CellWord.code] as number;
    return code > Code.last ? (this.#texts.textOf(code).codePointAt(0) as number) : code;
  }

  /** A cell's `A_*` bits. */
  attrsAt(index: number): number {
    return attrsAt(this._words, this.#word(index));
  }

  /** The pair of a cell's colours. Its strikethrough and link are in `get`. */
  pairAt(index: number): number {
    return pairAt(this._words, this.#word(index));
  }

  *[Symbol.iterator](): Iterator<Cell> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  /** @internal */
  _textAt(index: number): string {
    const at = this.#word(index);
    return (this._long.size && this._long.get(index)) || textAt(this._words, at, this.#texts);
  }

  /** @internal */
  _hasCodesOf(texts: CodeTexts): boolean {
    return this.#texts === texts;
  }

  /** @internal Whether the screen whose codes these are can take `_words` as they stand. */
  _isCodedFor(texts: CodeTexts): boolean {
    return this.#texts === texts && !this.#hasNewText;
  }

  /** @internal Takes the same cells in a screen's codes. */
  _recode(words: Uint32Array, texts: CodeTexts): void {
    this._words.set(words);
    this.#texts = texts;
    this.#hasNewText = false;
    if (this._long.size) this._long.clear();
  }

  /** @internal Takes other cells, in a screen's codes. */
  _load(words: Uint32Array, texts: CodeTexts): void {
    if (words.length !== this._words.length) {
      const storage = this._words.buffer;
      this._words = new Uint32Array(
        words.byteLength > storage.byteLength ? new ArrayBuffer(words.byteLength) : storage,
        0,
        words.length,
      );
    }
    this._recode(words, texts);
    if (this._names.size) this._names.clear();
  }

  #setText(index: number, text: string): void {
    const codes = nativeCodes(text);
    packCodes(this._words, index * CELL_WORDS, codes ?? [text.codePointAt(0) as number]);
    if (codes) this._long.delete(index);
    else this._long.set(index, text);
  }

  #storeCell(index: number, given: unknown): void {
    const cell = cellObject(given);
    const { text, pair = 0 } = cell;
    const names = pairNamesOf(cell);
    this.#store(index, text, attrsOfCell(cell), pair);
    if (names) this._names.set(index, names);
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
      this.#setText(index, whole);
    }
    if (!code || code >= Code.firstMark) this.#hasNewText = true;
    if (this._names.size) this._names.delete(index);
  }

  #word(index: number): number {
    const fits = typeof index === "number" && index >>> 0 === index && index * CELL_WORDS < this._words.length;
    return (fits ? index : asCall(CALL, () => integerIn(index, "index", 0, this.length - 1))) * CELL_WORDS;
  }
}

/** What the functions that write cells accept. */
export type Cells = readonly Cell[] | CellBuffer;
