// xterm.js' own screenReaderMode drops text from emoji pickers and some phones' keyboards, and reads every
// repainted character aloud, so it cannot be on for everyone. This can.
import type { IBufferLine, Terminal } from "@xterm/xterm";
import { add, onAbort } from "./dom.js";
import { HOW_TO_LEAVE } from "./keyboard.js";

const UPDATE_MS = 250;
/** A change this soon after input is taken for its answer. An animation that nobody asked for is not spoken. */
const ANSWER_MS = 1500;
const MOST_SPOKEN_ROWS = 8;
const DECORATION = /[\u2500-\u259f\s]+/g;

/** Changes when a row's highlight does, which is all that happens when a menu's selection moves. */
function highlightOf(line: IBufferLine | undefined): string {
  let highlighted = "";
  let cell = line?.getCell(0);
  for (let x = 0; line && cell; cell = line.getCell(++x, cell)) if (cell.isInverse()) highlighted += cell.getChars();
  return highlighted;
}

/** The terminal goes by the page's label and the app's title, or by whichever of them there is. */
function nameTerminal(terminal: Terminal, copy: HTMLElement, label: string | undefined): void {
  const show = (title: string): void => {
    const name = [label, title].filter(Boolean).join(": ") || (label ?? "Terminal");
    terminal.textarea?.setAttribute("aria-label", `${name}. ${HOW_TO_LEAVE}`);
    copy.setAttribute("aria-label", `${name}: the screen`);
  };
  show("");
  terminal.onTitleChange(show);
}

/** Keeps the screen as text that a screen reader can walk through, and speaks the rows that a key changes. */
export function describeScreen(
  terminal: Terminal,
  parent: HTMLElement,
  label: string | undefined,
  signal: AbortSignal,
): void {
  const copy = add(parent, "div", { className: "nw-unseen" });
  copy.setAttribute("role", "document");
  nameTerminal(terminal, copy, label);
  const spoken = add(parent, "div", { className: "nw-unseen" });
  spoken.setAttribute("aria-live", "polite");
  let highlights: string[] = [];
  let inputAt = Number.NEGATIVE_INFINITY;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const update = (): void => {
    timer = undefined;
    copy.hidden = terminal.options.screenReaderMode === true;
    if (copy.hidden) return;
    const buffer = terminal.buffer.active;
    const lines = Array.from({ length: terminal.rows }, (_, y) => buffer.getLine(buffer.viewportY + y));
    const before = highlights;
    highlights = lines.map(highlightOf);
    const changes: string[] = [];
    while (copy.children.length > lines.length) copy.lastChild?.remove();
    lines.forEach((line, y) => {
      const row = copy.children[y] ?? add(copy, "div");
      const text = line?.translateToString().replace(DECORATION, " ").trim() ?? "";
      if (row.textContent !== text) {
        row.textContent = text;
        changes.push(text);
      } else if (highlights[y] !== before[y]) {
        changes.push(highlights[y] as string);
      }
    });
    const words = changes.filter((text) => text.trim()).slice(0, MOST_SPOKEN_ROWS);
    if (words.length && performance.now() - inputAt < ANSWER_MS) spoken.textContent = words.join("\n");
  };
  const updateSoon = (): void => {
    timer ??= setTimeout(update, UPDATE_MS);
  };
  // These end with the terminal.
  terminal.onWriteParsed(updateSoon);
  terminal.onScroll(updateSoon);
  terminal.onResize(updateSoon);
  terminal.onData(() => (inputAt = performance.now()));
  onAbort(signal, () => clearTimeout(timer));
}
