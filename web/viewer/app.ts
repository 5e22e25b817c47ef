// The viewer itself. It knows nothing of pages or of Node: main.ts and node.ts each give it a terminal.
import { type InputEvent, LIMITS, type MouseEvent, type Screen, type Spans, TYPE_INTEGER } from "ncurses-wasm";
import { DIALOG_SIZE, type Dialog, openMenu, openPrompt } from "./dialogs.js";
import { printable } from "./layout.js";
import { PageView } from "./page-view.js";
import { findMatch, patternFor } from "./search.js";
import type { TextFile } from "./text-file.js";

export interface Host {
  /** Whether there is anything to go back to. */
  canQuit: boolean;
}

/** Inverse, so that a bar stands out on a terminal with no colours too. Bold does not lighten the black that is 16. */
const BAR = { fg: "cyan", bg: 16, inverse: true };
const HINTS: Spans = Object.entries({ m: "menu", "/": "find", g: "go to", c: "copy" }).flatMap(([key, name]) => [
  { text: key, bold: true },
  ` ${name}   `,
]);
const MENU_BUTTON = " ≡ Menu ";
const WHEEL_LINES = 3;
const SIDEWAYS = 8;

class Viewer {
  done = false;
  readonly #view: PageView;
  #dialog?: Dialog;
  #message = "";

  constructor(
    private readonly screen: Screen,
    private readonly file: TextFile,
    private readonly host: Host,
  ) {
    this.#view = new PageView(screen, file.lines);
  }

  handle(event: InputEvent): void {
    const view = this.#view;
    if (event.type !== "mouse" || event.action !== "release") this.#message = "";
    if (event.type === "resize") {
      this.#dialog?.window.dispose();
      view.scrollTo(view.top);
    } else if (this.#dialog) this.#dialog.handle(event);
    else if (event.type === "mouse") this.#handleMouse(event);
    else if (event.type === "key") this.#handleKey(event.key);
    if (this.#dialog?.window.disposed) this.#dialog = undefined;
  }

  draw(): void {
    const { screen, file } = this;
    const view = this.#view;
    screen.stdscr.erase();
    if (this.#fits) {
      const last = Math.min(view.top + view.rows, file.lines.length);
      const place = `${view.top + 1}–${last} of ${file.lines.length}${view.left ? `, column ${view.left + 1}` : ""}`;
      view.draw();
      const bar = { ...BAR, width: screen.cols };
      const name = { text: printable(file.name.replaceAll("\t", " ")), bold: true };
      screen.stdscr.print(0, 0, [`${MENU_BUTTON}│ `, name, ` · ${file.encoding}`], { ...bar, ellipsis: true });
      screen.stdscr.print(screen.rows - 1, 0, [` ${place} │ `, ...(this.#message ? [this.#message] : HINTS)], bar);
    } else {
      screen.stdscr.print(0, 0, "Too small");
    }
    screen.update_panels();
    screen.doupdate();
    screen.c.curs_set(Number(this.#dialog?.showsCursor === true));
  }

  get #fits(): boolean {
    return this.screen.rows >= DIALOG_SIZE.rows && this.screen.cols >= DIALOG_SIZE.cols;
  }

  get #commands(): { name: string; key: string; run(): void }[] {
    const { screen, file } = this;
    const goTo = (text: string): void => this.#view.scrollTo(Number(text) - 1, 0);
    const commands = [
      {
        name: "Find…",
        key: "/",
        run: () => (this.#dialog = openPrompt(screen, "Find", (query) => this.#search(query))),
      },
      { name: "Next match", key: "n", run: () => this.#findAgain(1) },
      { name: "Previous match", key: "N", run: () => this.#findAgain(-1) },
      {
        name: "Go to line…",
        key: "g",
        run: () =>
          (this.#dialog = openPrompt(screen, `Line, 1 to ${file.lines.length}`, goTo, (field) =>
            field.set_type(TYPE_INTEGER, 0, 1, file.lines.length),
          )),
      },
      { name: "Copy", key: "c", run: () => this.#copy() },
      { name: "Copy as HTML", key: "h", run: () => this.#copy(this.#view.snapshot().html()) },
    ];
    return this.host.canQuit ? [...commands, { name: "Quit", key: "q", run: () => (this.done = true) }] : commands;
  }

  #handleKey(key: string): void {
    const view = this.#view;
    const { top, left, rows } = view;
    const moves = new Map<string, [top: number, left?: number]>([
      ["ArrowUp", [top - 1]],
      ["ArrowDown", [top + 1]],
      ["ArrowLeft", [top, left - SIDEWAYS]],
      ["ArrowRight", [top, left + SIDEWAYS]],
      ["PageUp", [top - rows]],
      ["PageDown", [top + rows]],
      [" ", [top + rows]],
      ["Home", [0, 0]],
      ["End", [this.file.lines.length, 0]],
    ]);
    const move = moves.get(key);
    if (move) view.scrollTo(...move);
    else if (!this.#fits) this.done = key === "q" && this.host.canQuit;
    else if (key === "m" || key === "F10") this.#dialog = openMenu(this.screen, this.#commands);
    else this.#commands.find((command) => command.key === key)?.run();
  }

  #handleMouse(event: MouseEvent): void {
    const view = this.#view;
    const anchor = view.selection?.[0];
    const place = view.placeOf(event);
    if (event.action === "wheel") view.scrollTo(view.top + (event.button === "up" ? -WHEEL_LINES : WHEEL_LINES));
    else if (event.action === "press" && event.y === 0 && event.x < MENU_BUTTON.length) this.#handleKey("m");
    else if (event.action === "press") view.selection = this.#fits ? [place, place] : undefined;
    else if (anchor)
      view.selection = event.action === "release" && String(anchor) === String(place) ? undefined : [anchor, place];
    if (event.action === "release" && view.selection) this.#copy();
  }

  #search(query: string): void {
    this.#view.pattern = patternFor(query);
    this.#view.match = undefined;
    this.#findAgain(1);
  }

  #findAgain(direction: 1 | -1): void {
    const { pattern, match, top } = this.#view;
    const found = pattern && findMatch(this.file.lines, pattern, match ?? { line: top, index: -1 }, direction);
    if (found) this.#view.reveal(found);
    this.#message = found ? `Found on line ${found.line + 1}` : pattern ? "Not found" : "Press / to say what to find";
  }

  #copy(text: string = this.#view.copy()): void {
    if (text.length > LIMITS.copyLength) this.#message = "That is too much to copy";
    else if (this.screen.copyText(text)) this.#message = `Copied ${[...text].length} characters`;
    else this.#message = "This terminal has no clipboard";
  }
}

/** Shows a file until the user quits or the screen is disposed. */
export async function view(screen: Screen, file: TextFile, host: Host): Promise<void> {
  screen.setTitle(file.name);
  screen.stdscr.idlok(true);
  const viewer = new Viewer(screen, file, host);
  viewer.draw();
  // A read refreshes its window, and a pad is the one kind that it cannot draw over the panels.
  for await (const event of screen.newpad(1, 1).events({ mouse: true })) {
    viewer.handle(event);
    if (viewer.done) break;
    viewer.draw();
  }
}
