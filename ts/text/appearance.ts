// What a terminal is sent for a cell whose text is more than ncurses sends by itself.
import { cellEnd, cellWidth, leadingMarks } from "./clusters.js";
import { Code } from "./code-points.js";
import { clings, isBaseless, isOpen, stateAfter } from "./graphemes.js";
import { codePointWidth, isEmoji, propertiesOf, scalarAt } from "./width.js";

export interface Appearance {
  shown: string;
  /** Whether the terminal may give it another number of columns than ncurses does. */
  disputed: boolean;
}

/** How a screen splits text into cells, and whether its terminal is known to do the same. */
export interface CellRules {
  readonly graphemes: boolean;
  readonly terminalAgrees: boolean;
}

/** A terminal does nothing for a NUL, but xterm.js ends a cluster there. */
const BOUNDARY = "\0";
/** Joiners, variation selectors, the keycap and tags: terminals differ in what these do to a width. */
const CHANGES_SHAPE = /\u200c|\u200d|\u20e3|[\ufe00-\ufe0f]|[\u{e0000}-\u{e0fff}]/u;

/** Every terminal knows what to do with a letter and its accents. */
function isLetterWithMarks(text: string): boolean {
  const [first = 0, ...rest] = Array.from(text, (character) => scalarAt(character, 0));
  const isLetter =
    codePointWidth(first) > 0 && !clings(first) && (first < Code.pastAscii || !isEmoji(propertiesOf(first)));
  return isLetter && !CHANGES_SHAPE.test(text) && rest.every((code) => codePointWidth(code) === 0);
}

/** Without `graphemes` in the terminal, what takes no room must follow something that does. */
function withBaseFirst(text: string): string {
  const marks = leadingMarks(text);
  return (text.slice(marks.length) || " ") + marks;
}

/** After a joiner tmux adds the next character to the same cell, wherever the cursor has gone meanwhile. */
function withoutLastJoiners(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\u200d") end--;
  return text.slice(0, end);
}

export function appearanceOf(text: string, width: number, { graphemes, terminalAgrees }: CellRules): Appearance {
  const printable = Array.from(text, (character) => (codePointWidth(scalarAt(character, 0)) < 0 ? "" : character));
  // xterm.js drops a byte-order mark wherever it is, and so would give a cell of nothing else no column.
  const visible = printable.join("").replaceAll("\ufeff", "") || " ";
  const body = !graphemes
    ? withBaseFirst(visible)
    : terminalAgrees
      ? visible
      : withoutLastJoiners(withBaseFirst(visible));
  const isNatural = cellEnd(body, 0, graphemes) === body.length && cellWidth(body, graphemes) === width;
  if (!graphemes) return { shown: body, disputed: !isNatural };
  const state = stateAfter(body);
  const before = clings(scalarAt(body, 0)) || isBaseless(state) ? BOUNDARY : "";
  return {
    shown: before + body + (isOpen(state) ? BOUNDARY : ""),
    disputed: !isNatural || !(terminalAgrees || isLetterWithMarks(body)),
  };
}
