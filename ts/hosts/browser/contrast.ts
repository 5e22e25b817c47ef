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
const THEME_COLORS = 16;
const DEFAULT = -1;
const EXACT = Number.POSITIVE_INFINITY;
/** In pixels: far too little to be seen. */
const HAIR = 1e-6;

function numberOf(word: number): number {
  const mode = word & COLOR_WORD.mode;
  return mode === COLOR_WORD.default ? DEFAULT : mode === COLOR_WORD.direct ? EXACT : word & COLOR_WORD.index;
}

function mayChange(fg: number, bg: number): boolean {
  const [ink, paper] = [numberOf(fg), numberOf(bg)];
  if (ink === paper) return false;
  // Inverse text in the default background's colour has the contrast that its other colour has as text.
  return fg & COLOR_WORD.inverse ? paper !== DEFAULT && paper < THEME_COLORS : ink < THEME_COLORS;
}

/** A span's first cell decides for all of it, so text must not share one with a border or a block. */
function withDrawingsApart(widths: Widths): Widths {
  return { get: (text, ...font) => widths.get(text, ...font) + (DRAWING.test(text) ? HAIR : 0) };
}

/** Makes text in a theme's colours readable on whatever it lies on. */
export class Contrast {
  #ratio = ANY_CONTRAST;

  /** Make it before the terminal opens. A page that has set a ratio, or sets one later, gets xterm.js' own way. */
  constructor(
    private readonly terminal: Terminal,
    private isPages: boolean,
  ) {
    const insides = insidesOf(terminal);
    insides.onWillOpen(() => this.#confine());
    insides.optionsService.onOptionChange(
      () => (this.isPages ||= terminal.options.minimumContrastRatio !== this.#ratio),
    );
  }

  raise(wanted: boolean): void {
    if (!this.isPages) this.terminal.options.minimumContrastRatio = this.#ratio = wanted ? READABLE : ANY_CONTRAST;
  }

  #confine(): void {
    const { colors } = insidesOf(this.terminal)._themeService;
    const { contrastCache: full, halfContrastCache: half } = colors;
    const allows = (fg: number, bg: number): boolean => this.isPages || mayChange(fg, bg);
    const forWebgl = (cache: ContrastCache): ContrastCache => ({
      getColor: (bg, fg) => (allows(fg, bg) ? cache.getColor(bg, fg) : null),
      setColor: cache.setColor.bind(cache),
    });
    Object.assign(colors, { contrastCache: forWebgl(full), halfContrastCache: forWebgl(half) });

    changeRowFactory(this.terminal, (factory) => {
      const { createRow, _applyMinimumContrast: apply } = factory;
      factory._getContrastCache = (cell): ContrastCache => (cell.isDim() ? half : full);
      factory._applyMinimumContrast = (span, bg, fg, cell, ...rest): boolean =>
        allows(cell.fg, cell.bg) && apply.call(factory, span, bg, fg, cell, ...rest);
      factory.createRow = (...row): HTMLElement[] => {
        if (this.terminal.options.minimumContrastRatio !== ANY_CONTRAST)
          row[ROW_WIDTHS] = withDrawingsApart(row[ROW_WIDTHS] as Widths);
        return createRow.apply(factory, row);
      };
    });
  }
}
