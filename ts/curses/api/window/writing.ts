// Writing and inserting text.

import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import { NO_MOVE } from "../../../base/generated/enums.js";
import { drawnText, plainText, toCells } from "../../../text/cell.js";
import { firstCodePoints } from "../../../text/clusters.js";
import { codePointWidth } from "../../../text/width.js";
import { int } from "../../bindings/arguments.js";
import type { Session } from "../../bindings/session.js";
import { addCell, followsOpenCell, write } from "../../bindings/writing.js";
import { expect } from "../status.js";
import { attrsOf, type Character, pairIn, type Style, styled } from "../style/style.js";
import { described, refuseOutside } from "./position.js";

function firstCharacters({ heap }: Session, text: string, n: number): string {
  const whole = plainText(drawnText(text, "text", heap.graphemes));
  return firstCodePoints(whole, int(n, "n"), heap.graphemes);
}

function refuseOverflow(session: Session, window: number, left: number): never {
  const what = left === 1 ? "1 character does" : `${left} characters do`;
  return fail("failed", `${what} not fit in ${described(session.wasm, window)}, and scrollok is off`);
}

/** With `graphemes`, a move ends the cell that was being written. */
function mayJoin(session: Session, window: number, y: number, x: number): boolean {
  const stays = y === NO_MOVE || session.wasm.nw_is_at(window, y, x) !== 0;
  return (stays || !session.heap.graphemes) && followsOpenCell(session.heap, window);
}

function put(session: Session, window: number, y: number, x: number, text: unknown, style: unknown): void {
  const { heap, wasm } = session;
  const attrs = style === undefined ? 0 : attrsOf(style as Style);
  const pair = style === undefined ? -1 : pairIn(session.pairs, window, style as Style);
  const pointer = heap.codes.anyOpen && mayJoin(session, window, y, x) ? 0 : heap.simpleWide(text, "text", 0);
  const left = pointer
    ? wasm.nw_put_text(window, y, x, pointer, heap.count, attrs, pair)
    : putAnyText(session, window, y, x, plainText(drawnText(text, "text", heap.graphemes)), attrs, pair);
  if (left === ERR) refuseOutside(session.wasm, window, y, x);
  if (left) refuseOverflow(session, window, left);
}

function putAnyText(
  session: Session,
  window: number,
  y: number,
  x: number,
  text: string,
  attrs: number,
  pair: number,
): number {
  const { heap, wasm } = session;
  const moves = y !== NO_MOVE && !wasm.nw_is_at(window, y, x);
  if (moves && wasm.wmove(window, y, x) === ERR) return ERR;
  const putCodes = (pointer: number, count: number): number =>
    wasm.nw_put_text(window, NO_MOVE, 0, pointer, count, attrs, pair);
  return write(heap, window, text, !(moves && heap.graphemes), putCodes);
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
  else put(session, window, Math.max(int(first, "y"), NO_MOVE + 1), int(second, "x"), text, style);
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
    typeof character === "number" && code > 0x7f
      ? wasm.nw_add_byte(window, code | cell.attrs, cell.pair)
      : addCell(heap, window, heap.cell(cell, 0));
  // ncurses calls it a failure when the cursor cannot move on, though the character is there.
  if (status === ERR && (heap.codes.widthOf(cell.text) > room || (codePointWidth(code) < 0 && room < 2 && code > 13)))
    refuseOverflow(session, window, 1);
}

export function insertCharacter(session: Session, window: number, character: Character, style?: Style): void {
  const { heap, wasm } = session;
  expect(
    wasm.nw_insert_cell(window, heap.cell(styled(session.pairs, window, character, style), 0)),
    "the character does not fit in the row",
  );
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
  wasm.nw_insert_cells(window, heap.cells(cells, "text", 0, true), heap.count);
}
