import { integerIn, nameErrorsOf, objectOf, refuse } from "../../base/errors.js";
import type { Actions } from "./actions.js";
import type { Position } from "./cell-types.js";
import type { Emulator } from "./emulator.js";
import type { ClickOptions, MotionOptions } from "./mouse.js";
import type { Patience } from "./scheduler.js";
import { quoted, type Search } from "./search.js";
import type { Waits } from "./waits.js";

/** Options of `Locator.waitFor`. */
export interface WaitForOptions extends Patience {
  /** `"visible"` by default. */
  state?: "visible" | "hidden";
}

/** @internal The parts of a test terminal. */
export interface Parts {
  emulator: Emulator;
  actions: Actions;
  waits: Waits;
}

/** Text on the screen, which is looked for anew at each use. Of several matches it means the first, in reading order. */
export class Locator {
  static {
    nameErrorsOf(Locator);
  }

  readonly #parts: Parts;
  readonly #search: Search;
  readonly #nth: number;

  /** @internal */
  constructor(parts: Parts, search: Search, nth = 0) {
    this.#parts = parts;
    this.#search = search;
    this.#nth = nth;
  }

  /** Another of the matches, from 0. A negative index counts from the last. */
  nth(index: number): Locator {
    return new Locator(this.#parts, this.#search, integerIn(index, "index", -(2 ** 31), 2 ** 31));
  }

  /** The first match. */
  first(): Locator {
    return this.nth(0);
  }

  /** The last match. */
  last(): Locator {
    return this.nth(-1);
  }

  /** How many matches there are, without waiting for any. */
  count(): Promise<number> {
    return this.#parts.waits.look<Locator, number>([this, "count"], () => this.#search.count);
  }

  /** Whether the text shows, without waiting for it. */
  isVisible(): Promise<boolean> {
    return this.#parts.waits.look<Locator, boolean>([this, "isVisible"], () => this.#found !== undefined);
  }

  /** Waits for the text, and gives the cell in which it starts. */
  position(patience: Patience = {}): Promise<Position> {
    return this.#find("position", patience);
  }

  /** Waits for the text, and clicks its first cell. */
  async click(options: ClickOptions & Patience = {}): Promise<void> {
    const { actions } = this.#parts;
    const { y, x } = await this.#find("click", options, (at) => actions.wouldClickAgain(at, options));
    actions.click(y, x, options);
  }

  /** Waits for the text, and moves the mouse to its first cell. */
  async hover(options: MotionOptions & Patience = {}): Promise<void> {
    const { y, x } = await this.#find("hover", options);
    this.#parts.actions.hover(y, x, options);
  }

  /** Lets the application run until the text shows, or until it does not. */
  async waitFor(options: WaitForOptions = {}): Promise<void> {
    const { state = "visible" } = objectOf(options, "options");
    if (state === "visible") return void (await this.#find("waitFor", options));
    if (state !== "hidden") refuse("state", '"visible" or "hidden"', state);
    const { emulator, waits } = this.#parts;
    const probe = (): true | undefined => (emulator.scheduler.settled && !this.#found) || undefined;
    await waits.until<Locator, true>([this, "waitFor"], probe, `${this.#described} did not go away`, options);
  }

  get #found(): Position | undefined {
    return this.#search.position(this.#nth);
  }

  get #described(): string {
    return `${quoted(this.#search.pattern)}${this.#nth ? ` (match ${this.#nth})` : ""}`;
  }

  /** `cannotWait` picks a position that is taken though the application is still making sense of its input. */
  #find(method: keyof Locator, patience: Patience, cannotWait?: (at: Position) => boolean): Promise<Position> {
    const { emulator, waits } = this.#parts;
    const probe = (): Position | undefined => {
      const at = this.#found;
      return at && (emulator.scheduler.settled || cannotWait?.(at)) ? at : undefined;
    };
    const complaint = `${this.#described} did not appear`;
    return waits.until<Locator, Position>([this, method], probe, complaint, objectOf(patience, "options"));
  }
}
