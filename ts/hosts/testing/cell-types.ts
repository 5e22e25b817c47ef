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
