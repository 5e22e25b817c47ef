import { integerIn, objectOf, refuse } from "../../../base/errors.js";
import { MOST_RIPPED_LINES } from "../../../base/generated/enums.js";
import type { Wasm } from "../../../base/generated/wasm.js";
import { int } from "../../bindings/arguments.js";

/** A part of a window, in rows and columns. What is outside the window is left out. */
export interface Rectangle {
  y: number;
  x: number;
  /** 1 if it is left out. */
  rows?: number;
  cols: number;
}

const MOST = 2 ** 31 - 1;

function side(count: number, name: string): number {
  return count === Number.POSITIVE_INFINITY ? MOST : integerIn(count, name, 0, MOST);
}

function clippedSide(start: number, count: number, size: number): [start: number, count: number] {
  const inside = (place: number): number => Math.max(0, Math.min(place, size));
  return [inside(start), inside(start + count) - inside(start)];
}

/** @internal The part of a rectangle that is inside a window. Its rows are counted from the window's row `firstRow`. */
export function clipped(wasm: Wasm, window: number, rectangle: Rectangle, firstRow = 0): Required<Rectangle> {
  if (Array.isArray(rectangle)) refuse("the rectangle", "one object with y, x and cols", rectangle);
  const { y: top, x: left, rows: height = 1, cols: width } = objectOf(rectangle, "the rectangle");
  const [y, rows] = clippedSide(int(top, "y") + firstRow, side(height, "rows"), wasm.getmaxy(window));
  const [x, cols] = clippedSide(int(left, "x"), side(width, "cols"), wasm.getmaxx(window));
  return { y, x, rows, cols };
}

/** @internal With the lines that are ripped off the top of a screen. */
export const EVERYTHING: Rectangle = { y: -MOST_RIPPED_LINES, x: 0, rows: MOST, cols: MOST };
