// Finding text on the screen.
import { everyMatchOf, type Pattern } from "../../text/patterns.js";
import type { Position } from "./cell-types.js";
import { readCell } from "./cells.js";
import type { Emulator } from "./emulator.js";

export const quoted = (pattern: Pattern): string =>
  typeof pattern === "string" ? JSON.stringify(pattern) : `${pattern}`;

function indicesIn(screen: string, pattern: Pattern): number[] {
  const expression =
    typeof pattern === "string"
      ? new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g")
      : everyMatchOf(pattern);
  return Array.from(screen.matchAll(expression), ({ index }) => index);
}

/** The matches of one pattern in the rows joined by `\n`. They are found again only when the picture has changed. */
export class Search {
  #version = -1;
  #screen = "";
  #indices: number[] = [];

  constructor(
    private readonly emulator: Emulator,
    readonly pattern: Pattern,
  ) {}

  get count(): number {
    if (this.#version !== this.emulator.version) {
      this.#version = this.emulator.version;
      this.#screen = this.emulator.lines.join("\n");
      this.#indices = indicesIn(this.#screen, this.pattern);
    }
    return this.#indices.length;
  }

  /** The cell in which a match starts. A negative `nth` counts from the last. */
  position(nth: number): Position | undefined {
    const index = this.count ? this.#indices.at(nth) : undefined;
    if (index === undefined) return undefined;
    const rows = this.#screen.slice(0, index).split("\n");
    const y = rows.length - 1;
    let x = 0;
    for (let left = rows[y]?.length ?? 0; x < this.emulator.xterm.cols - 1; x++) {
      left -= readCell(this.emulator.xterm, y, x).text.length;
      if (left < 0) break;
    }
    return { y, x };
  }
}
