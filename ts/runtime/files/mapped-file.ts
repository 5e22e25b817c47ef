// WebAssembly cannot map a file, so a mapped page is a copy of it in the program's memory. Stores are found by comparing
// that with what the file held, and only for the bytes that a call is about, so a small call costs little.
import { deny } from "./errno.js";
import type { OpenFile } from "./volume.js";

/** As in wasm/runtime/mappings.c. */
export const PAGE = 4096;
const LONGEST_READ = 64 * PAGE;
const WORD = Int32Array.BYTES_PER_ELEMENT;

interface Copy {
  address: number;
  /** What it holds apart from the program's stores. Only a writable copy has it. */
  known?: Int32Array;
}

/** A page, and the part of it that is wanted. */
type Visit = (copies: Copy[], pageStart: number, from: number, to: number) => void;

/** Reads a file in long pieces, for those who ask for rising offsets. What is past its end is zeros. */
function pieceReader(file: OpenFile, end: number): (offset: number, size: number) => Uint8Array {
  let [piece, start] = [new Uint8Array(), 0];
  return (offset, size) => {
    if (offset + size > start + piece.length) {
      [piece, start] = [new Uint8Array(Math.min(end - offset, LONGEST_READ)), offset];
      for (let done = 0, count = 1; count && done < piece.length; done += count) {
        count = file.read(piece.subarray(done), start + done);
      }
    }
    return piece.subarray(offset - start, offset - start + size);
  };
}

function hasStores({ address, known }: Copy, words: Int32Array, from: number, to: number): boolean {
  if (!known) return false;
  const first = address / WORD;
  for (let at = Math.floor(from / WORD), end = Math.ceil(to / WORD); at < end; at++) {
    if (words[first + at] !== known[at]) return true;
  }
  return false;
}

/** The shared mappings of one file. Ranges are offsets in the file. */
export class MappedFile {
  readonly #pages = new Map<number, Copy[]>();

  /** `file` gives an opening that can read, and that can write if any copy is writable. */
  constructor(
    private readonly file: () => OpenFile,
    private readonly memory: () => ArrayBuffer,
  ) {}

  get isUnused(): boolean {
    return this.#pages.size === 0;
  }

  /** Pages that are at that address already stay, and can become writable. */
  map(address: number, start: number, size: number, writable: boolean): void {
    this.writeBack(start, start + size);
    for (let done = 0; done < size; done += PAGE) {
      const page = (start + done) / PAGE;
      const copies = this.#pages.get(page) ?? [];
      const copy = copies.find((each) => each.address === address + done) ?? { address: address + done };
      if (!copies.includes(copy)) this.#pages.set(page, [...copies, copy]);
      if (writable) copy.known ??= new Int32Array(PAGE / WORD);
    }
    this.load(start, start + size);
  }

  /** Stores that have not been written back are dropped. */
  unmap(address: number, start: number, size: number): void {
    this.#visit(start, start + size, (copies, pageStart) => {
      const others = copies.filter((copy) => copy.address !== address + pageStart - start);
      if (others.length) this.#pages.set(pageStart / PAGE, others);
      else this.#pages.delete(pageStart / PAGE);
    });
  }

  /** Makes the copies hold what the file does. */
  load(start: number, end: number): void {
    const read = pieceReader(this.file(), end);
    const memory = new Uint8Array(this.memory());
    this.#visit(start, end, (copies, pageStart, from, to) =>
      show(memory, copies, from, read(pageStart + from, to - from)),
    );
  }

  /** Writes the bytes that the program has changed, and no others. A store past the end of the file is not kept. */
  writeBack(start = 0, end = Number.POSITIVE_INFINITY): void {
    const words = new Int32Array(this.memory());
    let size: number | undefined;
    this.#visit(start, end, (copies, pageStart, from, to) => {
      if (!copies.some((copy) => hasStores(copy, words, from, to))) return;
      size ??= this.file().status().size;
      if (size > pageStart) this.#writePage(copies, pageStart, Math.min(size - pageStart, PAGE));
    });
  }

  /** Writes back, and takes in what other processes have written. */
  refresh(start = 0, end = Number.POSITIVE_INFINITY): void {
    this.writeBack(start, end);
    this.load(start, end);
  }

  #writePage(copies: Copy[], pageStart: number, size: number): void {
    const file = this.file();
    const memory = new Uint8Array(this.memory());
    const merged = pieceReader(file, pageStart + size)(pageStart, size);
    let [first, end] = [size, 0];
    for (const { address, known } of copies) {
      const before = known && new Uint8Array(known.buffer);
      for (let at = 0; before && at < size; at++) {
        const byte = memory[address + at] as number;
        if (byte === before[at]) continue;
        merged[at] = byte;
        first = Math.min(first, at);
        end = Math.max(end, at + 1);
      }
    }
    while (first < end) first += file.write(merged.subarray(first, end), pageStart + first, true) || deny("EIO");
    show(memory, copies, 0, merged);
  }

  /** In the order of the file. */
  #visit(start: number, end: number, visit: Visit): void {
    const [first, limit] = [Math.floor(start / PAGE), Math.ceil(end / PAGE)];
    const visitPage = (page: number): void => {
      const [copies, pageStart] = [this.#pages.get(page), page * PAGE];
      if (copies) visit(copies, pageStart, Math.max(start - pageStart, 0), Math.min(end - pageStart, PAGE));
    };
    if (start >= end) return;
    if (limit - first <= this.#pages.size) for (let page = first; page < limit; page++) visitPage(page);
    else
      for (const page of Float64Array.from(this.#pages.keys()).sort())
        if (page >= first && page < limit) visitPage(page);
  }
}

function show(memory: Uint8Array, copies: Copy[], from: number, bytes: Uint8Array): void {
  for (const { address, known } of copies) {
    memory.set(bytes, address + from);
    if (known) new Uint8Array(known.buffer).set(bytes, from);
  }
}
