// `Window.restyle`: changing what a style names in each cell of a rectangle, where the cell lies.
import { objectOf } from "../../../base/errors.js";
import { clearedBits, pairNamesOf } from "../../../base/named-style.js";
import { CellWord, packPair, pairAt } from "../../../text/cell-layout.js";
import { type Heap, Word } from "../../memory/heap.js";
import { attrsOf, pairOf, type Style } from "../style/style.js";
import { clipped, type Rectangle } from "./rectangle.js";

/** What a style makes of each pair. The results are remembered, which is safe as each goes into the window at once. */
function pairChanger({ pairs }: Heap, style: Style): (pair: number) => number {
  const given = pairOf(style);
  const setsPair = given > 0 || (typeof style === "object" && style.pair === 0);
  const names = typeof style === "object" ? pairNamesOf(style) : undefined;
  const changed = new Map<number, number>();
  return (pair) => {
    const known = changed.get(pair);
    if (known !== undefined) return known;
    const base = setsPair ? pairs.layeredOnDecorations(given, pair) : pair;
    const result = names ? pairs.named(0, base, names) : base;
    changed.set(pair, result);
    return result;
  };
}

/** @internal A wide character that an edge cuts is changed whole. */
export function restyle(heap: Heap, window: number, rectangle: Rectangle, style: Style): void {
  const { wasm } = heap;
  const { y: top, x: left, rows, cols } = clipped(wasm, window, rectangle);
  if (typeof style !== "number") objectOf(style, "style");
  const on = attrsOf(style);
  const off = typeof style === "object" ? clearedBits(style) : 0;
  const changePair = pairChanger(heap, style);
  if (!rows || !cols) return;
  for (let y = top; y < top + rows; y++) {
    const first = left - wasm.nw_is_cut_at(window, y, left);
    const end = left + cols + wasm.nw_is_cut_at(window, y, left + cols);
    wasm.nw_touch_columns(window, y, first, end);
    for (let x = first, at = wasm.nw_cell_at(window, y, first) >> Word.shift; x < end; x++, at += CellWord.count) {
      const pair = changePair(pairAt(heap.words, at));
      packPair(heap.words, at, pair, ((heap.words[at] as number) | on) & ~off);
    }
  }
  wasm.nw_finish_change(window);
}
