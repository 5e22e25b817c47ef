import { fail, refuse } from "../../base/errors.js";
import { FIRST_DECORATED_PAIR, NAMED_PAIRS_NOT_STARTED, STRUCK_AS_BEFORE } from "../../base/generated/enums.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { colorCode, type Decorations, linkOf, namesDecorations, type PairNames } from "../../base/named-style.js";
import type { Terminal } from "../../device/terminal.js";

/** How a link crosses into C and back. */
export interface LinkStrings {
  store(link: string): number;
  read(pointer: number): string;
}

/** The decorations that a pair has. */
export interface PairDecorations {
  strikethrough?: true;
  link?: string;
}

const refuseMore = (): never => fail("limit", "out of memory: the windows hold too many different colours and links");

/** The pairs in which named styles are drawn: see wasm/facade/named_pairs.h and decorations.h. */
export class NamedPairs {
  constructor(
    private readonly terminal: Terminal,
    private readonly wasm: Wasm,
    private readonly links: LinkStrings,
  ) {}

  start(): void {
    const { colors } = this.terminal;
    this.wasm.nw_start_named_pairs(Number(colors !== "none"), Number(colors === "direct"));
  }

  /** `base` in other colours. One that is inherited is its own, or else that of the background of any `window`. */
  of(window: number, base: number, fg: number, bg: number): number {
    const pair = this.wasm.nw_named_pair(window, base, fg, bg);
    if (pair >= 0) return pair;
    if (pair !== NAMED_PAIRS_NOT_STARTED) refuseMore();
    this.start();
    return this.of(window, base, fg, bg);
  }

  /** `base` with the decorations that are named, on or off, and with its others. */
  decorated(base: number, { strikethrough, link }: Decorations): number {
    if (strikethrough !== undefined && typeof strikethrough !== "boolean")
      refuse("strikethrough", "true or false", strikethrough);
    const address = link === undefined ? 0 : this.links.store(linkOf(link));
    const pair = this.wasm.nw_decorate(base, Number(strikethrough ?? STRUCK_AS_BEFORE), address);
    return pair < 0 ? refuseMore() : pair;
  }

  /** `base` with all that is named. */
  named(window: number, base: number, names: PairNames): number {
    const { fg, bg } = names;
    const keepsColors = fg === undefined && bg === undefined;
    const pair = keepsColors ? base : this.of(window, base, colorCode(fg, "fg"), colorCode(bg, "bg"));
    return namesDecorations(names) ? this.decorated(pair, names) : pair;
  }

  /** The decorations of both, on the colours of `top` if it has any. */
  layered(top: number, under: number): number {
    return top && under ? this.wasm.nw_layered_pair(top, under) : top || under;
  }

  /** The decorations of both, on the colours of `top` even if it has none. */
  layeredOnDecorations(top: number, under: number): number {
    return this.layered(top, this.wasm.nw_recolored(under, 0));
  }

  /** The pair that gives a pair's colours. */
  undecorated(pair: number): number {
    return pair < FIRST_DECORATED_PAIR ? pair : this.wasm.nw_undecorated(pair);
  }

  decorationsOf(pair: number): PairDecorations {
    const decorations: PairDecorations = {};
    if (pair < FIRST_DECORATED_PAIR) return decorations;
    const link = this.wasm.nw_link_of(pair);
    if (this.wasm.nw_is_struck(pair)) decorations.strikethrough = true;
    if (link) decorations.link = this.links.read(link);
    return decorations;
  }

  /** The pair that a window writes in. */
  current(window: number): number {
    return this.wasm.nw_window_pair(window);
  }

  /** For a pair that may be used when it is in no window, or in none any more. */
  kept(pair: number): number {
    this.wasm.nw_keep_pair(pair);
    return pair;
  }

  /** What the application is given for a pair: that of its colours, which it may write back, and the rest by name. */
  handedOut(pair: number): { pair: number } & PairDecorations {
    return { pair: this.kept(this.undecorated(pair)), ...this.decorationsOf(pair) };
  }
}
