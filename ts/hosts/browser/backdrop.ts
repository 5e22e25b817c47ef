// Whether an app has painted over the terminal's own background, as `bkgd` does, or a C program that starts colour the old way.

import type { IBufferCell, Terminal } from "@xterm/xterm";
import { hexColor } from "../../base/hex-color.js";
import { insidesOf } from "../app/xterm-insides.js";
import { isLight } from "./page-colors.js";

export type Backdrop = "unpainted" | "dark" | "light";

function backgroundOf(terminal: Terminal, cell: IBufferCell): string {
  const color = cell.getBgColor();
  if (cell.isBgRGB()) return hexColor(color);
  return insidesOf(terminal)._themeService.colors.ansi[color]?.css ?? "";
}

export function backdropOf(terminal: Terminal): Backdrop {
  const { active } = terminal.buffer;
  const { rows, cols } = terminal;
  const cell = active.getNullCell();
  for (let y = 0; y < rows; y++) {
    const line = active.getLine(active.viewportY + y);
    for (let x = 0; x < cols; x++) if (line?.getCell(x, cell)?.isBgDefault() !== false) return "unpainted";
  }
  // Bars lie at the top and bottom, and dialogs in the middle.
  active.getLine(active.viewportY + Math.floor(rows / 2))?.getCell(0, cell);
  return isLight(backgroundOf(terminal, cell)) ? "light" : "dark";
}
