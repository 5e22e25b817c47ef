// Positions and shapes as arguments of a window's methods.

import { ERR } from "../../../base/generated/constants.js";
import { NO_MOVE } from "../../../base/generated/enums.js";
import type { Wasm } from "../../../base/generated/wasm.js";
import { int, pos } from "../../bindings/arguments.js";
import * as macros from "../../bindings/macros.js";
import { refuseOutside } from "../../bindings/places.js";

/** A method's arguments, with or without a position to move to first. */
export type At<Rest extends unknown[]> = Rest | [y: number, x: number, ...Rest];

/** A position alone reaches to the parent's bottom right corner. */
export type Placement = [y: number, x: number] | [rows: number, cols: number, y: number, x: number];

/** Where in the source to start, and the first and last row and column to fill in the target. */
export type Rectangles = [sourceY: number, sourceX: number, top: number, left: number, bottom: number, right: number];

/** @internal */
export function rectangles(values: number[]): Rectangles {
  const names = ["sourceY", "sourceX", "top", "left", "bottom", "right"];
  return names.map((name, index) => pos(values[index], name)) as Rectangles;
}

/** @internal A row for a C function that moves there itself. The number that means no move is outside any window. */
export function rowToMoveTo(y: unknown): number {
  return Math.max(int(y, "y"), NO_MOVE + 1);
}

/** @internal */
export function moveTo(wasm: Wasm, window: number, y: unknown, x: unknown): void {
  if (wasm.wmove(window, int(y, "y"), int(x, "x")) === ERR) refuseOutside(wasm, window, y, x);
}

/**
 * @internal More than `most` arguments start with a position. If such a call throws, the cursor goes back.
 * `context` is what `act` takes first, the session or its heap: handing it on spares each call a closure.
 */
export function at<Context extends { wasm: Wasm }, Rest extends unknown[], Result>(
  context: Context,
  window: number,
  args: NoInfer<At<Rest>>,
  most: number,
  act: (context: Context, window: number, ...rest: Rest) => Result,
): Result {
  if (args.length <= most) return act(context, window, ...(args as Rest));
  const before = macros.cursor(context.wasm, window);
  moveTo(context.wasm, window, args[0], args[1]);
  try {
    return act(context, window, ...(args.slice(2) as Rest));
  } catch (error) {
    context.wasm.wmove(window, ...before);
    throw error;
  }
}
