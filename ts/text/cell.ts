import { asCall, fail, integerIn, refuse } from "../base/errors.js";
import { FIRST_NAMED_PAIR, LAST_NAMED_PAIR } from "../base/generated/enums.js";
import { LIMITS, within } from "../base/limits.js";
import {
  clearedBits,
  type NamedAttributes,
  type NamedColors,
  namedBits,
  namesFlags,
  pairNamesOf,
} from "../base/named-style.js";
import { Attrs, attrsAt, CELL_WORDS, CellWord, CODES_PER_CELL, packPair, pairAt, pairInAttrs } from "./cell-layout.js";
import { cellEnd, cellWidth, codePointCount, isControl, splitCells } from "./clusters.js";
import { Code } from "./code-points.js";
import { codePointWidth, scalarAt } from "./width.js";

/**
 * A `cchar_t`: one spacing character with up to four combining ones, or with `graphemes` one cluster, and its rendition.
 * A name changes what `attrs` and `pair` say. A read sets only `strikethrough` and `link`, where the cell has them.
 */
export interface Cell extends NamedColors, NamedAttributes {
  text: string;
  /** `A_*` bits only, unsigned: never a colour or one of ncurses' internal marks. */
  attrs: number;
  /** The colour pair, which may exceed 255. */
  pair: number;
}

/** Attributes and a colour pair. */
export interface Rendition {
  attrs?: number;
  pair?: number;
}

/** Colours and attributes by name, beside or in place of `attrs` and `pair`. */
export interface NamedStyle extends Rendition, NamedColors, NamedAttributes {}

/** How text is split into cells. */
export interface TextOptions {
  /** A cell is a whole grapheme cluster, as on a screen with this option. */
  graphemes?: boolean;
}

const SHORT_TEXT = 16;
/** The last that an application can define. It is also a mask. */
const LAST_PAIR = 0xffff;

/** `A_ITALIC` is bit 31, which `|` turns negative: both signs are accepted. */
export function bits(value: unknown, name: string): number {
  return typeof value === "number" && (value >>> 0 === value || (value | 0) === value)
    ? value | 0
    : refuse(name, "a 32-bit integer", value);
}

/** No caller may set the marks of a wide character. */
export function attributes(value: unknown, name: string): number {
  return bits(value, name) & (Attrs.flags | Attrs.pair);
}

export function isPair(value: unknown): value is number {
  if (typeof value !== "number") return false;
  return (
    (value & LAST_PAIR) === value || ((value | 0) === value && value >= FIRST_NAMED_PAIR && value <= LAST_NAMED_PAIR)
  );
}

export function colorPair(value: unknown, name: string): number {
  return isPair(value) ? value : integerIn(value, name, 0, LAST_PAIR);
}

export function checkString(value: unknown, name: string): string {
  if (typeof value !== "string") return refuse(name, "a string", value);
  within(value.length, "textLength", `the length of ${name}`);
  return value;
}

export function checkText(value: unknown, name: string): string {
  const nul = checkString(value, name).indexOf("\0");
  return nul < 0
    ? (value as string)
    : fail("argument", `${name} has a NUL at index ${nul}, where C would cut it short`);
}

/** For the strings that a frame is made of, a loop is quicker than a call of `indexOf`. */
function isShortWithoutNul(value: unknown): value is string {
  const length = typeof value === "string" ? value.length : Number.POSITIVE_INFINITY;
  if (length > SHORT_TEXT) return false;
  for (let index = 0; index < length; index++) if (String.prototype.charCodeAt.call(value, index) === 0) return false;
  return true;
}

/** Text to be drawn. With `graphemes` none is refused, so a NUL is spelt as ncurses spells other controls. */
export function drawnText(value: unknown, name: string, graphemes: boolean): string {
  if (isShortWithoutNul(value)) return value;
  return graphemes ? checkString(value, name).replaceAll("\0", "^@") : checkText(value, name);
}

/** Stores the rendition of the cell at word `at`. A colour in `attrs` (from `COLOR_PAIR`) counts where `pair` is 0. */
export function packRendition(words: Uint32Array, at: number, attrs: unknown, pair: unknown): void {
  const style = attributes(attrs, "attrs");
  packPair(words, at, colorPair(pair, "pair") || pairInAttrs(style), style);
}

export function cellObject(cell: unknown): Partial<Cell> {
  return typeof cell === "object" && cell ? cell : refuse("a cell", "an object with text, attrs and pair", cell);
}

/** A cell's `attrs`, with the flags that it names turned on or off. */
export function attrsOfCell(cell: Partial<Cell>): unknown {
  const { attrs = 0 } = cell;
  return namesFlags(cell) ? (attributes(attrs, "attrs") & ~clearedBits(cell)) | namedBits(cell) : attrs;
}

