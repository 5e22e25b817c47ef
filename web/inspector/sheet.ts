// The window that the visitor edits. It is a pad, so no resize can cut its text.
import { type InputEvent, type Screen, type Spans, textWidth, type Window } from "ncurses-wasm";

export const ROWS = 8;
export const COLS = 30;

const aside = (text: string): Spans[number] => ({ text, dim: true });
const TEXT: Spans[] = [
  ["plain ASCII text"],
  [{ text: "日本", pair: 6 }, { text: "x", bold: true }, { text: "e\u0301", pair: 3 }, "👩🏽‍🚀", aside(" all at once")],
  [{ text: "漢字かな 한글", pair: 2 }, aside(" are wide")],
  ["😀❤️🇯🇵👍🏽👨‍👩‍👧", aside(" one cell each")],
  [{ text: "नमस्ते สวัสดี", pair: 3 }, aside(" so are syllables")],
  [{ text: "cafe\u0301 vie\u0323\u0302t", pair: 5 }, aside(" marks combine")],
  [
    { text: "red ", pair: 1 },
    { text: "bold ", pair: 4, bold: true },
    { text: "italic ", italic: true },
    { text: "lined", underline: true },
    " ",
    { text: "gone", strikethrough: true },
    " €",
  ],
];
const FOUND = { fg: "black", bg: "yellow", dim: false };
const STEPS: Record<string, [y: number, x: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -COLS],
  End: [0, COLS],
  Enter: [1, -COLS],
};

export class Sheet {
  readonly pad: Window;

  constructor(private readonly screen: Screen) {
    // Numbered pairs, which a chtype has room for.
    for (let color = 1; color <= 7; color++) screen.init_pair(color, color, -1);
    this.pad = screen.newpad(ROWS, COLS);
    for (const [y, spans] of TEXT.entries()) this.pad.print(y, 0, spans);
    this.pad.move(1, 0);
  }

  /** Shows the pad with `query` highlighted, and leaves its cells as they were. */
  show(query: string): void {
    const { stdscr, rows, cols } = this.screen;
    if (rows < ROWS + 2 || cols < COLS + 2) return;
    const [top, left] = this.#origin();
    stdscr.erase();
    {
      using frame = stdscr.derwin(ROWS + 2, COLS + 2, top - 1, left - 1);
      frame.attrset({ dim: true });
      frame.box();
    }
    stdscr.noutrefresh();
    const plain = this.pad.snapshot();
    for (const hit of this.pad.find(query)) this.pad.restyle(hit, FOUND);
    this.pad.refresh(0, 0, top, left, top + ROWS - 1, left + COLS - 1);
    this.pad.restore(plain);
  }

  copyRowTo(target: number): void {
    const cursor = this.pad.getyx();
    try {
      this.pad.add_wchstr(target, 0, this.pad.in_wchstr(cursor[0], 0));
    } finally {
      this.pad.move(...cursor);
    }
  }

  handle(event: InputEvent): void {
    const [y, x] = this.pad.getyx();
    const [top, left] = this.#origin();
    if (event.type === "mouse" && event.action === "press") this.#moveTo(event.y - top, event.x - left);
    if (event.type === "key") {
      const [down, right] = STEPS[event.key] ?? [0, event.key === "Backspace" ? -1 : 0];
      this.#moveTo(y + down, x + right);
      if (event.key === "Delete" || (event.key === "Backspace" && x > 0)) this.pad.delch();
    }
    if (event.type === "key" || event.type === "paste") this.#write(event.text);
  }

  #write(text: string): void {
    const [y, x] = this.pad.getyx();
    const line = text.replace(/\p{Cc}/gu, " ");
    if (x + textWidth(line, { graphemes: true }) > (ROWS - y) * COLS)
      throw new Error("That much text does not fit in the window.");
    this.pad.addstr(line);
  }

  #moveTo(y: number, x: number): void {
    this.pad.move(Math.max(0, Math.min(y, ROWS - 1)), Math.max(0, Math.min(x, COLS - 1)));
  }

  #origin(): [top: number, left: number] {
    return [(this.screen.rows - ROWS) >> 1, (this.screen.cols - COLS) >> 1];
  }
}
