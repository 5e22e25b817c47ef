// Source as text. It is Latin-1, a character for each byte, since clang counts columns in bytes.

export interface Place {
  file: string;
  line: number;
  column: number;
}

/** Something to tell the user about a place in their source. */
export interface Remark extends Place {
  message: string;
}

/** Puts `text` in the place of what lies between two offsets. */
export interface Edit {
  from: number;
  to: number;
  text: string;
}

export function withoutColour(messages: string): string {
  return messages.replace(/\x1b\[[\d;]*m/g, "");
}

/** Gives a function from a line and a column, as clang counts them, to an offset in `text`. */
export function offsetsIn(text: string): (line: number, column: number) => number {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), ({ index, 0: end }) => index + end.length)];
  return (line, column) => (starts[line - 1] ?? text.length) + column - 1;
}

/** The edits must not overlap. One that is given twice is made once. */
export function edited(text: string, edits: readonly Edit[]): string {
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  const parts: string[] = [];
  let copied = 0;
  for (const edit of [...distinct.values()].sort((a, b) => a.from - b.from || a.to - b.to)) {
    parts.push(text.slice(copied, edit.from), edit.text);
    copied = edit.to;
  }
  return parts.join("") + text.slice(copied);
}

export const insertion = (at: number, text: string): Edit => ({ from: at, to: at, text });
