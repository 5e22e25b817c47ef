import { fail } from "../../../base/errors.js";
import { Code } from "../../../text/code-points.js";
import { codePointWidth } from "../../../text/width.js";
import { pos } from "../../bindings/arguments.js";
import type { Session } from "../../bindings/session.js";
import { storeCell } from "../../memory/cells.js";
import { FIRST_STAND_IN } from "../../memory/stand-ins.js";
import { type Character, type Style, styled } from "../style/style.js";

type BorderCells = [number, number, number, number, number, number, number, number];

/** Lines and backgrounds repeat a cell in every column, which a wide character cannot do. */
function narrowCell({ heap, pairs }: Session, window: number, character: Character, style?: Style, slot = 0): number {
  const cell = styled(pairs, window, character, style);
  const pointer = storeCell(heap, cell, slot);
  const code = heap.codeAt(pointer) || Code.space;
  const width = code < FIRST_STAND_IN ? codePointWidth(code) : heap.codes.widthOf(cell.text);
  return width === 1 ? pointer : fail("argument", `${JSON.stringify(cell.text)} is not one column wide`);
}

/** A colour that a background leaves out is the terminal's own, and not that of the background before. */
export function background(session: Session, character: Character, style?: Style): number {
  return narrowCell(session, 0, character, style);
}

export function border(session: Session, window: number, parts: (Character | undefined)[]): void {
  const cells = Array.from({ length: 8 }, (_, slot) => {
    const part = parts[slot];
    return part === undefined || part === 0 ? 0 : narrowCell(session, window, part, 0, slot);
  });
  session.wasm.wborder_set(window, ...(cells as BorderCells));
}

export function horizontal(session: Session, window: number, character: Character, n: number, style?: Style): void {
  session.wasm.whline_set(window, narrowCell(session, window, character === 0 ? "─" : character, style), pos(n, "n"));
}

export function vertical(session: Session, window: number, character: Character, n: number, style?: Style): void {
  session.wasm.wvline_set(window, narrowCell(session, window, character === 0 ? "│" : character, style), pos(n, "n"));
}
