// Copying saved cells into a window, as they are: nothing of the window's own rendition is added.
import { FIRST_NAMED_PAIR } from "../../../base/generated/enums.js";
import { CellWord, Half, halfIn, packCode, packCodes, packPair } from "../../../text/cell-layout.js";
import { wellFormed } from "../../../text/clusters.js";
import { Code } from "../../../text/code-points.js";
import { type Heap, Word } from "../../memory/heap.js";
import { widthOfCode } from "../../memory/stand-ins.js";
import { indexOf, type LongText, type Look, lookAt, NO_CELL, type SavedCells } from "./saved-cells.js";

/** Writes one snapshot's cells into one screen's windows. */
class Restorer {
  /** Each is in a window from when it is made, so none is collected. */
  readonly #pairs = new Map<Look, number>();

  constructor(
    private readonly heap: Heap,
    private readonly saved: SavedCells,
  ) {}

  /** `isCut` makes a blank of it. */
  put(at: number, index: number, isCut: boolean): void {
    const look = lookAt(this.saved, index);
    const pair = this.#pairs.get(look) ?? this.#makePair(look);
    this.#putText(at, isCut ? Code.space : (this.saved.codes[index] as number));
    packPair(this.heap.words, at, pair, isCut ? look.attrs & ~Half.mask : look.attrs);
  }

  /** A cell keeps its width, though this screen might measure its text differently. */
  #putText(at: number, code: number): void {
    const { heap } = this;
    if (code > 0 && (code < Code.firstMark || heap.codes.isSolitary(code))) {
      packCode(heap.words, at, code);
      return;
    }
    const { text, width } =
      code < 0 ? (this.saved.texts[~code] as LongText) : { text: String.fromCodePoint(code), width: widthOfCode(code) };
    heap.tidy();
    const codes = heap.codes.ofCell(wellFormed(text), width);
    packCodes(heap.words, at, codes);
  }

  #makePair(look: Look): number {
    const { pairs } = this.heap;
    const colors = this.#keepsNumber(look) ? look.pair : pairs.of(0, 0, look.fg, look.bg);
    const pair = pairs.decorated(colors, look);
    this.#pairs.set(look, pair);
    return pair;
  }

  /** A numbered pair is used again if it has the colours that it had, or if it had none of its own. */
  #keepsNumber({ pair, fg, bg }: Look): boolean {
    const { wasm } = this.heap;
    if (pair >= FIRST_NAMED_PAIR) return false;
    const hadNone = fg < 0 && bg < 0 && (pair === 0 || !this.saved.hadColors);
    return hadNone || (wasm.nw_shown_color(pair, 0) === fg && wasm.nw_shown_color(pair, 1) === bg);
  }
}

/** The columns that may be written. In place, those include what the edge of a subwindow cut in its parent. */
function boundsOf({ wasm }: Heap, window: number, saved: SavedCells, inPlace: boolean): [first: number, end: number] {
  const cols = wasm.getmaxx(window);
  const reaches = (x: number): number => Number(inPlace && wasm.nw_has_column(window, x));
  return [-reaches(-1), cols + (cols === saved.windowCols ? reaches(cols) : 0)];
}

/** With no `place` they go where they came from, with the outer halves of the characters that the edges cut. */
export function restore(heap: Heap, window: number, saved: SavedCells, place?: [y: number, x: number]): void {
  const { wasm } = heap;
  const [top, left] = place ?? [saved.y, saved.x];
  const [firstAllowed, endAllowed] = boundsOf(heap, window, saved, !place);
  const restorer = new Restorer(heap, saved);
  const endRow = saved.cols ? Math.min(saved.rows, wasm.getmaxy(window) - top) : 0;
  for (let row = Math.max(-top, 0); row < endRow; row++) {
    const y = top + row;
    const hasOuter = (x: number): number => Number(!place && saved.codes[indexOf(saved, row, x)] !== NO_CELL);
    const [firstSaved, endSaved] = [-hasOuter(-1), saved.cols + hasOuter(saved.cols)];
    const [first, end] = [Math.max(firstSaved, firstAllowed - left), Math.min(endSaved, endAllowed - left)];
    if (first >= end) continue;
    const halfAt = (x: number): number => halfIn(lookAt(saved, indexOf(saved, row, x)).attrs);
    const cutsFirst = (place !== undefined || first > firstSaved) && halfAt(first) === Half.right;
    const cutsLast = (place !== undefined || end < endSaved) && halfAt(end - 1) === Half.left;

    wasm.nw_split_at(window, y, left + first);
    wasm.nw_split_at(window, y, left + end);
    wasm.nw_touch_columns(window, y, left + first, left + end);
    let at = wasm.nw_cell_at(window, y, left + first) >> Word.shift;
    for (let x = first; x < end; x++, at += CellWord.count)
      restorer.put(at, indexOf(saved, row, x), (x === first && cutsFirst) || (x === end - 1 && cutsLast));
  }
  wasm.nw_finish_change(window);
}
