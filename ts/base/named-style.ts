// Colours and attributes by name, as far as they mean the same on every screen.
import { refuse } from "./errors.js";
import {
  A_BLINK,
  A_BOLD,
  A_DIM,
  A_INVIS,
  A_ITALIC,
  A_REVERSE,
  A_STANDOUT,
  A_UNDERLINE,
} from "./generated/constants.js";
import { INHERITED_COLOR, RGB_COLOR } from "./generated/enums.js";
import { LIMITS, within } from "./limits.js";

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
  strikethrough?: boolean;
  /** The address that the text links to, or `false` for none. */
  link?: string | false | undefined;
}

/** What a cell carries in its pair, beside its colours: see wasm/facade/decorations.h. */
export type Decorations = Pick<NamedAttributes, "strikethrough" | "link">;

/** The names that come down to a pair. */
export type PairNames = NamedColors & Decorations;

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

/** @internal */
export function namesDecorations({ strikethrough, link }: Decorations): boolean {
  return strikethrough !== undefined || link !== undefined;
}

/** @internal */
export function namesFlags(style: NamedAttributes): boolean {
  return (
    style.bold !== undefined ||
    style.dim !== undefined ||
    style.italic !== undefined ||
    style.underline !== undefined ||
    style.blink !== undefined ||
    style.inverse !== undefined ||
    style.invisible !== undefined
  );
}

/** @internal */
export function hasNames(style: NamedAttributes & NamedColors): boolean {
  return style.fg !== undefined || style.bg !== undefined || namesDecorations(style) || namesFlags(style);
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

/** @internal The `A_*` bits that a style sets to `false`. Terminals show `A_STANDOUT` as inverse too. */
export function clearedBits(style: NamedAttributes): number {
  return (
    (style.bold === false ? A_BOLD : 0) |
    (style.dim === false ? A_DIM : 0) |
    (style.italic === false ? A_ITALIC : 0) |
    (style.underline === false ? A_UNDERLINE : 0) |
    (style.blink === false ? A_BLINK : 0) |
    (style.inverse === false ? A_REVERSE | A_STANDOUT : 0) |
    (style.invisible === false ? A_INVIS : 0)
  );
}

/** @internal A link with each control character percent-encoded. */
export function withoutControls(link: string): string {
  return link.replace(/\p{Cc}/gu, encodeURIComponent);
}

/** @internal A link as it is stored, which is `""` for none. */
export function linkOf(link: unknown): string {
  if (link === false || link === null) return "";
  if (typeof link !== "string") return refuse("link", "an address or false", link);
  const stored = link.length > LIMITS.linkLength ? link : withoutControls(link);
  within(stored.length, "linkLength", "the link's length");
  return stored;
}

/** @internal Those of a style's names that come down to a pair, checked, or nothing if it has none. */
export function pairNamesOf(style: PairNames): PairNames | undefined {
  if (!namesColors(style) && !namesDecorations(style)) return undefined;
  const { fg, bg, strikethrough, link } = style as PairNames;
  const names: PairNames = {};
  if (colorCode(fg, "fg") !== INHERITED_COLOR) names.fg = fg;
  if (colorCode(bg, "bg") !== INHERITED_COLOR) names.bg = bg;
  if (strikethrough !== undefined) names.strikethrough = flag(strikethrough, "strikethrough", 1) === 1;
  if (link !== undefined) names.link = linkOf(link) || false;
  return names;
}
