import type { IBuffer, IBufferCell } from "@xterm/headless";
import type { Size } from "../../device/terminal.js";
import type { Color, TerminalCell } from "./cell-types.js";

function color(value: number, isDefault: boolean, isDirect: boolean): Color {
  return isDefault ? -1 : isDirect ? `#${value.toString(16).padStart(6, "0")}` : value;
}

export function readCell(buffer: IBuffer, y: number, x: number): TerminalCell {
  const cell = buffer.getLine(buffer.baseY + y)?.getCell(x) as IBufferCell;
  const width = cell.getWidth();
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
  };
}

export function readCells(buffer: IBuffer, { rows, cols }: Size): TerminalCell[][] {
  return Array.from({ length: rows }, (_, y) => Array.from({ length: cols }, (_, x) => readCell(buffer, y, x)));
}

export function readLines(buffer: IBuffer, { rows, cols }: Size): string[] {
  const line = (y: number): string => buffer.getLine(buffer.baseY + y)?.translateToString(true, 0, cols) ?? "";
  return Array.from({ length: rows }, (_, y) => line(y).replace(/(?<! ) +$/, ""));
}
