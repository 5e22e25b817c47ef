// Our widths, in the form that xterm.js takes them.
import { advance, columnsOf, JOINED, WIDTH_SHIFT } from "../text/graphemes.js";
import { codePointWidth } from "../text/width.js";

export interface WidthProvider {
  version: string;
  wcwidth(code: number): number;
  /** The result is packed as a state of ts/text/graphemes.ts is. */
  charProperties(code: number, preceding: number): number;
}

const wcwidth = (code: number): number => Math.max(codePointWidth(code), 0);

export const BY_CHARACTER: WidthProvider = {
  version: "ncurses-wasm",
  wcwidth,
  charProperties(code: number, preceding: number): number {
    const width = wcwidth(code);
    const precedingWidth = columnsOf(preceding);
    return width === 0 && precedingWidth > 0 ? (precedingWidth << WIDTH_SHIFT) | JOINED : width << WIDTH_SHIFT;
  },
};

export const BY_CLUSTER: WidthProvider = {
  version: "ncurses-wasm-graphemes",
  wcwidth,
  charProperties: (code: number, preceding: number): number => advance(preceding, code),
};
