// All that we assume of xterm.js beyond its documented API. package.json allows only the versions of which this is
// true. Before moving to another, check each line against its source, and run the tests of test/hosts.
//
// Its elements, which `styles.ts`, `columns.ts` and others of the browser host select by these classes:
//
//   .xterm
//     .xterm-viewport                     a backdrop with no content
//     canvas                              hidden, with no class; WebGL's glyphs are drawn on it, in its styles
//     .xterm-scrollable-element           also has the scrollbar
//       .xterm-screen                     exactly as large as the cells, by an inline width and height
//         .xterm-helpers
//           .xterm-helper-textarea        has the focus, and is moved to the cursor or under a right click
//           .composition-view             shows while it has the class `active`
//           .xterm-width-cache-measure-container
//         .xterm-rows > div > span        the DOM renderer's; a span may be .xterm-cursor or .xterm-bg-N
//         .xterm-selection                lies at z-index 1, and is opaque
//         canvas                          the WebGL renderer's; the one with the cells has no class
//         .xterm-decoration               the page's own, as is .xterm-hover
//
// Its ways:
// - Its rules are in css/xterm.css, and in <style> elements that it appends to .xterm-screen, fills through
//   `textContent` and ends with `remove`.
// - The DOM renderer replaces a row's spans whenever it draws the row, and spaces them by an inline `letter-spacing`.
// - It ignores a wheel event that has `defaultPrevented` and no `deltaY`, but may still cancel it.
// - It sends a character on keydown or keypress, and cancels the event only in the first case. It does not cancel a
//   paste. It may put a selection's text in the textarea, selected, and it may empty the textarea.
// - Input clears the selection before `onData` fires.
// - It measures its font again only when `fontFamily` or `fontSize` changes.
// - A `Terminal` works as another object's prototype, and addons read its `onData` when they subscribe.
// - The WebGL addon draws at the size of `dimensions.device.canvas`, whatever size it has given the canvas. It leaves
//   the timer of a blinking cursor running when it is disposed of.

/** @internal A place in the window, as a mouse event or a touch has. */
export interface Point {
  clientX: number;
  clientY: number;
}

/** @internal */
export interface Pixels {
  width: number;
  height: number;
}

interface Palette {
  ansi: { css: string }[];
}

/** `fg` and `bg` are laid out as `COLOR_WORD` says. */
interface Cell {
  fg: number;
  bg: number;
  isDim(): number;
}

/** @internal What `minimumContrastRatio` has made of a colour. `null` leaves it, and `undefined` has it worked out. */
export interface ContrastCache {
  getColor(bg: number, fg: number): unknown;
  setColor(bg: number, fg: number, color: unknown): void;
}

/** @internal The part of the DOM renderer that makes spans. */
export interface RowFactory {
  createRow(...row: unknown[]): HTMLElement[];
  /** Adds one colour, as `name:value`, by setting the `style` attribute. */
  _addStyle(span: HTMLElement, declaration: string): void;
  /**
   * Called for a span's first cell. Returns whether it has given the span a colour. For inverse text in the default
   * background's colour, `fg` is wrongly the default foreground.
   */
  _applyMinimumContrast(span: HTMLElement, bg: unknown, fg: unknown, cell: Cell, ...rest: unknown[]): boolean;
  _getContrastCache(cell: Cell): ContrastCache;
}

/** @internal Cells share a span only if this gives their text the same width. */
export interface Widths {
  get(text: string, ...font: unknown[]): number;
}

