// Importing this defines <ncurses-terminal>. dist/element.js imports only files that lie beside it.

import { asCall, CursesError, fail } from "../../base/errors.js";
import type { App } from "../../runtime/format.js";
import type { ScreenApp } from "../app/app-types.js";
import { ATTRIBUTES, optionsFrom } from "./attributes.js";
import { isChoice, type MountOptions } from "./options.js";
import type { Start } from "./runner.js";
import { startEitherKind } from "./start.js";
import { addStyles } from "./style-sheets.js";
import { boxIn } from "./terminal-box.js";
import { openView, type View } from "./view.js";

const TAG = "ncurses-terminal";
// On a server there are no elements, and importing this does nothing.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

async function load(address: string): Promise<ScreenApp | App> {
  const module = await import(/* webpackIgnore: true */ /* @vite-ignore */ address).catch((cause: Error) => {
    throw new CursesError("load", `cannot load ${address}: ${cause.message}`, { cause });
  });
  return module.default ?? fail("load", `${address} has no default export`);
}

/**
 * `<ncurses-terminal>`, which mounts an app while it is in the page. It fires `done`, whose `detail` is the app's
 * result, or `error`. A change to a property, or to any attribute but `theme`, starts the app afresh.
 */
export class NcursesTerminalElement extends Base {
  /** @internal */
  static readonly observedAttributes = ATTRIBUTES;
  #app?: ScreenApp | App;
  #options: MountOptions = {};
  #view?: View;
  #outdated = true;

  /** @internal */
  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(document.createElement("slot"));
    // What a page set before this class was defined would hide the accessors.
    for (const name of ["app", "options"] as const) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) this[name] = early.value;
    }
  }

  /** The app to run, in place of the module that `src` names. */
  get app(): ScreenApp | App | undefined {
    return this.#app;
  }
  set app(app: ScreenApp | App | undefined) {
    this.#app = app;
    this.#restart();
  }

  /** Any of `mount`'s options. An attribute overrides the option of its name. */
  get options(): MountOptions {
    return this.#options;
  }
  set options(options: MountOptions) {
    this.#options = options;
    this.#restart();
  }

  /** What `mount` returned, while the element is in the page and has an app. */
  get view(): View | undefined {
    return this.#view;
  }

  /** @internal */
  connectedCallback(): void {
    // A move to another document drops the sheet.
    const shadow = this.shadowRoot as ShadowRoot;
    if (!shadow.adoptedStyleSheets.length) addStyles(shadow, ":host(:not([hidden])) { display: block }");
    this.#updateSoon();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#updateSoon();
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after) return;
    const [was, theme] = [before, after].map((value) => value ?? this.#options?.theme);
    // A wrong theme is an error in the box, which only a new start shows or clears.
    if (name === "theme" && isChoice(name, was) && isChoice(name, theme)) boxIn(this)?.theme.choose(theme);
    else this.#restart();
  }

  #restart(): void {
    this.#outdated = true;
    this.#updateSoon();
  }

  /** Not at once, so that several changes make one start, and a move within the page makes none. */
  #updateSoon(): void {
    queueMicrotask(() => {
      if (this.isConnected && !this.#outdated) return;
      this.#view?.dispose();
      this.#outdated = !this.isConnected;
      this.#view = this.isConnected && (this.#app || this.getAttribute("src")) ? this.#mount() : undefined;
    });
  }

  #mount(): View {
    const run: Start<unknown> = async (terminal, options, onStart) => {
      const app = this.#app ?? (await load(new URL(this.getAttribute("src") as string, this.baseURI).href));
      options.signal?.throwIfAborted();
      return startEitherKind(terminal, app, options, onStart);
    };
    try {
      return asCall(TAG, () => openView(this, this.#announcing(run), optionsFrom(this, this.#options)));
    } catch (error) {
      // There is no caller to throw to, so a bad attribute shows in the box like any other error.
      return openView(
        this,
        this.#announcing(() => Promise.reject(error)),
        { controls: false },
      );
    }
  }

  #announcing(start: Start<unknown>): Start<unknown> {
    return async (terminal, options, onStart) => {
      try {
        const detail = await asCall(TAG, () => start(terminal, options, onStart));
        if (!options.signal?.aborted) this.dispatchEvent(new CustomEvent("done", { detail }));
        return detail;
      } catch (error) {
        const message = (error as Error)?.message;
        if (!options.signal?.aborted) this.dispatchEvent(new ErrorEvent("error", { error, message }));
        throw error;
      }
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "ncurses-terminal": NcursesTerminalElement;
  }
}

if (globalThis.customElements && !customElements.get(TAG)) customElements.define(TAG, NcursesTerminalElement);
