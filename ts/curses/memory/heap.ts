import { fail, refuse } from "../../base/errors.js";
import { CELL_BYTES } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { within } from "../../base/limits.js";
import { type Cell, cellObject, checkString, checkText, packRendition, unpackCell } from "../../text/cell.js";
import { CellBuffer } from "../../text/cell-buffer.js";
import { CELL_WORDS, CellWord, packCode, packCodes } from "../../text/cell-layout.js";
import { Code, Utf8 } from "../../text/code-points.js";
import { FIRST_STAND_IN, LONGEST_UTF8, LOWEST_LEAD_BYTE, standInAt } from "./stand-ins.js";
import { TextCodes } from "./text-codes.js";

export const encoder = new TextEncoder();
export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
let utf16Decoder: TextDecoder | undefined;
/** `out` is words 0-13 for a call's output parameters, and word 14 for the colour pair that a call is given. */
export const PAIR_IN_OUT = 14;
const OUT_BYTES = 64;
const SMALLEST_SCRATCH = 256;
/** How far up a stand-in's first unit goes, of the two that follow a NUL in a row's UTF-16. */
const HIGH_UNIT_SHIFT = 12;
/** An `int`, a pointer or a `wchar_t`. */
export enum Word {
  bytes = 4,
  shift = 2,
  halfBits = 16,
}
const ALWAYS_WITHIN_LIMIT = 4096;
/** Below this, a code is a cell as it stands on every screen. */
const FIRST_MARK = 0x300;
const LEAD_BYTES = [0, 0xc0, 0xe0, 0xf0] as const;

/** 0 unless the text is exactly one. */
function onlyCodePoint(text: string): number {
  const { length } = text;
  const code = length ? (String.prototype.codePointAt.call(text, 0) as number) : 0;
  return length === (code > Code.lastInOneUnit ? 2 : 1) ? code : 0;
}

/**
 * The memory of one instance, `wasm`, and the values that cross into it and out of it. Arguments go into scratch
 * buffers, one for each argument position, which are reused from call to call and replaced only when too small.
 */
export class Heap {
  bytes: Uint8Array;
  words: Uint32Array;
  /** Room for a call's output parameters. */
  readonly out: number;
  /** How many characters or cells the last string or array had. */
  count = 0;
  readonly codes: TextCodes;
  #inHook = false;
  #pointers: number[] = [];
  #sizes: number[] = [];

  constructor(readonly wasm: Wasm) {
    this.codes = new TextCodes(wasm);
    this.out = this.allocate(OUT_BYTES);
    this.bytes = new Uint8Array(wasm.memory.buffer);
    this.words = new Uint32Array(wasm.memory.buffer);
  }

  /** Whether a cell is a whole grapheme cluster. */
  get graphemes(): boolean {
    return this.codes.graphemes;
  }

  /** Growing the memory detaches its views. */
  refresh(): void {
    this.bytes = new Uint8Array(this.wasm.memory.buffer);
    this.words = new Uint32Array(this.wasm.memory.buffer);
  }

  allocate(size: number): number {
    return this.wasm.malloc(size) || fail("limit", `out of memory: ${size} more bytes are not to be had`);
  }

