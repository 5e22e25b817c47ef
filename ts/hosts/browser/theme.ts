import type { ITheme, Terminal } from "@xterm/xterm";
import { insidesOf } from "../app/xterm-insides.js";
import { type Backdrop, backdropOf } from "./backdrop.js";
import type { Contrast } from "./contrast.js";
import { onAbort } from "./dom.js";
import type { Layout } from "./fit.js";
import type { TerminalOptions } from "./options.js";
import { isClear, isLight, isOnLightPage, watchPageColors } from "./page-colors.js";

/**
 * Each has a contrast of 3 or more on white, and the first seven of 6. They are no darker than that, as curses programs
 * also draw lines with them on black and on blue.
 */
const LIGHT_PALETTE: ITheme = {
  black: "#000000",
  red: "#c01220",
  green: "#0c6e1e",
  yellow: "#7d5900",
  blue: "#0838b4",
  magenta: "#9a28a8",
  cyan: "#006a74",
  white: "#8e9195",
  brightBlack: "#5c6068",
  brightRed: "#ee4444",
  brightGreen: "#1ea038",
  brightYellow: "#b48c00",
  brightBlue: "#3a7cf0",
  brightMagenta: "#c85ad8",
  brightCyan: "#089cac",
  brightWhite: "#929497",
};

const ON_DARK: ITheme = { foreground: "#ffffff", cursor: "#ffffff", cursorAccent: "#000000" };
const ON_LIGHT: ITheme = { foreground: "#1f2328", cursor: "#1a5fd0", cursorAccent: "#ffffff" };
/** It shows on black, on white and on an app's blue, also where WebGL mixes it with a cell's own background. */
const SELECTION: ITheme = { selectionBackground: "#80b0ff", selectionForeground: "#000000" };

/** What xterm.js' own colours, which are for a black background, lack beside those that the page has `given`. */
function missingColors(given: ITheme, light: boolean): ITheme {
  // A colour that the page gives for a selection may need xterm.js' own for the other.
  const selection = given.selectionBackground || (given.selectionForeground && !light) ? {} : SELECTION;
  return light ? { background: "#ffffff", ...ON_LIGHT, ...selection } : selection;
}

/** Keeps the terminal, its margin and its bars in the chosen theme, under any colours that the page gives xterm.js. */
export class Theme {
  #choice: TerminalOptions["theme"];
  #given: ITheme = {};
  #added: ITheme = {};
  #applied?: ITheme;
  #wantsLight?: boolean;
  /** Known only on a light background, whose colours would be dull or lost on an app's own. */
  #backdrop?: Backdrop;
  #watch?: AbortController;

  constructor(
    private readonly terminal: Terminal,
    private readonly layout: Layout,
    private readonly contrast: Contrast,
    choice: TerminalOptions["theme"],
    signal: AbortSignal,
  ) {
    this.#readGiven();
    this.choose(choice);
    insidesOf(terminal).optionsService.onOptionChange((name) => {
      if (name !== "theme" || terminal.options.theme === this.#applied) return;
      this.#readGiven();
      this.#apply();
    });
    terminal.onWriteParsed(() => this.#followBackdrop());
    onAbort(signal, () => this.#watch?.abort());
  }

  choose(choice: TerminalOptions["theme"] = "dark"): void {
    this.#choice = choice;
    this.#wantsLight = undefined;
    this.#watch?.abort();
    this.#watch = new AbortController();
    if (choice === "auto") watchPageColors(this.layout.element, this.look, this.#watch.signal);
    this.look();
  }

  readonly look = (): void => {
    const light = this.#choice === "auto" ? isOnLightPage(this.layout.element) : this.#choice === "light";
    if (light === this.#wantsLight) return;
    this.#wantsLight = light;
    this.#apply();
  };

  /** A page that changes one colour passes the others back, and those that were ours stay ours. */
  #readGiven(): void {
    const isGiven = ([name, color]: [string, unknown]): boolean =>
      color !== undefined && (name in this.#given || color !== this.#added[name as keyof ITheme]);
    this.#given = Object.fromEntries(Object.entries(this.terminal.options.theme ?? {}).filter(isGiven));
  }

  #followBackdrop(): void {
    if (this.#backdrop && backdropOf(this.terminal) !== this.#backdrop) this.#apply();
  }

  #apply(): void {
    const given = this.#given;
    const light = (given.background ? isLight(given.background) : undefined) ?? this.#wantsLight === true;
    // With no theme chosen, a light background gets only what it cannot do without.
    const isChosen = this.#choice !== "dark";
    const backdrop = light ? backdropOf(this.terminal) : undefined;
    const hasLightPalette = isChosen && backdrop === "unpainted";
    const missing = missingColors(given, light);
    this.#backdrop = backdrop;
    this.#added = { ...missing, ...(hasLightPalette && LIGHT_PALETTE), ...(backdrop === "dark" && ON_DARK) };
    this.#applied = { ...this.#added, ...given };
    // Inverse text has the background's colour, however clear that is.
    if (isChosen && given.background && isClear(given.background))
      this.#applied.background = light ? "#ffffff00" : "#00000000";
    this.contrast.raise(hasLightPalette ? "named" : light && isChosen ? "default" : "none");
    this.#keepingAppColors(() => (this.terminal.options.theme = this.#applied));
    const { background = "#000" } = this.#applied;
    const { foreground = "#fff" } = { ...missing, ...given };
    const { style } = this.layout.frame;
    style.setProperty("--nw-background", background);
    style.color = foreground;
    style.colorScheme = light ? "light" : "dark";
    // The app's paint may be one of the colours that have just changed.
    this.#followBackdrop();
  }

  /** A new theme would undo the app's `init_color`. */
  #keepingAppColors(change: () => void): void {
    const service = insidesOf(this.terminal)._themeService;
    const own = [...service.colors.ansi.entries()].filter(([at, color]) => color !== service._restoreColors.ansi[at]);
    change();
    if (own.length) service.modifyColors(({ ansi }) => Object.assign(ansi, Object.fromEntries(own)));
  }
}
