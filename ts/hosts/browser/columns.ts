// xterm.js' DOM renderer sets a row as running text, spaced by what each character measured alone. Scripts that are
// shaped or reordered, and characters that draw nothing, then move the rest of the row off its columns.
import type { IBufferLine, Terminal } from "@xterm/xterm";
import { onAbort } from "./dom.js";
import { makeBox } from "./inline-styles.js";

/** Common characters whose width does not depend on their neighbours. Rows of these are left as they are. */
const STEADY = [
  " -~\\u00a0-\\u00ac\\u00ae-\\u024f\\u0384-\\u0482", // Latin, Greek and Cyrillic
  "\\u2010-\\u2027\\u2190-\\u21ff\\u2500-\\u25ff\\u2800-\\u28ff", // punctuation, arrows, lines, shapes and Braille
  "\\u3041-\\u3096\\u30a1-\\u30fa\\uff66-\\uff9d\\u4e00-\\u9fff\\uac00-\\ud7a3", // kana, Han and Hangul
].join("");
/** Lines with an upright stroke, in which the eye sees a part of a pixel. */
const UPRIGHT = "[|\\u2502\\u2503\\u2506\\u2507\\u250a-\\u254b\\u254e\\u254f\\u2551-\\u2570]";
const NEEDS_PIN = new RegExp(`[^${STEADY}]|${UPRIGHT}`);
const IS_UPRIGHT = new RegExp(`^${UPRIGHT}$`);
const ONE_COLUMN_EACH = /^[ -{}~]+$/;
/** Without `graphemes`, these are several cells, which the font draws as one glyph. */
const ONE_GLYPH = /^(\p{RI}{2}|\p{ExtPict}(\ufe0f?(\p{EMod}|\u200d\p{ExtPict}))+\ufe0f?)$/u;
/** A glyph may be this much wider than its cells before it is squeezed. */
const OVERHANG = 1.2;

/** A part of one of xterm.js' spans. */
interface Piece {
  text: string;
  x: number;
  columns: number;
  /** A line is pinned at its start, a cell at both ends, and running text only if it follows a cell. */
  kind: "text" | "line" | "cell";
}

/** Returns what cuts each of a row's spans in turn into pieces. */
function cutterFor(line: IBufferLine): (span: HTMLElement) => Piece[] {
  let x = 0;
  return (span) => {
    const whole = span.textContent ?? "";
    // A wide character that is invisible is also one space, but has spacing of its own.
    if (ONE_COLUMN_EACH.test(whole) && !(span.hasAttribute("style") && span.style.letterSpacing)) {
      x += whole.length;
      return [{ text: whole, x: x - whole.length, columns: whole.length, kind: "text" }];
    }
    let cell = line.getCell(x);
    const pieces: Piece[] = [];
    const joined = whole.length > 3 && ONE_GLYPH.test(whole);
    for (let at = 0; at < whole.length && cell; cell = line.getCell(x, cell)) {
      const columns = cell.getWidth();
      x += columns || 1;
      if (!columns) continue;
      const text = whole.slice(at, at + (cell.isInvisible() ? 1 : cell.getChars().length || 1));
      at += text.length;
      const kind = !NEEDS_PIN.test(text) ? "text" : IS_UPRIGHT.test(text) ? "line" : "cell";
      const last = pieces.at(-1);
      if (last && (joined || (kind === "text" && last.kind !== "cell"))) {
        last.text += text;
        last.columns += columns;
      } else {
        pieces.push({ text, x: x - columns, columns, kind });
      }
    }
    return pieces;
  };
}

function fitToCells(span: HTMLElement, width: number): void {
  const { style } = span;
  // xterm.js has measured the glyph, and set the spacing to what is left of its cells.
  const glyph = width - (Number.parseFloat(style.letterSpacing) || 0);
  const squeezed = glyph > width * OVERHANG;
  style.setProperty("letter-spacing", "0", "important");
  makeBox(span);
  style.width = `${squeezed ? glyph : width}px`;
  if (squeezed) Object.assign(style, { transform: `scaleX(${width / glyph})`, transformOrigin: "0 0" });
}

/** Sorts a row's spans into groups, each of which is placed at its column. */
function pinRow(row: Element, line: IBufferLine, cellWidth: number): void {
  const cut = cutterFor(line);
  const spans = [...row.children] as HTMLElement[];
  let group: HTMLElement | undefined;
  let afterCell = false;
  for (const original of spans) {
    const pieces = cut(original);
    const parts = pieces.map((_, index) => (index ? (original.cloneNode() as HTMLElement) : original));
    pieces.forEach(({ text, x, columns, kind }, index) => {
      const span = parts[index] as HTMLElement;
      if (pieces.length > 1) span.textContent = text;
      if (kind === "cell") fitToCells(span, columns * cellWidth);
      // What starts the row is at its column already.
      if (x > 0 && (kind !== "text" || afterCell)) {
        group = row.appendChild(row.ownerDocument.createElement("div"));
        group.style.left = `${x * cellWidth}px`;
      }
      afterCell = kind === "cell";
      group?.append(span);
    });
  }
}

/** Holds every cell of the DOM renderer to its column, between xterm.js' drawing of a row and the browser's paint. */
export function keepColumns(terminal: Terminal, signal: AbortSignal): void {
  const screen = terminal.element?.querySelector(".xterm-screen") as HTMLElement;
  const observer = new MutationObserver((records) => {
    const drawn = new Set(records.map(({ target }) => target));
    const rows = screen.querySelector(".xterm-rows")?.children ?? [];
    const cellWidth = Number.parseFloat(screen.style.width) / terminal.cols;
    const buffer = terminal.buffer.active;
    Array.from(rows).forEach((row, y) => {
      const line = drawn.has(row) && NEEDS_PIN.test(row.textContent ?? "") && buffer.getLine(buffer.viewportY + y);
      if (line) pinRow(row, line, cellWidth);
    });
    // Those are our own changes.
    observer.takeRecords();
  });
  observer.observe(screen, { childList: true, subtree: true });
  onAbort(signal, () => observer.disconnect());
}
