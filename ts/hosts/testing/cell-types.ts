/** -1 for the terminal's default, a palette number, or `#rrggbb` for a direct colour. */
export type Color = number | `#${string}`;

/** One column of the terminal. */
export interface TerminalCell {
  /** `" "` where nothing is written, and `""` in the right half of a wide character. */
  text: string;
  /** 1 or 2, and 0 in the right half of a wide character. */
  width: number;
  fg: Color;
  bg: Color;
  bold: boolean;
  dim: boolean;
  italic: boolean;
  underline: boolean;
  blink: boolean;
  inverse: boolean;
  invisible: boolean;
  strikethrough: boolean;
}

/** Where the terminal's cursor is, and whether it shows. */
export interface Cursor {
  y: number;
  x: number;
  visible: boolean;
}

/** A row and a column of the terminal. */
export interface Position {
  y: number;
  x: number;
}
