import { fail } from "./errors.js";

/** The most that a screen accepts. Past one of these, a call throws a `CursesError` with the code `"limit"`. */
export const LIMITS = Object.freeze({
  /** Rows, and columns, of a screen. */
  screenSide: 4096,
  /** Rows times columns of a screen. */
  screenCells: 1_000_000,
  /** Rows, and columns, of a window or pad; also items in a menu and fields in a form. */
  windowSide: 32_767,
  /** Rows times columns of a window or pad. */
  windowCells: 16_000_000,
  /** Rows times columns of a field, whose text ncurses lays out in one row of a pad. */
  fieldCells: 32_766,
  /** UTF-16 units in a string, or cells in an array, passed to one call. */
  textLength: 16_000_000,
  /** Code points in one cell. With `graphemes`, a longer cluster in a string goes on in the next cell. */
  clusterLength: 1024,
  /** Different clusters of several code points in one screen's windows at a time. */
  distinctClusters: 400_000,
  /** Characters in a line read by `getstr`. */
  lineLength: 65_536,
  /** Bytes in a menu item's name or description, or in a menu's mark. */
  itemLength: 4096,
  /** UTF-16 units in a link's address. */
  linkLength: 8192,
  /** UTF-16 units in a title. */
  titleLength: 1024,
  /** UTF-16 units in text that is copied to the clipboard. */
  copyLength: 1_000_000,
  /** Bytes of input that are waiting to be read. */
  queuedInput: 16 * 2 ** 20,
  /** Bytes of WebAssembly memory that one screen's windows may fill. */
  memory: 896 * 2 ** 20,
});

export function within(amount: number, limit: keyof typeof LIMITS, what: string): void {
  if (amount > LIMITS[limit]) fail("limit", `${what} is ${amount}; LIMITS.${limit} is ${LIMITS[limit]}`);
}

export function checkScreenSize(rows: number, cols: number): void {
  within(Math.max(rows, cols), "screenSide", "the screen's longer side");
  within(rows * cols, "screenCells", "the number of cells");
}
