export interface Match {
  line: number;
  index: number;
  length: number;
}

/** Finds the query as plain text, ignoring case unless it has a capital, and composed or not. */
export function patternFor(query: string): RegExp {
  const forms = ["NFC", "NFD"].map((form) => query.normalize(form).replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(forms.join("|"), query === query.toLowerCase() ? "giu" : "gu");
}

function matchesIn(text: string, line: number, pattern: RegExp): Match[] {
  return Array.from(text.matchAll(pattern), ({ index, 0: found }) => ({ line, index, length: found.length }));
}

/** The next match after `from`, or the one before it, going round the ends of the file. */
export function findMatch(
  lines: string[],
  pattern: RegExp,
  from: Pick<Match, "line" | "index">,
  direction: 1 | -1,
): Match | undefined {
  for (let step = 0; step <= lines.length; step++) {
    const line = (from.line + step * direction + lines.length) % lines.length;
    const matches = matchesIn(lines[line] as string, line, pattern).filter(
      ({ index }) => step > 0 || (index - from.index) * direction > 0,
    );
    if (matches.length) return matches.at(direction > 0 ? 0 : -1);
  }
  return undefined;
}
