import { refuse } from "../../base/errors.js";
import { ERR } from "../../base/generated/constants.js";
import { MEVENT_WORDS } from "../../base/generated/enums.js";
import type { Heap } from "../memory/heap.js";
import { bits, int, short } from "./arguments.js";
import type { Err, MEVENT, Point } from "./types.js";

export function take(heap: Heap): MEVENT | Err {
  // An `MEVENT` is five words: `short id`, `int x, y, z` and `mmask_t bstate`.
  if (heap.wasm.getmouse(heap.out) === ERR) return ERR;
  const [, x = 0, y = 0, z = 0, bstate = 0] = heap.wordsAt(heap.out, MEVENT_WORDS);
  return { id: heap.short(heap.out), x: x | 0, y: y | 0, z: z | 0, bstate };
}

export function putBack(heap: Heap, event: MEVENT): number {
  if (typeof event !== "object" || !event) refuse("event", "an object with x, y and bstate", event);
  const { id = 0, x, y, z = 0, bstate } = event;
  const words = [short(id, "id"), short(x, "x"), short(y, "y"), int(z, "z"), bits(bstate, "bstate")];
  return heap.wasm.ungetmouse(heap.array(words, 0));
}

export function transform(heap: Heap, window: number, y: number, x: number, toScreen: number): Point | null {
  const inside = heap.wasm.wmouse_trafo(window, heap.setInt(heap.out, y), heap.setInt(heap.outAt(1), x), toScreen);
  return inside ? heap.outPair() : null;
}
