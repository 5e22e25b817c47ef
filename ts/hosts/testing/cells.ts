import type { IBuffer, IBufferCell, Terminal as Xterm } from "@xterm/headless";
import { hexColor } from "../../base/hex-color.js";
import type { Size } from "../../device/terminal.js";
import { withoutTrailingBlanks } from "../../text/clusters.js";
import type { Color, Picture, TerminalCell } from "../../text/pictures/picture.js";
import { linkOf } from "../app/xterm-insides.js";

function color(value: number, isDefault: boolean, isDirect: boolean): Color {
  return isDefault ? -1 : isDirect ? hexColor(value) : value;
}

export function readCell(xterm: Xterm, y: number, x: number): TerminalCell {
  const buffer = xterm.buffer.active;
  const cell = buffer.getLine(buffer.baseY + y)?.getCell(x) as IBufferCell;
  const width = cell.getWidth();
  const link = linkOf(xterm, cell);
  return {
    text: cell.getChars() || (width ? " " : ""),
    width,
    fg: color(cell.getFgColor(), cell.isFgDefault(), cell.isFgRGB()),
    bg: color(cell.getBgColor(), cell.isBgDefault(), cell.isBgRGB()),
    bold: cell.isBold() !== 0,
    dim: cell.isDim() !== 0,
    italic: cell.isItalic() !== 0,
    underline: cell.isUnderline() !== 0,
    blink: cell.isBlink() !== 0,
    inverse: cell.isInverse() !== 0,
    invisible: cell.isInvisible() !== 0,
    strikethrough: cell.isStrikethrough() !== 0,
    ...(link && { link }),
  };
}

export function pictureOf(xterm: Xterm): Picture {
  const { rows, cols } = xterm;
  return { rows, cols, cellsOf: (y) => Array.from({ length: cols }, (_, x) => readCell(xterm, y, x)) };
}

export function readLines(buffer: IBuffer, { rows, cols }: Size): string[] {
  const line = (y: number): string => buffer.getLine(buffer.baseY + y)?.translateToString(true, 0, cols) ?? "";
  return Array.from({ length: rows }, (_, y) => withoutTrailingBlanks(line(y)));
}
