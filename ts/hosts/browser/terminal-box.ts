import type { Terminal } from "@xterm/xterm";
import { insidesOf } from "../app/xterm-insides.js";
import { writeClipboard } from "./clipboard.js";
import { keepColumns } from "./columns.js";
import { Contrast } from "./contrast.js";
import { add, addButton } from "./dom.js";
import { Fit, firstSize, type Layout } from "./fit.js";
import { Focus } from "./focus.js";
import { followFonts, measureFont } from "./fonts.js";
import { allowForScale } from "./geometry.js";
import { Hint } from "./hint.js";
import { guardInlineStyles } from "./inline-styles.js";
import { addKeyBar } from "./key-bar.js";
import { shareKeys } from "./keyboard.js";
import { linkHandler } from "./links.js";
import { checkTerminalOptions, type TerminalOptions } from "./options.js";
import { chooseRenderer } from "./renderer.js";
import { describeScreen } from "./screen-reader.js";
import { shareScrolling } from "./scrolling.js";
import { improveSelection } from "./selection.js";
import { StyleSheets } from "./style-sheets.js";
import { STYLES } from "./styles.js";
import { Theme } from "./theme.js";
import { followTouches } from "./touch.js";
import { TouchSelection } from "./touch-selection.js";
import { Typing } from "./typing.js";
import { Xterm } from "./xterm.js";

const FONT = '"DejaVu Sans Mono", Menlo, Consolas, "Liberation Mono", monospace';
/** xterm.js' own, and the lines of a box, so that a word beside a border is selected without it. */
const BETWEEN_WORDS = " ()[]{}',\"`─│━┃═║┌┐└┘├┤";
const boxes = new WeakMap<HTMLElement, TerminalBox>();

function buildLayout(element: HTMLElement): Layout {
  element.replaceChildren();
  const root = add(element, "div", { className: "nw-root" });
  const frame = add(root, "div", { className: "nw-frame" });
  const screen = add(frame, "div", { className: "nw-screen", tabIndex: -1 });
  return { element, root, frame, screen, bars: add(frame, "div", { className: "nw-bars" }) };
}

export const boxIn = (element: HTMLElement): TerminalBox | undefined => boxes.get(element);

/** An xterm.js terminal in an element, with all that makes it a good part of a page. It knows nothing of apps. */
export class TerminalBox {
  readonly terminal: Terminal;
  readonly layout: Layout;
  readonly fit: Fit;
  readonly theme: Theme;
  readonly #messages: HTMLElement;
  readonly #lifetime = new AbortController();

  constructor(element: HTMLElement, options: TerminalOptions) {
    checkTerminalOptions(element, options);
    const terminal = new Xterm({
      fontFamily: FONT,
      // Otherwise a Mac cannot select text in an app that uses the mouse.
      macOptionClickForcesSelection: true,
      wordSeparator: BETWEEN_WORDS,
      ...options.xterm,
      ...firstSize(options),
    });
    boxes.get(element)?.dispose();
    boxes.set(element, this);
    const { signal } = this;
    const layout = buildLayout(element);
    const { root, frame, screen } = layout;
    this.terminal = terminal;
    this.layout = layout;
    this.#messages = add(frame, "div", { className: "nw-messages" });

    const sheets = new StyleSheets(root, STYLES, signal);
    const insides = insidesOf(terminal);
    insides.onWillOpen(() => {
      sheets.divertFrom(insides.screenElement);
      guardInlineStyles(terminal);
    });
    const contrast = new Contrast(terminal, options.xterm?.minimumContrastRatio !== undefined);
    terminal.open(screen);
    this.theme = new Theme(terminal, layout, contrast, options.theme, signal);
    keepColumns(terminal, signal);
    chooseRenderer(terminal, options.renderer, signal);
    const focus = this.#listen(options);
    describeScreen(terminal, frame, options.label, signal);
    // The element may have come into the page only now, or into another part of it.
    const settleIn = (): void => {
      if (sheets.restore()) measureFont(terminal);
      this.theme.look();
    };
    this.fit = new Fit(terminal, layout, options, settleIn, signal);
    followFonts(terminal, frame, this.fit.soon, signal);
    this.fit.now();
    focus.take(options.focus);
  }

  /** Aborted when the box is disposed of, just before its terminal is. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  /** Shows a message over the top of the terminal, until it is closed. The same one does not show twice. */
  say(text: string, kind: "notice" | "error"): void {
    if ([...this.#messages.querySelectorAll("span")].some(({ textContent }) => textContent === text)) return;
    const message = add(this.#messages, "div", { className: `nw-message nw-${kind}` });
    add(message, "span", { textContent: text }).setAttribute("role", "alert");
    addButton(message, "Close", () => {
      this.terminal.focus();
      message.remove();
    });
  }

  clearMessages(): void {
    this.#messages.replaceChildren();
  }

  dispose(): void {
    if (this.signal.aborted) return;
    this.#lifetime.abort();
    this.terminal.dispose();
    this.layout.root.remove();
    boxes.delete(this.layout.element);
  }

  async #copy(text: string): Promise<void> {
    const isCopied = await writeClipboard(this.layout.element.ownerDocument, text);
    if (!isCopied && !this.signal.aborted) this.say("The browser did not allow the text to be copied.", "notice");
  }

  /** Sets up the keyboard, the mouse and touch. */
  #listen({ appKeys = [], keyBar, scrolling }: TerminalOptions): Focus {
    const { terminal, layout, signal } = this;
    const { frame, screen, bars } = layout;
    const copy = (text: string): void => void this.#copy(text);
    // Not a handler of OSC 52, with which any text that a C program prints could take the clipboard.
    Object.assign(terminal, { writeClipboard: copy });
    terminal.options.linkHandler ??= linkHandler(screen, signal);
    // A click beside the last column.
    screen.addEventListener("focus", () => terminal.focus(), { signal });
    const hint = new Hint(frame, signal);
    const focus = new Focus(terminal, layout, hint, signal);
    const holdsControl =
      keyBar === false ? (): boolean => false : addKeyBar(terminal, bars, keyBar === true, copy, signal);
    // After the bar, so that it sees a key as the bar's Ctrl has changed it.
    new Typing(terminal, frame, holdsControl, signal);
    shareKeys(terminal, appKeys, signal);
    allowForScale(terminal, signal);
    improveSelection(terminal, frame, hint, signal);
    const isForApp = shareScrolling(layout, focus, scrolling, signal);
    followTouches(terminal, screen, new TouchSelection(terminal, frame, copy), () => isForApp("y"), signal);
    return focus;
  }
}
