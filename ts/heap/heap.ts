import { fail, refuse } from "../errors.js";
import { within } from "../limits.js";
import { CELL_BYTES, CELL_WORDS, type Cell, checkText, packCellObject, unpackCell } from "../text/cell.js";
import { CellBuffer } from "../text/cell-buffer.js";
import { scalarAt } from "../text/width.js";

export interface Allocator {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(pointer: number): void;
}

const encoder = new TextEncoder();
export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const OUT_BYTES = 64;

/**
 * The only code that touches wasm memory. Arguments go into scratch buffers, one for each argument
 * position, which are reused from call to call: nothing is allocated or freed on the way in or out.
 */
export class Heap {
  bytes!: Uint8Array;
  words!: Uint32Array;
  /** Room for a call's output parameters. */
  readonly out: number;
  /** How many characters or cells the last string or array had. */
  count = 0;
  /** Whether the last string given to `wide` was all printable ASCII. */
  plain = false;
  #pointers: number[] = [];
  #sizes: number[] = [];

  constructor(private readonly allocator: Allocator) {
    this.refresh();
    this.out = this.allocate(OUT_BYTES);
  }

  /** Growing the memory detaches its views. */
  refresh(): void {
    this.bytes = new Uint8Array(this.allocator.memory.buffer);
    this.words = new Uint32Array(this.allocator.memory.buffer);
  }

  allocate(size: number): number {
    return this.allocator.malloc(size) || fail("limit", `out of memory: ${size} more bytes are not to be had`);
  }

  scratch(slot: number, size: number): number {
    if (size > (this.#sizes[slot] ?? 0)) {
      const room = Math.max(size, 256);
      const pointer = this.allocate(room);
      this.allocator.free(this.#pointers[slot] ?? 0);
      this.#pointers[slot] = pointer;
      this.#sizes[slot] = room;
    }
    return this.#pointers[slot] as number;
  }

  /** A hook runs while its caller's arguments are still in use, so it gets buffers of its own. */
  withOwnScratch<T>(work: () => T): T {
    const outer = [this.#pointers, this.#sizes] as const;
    this.#pointers = [];
    this.#sizes = [];
    try {
      return work();
    } finally {
      for (const pointer of this.#pointers) this.allocator.free(pointer ?? 0);
      [this.#pointers, this.#sizes] = outer;
    }
  }

  /** A `wchar_t` string. */
  wide(text: unknown, name: string, slot: number): number {
    const { length } = typeof text === "string" && text.length < 4096 ? text : checkText(text, name);
    const pointer = this.scratch(slot, length * 4 + 4);
    const { words } = this;
    let at = pointer >> 2;
    this.plain = true;
    for (let index = 0; index < length; index++) {
      let code = (text as string).charCodeAt(index);
      if (code < 0x20 || code > 0x7e) {
        this.plain = false;
        if (code === 0) checkText(text, name);
        code = scalarAt(text as string, index);
        if (code > 0xffff) index++;
      }
      words[at++] = code;
    }
    words[at] = 0;
    this.count = at - (pointer >> 2);
    return pointer;
  }

  /** A `char` string, in UTF-8. */
  utf8(text: unknown, name: string, slot: number): number {
    const room = checkText(text, name).length * 3;
    const pointer = this.scratch(slot, room + 1);
    this.count = encoder.encodeInto(text as string, this.bytes.subarray(pointer, pointer + room)).written;
    this.bytes[pointer + this.count] = 0;
    return pointer;
  }

  /** A copy of `size` bytes of scratch that outlives the call. The caller frees it. */
  keep(pointer: number, size: number): number {
    const copy = this.allocate(size);
    this.bytes.copyWithin(copy, pointer, pointer + size);
    return copy;
  }

  /** A zero-terminated array of 32-bit values. */
  array(values: ArrayLike<number>, slot: number): number {
    const pointer = this.scratch(slot, values.length * 4 + 4);
    this.words.set(values, pointer >> 2);
    this.words[(pointer >> 2) + values.length] = 0;
    return pointer;
  }

  data(bytes: Uint8Array, slot: number): number {
    const pointer = this.scratch(slot, bytes.length + 1);
    this.bytes.set(bytes, pointer);
    return pointer;
  }

  cell(cell: unknown, slot: number): number {
    const pointer = this.scratch(slot, CELL_BYTES);
    packCellObject(this.words, pointer >> 2, cell);
    return pointer;
  }

  cells(cells: unknown, name: string, slot: number): number {
    const packed = cells instanceof CellBuffer;
    if (!packed && !Array.isArray(cells)) refuse(name, "an array of cells or a CellBuffer", cells);
    const { length } = cells;
    within(length, "textLength", "the number of cells");
    const pointer = this.scratch(slot, (length + 1) * CELL_BYTES);
    const { words } = this;
    if (packed) words.set(cells._words, pointer >> 2);
    else
      for (let index = 0; index < length; index++)
        packCellObject(words, (pointer >> 2) + index * CELL_WORDS, cells[index]);
    this.count = length;
    return pointer;
  }

  int(pointer: number): number {
    return (this.words[pointer >> 2] as number) | 0;
  }

  setInt(pointer: number, value: number): number {
    this.words[pointer >> 2] = value;
    return pointer;
  }

  readUtf8(pointer: number, size: number = this.bytes.indexOf(0, pointer) - pointer): string {
    return decoder.decode(this.bytes.subarray(pointer, pointer + size));
  }

  utf8OrNull(pointer: number): string | null {
    return pointer ? this.readUtf8(pointer) : null;
  }

  readWide(pointer: number): string {
    let text = "";
    for (let at = pointer >> 2; this.words[at]; at++) text += String.fromCodePoint(this.words[at] as number);
    return text;
  }

  readCell(pointer: number): Cell {
    return unpackCell(this.words, pointer >> 2);
  }

  /** A view, which is good only until the next call into wasm. */
  wordsAt(pointer: number, count: number): Uint32Array {
    return this.words.subarray(pointer >> 2, (pointer >> 2) + count);
  }

  copyBytes(pointer: number, size: number): Uint8Array {
    return this.bytes.slice(pointer, pointer + size);
  }

  /** Arguments for a variadic function, laid out as clang does for wasm: each aligned to its own size. */
  varargs(values: readonly (number | { double: number })[], slot: number): number {
    const pointer = this.scratch(slot, values.length * 16 + 8);
    const view = new DataView(this.bytes.buffer);
    let at = pointer;
    for (const value of values) {
      if (typeof value === "number") view.setInt32(at, value, true);
      else {
        at += at & 4;
        view.setFloat64(at, value.double, true);
        at += 4;
      }
      at += 4;
    }
    return pointer;
  }
}
