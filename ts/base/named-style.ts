// Colours and attributes by name, as far as they mean the same on every screen.
import { refuse } from "./errors.js";
import { A_BLINK, A_BOLD, A_DIM, A_INVIS, A_ITALIC, A_REVERSE, A_UNDERLINE } from "./generated/constants.js";
import { INHERITED_COLOR, RGB_COLOR } from "./generated/enums.js";

const NAMES = ["default", "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

/** `"#rrggbb"`, `"#rgb"`, one of curses' eight names, a palette number up to 255, or `"default"`. */
export type StyleColor = (typeof NAMES)[number] | number | (string & {});

/** A colour that is left out is that of the window's background. */
export interface NamedColors {
  fg?: StyleColor;
  bg?: StyleColor;
}

/** Attributes, as the test kit names them. */
export interface NamedAttributes {
  bold?: boolean;
  dim?: boolean;
  italic?: boolean;
  underline?: boolean;
  blink?: boolean;
  inverse?: boolean;
  invisible?: boolean;
}

const CODES = new Map<unknown, number>(NAMES.map((name, index) => [name, index - 1]));
const HASH = 0x23;

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

function hexCode(color: string): number | undefined {
  if (color.length !== 7 && color.length !== 4) return undefined;
  let rgb = 0;
  for (let index = 1; index < color.length; index++) {
    const digit = hexDigit(color.charCodeAt(index));
    if (digit < 0) return undefined;
    rgb = color.length === 4 ? (rgb << 8) | (digit * 0x11) : (rgb << 4) | digit;
  }
  return RGB_COLOR | rgb;
}

/** @internal A colour as C takes it. */
export function colorCode(color: unknown, name: string): number {
  if (color === undefined) return INHERITED_COLOR;
  if (typeof color === "number" && ((color & 255) === color || color === -1)) return color;
  const code = typeof color === "string" && color.charCodeAt(0) === HASH ? hexCode(color) : CODES.get(color);
  return code ?? refuse(name, `"#rrggbb", "#rgb", a number from 0 to 255, or one of ${NAMES.join(", ")}`, color);
}

/** @internal */
export function namesColors(style: unknown): style is NamedColors {
  if (typeof style !== "object" || style === null) return false;
  return (style as NamedColors).fg !== undefined || (style as NamedColors).bg !== undefined;
}

function flag(value: unknown, name: string, bit: number): number {
  if (value === undefined || value === false) return 0;
  return value === true ? bit : refuse(name, "true or false", value);
}

/** @internal The `A_*` bits that a style names. */
export function namedBits(style: NamedAttributes): number {
  return (
    flag(style.bold, "bold", A_BOLD) |
    flag(style.dim, "dim", A_DIM) |
    flag(style.italic, "italic", A_ITALIC) |
    flag(style.underline, "underline", A_UNDERLINE) |
    flag(style.blink, "blink", A_BLINK) |
    flag(style.inverse, "inverse", A_REVERSE) |
    flag(style.invisible, "invisible", A_INVIS)
  );
}
