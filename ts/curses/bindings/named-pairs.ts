import { fail } from "../../base/errors.js";
import { NAMED_PAIRS_NOT_STARTED } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import type { Terminal } from "../../device/terminal.js";

/** The pairs in which named colours are drawn: see wasm/facade/named_pairs.h. */
export class NamedPairs {
  constructor(
    private readonly terminal: Terminal,
    private readonly wasm: Wasm,
  ) {}

  start(): void {
    const { colors } = this.terminal;
    this.wasm.nw_start_named_pairs(Number(colors !== "none"), Number(colors === "direct"));
  }

  /** A colour that is inherited comes from the pair `base`, or else from the background of any `window`. */
  of(window: number, base: number, fg: number, bg: number): number {
    const pair = this.wasm.nw_named_pair(window, base, fg, bg);
    if (pair >= 0) return pair;
    if (pair !== NAMED_PAIRS_NOT_STARTED) fail("limit", "out of memory: the windows hold too many different colours");
    this.start();
    return this.of(window, base, fg, bg);
  }

  /** The pair that a window writes in. */
  current(window: number): number {
    return this.wasm.nw_window_pair(window);
  }

  /** For what is handed to the application, which may write it back when its pair is in no window any more. */
  kept<Held extends { pair: number }>(held: Held): Held {
    this.wasm.nw_keep_pair(held.pair);
    return held;
  }
}
