// The cells of a window dump, between a screen's stand-ins and a spelling that any screen reads: see docs/formats.md.

import { nativeCodes } from "../../text/cell.js";
import { wellFormed } from "../../text/clusters.js";
import { Code } from "../../text/code-points.js";
import { codePointWidth } from "../../text/width.js";
import { FIRST_STAND_IN, widthOfCode } from "../memory/stand-ins.js";
import type { TextCodes } from "../memory/text-codes.js";

const CODE_POINT = "(?:10|[\\da-f])?[\\da-f]{1,4}";
/** A cell that ncurses' own format cannot spell: its width, and its code points. */
export const LONG_CELL = `\\\\G[12]\\{${CODE_POINT}(?:,${CODE_POINT})*\\}`;

const ESCAPED = "\\\\(?:[s\\\\]|[0-3][0-7]{2}|u[\\da-f]{4}|U[\\da-f]{8})";
const CHARACTER = `(?:${ESCAPED}|[^\\\\\\n])`;
/** Each cell but those of plain ASCII. A rendition is matched too, so that its end is not taken for a character. */
const CELL = new RegExp(
  `\\\\\\{[A-Z|\\d]*\\}|(?:${LONG_CELL}|${ESCAPED}|[^\\\\\\n](?=\\\\\\+))(?:\\\\\\+${CHARACTER})*`,
  "g",
);
const EACH_CHARACTER = new RegExp(`(?:^|\\\\\\+)(${CHARACTER})`, "g");

function codeOf(spelt: string): number {
  if (spelt.length <= 2) return spelt === "\\s" ? Code.space : spelt.charCodeAt(0);
  return spelt.length === 4 ? Number.parseInt(spelt.slice(1), 8) : Number.parseInt(spelt.slice(2), 16);
}

const codesIn = (cell: string): number[] =>
  Array.from(cell.matchAll(EACH_CHARACTER), (match) => codeOf(match[1] as string));

/** As ncurses spells a character: `\UXXXXXXXX`, `\uXXXX` past Latin-1, `\ooo` in octal, `\s`, `\\`, or itself. */
function spell(code: number): string {
  if (code > Code.lastInOneUnit) return `\\U${code.toString(16).padStart(8, "0")}`;
  if (code > 0xff) return `\\u${code.toString(16).padStart(4, "0")}`;
  if (code < Code.space || code >= Code.delete) return `\\${code.toString(8).padStart(3, "0")}`;
  return code === Code.space ? "\\s" : String.fromCharCode(code).replace("\\", "\\\\");
}

/** Takes the stand-ins out of what `putwin` wrote. */
export function forDump(dump: string, codes: TextCodes): string {
  return dump.replace(CELL, (cell) => {
    const held = cell.startsWith("\\U") ? codesIn(cell) : [];
    const [first = 0] = held;
    if (first < FIRST_STAND_IN) return cell;
    const text = held.map((code) => codes.textOf(code)).join("");
    const width = widthOfCode(first);
    const native = nativeCodes(text);
    if (native && codePointWidth(native[0] as number) === width) return native.map(spell).join("\\+");
    return `\\G${width}{${Array.from(text, (character) => character.codePointAt(0)?.toString(16))}}`;
  });
}

/** Gives `getwin` this screen's codes for a well-formed dump. Each cell keeps the width that it was saved with. */
export function fromDump(dump: string, codes: TextCodes): string {
  if (!codes.graphemes && !dump.includes("\\G")) return dump;
  return dump.replace(CELL, (cell) => {
    const isLong = cell.startsWith("\\G");
    if (cell.startsWith("\\{") || !(isLong || codes.graphemes)) return cell;
    const held = isLong
      ? cell
          .slice("\\G1{".length, cell.indexOf("}"))
          .split(",")
          .map((digits) => Number.parseInt(digits, 16))
      : codesIn(cell);
    const [first = 0] = held;
    if (!isLong && held.length === 1 && (first < Code.pastControls || codes.isSolitary(first))) return cell;
    const text = wellFormed(held.map((code) => String.fromCodePoint(code)).join(""));
    return codes
      .ofCell(text, isLong ? Number(cell[2]) : widthOfCode(first))
      .map(spell)
      .join("\\+");
  });
}
