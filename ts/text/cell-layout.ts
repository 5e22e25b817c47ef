// A `cchar_t`, as ncurses and a `CellBuffer` keep it: seven 32-bit words.
//
//   word 0      bits 31-16   the `A_*` flags
//               bits 15-8    the colour pair, or 255 for a larger one
//               bits 7-0     ncurses' marks for the halves of a wide character
//   word 1      the spacing character
//   words 2-5   its combining marks, and then zeros
//   word 6      the whole colour pair
import { CELL_BYTES } from "../base/generated/enums.js";

// Enums, as the bundler writes their members into hot loops as numbers, and leaves a constant to be looked up.
export enum CellWord {
  code = 1,
  marks = 2,
  pair = 6,
  count = 7,
}
export enum Attrs {
  flags = ~0xffff,
  pair = 0xff00,
  pairShift = 8,
  lastPair = 255,
}
export enum Half {
  left = 1,
  right = 2,
  mask = 0xff,
}
export const CELL_WORDS = CELL_BYTES / 4;
export const CODES_PER_CELL = CellWord.pair - CellWord.code;

export const pairInAttrs = (attrs: number): number => (attrs & Attrs.pair) >> Attrs.pairShift;

export const halfIn = (attrs: number): number => attrs & Half.mask;

export function attrsAt(words: Uint32Array, at: number): number {
  return ((words[at] as number) & Attrs.flags) >>> 0;
}

export function pairAt(words: Uint32Array, at: number): number {
  return (words[at + CellWord.pair] as number) || pairInAttrs(words[at] as number);
}

export function packCode(words: Uint32Array, at: number, code: number): void {
  const marks = at + CellWord.marks;
  words[at + CellWord.code] = code;
  words[marks] = words[marks + 1] = words[marks + 2] = words[marks + 3] = 0;
}

export function packCodes(words: Uint32Array, at: number, codes: readonly number[]): void {
  packCode(words, at, 0);
  for (let index = 0; index < codes.length; index++) words[at + CellWord.code + index] = codes[index] as number;
}

/** Gives a cell a pair and, if they are given, other attributes. */
export function packPair(words: Uint32Array, at: number, pair: number, attrs: number = words[at] as number): void {
  words[at] = (attrs & ~Attrs.pair) | (Math.min(pair, Attrs.lastPair) << Attrs.pairShift);
  words[at + CellWord.pair] = pair;
}
