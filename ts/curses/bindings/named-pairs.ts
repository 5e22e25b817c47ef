// The pairs in which named colours are drawn: see wasm/facade/named_pairs.h.

import { fail } from "../../base/errors.js";
import { NAMED_PAIRS_NOT_STARTED } from "../../base/generated/enums.js";
import type { Session } from "./session.js";

/** @internal */
export function startNamedPairs({ device, wasm }: Session): void {
  const { colors } = device.terminal;
  wasm.nw_start_named_pairs(Number(colors !== "none"), Number(colors === "direct"));
}

/** @internal A colour that is inherited comes from the pair `base`, or else from the background of any `window`. */
export function namedPair(session: Session, window: number, base: number, fg: number, bg: number): number {
  const pair = session.wasm.nw_named_pair(window, base, fg, bg);
  if (pair >= 0) return pair;
  if (pair !== NAMED_PAIRS_NOT_STARTED) fail("limit", "out of memory: the windows hold too many different colours");
  startNamedPairs(session);
  return namedPair(session, window, base, fg, bg);
}

/** @internal For what is handed to the application, which may write it back when its pair is in no window any more. */
export function kept<Held extends { pair: number }>({ wasm }: Session, held: Held): Held {
  wasm.nw_keep_pair(held.pair);
  return held;
}
