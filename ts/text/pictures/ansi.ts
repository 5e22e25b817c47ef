// A picture as text with escape sequences. Each run ends its own style, so any row can be printed by itself.
import { encodedLink } from "../links.js";
import { type Color, FLAGS, mapRows, type Picture, type Run, runsOf, withoutBareEnd } from "./picture.js";

const SGR = { bold: 1, dim: 2, italic: 3, underline: 4, blink: 5, inverse: 7, invisible: 8, strikethrough: 9 };
/** The first code of each side's colours, and what is added to it for the bright eight and for all others. */
const Side = { fg: 30, bg: 40, bright: 60, extended: 8 };

function colorCodes(color: Color, side: number): number[] {
  if (typeof color === "string")
    return [side + Side.extended, 2, ...[1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16))];
  if (color < 8) return color < 0 ? [] : [side + color];
  return color < 16 ? [side + Side.bright + color - 8] : [side + Side.extended, 5, color];
}

function spell({ first, text }: Run): string {
  const codes = [
    ...FLAGS.filter((flag) => first[flag]).map((flag) => SGR[flag]),
    ...colorCodes(first.fg, Side.fg),
    ...colorCodes(first.bg, Side.bg),
  ];
  const styled = codes.length ? `\x1b[${codes.join(";")}m${text}\x1b[0m` : text;
  return first.link === undefined ? styled : `\x1b]8;;${encodedLink(first.link)}\x1b\\${styled}\x1b]8;;\x1b\\`;
}

export function toAnsi(picture: Picture): string {
  return mapRows(picture, (cells) =>
    runsOf(withoutBareEnd(cells), (first, cell) => first.link === cell.link)
      .map(spell)
      .join(""),
  ).join("\n");
}
