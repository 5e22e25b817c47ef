// Copying a rectangle out of a window.
import { RGB_COLOR, SHOWS_NOTHING, SHOWS_RIGHT_HALF } from "../../../base/generated/enums.js";
import { textAt } from "../../../text/cell.js";
import { Attrs, CellWord, pairAt } from "../../../text/cell-layout.js";
import { Code } from "../../../text/code-points.js";
import { type Heap, Word } from "../../memory/heap.js";
import { FIRST_STAND_IN, widthOfCode } from "../../memory/stand-ins.js";
import { clipped, type Rectangle } from "./rectangle.js";
import { indexOf, type Look, RIGHT_HALF, type SavedCells } from "./saved-cells.js";

/** Fills in a `SavedCells`, in which each different text and look is kept once. */
class Saver {
  readonly saved: SavedCells;
  readonly #codeByText = new Map<string, number>();
  /** By attributes, and then by pair. */
  readonly #lookIndices = new Map<number, Map<number, number>>();

  constructor(
    private readonly heap: Heap,
    area: Required<Rectangle>,
    windowCols: number,
  ) {
    const count = indexOf(area, area.rows, -1);
    this.saved = {
      ...area,
      windowCols,
      hadColors: heap.wasm.nw_colors() > 0,
      codes: new Int32Array(count),
      lookIndices: new Uint32Array(count),
      shown: new Int32Array(count),
      texts: [],
      looks: [],
      palette: new Map(),
    };
  }

  saveRow(window: number, row: number): void {
    const { heap, saved } = this;
    const { wasm } = heap;
    const { x: left, cols } = saved;
    const y = saved.y + row;
    const shown = heap.scratch(0, cols * Word.bytes);
    wasm.nw_show_columns(window, y, left, cols, shown);
    const [first, end] = [-wasm.nw_is_cut_at(window, y, left), cols + wasm.nw_is_cut_at(window, y, left + cols)];
    let at = wasm.nw_cell_at(window, y, left + first) >> Word.shift;
    for (let x = first, index = indexOf(saved, row, first); x < end; x++, index++, at += CellWord.count) {
      const code = this.#codeOf(at);
      saved.codes[index] = code;
      saved.lookIndices[index] = this.#lookIndexOf(heap.ints[at] as number, pairAt(heap.words, at));
      if (x < 0 || x === cols) continue;
      const shows = heap.int(shown + x * Word.bytes);
      if (shows === SHOWS_RIGHT_HALF) saved.shown[index] = RIGHT_HALF;
      else if (shows === SHOWS_NOTHING) saved.shown[index] = Code.space;
      else saved.shown[index] = shows === heap.ints[at + CellWord.code] ? code : shows;
    }
  }

  #codeOf(at: number): number {
    const { codes, ints, words } = this.heap;
    const code = ints[at + CellWord.code] as number;
    if (code < FIRST_STAND_IN && !ints[at + CellWord.marks]) return code || Code.space;
    const long = { text: textAt(words, at, codes), width: widthOfCode(code) };
    const key = long.width + long.text;
    if (!this.#codeByText.has(key)) this.#codeByText.set(key, ~(this.saved.texts.push(long) - 1));
    return this.#codeByText.get(key) as number;
  }

  #lookIndexOf(bits: number, pair: number): number {
    const attrs = bits & ~Attrs.pair;
    let byPair = this.#lookIndices.get(attrs);
    const known = byPair?.get(pair);
    if (known !== undefined) return known;
    byPair ??= new Map();
    const index = this.saved.looks.push(this.#lookOf(attrs, pair)) - 1;
    this.#lookIndices.set(attrs, byPair.set(pair, index));
    return index;
  }

  #lookOf(attrs: number, pair: number): Look {
    const { pairs, wasm } = this.heap;
    const [fg, bg] = [wasm.nw_shown_color(pair, 0), wasm.nw_shown_color(pair, 1)];
    for (const color of [fg, bg]) {
      const rgb = color >= 0 && color < RGB_COLOR ? wasm.nw_changed_color(color) : -1;
      if (rgb >= 0) this.saved.palette.set(color, rgb);
    }
    return { attrs, pair: pairs.undecorated(pair), fg, bg, ...pairs.decorationsOf(pair) };
  }
}

function saveArea(heap: Heap, area: Required<Rectangle>, windowWithRow: (y: number) => number): SavedCells {
  const saver = new Saver(heap, area, heap.wasm.getmaxx(windowWithRow(0)));
  for (let row = 0; row < area.rows && area.cols; row++) saver.saveRow(windowWithRow(area.y + row), row);
  return saver.saved;
}

export function save(heap: Heap, window: number, rectangle: Rectangle): SavedCells {
  return saveArea(heap, clipped(heap.wasm, window, rectangle), () => window);
}

/**
 * Rows are counted as the places of windows are, from below any lines that are ripped off. While frames are held back,
 * the one that the terminal is owed counts as shown.
 */
export function saveScreen(heap: Heap, framesAreHeld: boolean, rectangle: Rectangle): SavedCells {
  const { wasm } = heap;
  const firstRow = wasm.nw_rows_ripped_off_top();
  const area = clipped(wasm, wasm.nw_newscr(), rectangle, firstRow);
  return { ...saveArea(heap, area, framesAreHeld ? wasm.nw_newscr : wasm.nw_picture_with_row), y: area.y - firstRow };
}
