// The codes that ncurses is given for text on one screen, and the text that its codes stand for.
import type { Wasm } from "../../base/generated/wasm.js";
import { appearanceOf, type CellRules } from "../../text/appearance.js";
import { checkCell, isTagSequence, nativeCodes } from "../../text/cell.js";
import { cellEnd, cellWidth, isControl, leadingMarks, wellFormed } from "../../text/clusters.js";
import { Code } from "../../text/code-points.js";
import { advance, clings, isOpen, stateAfter } from "../../text/graphemes.js";
import { codePointWidth, propertyTable, SOLITARY_END, scalarAt } from "../../text/width.js";
import { FIRST_STAND_IN, StandIns } from "./stand-ins.js";

/** Terminals whose tables are older than ours give many of the emoji from here on one column. */
const FIRST_RECENT_EMOJI = 0x1f000;
const EMOJI_END = 0x20000;
const MOST_KNOWN_CELLS = 4096;
/** In UTF-16 units. A longer slice would keep alive the whole string that it was cut from. */
const LONGEST_KNOWN_CELL = 12;

// Strings have many representations, so `text.charCodeAt` is a slow look-up in a loop that has seen several.
// `String.prototype.charCodeAt` is a constant to the engine, where a variable that holds it is not.

export class TextCodes implements CellRules {
  graphemes = false;
  terminalAgrees = false;
  /** False until some cell could take in an ordinary character that is written after it. */
  anyOpen = false;
  readonly standIns: StandIns;
  #solitaryEnd = EMOJI_END;
  readonly #properties = propertyTable();
  /** The codes of cells that have been written, but for those that could continue another. */
  readonly #knownCells = new Map<string, number[]>();
  /** The same for the emoji of one code point that need a stand-in, as an array is far quicker than a map. */
  #knownEmoji?: Int32Array;

  constructor(private readonly wasm: Wasm) {
    this.standIns = new StandIns(wasm, (text, width) => {
      this.anyOpen ||= this.graphemes ? isOpen(stateAfter(text)) : leadingMarks(text) !== "";
      return appearanceOf(text, width, this);
    });
  }

  useGraphemes(terminalAgrees: boolean): void {
    this.graphemes = true;
    this.terminalAgrees = terminalAgrees;
    if (!terminalAgrees) this.#solitaryEnd = FIRST_RECENT_EMOJI;
    this.wasm.nw_use_graphemes();
  }

  /** Whether a code point is a cell as it stands, beside any other such. A quick test, which misses some. */
  isSolitary(code: number): boolean {
    const isSurrogate = code >= Code.firstSurrogate && code <= Code.lastSurrogate;
    return code < this.#solitaryEnd && !isSurrogate && (this.#properties[code] as number) < SOLITARY_END;
  }

  /** Whether text is all such code points, and controls. */
  isSimple(text: string): boolean {
    for (let index = 0; index < text.length; index++) {
      if (text.charCodeAt(index) < Code.pastControls) continue;
      const code = scalarAt(text, index);
      if (!this.isSolitary(code)) return false;
      if (code > Code.lastInOneUnit) index++;
    }
    return true;
  }

  /**
   * As `ofText` into `words`, for tabs, line feeds, solitary code points and known cells. Returns where the codes end,
   * or 0 for any other text.
   */
  storeFamiliar(text: string, length: number, words: Uint32Array, start: number): number {
    let at = start;
    // Where the last code began, if it was solitary and so may turn out to have marks.
    let base = -1;
    for (let index = 0; index < length; ) {
      let code = String.prototype.charCodeAt.call(text, index);
      if (code >= Code.space && code < Code.delete) {
        words[at++] = code;
        base = index++;
        continue;
      }
      if (code >= Code.firstSurrogate) code = String.prototype.codePointAt.call(text, index) as number;
      if (this.isSolitary(code)) {
        words[at++] = code;
        base = index;
        index += code > Code.lastInOneUnit ? 2 : 1;
        continue;
      }
      if (code === Code.lineFeed || code === Code.tab) {
        words[at++] = code;
        index++;
      } else {
        const endOfBase = base < 0 ? index : cellEnd(text, base, this.graphemes);
        const joins = endOfBase > index;
        const end = joins ? endOfBase : cellEnd(text, index, this.graphemes);
        const codes = this.#knownCells.get(text.slice(joins ? base : index, end));
        if (!codes) return 0;
        if (joins) at--;
        for (const each of codes) words[at++] = each;
        index = end;
      }
      base = -1;
    }
    return at;
  }

