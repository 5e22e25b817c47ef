// Text in several styles, and the pens that it is drawn with.
import { refuse } from "../../../base/errors.js";
import { INHERITED_COLOR } from "../../../base/generated/enums.js";
import { clearedBits, colorCode, type Decorations, pairNamesOf } from "../../../base/named-style.js";
import type { NamedStyle } from "../../../text/cell.js";
import { attrsOf, pairOf } from "../style/style.js";

/** Text with a style, which changes that of the whole. `false` turns an attribute off. */
export interface Span extends NamedStyle {
  text: string;
}

/** The parts of one text. A string has the style of the whole. */
export type Spans = readonly (string | Span)[];

/** @internal A style with its colours as `colorCode` gives them. One that is inherited comes from `pair`. */
export interface Pen extends Readonly<Decorations> {
  readonly attrs: number;
  readonly pair: number;
  readonly fg: number;
  readonly bg: number;
}

/** @internal */
export interface Piece {
  text: string;
  pen: Pen;
}

const BARE: Pen = { attrs: 0, pair: 0, fg: INHERITED_COLOR, bg: INHERITED_COLOR };

/** @internal The pen of a style that is added to another. A pair brings both of its own colours. */
export function penOf(style: NamedStyle, under: Pen = BARE): Pen {
  const names = pairNamesOf(style) ?? {};
  const pair = pairOf(style);
  const colors = pair ? BARE : under;
  return {
    attrs: (under.attrs & ~clearedBits(style)) | attrsOf(style),
    pair: pair || under.pair,
    fg: names.fg === undefined ? colors.fg : colorCode(names.fg, "fg"),
    bg: names.bg === undefined ? colors.bg : colorCode(names.bg, "bg"),
    strikethrough: names.strikethrough ?? under.strikethrough,
    link: names.link ?? under.link,
  };
}

function pieceOf(span: string | Span, base: Pen): Piece {
  if (typeof span === "string") return { text: span, pen: base };
  if (typeof span !== "object" || !span) refuse("a span", "a string, or an object with text", span);
  const { text } = span;
  return typeof text === "string" ? { text, pen: penOf(span, base) } : refuse("a span's text", "a string", text);
}

/** @internal All are checked before any is drawn. Those with no text are left out. */
export function piecesOf(text: string | Spans, base: Pen): Piece[] {
  if (typeof text !== "string" && !Array.isArray(text)) refuse("text", "a string or an array of spans", text);
  const pieces = typeof text === "string" ? [{ text, pen: base }] : Array.from(text, (span) => pieceOf(span, base));
  return pieces.filter((piece) => piece.text);
}
