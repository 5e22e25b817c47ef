// The arguments, styles and errors of `Window`'s methods that write or insert text.

import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import { NO_MOVE } from "../../../base/generated/enums.js";
import { drawnText, plainText, toCells } from "../../../text/cell.js";
import { firstCodePoints } from "../../../text/clusters.js";
import { Code } from "../../../text/code-points.js";
import { codePointWidth } from "../../../text/width.js";
import { int } from "../../bindings/arguments.js";
import type { PutCodes } from "../../bindings/joins.js";
import { described, refuseOutside } from "../../bindings/places.js";
import type { Session } from "../../bindings/session.js";
import { addCell, directCodes, write } from "../../bindings/writing.js";
import { storeCell, storeCells } from "../../memory/cells.js";
import { expect } from "../status.js";
import { attrsOf, type Character, pairIn, type Style, styled } from "../style/style.js";
import { rowToMoveTo } from "./position.js";

/** In place of a pair: the window's own attributes and pair are used. */
const OWN_STYLE = -1;

function wholeText({ heap }: Session, text: unknown): string {
  return plainText(drawnText(text, "text", heap.graphemes));
}

function firstCharacters(session: Session, text: string, n: number): string {
  return firstCodePoints(wholeText(session, text), int(n, "n"), session.heap.graphemes);
}

function refuseOverflow({ wasm }: Session, window: number, left: number): never {
  const what = left === 1 ? "1 character does" : `${left} characters do`;
  return fail("failed", `${what} not fit in ${described(wasm, window)}, and scrollok is off`);
}

function put(session: Session, window: number, y: number, x: number, text: unknown, style: unknown): void {
  const { heap, wasm } = session;
  const attrs = style === undefined ? 0 : attrsOf(style as Style);
  const pair = style === undefined ? OWN_STYLE : pairIn(session.pairs, window, style as Style);
  const pointer = directCodes(heap, window, y, x, text);
  const left = pointer
    ? wasm.nw_put_text(window, y, x, pointer, heap.count, attrs, pair)
    : write(heap, window, y, x, wholeText(session, text), styledPut(session, window, attrs, pair));
  if (left === ERR) refuseOutside(wasm, window, y, x);
  if (left) refuseOverflow(session, window, left);
}

/** Apart from `put`, where a closure would cost every call an allocation. */
function styledPut({ wasm }: Session, window: number, attrs: number, pair: number): PutCodes {
  return (pointer, count) => wasm.nw_put_text(window, NO_MOVE, 0, pointer, count, attrs, pair);
}

/** Takes `addstr`'s arguments as they come, with or without a position. */
export function addText(
  session: Session,
  window: number,
  first: unknown,
  second: unknown,
  text: unknown,
  style: unknown,
): void {
  if (typeof first === "string" || text === undefined) put(session, window, NO_MOVE, 0, first, second);
  else put(session, window, rowToMoveTo(first), int(second, "x"), text, style);
}

export function addSomeText(session: Session, window: number, text: string, n: number, style?: Style): void {
  put(session, window, NO_MOVE, 0, firstCharacters(session, text, n), style);
}

export function addCharacter(session: Session, window: number, character: Character, style?: Style): void {
  const { heap, wasm } = session;
  const cell = styled(session.pairs, window, character, style);
  const code = cell.text?.codePointAt?.(0) ?? 0;
  const room = wasm.nw_columns_left(window);
  // Bytes from getch add up to a character only in ncurses' narrow function.
  const status =
    typeof character === "number" && code >= Code.pastAscii
      ? wasm.nw_add_byte(window, code | cell.attrs, cell.pair)
      : addCell(heap, window, storeCell(heap, cell, 0));
  if (status !== ERR) return;
  // ncurses calls it a failure when the cursor cannot move on, though the character is there.
  const isSpeltInTwo = codePointWidth(code) < 0 && code > Code.carriageReturn;
  if (heap.codes.widthOf(cell.text) > room || (isSpeltInTwo && room < 2)) refuseOverflow(session, window, 1);
}

export function insertCharacter(session: Session, window: number, character: Character, style?: Style): void {
  const cell = storeCell(session.heap, styled(session.pairs, window, character, style), 0);
  expect(session.wasm.nw_insert_cell(window, cell), "the character does not fit in the row");
}

export function insertText(session: Session, window: number, text: string, style?: Style): void {
  insertSomeText(session, window, text, -1, style);
}

/** Unlike ncurses' `wins_wstr`, this takes a style. */
export function insertSomeText(session: Session, window: number, text: string, n: number, style?: Style): void {
  const { heap, wasm } = session;
  const cells = toCells(firstCharacters(session, text, n === 0 ? -1 : n), {
    attrs: attrsOf(style ?? 0),
    pair: pairIn(session.pairs, window, style ?? 0),
    graphemes: heap.graphemes,
  });
  wasm.nw_insert_cells(window, storeCells(heap, cells, 0, window, true), heap.count);
}