/** @internal `Terminal._core`. Its methods call each other through the object, so one can be replaced on it. */
export interface Insides {
  /** Fires when `screenElement` and `_themeService` exist, before there is a renderer or any <style>. */
  onWillOpen(listener: () => void): void;
  screenElement: HTMLElement;
  /** Calls its listeners in the order in which they came. */
  optionsService: { onOptionChange(listener: (name: string) => void): void };
  /** What `terminal.unicode` gives, without the change of an option, on which all is drawn again. */
  unicodeService: { activeVersion: string };
  _renderService: {
    /** xterm.js' own fit addon reads the same. */
    dimensions: { device: { cell: Pixels; canvas: Pixels } };
    /** The DOM renderer keeps a selection here after it has ended, and would draw it again on a resize. */
    _renderer: { value?: { _selectionRenderModel?: { clear(): void } } };
  };
  /** Makes the DOM renderer: at the start, and again when the WebGL addon is disposed of. */
  _createRenderer(): { _rowFactory: RowFactory };
  /** Every cell that the mouse is over comes from these, which take no account of a transform or zoom. */
  _mouseService: {
    getCoords(point: Point, ...rest: unknown[]): unknown;
    /** The app is told nothing if this gives `undefined`. */
    getMouseReportCoords(point: Point, ...rest: unknown[]): unknown;
  };
  _selectionService: {
    /** A getter, behind `getSelection` and every way to copy. */
    selectionText: string;
    _activeSelectionMode: number;
    /** Whether this press selects although the app uses the mouse. */
    shouldForceSelection(press: MouseEvent): boolean;
    /** Selects the link or word that goes on from the cell's edge nearest to a point, or nothing on a blank. */
    rightClickSelect(point: Point): void;
    /** Not 0 when a drag has left the top or bottom. */
    _getMouseEventScrollAmount(point: Point): number;
  };
  /** Sends a key and cancels its event. */
  _keyDown(event: KeyboardEvent): void;
  /** With `_inputEvent`, all that it does for input methods. */
  _compositionHelper: {
    /** While this is true, it leaves the textarea where it is. */
    isComposing: boolean;
    /** Whether xterm.js is to send the key. */
    keydown(event: KeyboardEvent): boolean;
    compositionstart(): void;
    compositionupdate(): void;
    compositionend(): void;
    /** Called after each drawing. */
    updateCompositionElements(): void;
  };
  _inputEvent(event: InputEvent): void;
  /** While this is true, it passes over the next keydown. */
  _unprocessedDeadKey: boolean;
  _themeService: {
    /**
     * The WebGL addon asks these caches, the second for dim text, with a cell's two `COLOR_WORD`s, once for each glyph.
     * Terminals of the same font and colours share their glyphs, and the caches of the one that came first.
     */
    colors: Palette & { background: unknown; contrastCache: ContrastCache; halfContrastCache: ContrastCache };
    /** An app's own colours are those that differ from these. A new theme replaces both. */
    _restoreColors: Palette;
    modifyColors(change: (colors: Palette) => void): void;
  };
  _oscLinkService: { getLinkData(id: number): { uri: string } | undefined };
}

/** @internal Values of `_activeSelectionMode`. A drag with Alt selects a rectangle. */
export const SELECTION_MODE = { text: 0, rectangle: 3 };

/** @internal A cell's `fg` or `bg`. In the two other modes it has a palette's index. Only `fg` has `inverse`. */
export const COLOR_WORD = { mode: 0x3000000, default: 0, direct: 0x3000000, index: 0xff, inverse: 0x4000000 };

/** @internal Which argument of `createRow` is the `Widths`. */
export const ROW_WIDTHS = 8;

/** @internal Lines, blocks and Powerline's shapes, which `minimumContrastRatio` leaves alone. */
export const DRAWING = /^[\u2500-\u259f\ue0a4-\ue0d6]/;

/** @internal Of `@xterm/headless`, only what has nothing to do with a page is there. */
export function insidesOf(terminal: object): Insides {
  return (terminal as { _core: Insides })._core;
}

/** @internal Calls `change` for each DOM renderer that the terminal makes from now on. */
export function changeRowFactory(terminal: object, change: (factory: RowFactory) => void): void {
  const insides = insidesOf(terminal);
  const create = insides._createRenderer.bind(insides);
  insides._createRenderer = (): ReturnType<typeof create> => {
    const renderer = create();
    change(renderer._rowFactory);
    return renderer;
  };
}

/** @internal The address that an `IBufferCell` links to. */
export function linkOf(terminal: object, bufferCell: object): string | undefined {
  const cell = bufferCell as { hasExtendedAttrs(): number; extended: { urlId: number } };
  return cell.hasExtendedAttrs()
    ? insidesOf(terminal)._oscLinkService.getLinkData(cell.extended.urlId)?.uri
    : undefined;
}
