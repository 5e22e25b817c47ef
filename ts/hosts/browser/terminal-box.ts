import type { Terminal } from "@xterm/xterm";
import { writeClipboard } from "./clipboard.js";
import { keepColumns } from "./columns.js";
import { add, addButton } from "./dom.js";
import { Fit, firstSize, type Layout } from "./fit.js";
import { followFonts } from "./fonts.js";
import { addKeyBar } from "./key-bar.js";
import { shareKeys } from "./keyboard.js";
import { linkHandler } from "./links.js";
import { checkTerminalOptions, type TerminalOptions } from "./options.js";
import { chooseRenderer } from "./renderer.js";
import { describeScreen } from "./screen-reader.js";
import { STYLES } from "./styles.js";
import { followTouches } from "./touch.js";
import { Xterm } from "./xterm.js";

const FONT = '"DejaVu Sans Mono", Menlo, Consolas, "Liberation Mono", monospace';
const boxes = new WeakMap<HTMLElement, TerminalBox>();

function buildLayout(element: HTMLElement): Layout {
  element.replaceChildren();
  const root = add(element, "div", { className: "nw-root" });
  // Inside the element, the styles reach into a shadow root, and go when the terminal does.
  add(root, "style", { textContent: STYLES });
  const frame = add(root, "div", { className: "nw-frame" });
  const screen = add(frame, "div", { className: "nw-screen", tabIndex: -1 });
  return { element, root, frame, screen, bars: add(frame, "div", { className: "nw-bars" }) };
}

/** A frame must not take the focus from the page around it either. */
function nothingHasFocus({ ownerDocument: page }: HTMLElement): boolean {
  const inFrame = page.defaultView?.top !== page.defaultView;
  return (!page.activeElement || page.activeElement === page.body) && (!inFrame || page.hasFocus());
}

/** An xterm.js terminal in an element, with all that makes it a good part of a page. It knows nothing of apps. */
export class TerminalBox {
  readonly terminal: Terminal;
  readonly layout: Layout;
  readonly fit: Fit;
  readonly #messages: HTMLElement;
  readonly #lifetime = new AbortController();

  constructor(element: HTMLElement, options: TerminalOptions) {
    checkTerminalOptions(element, options);
    const { label, appKeys = [], keyBar } = options;
    const terminal = new Xterm({
      fontFamily: FONT,
      // Otherwise a Mac cannot select text in an app that uses the mouse.
      macOptionClickForcesSelection: true,
      ...options.xterm,
      ...firstSize(options),
    });
    boxes.get(element)?.dispose();
    boxes.set(element, this);
    const { signal } = this;
    const layout = buildLayout(element);
    const { frame, screen, bars } = layout;
    this.terminal = terminal;
    this.layout = layout;
    this.#messages = add(frame, "div", { className: "nw-messages" });

    terminal.open(screen);
    terminal.options.linkHandler ??= linkHandler(screen, signal);
    // Not a handler of OSC 52, with which any text that a C program prints could take the clipboard.
    Object.assign(terminal, { writeClipboard: (text: string) => void this.#copy(text) });
    // A click beside the last column.
    screen.addEventListener("focus", () => terminal.focus(), { signal });
    keepColumns(terminal, signal);
    chooseRenderer(terminal, options.renderer, signal);
    if (keyBar !== false) addKeyBar(terminal, bars, keyBar === true, signal);
    shareKeys(terminal, frame, appKeys, signal);
    followTouches(terminal, screen, signal);
    describeScreen(terminal, frame, label, signal);
    this.#followTheme();
    terminal.onRender(() => this.#followTheme());
    this.fit = new Fit(terminal, layout, options, signal);
    followFonts(terminal, frame, this.fit.soon, signal);
    this.fit.now();
    this.#takeFocus(options.focus);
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
      message.remove();
      this.terminal.focus();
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

  /** The margin around the last whole cell, and the bars, have the terminal's colours. */
  #followTheme(): void {
    const { background = "#000", foreground = "#fff" } = this.terminal.options.theme ?? {};
    const { style } = this.layout.frame;
    style.setProperty("--nw-background", background);
    style.color = foreground;
  }

  /** A hidden element cannot have the focus, so it gets its chance when it first shows. */
  #takeFocus(wanted: boolean | undefined): void {
    const { element, root } = this.layout;
    const attempt = (): boolean => {
      if (!root.getClientRects().length) return false;
      if (wanted ?? nothingHasFocus(element)) this.terminal.focus();
      return true;
    };
    if (attempt()) return;
    const observer = new ResizeObserver(() => attempt() && observer.disconnect());
    observer.observe(root);
    this.signal.addEventListener("abort", () => observer.disconnect());
  }
}
