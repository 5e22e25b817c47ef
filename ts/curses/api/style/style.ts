import { refuse } from "../../../base/errors.js";
import { A_CHARTEXT, A_COLOR } from "../../../base/generated/constants.js";
import { namedBits, namesColors, namesDecorations } from "../../../base/named-style.js";
import { attributes, attrsOfCell, type Cell, colorPair, type NamedStyle, type Rendition } from "../../../text/cell.js";
import { pairInAttrs } from "../../../text/cell-layout.js";
import { bits } from "../../bindings/arguments.js";
import type { NamedPairs } from "../../memory/named-pairs.js";

/** `A_*` bits with an optional `COLOR_PAIR`, or an object, which can name colours, attributes and any pair. */
export type Style = number | NamedStyle;

/** One character with its combining marks, a `chtype` such as `ACS_HLINE`, or a cell. */
export type Character = string | number | Cell;

/** @internal */
export function attrsOf(style: Style): number {
  if (typeof style !== "object" || !style) return attributes(style, "attrs") & ~A_COLOR;
  return (attributes(style.attrs ?? 0, "attrs") & ~A_COLOR) | namedBits(style);
}

/** @internal The pair that a style gives by number, or 0. */
export function pairOf(style: Style): number {
  if (typeof style !== "object" || !style) return pairInAttrs(bits(style, "attrs"));
  return colorPair(style.pair ?? 0, "pair") || pairInAttrs(bits(style.attrs ?? 0, "attrs"));
}

/**
 * @internal The pair in which a style is drawn on top of `base`. A colour that it leaves out comes from its own pair,
 * from `base`, or from the background of `window`, which may be 0.
 */
export function pairIn(pairs: NamedPairs, window: number, style: Style, base = 0): number {
  const pair = pairs.layered(pairOf(style), base);
  return typeof style === "object" && (namesColors(style) || namesDecorations(style))
    ? pairs.named(window, pair, style)
    : pair;
}

/** @internal The pair is kept for a while, though it may be in no window. */
export function renditionOf(pairs: NamedPairs, window: number, style: Style): Required<Rendition> {
  return { attrs: attrsOf(style) >>> 0, pair: pairs.kept(pairIn(pairs, window, style)) };
}

function asCell(character: Character): Cell {
  if (typeof character === "string") return { text: character, attrs: 0, pair: 0 };
  if (typeof character === "object" && character) return character;
  if (typeof character !== "number") refuse("the character", "a string, a chtype or a cell", character);
  const code = bits(character, "the character") & A_CHARTEXT;
  return { text: code ? String.fromCharCode(code) : "", attrs: character, pair: 0 };
}

/** @internal A character with `style` added to its own, and to the colours that `window`, which may be 0, writes in. */
export function styled(pairs: NamedPairs, window: number, character: Character, style: Style = 0): Cell {
  const cell = asCell(character);
  const own = pairIn(pairs, window, cell);
  const base = window && namesColors(style) ? pairs.layered(own, pairs.current(window)) : own;
  const attrs = attrsOf((attrsOfCell(cell) ?? 0) as number) | attrsOf(style);
  return { text: cell.text, attrs, pair: pairIn(pairs, window, style, base) };
}
