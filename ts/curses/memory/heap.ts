import { fail } from "../../base/errors.js";
import type { Wasm } from "../../base/generated/wasm.js";
import type { Terminal } from "../../device/terminal.js";
import { checkString, checkText, textAt } from "../../text/cell.js";
import { CellWord } from "../../text/cell-layout.js";
import { Code, Utf8 } from "../../text/code-points.js";
import { type ReadUtf16, utf16Reader } from "../../text/utf16.js";
import { NamedPairs } from "./named-pairs.js";
import { LONGEST_UTF8, LOWEST_LEAD_BYTE, standInAt } from "./stand-ins.js";
import { TextCodes } from "./text-codes.js";

export const encoder = new TextEncoder();
export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** `out` is words 0-13 for a call's output parameters, and word 14 for the colour pair that a call is given. */
export const PAIR_IN_OUT = 14;
const OUT_BYTES = 64;
const SMALLEST_SCRATCH = 256;
/** Scratch that no argument uses, as a link is stored while they are. */
const LINK_SLOT = 15;
/** An `int`, a pointer or a `wchar_t`. */
export enum Word {
  bytes = 4,
  shift = 2,
  halfBits = 16,
}
const ALWAYS_WITHIN_LIMIT = 4096;
const LEAD_BYTES = [0, 0xc0, 0xe0, 0xf0] as const;

/**
 * The memory of one instance, `wasm`, and the values that cross into it and out of it. Arguments go into scratch
 * buffers, one for each argument position, which are reused from call to call and replaced only when too small.
 */
export class Heap {
  bytes: Uint8Array;
  words: Uint32Array;
  /** The same words, signed, which the engine can use with no check of their range. */
  ints: Int32Array;
  readUtf16: ReadUtf16;
  /** Room for a call's output parameters. */
  readonly out: number;
  /** How many characters or cells the last string or array had. */
  count = 0;
  readonly codes: TextCodes;
  readonly pairs: NamedPairs;
  #memory: ArrayBuffer;
  #inHook = false;
  #pointers: number[] = [];
  #sizes: number[] = [];

  constructor(
    readonly wasm: Wasm,
    terminal: Terminal,
  ) {
    this.codes = new TextCodes(wasm);
    this.pairs = new NamedPairs(terminal, wasm, {
      store: (link) => this.rawUtf8(link, "link", LINK_SLOT),
      read: (pointer) => this.readUtf8(pointer),
    });
    this.out = this.allocate(OUT_BYTES);
    this.#memory = wasm.memory.buffer;
    this.bytes = new Uint8Array(this.#memory);
    this.words = new Uint32Array(this.#memory);
    this.ints = new Int32Array(this.#memory);
    this.readUtf16 = utf16Reader(this.#memory);
  }

  /** Whether a cell is a whole grapheme cluster. */
  get graphemes(): boolean {
    return this.codes.graphemes;
  }

  /** Growing the memory detaches its views. */
  refresh(): void {
    this.#memory = this.wasm.memory.buffer;
    this.bytes = new Uint8Array(this.#memory);
    this.words = new Uint32Array(this.#memory);
    this.ints = new Int32Array(this.#memory);
    this.readUtf16 = utf16Reader(this.#memory);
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

  int(pointer: number): number {
    return this.ints[pointer >> Word.shift] as number;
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

  textAt(cell: number): string {
    return textAt(this.words, cell >> Word.shift, this.codes);
  }

  /** A view, which is good only until the next call into wasm. */
  wordsAt(pointer: number, count: number): Uint32Array {
    return new Uint32Array(this.#memory, pointer, count);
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
