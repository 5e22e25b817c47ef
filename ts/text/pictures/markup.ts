// What SVG and HTML share: text that stays text, and colours as CSS has them.
import type { Color, TerminalCell } from "./picture.js";

export const FONTS = "DejaVu Sans Mono, Menlo, Consolas, monospace";
export const FOREGROUND = "#ffffff";
export const BACKGROUND = "#000000";
/** xterm.js's default theme. */
const NAMED_COLORS =
  "2e3436 cc0000 4e9a06 c4a000 3465a4 75507b 06989a d3d7cf 555753 ef2929 8ae234 fce94f 729fcf ad7fa8 34e2e2 eeeeec".split(
    " ",
  );

function css(color: Color, fallback: string): string {
  if (typeof color === "string") return color;
  if (color < 16) return color < 0 ? fallback : `#${NAMED_COLORS[color]}`;
  const cube = [36, 6, 1].map((step) => Math.floor((color - 16) / step) % 6).map((level) => level && 55 + 40 * level);
  const parts = color < 232 ? cube : Array(3).fill(8 + 10 * (color - 232));
  return `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

export function colorsOf({ fg, bg, inverse }: TerminalCell): [front: string, back: string] {
  const [front, back] = [css(fg, FOREGROUND), css(bg, BACKGROUND)];
  return inverse ? [back, front] : [front, back];
}

/** The value of `text-decoration`, or nothing. */
export function decorationOf({ underline, strikethrough }: TerminalCell): string {
  return [underline && "underline", strikethrough && "line-through"].filter(Boolean).join(" ");
}

export function escaped(text: string): string {
  return text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "\ufffd");
}
