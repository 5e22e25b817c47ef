// Our widths, in the form that xterm.js takes them.
import { advance } from "../text/graphemes.js";
import { codePointWidth } from "../text/width.js";

export interface WidthProvider {
  version: string;
  wcwidth(code: number): number;
  charProperties(code: number, preceding: number): number;
}

/** xterm.js packs a character's properties as: state … | width, 2 bits | whether it joins the previous cell, 1 bit. */
const [JOINS, WIDTH_SHIFT, WIDTH_MASK] = [1, 1, 3];

const wcwidth = (code: number): number => Math.max(codePointWidth(code), 0);

export const BY_CHARACTER: WidthProvider = {
  version: "ncurses-wasm",
  wcwidth,
  charProperties(code: number, preceding: number): number {
    const width = wcwidth(code);
    const precedingWidth = (preceding >> WIDTH_SHIFT) & WIDTH_MASK;
    return width === 0 && precedingWidth > 0 ? (precedingWidth << WIDTH_SHIFT) | JOINS : width << WIDTH_SHIFT;
  },
};

export const BY_CLUSTER: WidthProvider = {
  version: "ncurses-wasm-graphemes",
  wcwidth,
  charProperties: (code: number, preceding: number): number => advance(preceding, code),
};
