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

/** Gives where the first match in a row, from an index on, starts and ends. */
type Matcher = (row: string, from: number) => [start: number, end: number] | undefined;

function matcherFor(pattern: Pattern): Matcher {
  if (typeof pattern === "string") {
    return (row, from) => {
      const start = row.indexOf(pattern, from);
      return start < 0 ? undefined : [start, start + pattern.length];
    };
  }
  const expression = everyMatchOf(pattern);
  return (row, from) => {
    expression.lastIndex = from;
    const match = expression.exec(row);
    return match ? [match.index, expression.lastIndex] : undefined;
  };
}

/** @internal */
export function find(heap: Heap, window: number, pattern: Pattern): Match[] {
  const { wasm } = heap;
  const next = matcherFor(checkPattern(pattern));
  const [rows, cols] = [wasm.getmaxy(window), wasm.getmaxx(window)];
  const starts = heap.scratch(0, (cols + 1) * Word.bytes);
  // The index in the row's text at which a column's cell starts. After the last column comes the text's length.
  const startOf = (column: number): number => heap.int(starts + column * Word.bytes);
  const matches: Match[] = [];
  for (let y = 0; y < rows; y++) {
    const length = checkedRead(heap, window, NO_MOVE, 0, wasm.nw_read_shown_text(window, y, starts, heap.out));
    heap.setInt(starts + cols * Word.bytes, length);
    const row = heap.readUtf16(heap.int(heap.out), length);
    // A regular expression sees a row end with its text, so that `$` and `.*` stop there.
    const searched = typeof pattern === "string" ? row : withoutTrailingBlanks(row);
    for (let end = 0, found = next(searched, 0); found && found[0] < length; found = next(searched, startOf(end))) {
      const [first, last] = found;
      let x = end;
      for (; startOf(end) <= first; end++) if (startOf(end) > startOf(x)) x = end;
      while (startOf(end) < last) end++;
      if (last > first) matches.push({ y, x, cols: end - x, text: row.slice(startOf(x), startOf(end)) });
    }
  }
  return matches;
}
