import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import type { Wasm } from "../../../base/generated/wasm.js";
import { rectangles } from "./position.js";

function stagePad(wasm: Wasm, pad: number, where: number[]): void {
  if (!wasm.is_pad(pad)) fail("argument", "only a pad takes a rectangle");
  if (!where.length)
    fail("argument", "a pad needs six numbers: its first row and column, then top, left, bottom and right");
  if (wasm.pnoutrefresh(pad, ...rectangles(where)) !== ERR) return;
  const screen = `${wasm.nw_lines()}×${wasm.nw_cols()}`;
  fail("failed", `the rectangle ${where.join(", ")} is empty, or not on the ${screen} screen`);
}

export function stage(wasm: Wasm, window: number, where: number[]): void {
  if (where.length || wasm.is_pad(window)) stagePad(wasm, window, where);
  else wasm.wnoutrefresh(window);
}

export function show(wasm: Wasm, window: number, where: number[]): void {
  if (where.length || wasm.is_pad(window)) {
    stagePad(wasm, window, where);
    wasm.doupdate();
  } else {
    wasm.wrefresh(window);
  }
}
