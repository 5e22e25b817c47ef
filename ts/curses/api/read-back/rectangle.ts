import { integerIn, objectOf } from "../../../base/errors.js";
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

function clippedSide(start: number, count: number, size: number): [start: number, count: number] {
  const inside = (place: number): number => Math.max(0, Math.min(place, size));
  return [inside(start), inside(start + count) - inside(start)];
}

/** @internal The part of a rectangle that is inside a window. */
export function clipped(wasm: Wasm, window: number, rectangle: Rectangle): Required<Rectangle> {
  const { y: top, x: left, rows: height = 1, cols: width } = objectOf(rectangle, "the rectangle");
  const [y, rows] = clippedSide(int(top, "y"), integerIn(height, "rows", 0, MOST), wasm.getmaxy(window));
  const [x, cols] = clippedSide(int(left, "x"), integerIn(width, "cols", 0, MOST), wasm.getmaxx(window));
  return { y, x, rows, cols };
}

/** @internal */
export const EVERYTHING: Rectangle = { y: 0, x: 0, rows: MOST, cols: MOST };
