// Changes to an object that make its variables behave as gcc's do.
import { segmentsOf } from "../wasm/objects.js";
import { withCommons } from "./commons.js";

const ARRAY_ALIGNMENT = 32;

/**
 * gcc starts arrays at multiples of 32 bytes, so a program that writes just past one often hits only padding, and its
 * author never knew. This gives every variable such room.
 */
function withPadding(object: Uint8Array): Uint8Array {
  const result = Uint8Array.from(object);
  for (const { name, alignment } of segmentsOf(result)) {
    if (/^\.(bss|data)\./.test(name)) alignment[0] = Math.max(alignment[0] as number, Math.log2(ARRAY_ALIGNMENT));
  }
  return result;
}

/** `common` is whether the object is C, and has no `-fno-common`. */
export function withGccsVariables(object: Uint8Array, common: boolean): Uint8Array {
  return withCommons(withPadding(object), common);
}
