// Cells on their way into a screen's memory, and out of it. A colour that a cell names is made a pair here, and one
// that it leaves out comes from the background of `window`, which may be 0.
import { refuse } from "../../base/errors.js";
import { CELL_BYTES, FIRST_DECORATED_PAIR, FIRST_TABLE_PAIR } from "../../base/generated/enums.js";
import { within } from "../../base/limits.js";
import { hasNames, namesColors, namesDecorations, type PairNames } from "../../base/named-style.js";
import { attrsOfCell, type Cell, cellObject, checkString, isPair, packRendition } from "../../text/cell.js";
import { CellBuffer } from "../../text/cell-buffer.js";
import { Attrs, attrsAt, CELL_WORDS, CellWord, packCode, packCodes, packPair, pairAt } from "../../text/cell-layout.js";
import { Code } from "../../text/code-points.js";
import { type Heap, Word } from "./heap.js";
import { FIRST_STAND_IN } from "./stand-ins.js";

function packText(heap: Heap, at: number, text: string, isSplit: boolean): void {
  heap.tidy();
  const codes = isSplit ? heap.codes.ofCell(text) : heap.codes.ofGivenCell(text);
  packCodes(heap.words, at, codes);
}

/** The cell is in no window yet, so its pair has to be kept. */
function packNames(heap: Heap, at: number, names: PairNames, window: number): void {
  const pair = heap.pairs.kept(heap.pairs.named(window, pairAt(heap.words, at), names));
  packPair(heap.words, at, pair);
}

function packCell(heap: Heap, at: number, given: unknown, window: number, isSplit: boolean): void {
  const cell = cellObject(given);
  const { text, pair = 0 } = cell;
  packRendition(heap.words, at, attrsOfCell(cell), pair);
  if (namesDecorations(cell) || namesColors(cell)) packNames(heap, at, cell, window);
  const code = typeof text === "string" && heap.codes.familiarCode(text);
  if (code) packCode(heap.words, at, code);
  else packText(heap, at, checkString(text, "a cell's text"), isSplit);
}

/** As a cell that was read has them: unsigned, and with no colour. */
const isAttrs = (attrs: unknown): boolean => typeof attrs === "number" && (attrs & Attrs.flags) >>> 0 === attrs;

/** As `packCell` for each. The usual cell is spelt out, as calls would double its cost. */
function packArray(heap: Heap, first: number, cells: Cell[], length: number, window: number, areSplit: boolean): void {
  const { codes } = heap;
  let ints = heap.ints.fill(0, first, first + length * CellWord.count);
  for (let index = 0, at = first; index < length; index++, at += CellWord.count) {
    const cell = cells[index];
    if (typeof cell === "object" && cell && !hasNames(cell)) {
      const { text, attrs, pair } = cell;
      const isUsual = typeof text === "string" && isAttrs(attrs) && isPair(pair);
      const code = isUsual ? codes.familiarCode(text) : 0;
      if (code) {
        ints[at] = attrs | (Math.min(pair, Attrs.lastPair) << Attrs.pairShift);
        ints[at + CellWord.code] = code;
        ints[at + CellWord.pair] = pair;
        continue;
      }
    }
    packCell(heap, at, cell, window, areSplit);
    ints = heap.ints;
  }
}

/** Puts a buffer's text, whose words start at `first`, into this screen's codes. The buffer keeps those for next time. */
function recode(heap: Heap, first: number, buffer: CellBuffer): void {
  const { codes } = heap;
  const { _words: words, _long: long } = buffer;
  const hasOurCodes = buffer._hasCodesOf(codes.standIns.texts);
  for (let index = 0, at = 0; at < words.length; index++, at += CELL_WORDS) {
    const code = words[at + CellWord.code] as number;
    const isReady =
      code >= FIRST_STAND_IN
        ? hasOurCodes
        : !codes.graphemes || (!words[at + CellWord.marks] && (code < Code.firstMark || codes.isSolitary(code)));
    if (!isReady || (long.size && long.has(index))) packText(heap, first + at, buffer._textAt(index), false);
  }
  buffer._recode(heap.wordsAt(first << Word.shift, words.length), codes.standIns.texts);
}

