// Draws what each read family returns, on one grid of columns.
import { A_CHARTEXT, type C, cells, ERR, type TerminalCell, textWidth, type Window } from "ncurses-wasm";
import { element } from "../shared/dom.js";
import { PALETTE } from "../shared/look.js";

const SHOWN_COLUMNS = 12;
/** As under `mount`, a cell is a whole grapheme cluster. */
const CLUSTERS = { graphemes: true };

interface Chip {
  text: string;
  /** How the window has it, for the reads that keep that. */
  look?: TerminalCell;
  note: string;
  columns: number;
  lossy?: boolean;
}

const columnsOf = (text: string): number => textWidth(text, CLUSTERS);
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\p{M}\p{Cf}]/gu, (mark) => `\\u{${hex(mark.codePointAt(0) ?? 0, 3)}}`);

function drawChips(chips: Chip[], firstColumn: number): HTMLElement {
  const row = element("div", "columns");
  let column = firstColumn;
  for (const { text, look, note, columns, lossy } of chips) {
    if (column >= SHOWN_COLUMNS) break;
    const glyph = element("span", "", text);
    Object.assign(glyph.style, {
      color: lossy ? "" : (PALETTE[Number(look?.fg)] ?? ""),
      fontWeight: look?.bold ? "bold" : "",
      fontStyle: look?.italic ? "italic" : "",
      textDecoration: look?.underline ? "underline" : look?.strikethrough ? "line-through" : "",
      opacity: look?.dim ? "0.6" : "",
    });
    const chip = row.appendChild(element("div", lossy ? "chip lossy" : "chip", glyph, element("small", "", note)));
    chip.style.gridColumn = `${column + 1} / ${Math.min(column + columns, SHOWN_COLUMNS) + 1}`;
    column += columns;
  }
  return row;
}

function card(id: string, call: string, unit: string, chips: HTMLElement, result: string): HTMLElement {
  const parts = [
    element("code", "call", call),
    element("span", "unit", unit),
    chips,
    element("code", "result", result),
  ];
  return Object.assign(element("div", "read", ...parts), { id });
}

export function drawReads(c: C, window: Window, n: number): HTMLElement[] {
  const [y, x] = window.getyx();
  const row = window.snapshot({ y, x: 0, cols: window.getmaxyx()[1] });
  const under = (column: number): TerminalCell => row.cellAt(0, x + column);
  const onRightHalf = Number(under(0).width === 0);

  const read = window.in_wchnstr(n);
  let next = 0;
  const cellChips = read.map(({ text }, index) => {
    const look = under(next);
    const columns = look.width || 1;
    next += columns;
    return { text, look, note: `[${index}]`, columns };
  });
  const text = c.winnwstr(window, n);
  const textChips = cells(text === ERR ? "" : text, CLUSTERS).map((cell) => ({
    text: cell.text,
    note: `×${[...cell.text].length}`,
    columns: columnsOf(cell.text) || 1,
  }));
  const chtypes = [...window.inchnstr(n)];
  const chtypeChips = chtypes.map((value, column) => {
    const byte = String.fromCharCode(value & A_CHARTEXT);
    return {
      text: /\p{C}/u.test(byte) ? "?" : byte,
      look: under(column),
      note: hex(value & A_CHARTEXT, 2),
      columns: 1,
      lossy: byte !== under(column).text,
    };
  });
  const lost = chtypeChips.filter(({ lossy }) => lossy).length;

  return [
    card(
      "cells",
      `in_wchnstr(${n})`,
      "n counts columns; keeps clusters and style",
      drawChips(cellChips, 0),
      `${count(read.length, "cell")}: ${read.map((cell) => quoted(cell.text)).join(" ")}`,
    ),
    card(
      "text",
      `innwstr(${n})`,
      "n counts code points; drops style",
      drawChips(textChips, onRightHalf),
      text === ERR ? "ERR: no whole cell fits" : `${count([...text].length, "code point")}: ${quoted(text)}`,
    ),
    card(
      "chtypes",
      `inchnstr(${n})`,
      "n counts columns; keeps one byte of each",
      drawChips(chtypeChips, 0),
      `${count(chtypes.length, "chtype")}${lost ? `, ${lost} damaged` : ""}: ${chtypes.map((value) => hex(value, 2)).join(" ")}`,
    ),
  ];
}
