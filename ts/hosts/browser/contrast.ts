// Colours that can be read on white are all dark, so they cannot be read on each other, as white on blue must be.
// xterm.js can lighten or darken such text, but would also change an app's exact colours, and show text that an app has
// hidden in its background's colour. So it is let loose only on the theme's own colours.
import type { Terminal } from "@xterm/xterm";
import {
  COLOR_WORD,
  type ContrastCache,
  changeRowFactory,
  DRAWING,
  insidesOf,
  ROW_WIDTHS,
  type Widths,
} from "../app/xterm-insides.js";

/** WCAG's ratio for text. */
const READABLE = 4.5;
const ANY_CONTRAST = 1;
const DEFAULT = -1;
/** The highest number of a colour that may be changed. */
const LAST_COLOR = { none: Number.NEGATIVE_INFINITY, default: DEFAULT, named: 15 };
const EXACT = Number.POSITIVE_INFINITY;
/** In pixels: far too little to be seen. */
const HAIR = 1e-6;

function numberOf(word: number): number {
  const mode = word & COLOR_WORD.mode;
  return mode === COLOR_WORD.default ? DEFAULT : mode === COLOR_WORD.direct ? EXACT : word & COLOR_WORD.index;
}

function mayChange(fg: number, bg: number, lastColor: number): boolean {
  return numberOf(fg) !== numberOf(bg) && numberOf(fg & COLOR_WORD.inverse ? bg : fg) <= lastColor;
}

/** A span's first cell decides for all of it, so text must not share one with a border or a block. */
function withDrawingsApart(widths: Widths): Widths {
  return { get: (text, ...font) => widths.get(text, ...font) + (DRAWING.test(text) ? HAIR : 0) };
}

/** Makes text in a theme's colours readable on whatever it lies on. */
export class Contrast {
  #ratio = ANY_CONTRAST;
  #allows?: (fg: number, bg: number) => boolean;

  /** Make it before the terminal opens. A page that has set a ratio, or sets one later, gets xterm.js' own way. */
  constructor(
    private readonly terminal: Terminal,
    private isPages: boolean,
  ) {
    const insides = insidesOf(terminal);
    insides.onWillOpen(() => this.#confineInDom());
    insides.optionsService.onOptionChange(
      () => (this.isPages ||= terminal.options.minimumContrastRatio !== this.#ratio),
    );
  }

  /** Call it before each new theme, on which xterm.js draws all again. */
  raise(colors: keyof typeof LAST_COLOR): void {
    const lastColor = LAST_COLOR[colors];
    const allows = (fg: number, bg: number): boolean => this.isPages || mayChange(fg, bg, lastColor);
    this.#allows = allows;
    // For WebGL. Another terminal may go on using it after this one's theme has changed, so it remembers nothing.
    const rule: ContrastCache = { getColor: (bg, fg) => (allows(fg, bg) ? undefined : null), setColor() {} };
    Object.assign(insidesOf(this.terminal)._themeService.colors, { contrastCache: rule, halfContrastCache: rule });
    this.#ratio = colors === "none" ? ANY_CONTRAST : READABLE;
    if (!this.isPages) this.terminal.options.minimumContrastRatio = this.#ratio;
  }

  #confineInDom(): void {
    const { colors } = insidesOf(this.terminal)._themeService;
    const { contrastCache: full, halfContrastCache: half } = colors;
    changeRowFactory(this.terminal, (factory) => {
      const { createRow, _applyMinimumContrast: apply } = factory;
      factory._getContrastCache = (cell): ContrastCache => (cell.isDim() ? half : full);
      factory._applyMinimumContrast = (span, bg, fg, cell, ...rest): boolean => {
        const ink = cell.fg & COLOR_WORD.inverse && numberOf(cell.bg) === DEFAULT ? colors.background : fg;
        return !!this.#allows?.(cell.fg, cell.bg) && apply.call(factory, span, bg, ink, cell, ...rest);
      };
      factory.createRow = (...row): HTMLElement[] => {
        if (this.terminal.options.minimumContrastRatio !== ANY_CONTRAST)
          row[ROW_WIDTHS] = withDrawingsApart(row[ROW_WIDTHS] as Widths);
        return createRow.apply(factory, row);
      };
    });
  }
}