  /** The code of a cell whose text is one code point, if that is known without making anything. Otherwise 0. */
  familiarCode(text: string): number {
    const { length } = text;
    const code = length === 1 || length === 2 ? (String.prototype.codePointAt.call(text, 0) as number) : 0;
    if (length !== (code > Code.lastInOneUnit ? 2 : 1)) return 0;
    if (code < Code.firstMark || this.isSolitary(code)) return code;
    return code >= FIRST_RECENT_EMOJI && code < EMOJI_END ? (this.#knownEmoji?.[code - FIRST_RECENT_EMOJI] ?? 0) : 0;
  }

  /** Frees the stand-ins that are no longer in use, when enough have been made. */
  collectIfDue(): void {
    const { count } = this.standIns;
    this.standIns.collectIfDue();
    if (this.standIns.count === count) return;
    this.#knownCells.clear();
    this.#knownEmoji?.fill(0);
  }

  /** The codes of a string, in which a control is still a control. */
  ofText(given: string): number[] {
    const text = wellFormed(given);
    const codes: number[] = [];
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = cellEnd(text, start, this.graphemes);
      const first = scalarAt(text, start);
      if (isControl(first)) for (let index = start; index < end; index++) codes.push(text.charCodeAt(index));
      else if (end - start === 1 && this.isSolitary(first)) codes.push(first);
      else codes.push(...this.#learn(text.slice(start, end)));
    }
    return codes;
  }

  #learn(cell: string): number[] {
    const codes = this.ofCell(cell);
    const first = scalarAt(cell, 0);
    if (cell.length > LONGEST_KNOWN_CELL || codePointWidth(first) < 1 || clings(first)) return codes;
    if (this.#knownCells.size >= MOST_KNOWN_CELLS) this.#knownCells.clear();
    this.#knownCells.set(cell, codes);
    if (cell.length === 2 && first >= FIRST_RECENT_EMOJI && first < EMOJI_END) {
      this.#knownEmoji ??= new Int32Array(EMOJI_END - FIRST_RECENT_EMOJI);
      this.#knownEmoji[first - FIRST_RECENT_EMOJI] = codes[0] as number;
    }
    return codes;
  }

  /** The codes of one cell, however long its text. `width` is for a cell that was measured by other rules. */
  ofCell(text: string, width: number = this.widthOf(text)): number[] {
    const codes = nativeCodes(text);
    const [first = 0] = codes ?? [];
    const fits = codes && (isControl(first) || Math.abs(codePointWidth(first) || 1) === width);
    return fits && (!this.graphemes || (codes.length <= 1 && this.#needsNoCare(first)))
      ? codes
      : [this.standIns.codeOf(text, width)];
  }

  /** The codes of a `Cell` that the application gave. One that this screen has given out is always taken back. */
  ofGivenCell(given: string): number[] {
    const known = this.#knownCells.get(given);
    if (known) return known;
    const text = wellFormed(given);
    if (!this.standIns.has(text) && !isTagSequence(text)) checkCell(text, this.graphemes);
    return text ? this.#learn(text) : this.ofCell(text);
  }

  /** One code for a cell, for the functions of ncurses that take no more. */
  ofCharacter(text: string): number {
    const codes = this.ofCell(text);
    const [first = 0] = codes;
    const isWhole = codes.length === 1 && (first >= FIRST_STAND_IN || isControl(first) || codePointWidth(first) > 0);
    return isWhole ? first : this.standIns.codeOf(text, this.widthOf(text));
  }

  textOf(code: number): string {
    return this.standIns.texts.textOf(code);
  }

  /** With `graphemes`, whether a cell would take in an ordinary character that is written after it. */
  isOpen(code: number): boolean {
    return code >= FIRST_STAND_IN && isOpen(stateAfter(this.textOf(code)));
  }

  /** The columns of a cell with this text. */
  widthOf(text: string): number {
    const spacing = this.graphemes ? text : text.slice(leadingMarks(text).length);
    return (spacing && cellWidth(spacing, this.graphemes)) || 1;
  }

  #needsNoCare(code: number): boolean {
    if (isControl(code) || this.isSolitary(code)) return true;
    const width = codePointWidth(code);
    if (width < 1 || clings(code) || isOpen(advance(0, code))) return false;
    return this.terminalAgrees || width === 1 || code < FIRST_RECENT_EMOJI || code >= EMOJI_END;
  }
}
