// `Window.find`: each row's text as it shows, and from a match's place in that to its columns.
import { NO_MOVE } from "../../../base/generated/enums.js";
import { withoutTrailingBlanks } from "../../../text/clusters.js";
import { checkPattern, everyMatchOf, type Pattern } from "../../../text/patterns.js";
import { checkedRead } from "../../bindings/strings.js";
import { type Heap, Word } from "../../memory/heap.js";

/** Text that `find` has found. It is also a rectangle of one row. */
export interface Match {
  y: number;
  x: number;
  cols: number;
  /** The text of those columns, which is whole cells. */
  text: string;
}

/** Gives where the first match from an index on starts and ends. */
type NextMatch = (from: number) => [start: number, end: number] | undefined;

/** A regular expression sees a row end with its text, so that `$` and `.*` stop there. */
function matcherFor(pattern: Pattern): (row: string) => NextMatch {
  if (typeof pattern === "string") {
    return (row) => (from) => {
      const start = row.indexOf(pattern, from);
      return start < 0 ? undefined : [start, start + pattern.length];
    };
  }
  const expression = everyMatchOf(pattern);
  return (row) => {
    const text = withoutTrailingBlanks(row);
    return (from) => {
      expression.lastIndex = from;
      const match = expression.exec(text);
      return match ? [match.index, expression.lastIndex] : undefined;
    };
  };
}

/** `starts` has the index in `row` at which each column's cell starts, and then the row's length. */
function addMatches(matches: Match[], y: number, row: string, starts: Uint32Array, next: NextMatch): void {
  const startOf = (column: number): number => starts[column] as number;
  for (let end = 0, found = next(0); found && found[0] < row.length; found = next(startOf(end))) {
    const [first, last] = found;
    let x = end;
    for (; startOf(end) <= first; end++) if (startOf(end) > startOf(x)) x = end;
    while (startOf(end) < last) end++;
    if (last > first) matches.push({ y, x, cols: end - x, text: row.slice(startOf(x), startOf(end)) });
  }
}

/** @internal */
export function find(heap: Heap, window: number, pattern: Pattern): Match[] {
  const { wasm } = heap;
  const matcher = matcherFor(checkPattern(pattern));
  const [rows, cols] = [wasm.getmaxy(window), wasm.getmaxx(window)];
  const starts = heap.scratch(0, (cols + 1) * Word.bytes);
  const matches: Match[] = [];
  for (let y = 0; y < rows; y++) {
    const length = checkedRead(heap, window, NO_MOVE, 0, wasm.nw_read_shown_text(window, y, starts, heap.out));
    const row = heap.readUtf16(heap.int(heap.out), length);
    heap.setInt(starts + cols * Word.bytes, length);
    addMatches(matches, y, row, heap.wordsAt(starts, cols + 1), matcher(row));
  }
  return matches;
}