function packBuffer(heap: Heap, first: number, buffer: CellBuffer, window: number): void {
  heap.words.set(buffer._words, first);
  if (!buffer._isCodedFor(heap.codes.standIns.texts)) recode(heap, first, buffer);
  if (!buffer._names.size) return;
  for (const [index, names] of buffer._names) packNames(heap, first + index * CELL_WORDS, names, window);
}

export function storeCell(heap: Heap, cell: unknown, slot: number, window = 0): number {
  const pointer = heap.scratch(slot, CELL_BYTES);
  packCell(heap, pointer >> Word.shift, cell, window, false);
  return pointer;
}

/** A cell with no rendition, whose text is not checked. */
export function storeJoinedCell(heap: Heap, text: string, slot: number): number {
  const pointer = heap.scratch(slot, CELL_BYTES);
  packRendition(heap.words, pointer >> Word.shift, 0, 0);
  packText(heap, pointer >> Word.shift, text, true);
  return pointer;
}

/** `areSplit` says that the cells were split from a string by this screen's rules, so that none is refused. */
export function storeCells(heap: Heap, cells: unknown, slot: number, window: number, areSplit = false): number {
  const packed = cells instanceof CellBuffer;
  if (!packed && !Array.isArray(cells)) refuse("cells", "an array of cells or a CellBuffer", cells);
  const { length } = cells;
  within(length, "textLength", "the number of cells");
  const pointer = heap.scratch(slot, (length + 1) * CELL_BYTES);
  const first = pointer >> Word.shift;
  if (packed) packBuffer(heap, first, cells, window);
  else packArray(heap, first, cells, length, window, areSplit);
  heap.count = length;
  return pointer;
}

export function loadCell(heap: Heap, pointer: number): Cell {
  const at = pointer >> Word.shift;
  const [text, attrs, pair] = [heap.textAt(pointer), attrsAt(heap.words, at), pairAt(heap.words, at)];
  return pair < FIRST_TABLE_PAIR ? { text, attrs, pair } : { text, attrs, ...heap.pairs.handedOut(pair) };
}

/** For cells whose pairs `nw_read_cells` has kept. The usual cell is spelt out, as calls would double its cost. */
export function loadCells(heap: Heap, pointer: number, count: number): Cell[] {
  const { ints } = heap;
  const { texts } = heap.codes.standIns;
  const firstDecorated = FIRST_DECORATED_PAIR | 0;
  const cells: Cell[] = new Array(count);
  for (let index = 0, at = pointer >> Word.shift; index < count; index++, at += CellWord.count) {
    const bits = ints[at] as number;
    const code = ints[at + CellWord.code] as number;
    const pair = (ints[at + CellWord.pair] as number) || (bits & Attrs.pair) >> Attrs.pairShift;
    if (pair >= firstDecorated || !code || ints[at + CellWord.marks]) {
      cells[index] = loadCell(heap, at << Word.shift);
    } else {
      const text = code <= Code.lastInOneUnit ? String.fromCharCode(code) : texts.textOf(code);
      cells[index] = { text, attrs: (bits & Attrs.flags) >>> 0, pair };
    }
  }
  return cells;
}

/** Gives a buffer that has just been read the decorations of its cells by name, as it belongs to no screen. */
export function nameDecorations({ pairs }: Heap, { _words: words, _names: names, length }: CellBuffer): void {
  for (let index = 0; index < length; index++) {
    const pair = pairAt(words, index * CELL_WORDS);
    if (pair < FIRST_DECORATED_PAIR) continue;
    names.set(index, pairs.decorationsOf(pair));
    packPair(words, index * CELL_WORDS, pairs.undecorated(pair));
  }
}
