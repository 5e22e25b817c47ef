// Text as lines that hold nothing but what can be shown.
import { cellEnd, cellWidth, speltControl } from "../../../text/clusters.js";
import { Code } from "../../../text/code-points.js";
import { afterLink, afterSgr, sequenceAt } from "./escapes.js";
import type { Pen, Piece } from "./spans.js";

/** One line, with no control character. */
export interface Line {
  text: string;
  /** The pens in order, each with the index in `text` from which it holds. */
  pens: { from: number; pen: Pen }[];
}

export interface Reading {
  ansi: boolean;
  links: boolean;
  graphemes: boolean;
  tabSize: number;
}

/** `cellEnd` for a line, in which ASCII that no mark follows is a cell by itself. */
export function cellEndIn(text: string, start: number, graphemes: boolean): number {
  const isAlone =
    text.charCodeAt(start) < Code.delete && (start + 1 === text.length || text.charCodeAt(start + 1) < Code.delete);
  return isAlone ? start + 1 : cellEnd(text, start, graphemes);
}

/** The columns of the cell from `start` to `end`. Marks that have no character are shown on a blank. */
export function columnsAt(text: string, start: number, end: number, graphemes: boolean): number {
  return end - start === 1 && text.charCodeAt(start) < Code.delete
    ? 1
    : cellWidth(text.slice(start, end), graphemes) || 1;
}

function columnsOf(text: string, graphemes: boolean): number {
  let columns = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = cellEndIn(text, start, graphemes);
    columns += columnsAt(text, start, end, graphemes);
  }
  return columns;
}

class LineBuilder {
  #measured = "";
  /** What has come since the last tab. */
  #rest = "";
  #pens: Line["pens"] = [];
  /** After a carriage return, more text takes the line's place, as a progress bar's does. */
  returned = false;

  add(text: string, pen: Pen): void {
    if (!text) return;
    if (this.returned) this.take();
    if (this.#pens.at(-1)?.pen !== pen) this.#pens.push({ from: this.#measured.length + this.#rest.length, pen });
    this.#rest += text;
  }

  addTab(pen: Pen, { graphemes, tabSize }: Reading): void {
    if (this.returned) this.take();
    this.add(" ".repeat(tabSize - (columnsOf(this.#rest, graphemes) % tabSize)), pen);
    this.#measured += this.#rest;
    this.#rest = "";
  }

  take(): Line {
    const line = { text: this.#measured + this.#rest, pens: this.#pens };
    this.#measured = this.#rest = "";
    this.#pens = [];
    this.returned = false;
    return line;
  }
}

/** Yields each line as it is asked for, so that what is below a window costs nothing. */
export function* linesOf(pieces: Piece[], reading: Reading): Generator<Line, void, undefined> {
  const controls = /\p{Cc}/gu;
  const line = new LineBuilder();
  for (const [index, { text, pen: base }] of pieces.entries()) {
    let pen = base;
    for (let start = index === 0 && text.startsWith("\ufeff") ? 1 : 0; start < text.length; ) {
      controls.lastIndex = start;
      const at = controls.test(text) ? controls.lastIndex - 1 : text.length;
      line.add(text.slice(start, at), pen);
      if (at === text.length) break;
      const control = text[at];
      start = at + 1;
      if (control === "\n") yield line.take();
      else if (control === "\t") line.addTab(pen, reading);
      else if (control === "\r" && (reading.ansi || (text[start] ?? pieces[index + 1]?.text[0]) === "\n"))
        line.returned = true;
      else if (!reading.ansi) line.add(speltControl(text.charCodeAt(at)), pen);
      else {
        const { end, sgr } = sequenceAt(text, at);
        if (sgr !== undefined) pen = afterSgr(pen, base, sgr);
        else if (reading.links) pen = afterLink(pen, base, text.slice(at, end));
        start = end;
      }
    }
  }
  yield line.take();
}
