// Colour pairs and the palette, as curses has them.

import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import { FIRST_NAMED_PAIR, RGB_COLOR } from "../../../base/generated/enums.js";
import { int } from "../../bindings/arguments.js";
import type { Heap } from "../../memory/heap.js";

function refuseColors({ wasm }: Heap, what: string): never {
  const have = `there are ${wasm.nw_colors()} colours and ${wasm.nw_color_pairs()} pairs, and -1 needs use_default_colors`;
  const none = wasm.has_colors() ? "start_color has not been called" : "the terminal has no colours";
  return fail("failed", `${what}: ${wasm.nw_colors() ? have : none}`);
}

export function initPair(heap: Heap, pair: number, fg: number, bg: number): void {
  const status = heap.wasm.init_extended_pair(int(pair, "pair"), int(fg, "fg"), int(bg, "bg"));
  if (status === ERR) refuseColors(heap, `pair ${pair} cannot be ${fg} on ${bg}`);
}

export function allocPair(heap: Heap, fg: number, bg: number): number {
  const pair = heap.wasm.alloc_pair(int(fg, "fg"), int(bg, "bg"));
  return pair === ERR ? refuseColors(heap, `no pair can be ${fg} on ${bg}`) : pair;
}

export function pairContent(heap: Heap, pair: number): [fg: number, bg: number] {
  // The second argument asks for the background.
  if (int(pair, "pair") >= FIRST_NAMED_PAIR)
    return [heap.wasm.nw_pair_color(pair, 0) % RGB_COLOR, heap.wasm.nw_pair_color(pair, 1) % RGB_COLOR];
  const status = heap.wasm.extended_pair_content(pair, heap.out, heap.outAt(1));
  return status === ERR ? refuseColors(heap, `there is no pair ${pair}`) : heap.outPair();
}

export function initColor(heap: Heap, color: number, red: number, green: number, blue: number): void {
  const parts = [int(color, "color"), int(red, "red"), int(green, "green"), int(blue, "blue")] as const;
  const status = heap.wasm.init_extended_color(...parts);
  if (status === ERR) refuseColors(heap, `colour ${color} cannot be ${red}, ${green}, ${blue}`);
}

export function colorContent(heap: Heap, color: number): [red: number, green: number, blue: number] {
  const status = heap.wasm.extended_color_content(int(color, "color"), heap.out, heap.outAt(1), heap.outAt(2));
  if (status === ERR) refuseColors(heap, `there is no colour ${color}`);
  return [...heap.outPair(), heap.int(heap.outAt(2))];
}
