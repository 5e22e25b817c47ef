import { splitCells } from "../../../../text/clusters.js";

const WORD = /[\p{L}\p{N}_]/u;

/** Text with a caret, both counted in grapheme clusters. It knows nothing of rows or of ncurses. */
export class EditedText {
  constructor(
    readonly clusters: readonly string[],
    readonly caret: number = clusters.length,
  ) {}

  static of(text: string): EditedText {
    return new EditedText(splitCells(text, true));
  }

  get text(): string {
    return this.clusters.join("");
  }

  /** With `text` in place of what lies between the caret and `other`. The text may join the clusters beside it. */
  replaced(other: number, text: string): EditedText {
    const before = this.clusters.slice(0, Math.min(this.caret, other)).join("") + text;
    const after = this.clusters.slice(Math.max(this.caret, other)).join("");
    return new EditedText(splitCells(before + after, true), splitCells(before, true).length);
  }

  /** The nearest place on one side of the caret that is past a word. */
  wordEdge(side: -1 | 1): number {
    const beside = (at: number): string | undefined => this.clusters[side < 0 ? at - 1 : at];
    let at = this.caret;
    while (beside(at) !== undefined && !WORD.test(beside(at) as string)) at += side;
    while (WORD.test(beside(at) ?? "")) at += side;
    return at;
  }
}
