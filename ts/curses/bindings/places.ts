// Refusing a place that is outside a window.
import { fail } from "../../base/errors.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { int } from "./arguments.js";
import * as macros from "./macros.js";

/** The window, as an error names it. */
export function described(wasm: Wasm, window: number): string {
  return `the ${macros.size(wasm, window).join("×")} window`;
}

export function row(wasm: Wasm, window: number, y: unknown): number {
  const inside = int(y, "y") >= 0 && (y as number) < wasm.getmaxy(window);
  return inside ? (y as number) : fail("failed", `row ${y} is outside ${described(wasm, window)}`);
}

export function refuseOutside(wasm: Wasm, window: number, y: unknown, x: unknown): never {
  row(wasm, window, y);
  return fail("failed", `column ${x} is outside ${described(wasm, window)}`);
}