/** The code points of text that one of ncurses' cells holds as it is. */
export function nativeCodes(text: string): number[] | undefined {
  if (text.length > 2 * CODES_PER_CELL) return undefined;
  const codes = Array.from(text, (character) => scalarAt(character, 0));
  const takesMarks = codePointWidth(codes[0] ?? 0) >= 0;
  const fits = codes.every((code, index) => index === 0 || (takesMarks && codePointWidth(code) === 0));
  return fits && codes.length <= CODES_PER_CELL && codes[0] !== 0 ? codes : undefined;
}

/** The flag of a region, such as Scotland: more than a cell holds, and meaningless in part. */
export function isTagSequence(text: string): boolean {
  return /^\u{1f3f4}[\u{e0020}-\u{e007f}]{1,32}$/u.test(text);
}

/** Refuses text that is not one cell's. What is one without `graphemes` is also taken with it. */
export function checkCell(text: string, graphemes: boolean): void {
  if (nativeCodes(text) || isTagSequence(text)) return;
  const isCluster = cellEnd(text, 0, true) === text.length;
  if (graphemes && isCluster) return;
  if (graphemes && cellEnd(text, 0, false) === text.length)
    within(codePointCount(text), "clusterLength", "a cell's length");
  if (!graphemes) checkText(text, "a cell's text");
  const shape = graphemes
    ? `one grapheme cluster of at most ${LIMITS.clusterLength} code points`
    : cellEnd(text, 0, false) === text.length
      ? "a character with at most four combining marks"
      : "one character and its combining marks";
  refuse("a cell's text", isCluster ? `${shape}, unless the screen has the option graphemes` : shape, text);
}

/** What says which text a code stands for. */
export interface CodeTexts {
  textOf(code: number): string;
}

/** The text of the cell at word `at`. */
export function textAt(words: Uint32Array, at: number, codes: CodeTexts): string {
  const code = words[at + CellWord.code] as number;
  if (!code) return "";
  let text = code <= Code.lastInOneUnit ? String.fromCharCode(code) : codes.textOf(code);
  for (let word = at + CellWord.marks; word < at + CellWord.pair && words[word]; word++)
    text += codes.textOf(words[word] as number);
  return text;
}

/** Text without a leading byte-order mark, which would otherwise join whatever cell came before. */
function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Text as the classes write it: with no byte-order mark, and `\r\n` as one line break. */
export function plainText(text: string): string {
  return withoutBom(text).replaceAll("\r\n", "\n");
}

/** Splits text into cells as a screen would: a combining mark joins the character before it. */
export function cells(text: string, options: NamedStyle & TextOptions = {}): Cell[] {
  return asCall("cells", () => {
    if (typeof options !== "object" || !options) refuse("rendition", "an object with attrs and pair", options);
    const made = toCells(text, { ...options, attrs: attributes(options.attrs ?? 0, "attrs") | namedBits(options) });
    if (!options.graphemes) for (const cell of made) if (cell.text.length > 1) checkCell(cell.text, false);
    // Pairs belong to a screen, so these stay names until the cells are written.
    const names = pairNamesOf(options);
    if (names) for (const cell of made) Object.assign(cell, names);
    return made;
  });
}

/** As `cells`, but a cell may have any number of marks. */
export function toCells(text: string, { attrs = 0, pair = 0, graphemes = false }: Rendition & TextOptions): Cell[] {
  const words = new Uint32Array(CELL_WORDS);
  packRendition(words, 0, attrs, pair);
  const rendition = { attrs: attrsAt(words, 0), pair: pairAt(words, 0) };
  const whole = withoutBom(graphemes ? checkString(text, "text") : checkText(text, "text"));
  return splitCells(whole, graphemes).map((cell) => ({ text: cell, ...rendition }));
}

/** The columns that text takes on the screen, which is how far writing it moves the cursor. Controls count as none. */
export function textWidth(text: string, options: TextOptions | number = {}): number {
  return asCall("textWidth", () => {
    // A number is the index that `texts.map(textWidth)` passes.
    const graphemes = Boolean((options as TextOptions | null)?.graphemes);
    const whole = withoutBom(graphemes ? checkString(text, "text") : checkText(text, "text"));
    let width = 0;
    for (let start = 0, end = 0; start < whole.length; start = end) {
      end = cellEnd(whole, start, graphemes);
      const code = whole.charCodeAt(start);
      if (!isControl(code))
        width += end - start === 1 && code < Code.delete ? 1 : cellWidth(whole.slice(start, end), graphemes);
    }
    return width;
  });
}
