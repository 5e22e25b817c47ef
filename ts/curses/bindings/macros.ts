import { asCall, integerIn } from "../../base/errors.js";
import { KEY_F0 } from "../../base/generated/constants.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { bits } from "../../text/cell.js";
import { Attrs, pairInAttrs } from "../../text/cell-layout.js";
import type { Point } from "./types.js";

/** @internal */
export const LAST_FUNCTION_KEY = 63;

/** The attribute bits of a colour pair. Pairs past 255 do not fit: pass those as `pair`. */
export function COLOR_PAIR(pair: number): number {
  return asCall("COLOR_PAIR", () => integerIn(pair, "pair", 0, Attrs.lastPair) << Attrs.pairShift);
}

/** The colour pair in a set of attribute bits. */
export function PAIR_NUMBER(attrs: number): number {
  return asCall("PAIR_NUMBER", () => pairInAttrs(bits(attrs, "attrs")));
}

/** The code of function key `n`. */
export function KEY_F(n: number): number {
  return asCall("KEY_F", () => KEY_F0 + integerIn(n, "n", 0, LAST_FUNCTION_KEY));
}

export const cursor = (wasm: Wasm, window: number): Point => [wasm.getcury(window), wasm.getcurx(window)];
export const origin = (wasm: Wasm, window: number): Point => [wasm.getbegy(window), wasm.getbegx(window)];
export const size = (wasm: Wasm, window: number): Point => [wasm.getmaxy(window), wasm.getmaxx(window)];
export const originInParent = (wasm: Wasm, window: number): Point => [wasm.getpary(window), wasm.getparx(window)];
