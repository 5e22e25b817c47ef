// A terminal's rules, and those that xterm.js writes, are constructed sheets, which a Content Security Policy allows
// where it refuses <style>. Each rule is confined to its one terminal, and outranks the page's rules there.
import { onAbort } from "./dom.js";

/** How many times a selector names the root's id. */
const RANK = 3;
const ROOT = ".nw-root";
const COMMENT = /\/\*[\s\S]*?\*\//g;
const BEFORE_BLOCK = /(^|[{}])([^{}]+)(?=\{)/g;
/** An at-rule, or a step of an animation. */
const NO_SELECTOR = /^\s*[@\d]/;

type Home = Document | ShadowRoot;

function sheetFor(home: Home, text: string): CSSStyleSheet {
  // A sheet serves only the document of the window that made it.
  const sheet = new ((home.ownerDocument ?? home).defaultView ?? globalThis).CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** Adds rules to a document or shadow root for good, as they are. */
export function addStyles(home: Home, text: string): void {
  home.adoptedStyleSheets = [...home.adoptedStyleSheets, sheetFor(home, text)];
}

/** Splits at the commas that are outside all parentheses. */
function selectorsIn(list: string): string[] {
  const isOpen = (selector = ""): boolean => selector.split("(").length > selector.split(")").length;
  const selectors: string[] = [];
  for (const part of list.trim().split(/,\s*/))
    selectors.push(isOpen(selectors.at(-1)) ? `${selectors.pop()}, ${part}` : part);
  return selectors;
}

/** The rules are only ours and xterm.js', which have no brace in a string. */
function confine(rules: string, scope: string): string {
  const inScope = (selector: string): string => (selector === ROOT ? scope : `${scope} ${selector}`);
  return rules
    .replace(COMMENT, "")
    .replace(BEFORE_BLOCK, (all, end: string, list: string) =>
      NO_SELECTOR.test(list) ? all : end + selectorsIn(list).map(inScope),
    );
}

export class StyleSheets {
  readonly #scope: string;
  /** By what they stand for. A sheet is made when it is first needed. */
  readonly #sheets = new Map<object, { text: string; sheet?: CSSStyleSheet }>();
  #adopted: CSSStyleSheet[] = [];
  #home: Home;

  constructor(
    private readonly root: HTMLElement,
    text: string,
    signal: AbortSignal,
  ) {
    // Not a count, as a page may have two copies of this code.
    root.id = `nw-${Math.random().toString(36).slice(2)}`;
    this.#scope = `#${root.id}`.repeat(RANK);
    this.#home = this.#homeNow();
    this.#set(root, text);
    onAbort(signal, () => {
      this.#sheets.clear();
      this.#adopt();
    });
  }

  /** Takes each <style> that is appended to `parent`, which then never reaches the page. */
  divertFrom(parent: HTMLElement): void {
    parent.appendChild = <Child extends Node>(child: Child): Child => {
      if (child.nodeName !== "STYLE") return Node.prototype.appendChild.call(parent, child) as Child;
      return Object.defineProperties(child, {
        textContent: { set: (text: string) => this.#set(child, text) },
        remove: { value: () => this.#sheets.delete(child) && this.#adopt() },
      });
    };
  }

  /** The terminal may have been moved to another root, or the page may have replaced all sheets. Returns whether so. */
  restore(): boolean {
    const home = this.#homeNow();
    if (home === this.#home && this.#adopted.every((sheet) => home.adoptedStyleSheets.includes(sheet))) return false;
    for (const entry of this.#sheets.values()) entry.sheet = undefined;
    this.#adopt();
    return true;
  }

  #homeNow(): Home {
    const top = this.root.getRootNode();
    return "adoptedStyleSheets" in top ? (top as Home) : this.root.ownerDocument;
  }

  #set(source: object, text: string): void {
    const entry = this.#sheets.get(source);
    if (entry?.text === text) return;
    entry?.sheet?.replaceSync(confine(text, this.#scope));
    this.#sheets.set(source, { ...entry, text });
    if (!this.restore() && !entry) this.#adopt();
  }

  #adopt(): void {
    this.#home.adoptedStyleSheets = this.#home.adoptedStyleSheets.filter((sheet) => !this.#adopted.includes(sheet));
    const home = this.#homeNow();
    this.#home = home;
    this.#adopted = Array.from(this.#sheets.values(), (entry) => {
      entry.sheet ??= sheetFor(home, confine(entry.text, this.#scope));
      return entry.sheet;
    });
    home.adoptedStyleSheets = [...home.adoptedStyleSheets, ...this.#adopted];
  }
}
