import { INHERITED_COLOR } from "../../../base/generated/enums.js";
import { namesDecorations } from "../../../base/named-style.js";
import { cellWidth } from "../../../text/clusters.js";
import type { Heap } from "../../memory/heap.js";
import { cellEndIn, columnsAt, type Line } from "./lines.js";
import type { Pen } from "./spans.js";
import type { Stretch } from "./wrapping.js";

/** The index of the pen that holds at `index`. */
export function penIndexAt({ pens }: Line, index: number): number {
  let [low, high] = [0, pens.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((pens[middle]?.from as number) <= index) low = middle;
    else high = middle;
  }
  return low;
}

/** Draws on one window, and leaves out what is beyond its sides. */
export class Painter {
  readonly cols: number;
  y = 0;

  /** `pair` is the window's own, to which a pen is added. */
  constructor(
    private readonly heap: Heap,
    private readonly window: number,
    private readonly pair: number,
  ) {
    this.cols = heap.wasm.getmaxx(window);
  }

  /** Fills the columns from `x` up to `end` with a character that is one column wide. */
  fill(x: number, end: number, character: string, pen: Pen): void {
    const [from, to] = [Math.max(x, 0), Math.min(end, this.cols)];
    if (from < to) this.#put(from, character.repeat(to - from), to - from, pen);
  }

  /** Draws each run of cells that share a pen. A cell is in the pen of its first character. */
  stretch(left: number, line: Line, { start, end }: Stretch): void {
    const { graphemes } = this.heap;
    const { text, pens } = line;
    for (let at = start, x = left, index = penIndexAt(line, start); at < end && x < this.cols; ) {
      while ((pens[index + 1]?.from ?? end) <= at) index++;
      const pen = pens[index]?.pen as Pen;
      const penEnd = Math.min(pens[index + 1]?.from ?? end, end);
      const run = { at, x };
      let isCut = false;
      while (at < penEnd && !isCut) {
        const next = cellEndIn(text, at, graphemes);
        const right = x + columnsAt(text, at, next, graphemes);
        isCut = x < 0 || right > this.cols;
        if (isCut && at > run.at) break;
        [at, x] = [next, right];
      }
      if (run.x < 0 || x > this.cols) this.fill(run.x, x, " ", pen);
      else this.#put(run.x, text.slice(run.at, at), x - run.x, pen);
    }
  }

  #put(x: number, text: string, columns: number, pen: Pen): void {
    const { heap, window } = this;
    const { pairs } = heap;
    const { attrs, fg, bg } = pen;
    let pair = pairs.layered(pen.pair, this.pair);
    if (fg !== INHERITED_COLOR || bg !== INHERITED_COLOR) pair = pairs.of(window, pair, fg, bg);
    if (namesDecorations(pen)) pair = pairs.decorated(pair, pen);
    const codes = heap.wide(cellWidth(text.slice(0, 2), false) || heap.graphemes ? text : ` ${text}`, "text", 0);
    heap.wasm.nw_place_text(window, this.y, x, codes, heap.count, columns, attrs, pair);
  }
}
