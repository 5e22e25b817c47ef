// Where a row ends: at so many columns, or at the last place before that where a line may be broken.
import { cellEndIn, columnsAt } from "./lines.js";

/** The part of a line that is on one row. */
export interface Stretch {
  start: number;
  end: number;
  columns: number;
}

const SPACE = /[ \u2000-\u2006\u2008-\u200a\u3000]/;
/** Scripts that put no spaces between words, and their punctuation. */
const UNSPACED =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Mymr}\p{sc=Tibt}\uff01-\uff65]/u;
const STARTS_NO_ROW =
  /^[\p{Pe}\p{Pf}!%,.:;?…‥、。，．・：；！？％々ゝゞヽヾーぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ〜～ๆฯ\u00a0\u2060]/u;
const ENDS_NO_ROW = /^[\p{Ps}\p{Pi}$£¥＄￥\u00a0\u2060]/u;
const DASH_IN_WORD = /[\p{L}\p{M}\p{N}][-‐–—]$/u;
/** How much text on either side the dictionary is shown. Given a whole line, its time grows with the square. */
const CONTEXT = 96;

let dictionary: Intl.Segmenter | undefined;

/** The longest run of whole cells from `start` that fits in `most` columns. `starts` gets the start of each. */
export function fitting(text: string, start: number, most: number, graphemes: boolean, starts?: number[]): Stretch {
  let end = start;
  let columns = 0;
  while (end < text.length) {
    const next = cellEndIn(text, end, graphemes);
    const more = columns + columnsAt(text, end, next, graphemes);
    if (more > most) break;
    starts?.push(end);
    end = next;
    columns = more;
  }
  return { start, end, columns };
}

/** Makes a test of whether a word starts at an index near the end of a row. With no dictionary, one starts anywhere. */
function wordStartsNear(text: string, { start, end }: Stretch): (index: number) => boolean {
  const from = Math.max(start, end - CONTEXT);
  let words: Intl.Segments | undefined;
  return (index) => {
    if (!Intl.Segmenter || index < from) return true;
    dictionary ??= new Intl.Segmenter("en", { granularity: "word" });
    words ??= dictionary.segment(text.slice(from, end + CONTEXT));
    return words.containing(index - from)?.index === index - from;
  };
}

/** The last index at which the row may end, given the starts of its cells, or else its end. */
function lastBreak(text: string, row: Stretch, starts: number[]): number {
  const startsWord = wordStartsNear(text, row);
  const indented = skipSpaces(text, row.start, row.end);
  for (let cell = starts.length - 1, at = row.end; at > indented; at = starts[cell--] as number) {
    const before = text.slice(starts[cell], at);
    const after = String.fromCodePoint(text.codePointAt(at) as number);
    if (SPACE.test(after) || SPACE.test(before) || before.endsWith("\u200b")) return at;
    if (STARTS_NO_ROW.test(after) || ENDS_NO_ROW.test(before)) continue;
    if (DASH_IN_WORD.test(text.slice(Math.max(at - 3, 0), at)) && /\p{L}/u.test(after)) return at;
    if (UNSPACED.test(before + after) && startsWord(at)) return at;
  }
  return row.end;
}

/** The first index from `start` that is not a space's. One that bears a mark is a character like any other. */
function skipSpaces(text: string, start: number, end = text.length): number {
  let at = start;
  while (at < end && SPACE.test(text.charAt(at)) && cellEndIn(text, at, true) === at + 1) at++;
  return at;
}

/** Where the cells up to `end`, given their starts, end without those that are a space and nothing more. */
function endOfWords(text: string, starts: number[], end: number): number {
  let last = end;
  for (let cell = starts.length - 1; (starts[cell] ?? -2) >= last - 1; cell--)
    if (starts[cell] === last - 1 && SPACE.test(text.charAt(last - 1))) last--;
  return last;
}

/** The row that starts at `start`, and where the next does. A cell that is wider than any row is left out. */
export function wrappedRow(text: string, start: number, width: number, graphemes: boolean): Stretch & { next: number } {
  const starts: number[] = [];
  const full = fitting(text, start, width, graphemes, starts);
  if (full.end === text.length) return { ...full, next: full.end };
  if (full.end === start) return { ...full, next: skipSpaces(text, cellEndIn(text, start, graphemes)) };
  const end = lastBreak(text, full, starts);
  const words = text.slice(0, endOfWords(text, starts, end));
  return { ...fitting(words, start, Number.POSITIVE_INFINITY, graphemes), next: skipSpaces(text, end) };
}