  scratch(slot: number, size: number): number {
    if (size > (this.#sizes[slot] ?? 0)) {
      const room = Math.max(size, SMALLEST_SCRATCH);
      const pointer = this.allocate(room);
      this.wasm.free(this.#pointers[slot] ?? 0);
      this.#pointers[slot] = pointer;
      this.#sizes[slot] = room;
    }
    return this.#pointers[slot] as number;
  }

  /** A hook runs while its caller's arguments are still in use, so it gets buffers of its own. */
  withOwnScratch<T>(work: () => T): T {
    const outer = [this.#pointers, this.#sizes, this.#inHook] as const;
    this.#inHook = true;
    this.#pointers = [];
    this.#sizes = [];
    try {
      return work();
    } finally {
      for (const pointer of this.#pointers) this.wasm.free(pointer ?? 0);
      [this.#pointers, this.#sizes, this.#inHook] = outer;
    }
  }

  /** Comes before new stand-ins are made. Under a hook, C may hold one in a variable, where it would not be found. */
  tidy(): void {
    if (!this.#inHook) this.codes.collectIfDue();
  }

  /** A `wchar_t` string. */
  wide(text: unknown, name: string, slot: number): number {
    return this.simpleWide(text, name, slot) || this.#codesOf(checkText(text, name), slot);
  }

  /** As `wide`, in one pass, for text that `TextCodes.storeFamiliar` takes. Gives 0 for any other. */
  simpleWide(text: unknown, name: string, slot: number): number {
    const { length } = typeof text === "string" ? text : checkString(text, name);
    if (length > ALWAYS_WITHIN_LIMIT) checkString(text, name);
    const pointer = this.scratch(slot, (length + 1) * Word.bytes);
    const end = this.codes.storeFamiliar(text as string, length, this.words, pointer >> Word.shift);
    if (!end) return 0;
    this.words[end] = 0;
    this.count = end - (pointer >> Word.shift);
    return pointer;
  }

  #codesOf(text: string, slot: number): number {
    this.tidy();
    const codes = this.codes.ofText(text);
    this.count = codes.length;
    return this.array(codes, slot);
  }

  /** A `char` string, in UTF-8, whose text may end up in cells. */
  utf8(text: unknown, name: string, slot: number): number {
    if (this.codes.isSimple(checkText(text, name))) return this.rawUtf8(text, name, slot);
    this.tidy();
    const codes = this.codes.ofText(text as string);
    const pointer = this.scratch(slot, codes.length * LONGEST_UTF8 + 1);
    let at = pointer;
    for (const code of codes) {
      const following = code < Code.pastAscii ? 0 : code < 0x800 ? 1 : code <= Code.lastInOneUnit ? 2 : 3;
      let shift = following * Utf8.bits;
      this.bytes[at++] = LEAD_BYTES[following] | (code >> shift);
      for (; shift; shift -= Utf8.bits) this.bytes[at++] = Utf8.tag | ((code >> (shift - Utf8.bits)) & Utf8.payload);
    }
    this.bytes[at] = 0;
    this.count = at - pointer;
    return pointer;
  }

  /** A `char` string with no stand-in in it. */
  rawUtf8(text: unknown, name: string, slot: number): number {
    // No UTF-16 unit takes more than three bytes.
    const room = checkText(text, name).length * 3;
    const pointer = this.scratch(slot, room + 1);
    this.count = encoder.encodeInto(text as string, this.bytes.subarray(pointer, pointer + room)).written;
    this.bytes[pointer + this.count] = 0;
    return pointer;
  }

  /** A copy of a `char` string in scratch, which outlives the call. The caller frees it. */
  keepString(pointer: number): number {
    return this.#keep(pointer, this.bytes.indexOf(0, pointer) - pointer + 1);
  }

  /** As `array`, in memory that the caller frees. */
  keepArray(values: ArrayLike<number>): number {
    return this.#keep(this.array(values, 0), (values.length + 1) * Word.bytes);
  }

  #keep(pointer: number, size: number): number {
    const copy = this.allocate(size);
    this.bytes.copyWithin(copy, pointer, pointer + size);
    return copy;
  }

  /** A zero-terminated array of 32-bit values. */
  array(values: ArrayLike<number>, slot: number): number {
    const pointer = this.scratch(slot, (values.length + 1) * Word.bytes);
    this.words.set(values, pointer >> Word.shift);
    this.words[(pointer >> Word.shift) + values.length] = 0;
    return pointer;
  }

  data(bytes: Uint8Array, slot: number): number {
    const pointer = this.scratch(slot, bytes.length + 1);
    this.bytes.set(bytes, pointer);
    return pointer;
  }

  cell(cell: unknown, slot: number): number {
    const pointer = this.scratch(slot, CELL_BYTES);
    this.#packCell(pointer >> Word.shift, cell);
    return pointer;
  }

  /** A cell with no rendition, whose text is not checked. */
  joinedCell(text: string, slot: number): number {
    this.tidy();
    const codes = this.codes.ofCell(text);
    const pointer = this.scratch(slot, CELL_BYTES);
    packRendition(this.words, pointer >> Word.shift, 0, 0);
    packCodes(this.words, pointer >> Word.shift, codes);
    return pointer;
  }

  /** `areSplit` says that the cells were split from a string by this screen's rules, so that none is refused. */
  cells(cells: unknown, name: string, slot: number, areSplit = false): number {
    const packed = cells instanceof CellBuffer;
    if (!packed && !Array.isArray(cells)) refuse(name, "an array of cells or a CellBuffer", cells);
    const { length } = cells;
    within(length, "textLength", "the number of cells");
    const pointer = this.scratch(slot, (length + 1) * CELL_BYTES);
    const first = pointer >> Word.shift;
    if (packed) this.#packBuffer(first, cells);
    else
      for (let index = 0; index < length; index++) this.#packCell(first + index * CELL_WORDS, cells[index], areSplit);
    this.count = length;
    return pointer;
  }

  #packCell(at: number, cell: unknown, isSplit = false): void {
    const { text, attrs = 0, pair = 0 } = cellObject(cell);
    packRendition(this.words, at, attrs, pair);
    const code = typeof text === "string" ? onlyCodePoint(text) : 0;
    if (code > 0 && (code < FIRST_MARK || this.codes.isSolitary(code))) packCode(this.words, at, code);
    else this.#packText(at, checkString(text, "a cell's text"), isSplit);
  }

  #packText(at: number, text: string, isSplit: boolean): void {
    this.tidy();
    const codes = isSplit ? this.codes.ofCell(text) : this.codes.ofGivenCell(text);
    packCodes(this.words, at, codes);
  }

  #packBuffer(first: number, buffer: CellBuffer): void {
    const { _words: words, _long: long } = buffer;
    this.words.set(words, first);
    if (!this.codes.graphemes && !long.size) return;
    for (let index = 0, at = 0; at < words.length; index++, at += CELL_WORDS) {
      const code = words[at + CellWord.code] as number;
      const isSimple = !words[at + CellWord.marks] && (code < FIRST_MARK || this.codes.isSolitary(code));
      if (!isSimple || (long.size && long.has(index))) this.#packText(first + at, buffer.get(index).text, false);
    }
  }

  int(pointer: number): number {
    return (this.words[pointer >> Word.shift] as number) | 0;
  }

  short(pointer: number): number {
    return (this.int(pointer) << Word.halfBits) >> Word.halfBits;
  }

  /** The address of an output parameter, where each is a word. */
  outAt(index: number): number {
    return this.out + index * Word.bytes;
  }

  /** The first two output parameters, as `int`s. */
  outPair(): [number, number] {
    return [this.int(this.out), this.int(this.outAt(1))];
  }

  setInt(pointer: number, value: number): number {
    this.words[pointer >> Word.shift] = value;
    return pointer;
  }

  readUtf8(pointer: number, size: number = this.bytes.indexOf(0, pointer) - pointer): string {
    const bytes = this.bytes.subarray(pointer, pointer + size);
    if (!this.codes.standIns.count) return decoder.decode(bytes);
    let text = "";
    let start = 0;
    for (let at = 0; at < size; at++) {
      const code = (bytes[at] as number) >= LOWEST_LEAD_BYTE && standInAt(bytes, at);
      if (!code) continue;
      text += (at > start ? decoder.decode(bytes.subarray(start, at)) : "") + this.codes.textOf(code);
      start = at + LONGEST_UTF8;
    }
    return text + decoder.decode(bytes.subarray(start));
  }

  /** What `nw_read_text` has left. */
  readRow(pointer: number, size: number, isAscii: boolean): string {
    const bytes = this.bytes.subarray(pointer, pointer + size);
    if (isAscii) return decoder.decode(bytes);
    utf16Decoder ??= new TextDecoder("utf-16le", { ignoreBOM: true });
    const text = utf16Decoder.decode(bytes);
    if (!this.codes.standIns.count) return text;
    return text.replace(/\0../gs, (units) =>
      this.codes.textOf((units.charCodeAt(1) << HIGH_UNIT_SHIFT) | units.charCodeAt(2)),
    );
  }

  utf8OrNull(pointer: number): string | null {
    return pointer ? this.readUtf8(pointer) : null;
  }

  readWide(pointer: number): string {
    let text = "";
    for (let at = pointer >> Word.shift; this.words[at]; at++) text += this.codes.textOf(this.words[at] as number);
    return text;
  }

  /** The first code of a cell. */
  codeAt(cell: number): number {
    return this.int(cell + CellWord.code * Word.bytes);
  }

  readCell(pointer: number): Cell {
    return unpackCell(this.words, pointer >> Word.shift, this.codes);
  }

  /** A buffer belongs to no screen, so it gets the text of any stand-in. */
  readCellsInto(buffer: CellBuffer, pointer: number, count: number): CellBuffer {
    const { _words: words } = buffer._load(this.wordsAt(pointer, count * CELL_WORDS));
    for (let index = 0; this.codes.standIns.count && index < count; index++) {
      if ((words[index * CELL_WORDS + CellWord.code] as number) < FIRST_STAND_IN) continue;
      buffer._setText(index, this.readCell(pointer + index * CELL_BYTES).text);
    }
    return buffer;
  }

  /** A view, which is good only until the next call into wasm. */
  wordsAt(pointer: number, count: number): Uint32Array {
    return this.words.subarray(pointer >> Word.shift, (pointer >> Word.shift) + count);
  }

  /** Arguments for a variadic function, laid out as clang does for wasm: each aligned to its own size. */
  varargs(values: readonly (number | { double: number })[], slot: number): number {
    const double = Float64Array.BYTES_PER_ELEMENT;
    const pointer = this.scratch(slot, (values.length * 2 + 1) * double);
    const view = new DataView(this.bytes.buffer);
    let at = pointer;
    for (const value of values) {
      const size = typeof value === "number" ? Word.bytes : double;
      at += at % size;
      if (typeof value === "number") view.setInt32(at, value, true);
      else view.setFloat64(at, value.double, true);
      at += size;
    }
    return pointer;
  }
}
