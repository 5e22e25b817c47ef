/** The modifier keys that the terminal reported. */
export interface Modifiers {
  ctrl: boolean;
  alt: boolean;
  /** Only for named keys and the mouse: a terminal sends Shift+a as `A`. */
  shift: boolean;
}

/** A key, named as in the DOM: `"a"`, `"日"`, `"Enter"`, `"ArrowUp"`, `"F5"`. */
export interface KeyEvent extends Modifiers {
  type: "key";
  key: string;
  /** The character to insert, which with `graphemes` is a whole cluster, or `""` if the key is a command. */
  text: string;
  /** The `KEY_*` code, or the character's code point, that `get_wch` would have given. For a key that terminfo lacks, that of the same key without modifiers. */
  code: number;
}

/** A mouse report, in screen coordinates. */
export interface MouseEvent extends Modifiers {
  type: "mouse";
  /** `"move"` is motion with no button held, and comes only with `mouse: "move"`. */
  action: "press" | "release" | "drag" | "wheel" | "move";
  /** `"up"` and `"down"` are the wheel's, and `"none"` is that of a move. */
  button: "left" | "middle" | "right" | "up" | "down" | "none";
  y: number;
  x: number;
  /** ncurses' `BUTTON*` bits. */
  bstate: number;
}

/** A bracketed paste, whole, with `\n` for its line breaks. */
export interface PasteEvent {
  type: "paste";
  text: string;
}

/** The screen has a new size, and `stdscr` has it already. */
export interface ResizeEvent {
  type: "resize";
  rows: number;
  cols: number;
}

/** What `Window.events` yields. */
export type InputEvent = KeyEvent | MouseEvent | PasteEvent | ResizeEvent;

/** Options of `Window.events`. */
export interface EventOptions {
  /** Ends the loop by throwing the signal's reason. */
  signal?: AbortSignal;
  /**
   * Turns on mouse reports for the loop's duration, and with `"move"` also those of a pointer that only hovers.
   * The terminal's own text selection then needs Shift.
   */
  mouse?: boolean | "move";
}
