import { fail, nameErrorsOf, objectOf } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import type { NamedAttributes } from "../../../base/named-style.js";
import type { Cell, Rendition } from "../../../text/cell.js";
import type { CellBuffer, Cells } from "../../../text/cell-buffer.js";
import { bool, int, pos } from "../../bindings/arguments.js";
import * as dumps from "../../bindings/dumps.js";
import * as macros from "../../bindings/macros.js";
import { described, row } from "../../bindings/places.js";
import type { Point, WaitOptions } from "../../bindings/types.js";
import * as windows from "../../bindings/windows.js";
import { loadCell } from "../../memory/cells.js";
import type { EventOptions, InputEvent } from "../input/event-types.js";
import { eventsOf } from "../input/events.js";
import * as reads from "../input/reads.js";
import type { PrintOptions } from "../print/layout.js";
import { print } from "../print/print.js";
import type { Spans } from "../print/spans.js";
import { find, type Match } from "../read-back/find.js";
import { EVERYTHING, type Rectangle } from "../read-back/rectangle.js";
import { restore } from "../read-back/restoring.js";
import { restyle } from "../read-back/restyle.js";
import { save } from "../read-back/saving.js";
import { Snapshot } from "../read-back/snapshot.js";
import { ScreenObject } from "../screen-object.js";
import { expect } from "../status.js";
import type { Character, Style } from "../style/style.js";
import { copyOnto } from "./copying.js";
import * as family from "./family.js";
import * as lines from "./lines.js";
import { type At, at, moveTo, type Placement, type Rectangles } from "./position.js";
import * as refreshing from "./refreshing.js";
import * as rendition from "./rendition.js";
import * as rows from "./rows.js";
import * as writing from "./writing.js";

type Line = [character: Character, n: number, style?: Style];
type Sides = [left?: Character, right?: Character, top?: Character, bottom?: Character];
type Corners = [topLeft?: Character, topRight?: Character, bottomLeft?: Character, bottomRight?: Character];
type Text = [text: string, style?: Style];
type SomeText = [text: string, n: number, style?: Style];
type OneCharacter = [character: Character, style?: Style];
type Wait = [options?: WaitOptions];
type LineRead = At<Wait> | At<[n: number, options?: WaitOptions]>;

/** A window or a pad. Positions are y before x; a failure throws a `CursesError`. */
export class Window extends ScreenObject {
  static {
    nameErrorsOf(Window);
  }

  // Position, options and change marks.

  /** Text crosses as Unicode and reaches the terminal as this. */
  get encoding(): "utf-8" {
    return "utf-8";
  }

  /** Moves the cursor. */
  move(y: number, x: number): void {
    moveTo(this._wasm, this._live(), y, x);
  }

  /** The cursor's position. */
  getyx(): Point {
    return macros.cursor(this._wasm, this._live());
  }

  /** The position of the window's top left corner on the screen. */
  getbegyx(): Point {
    return macros.origin(this._wasm, this._live());
  }

  /** The height and width. */
  getmaxyx(): Point {
    return macros.size(this._wasm, this._live());
  }

  /** A subwindow's position in its parent, or `[-1, -1]`. */
  getparyx(): Point {
    return macros.originInParent(this._wasm, this._live());
  }

  /** Whether a screen position, such as a mouse event's, is inside the window. */
  enclose(y: number, x: number): boolean {
    return this._wasm.wenclose(this._live(), int(y, "y"), int(x, "x")) !== 0;
  }

  /** Sets whether the next refresh repaints the whole terminal. */
  clearok(on: boolean): void {
    this._wasm.clearok(this._live(), bool(on, "on"));
  }

  /** Sets whether the terminal's insert-character and delete-character may be used. */
  idcok(on: boolean): void {
    this._wasm.idcok(this._live(), bool(on, "on"));
  }

  /** Sets whether the terminal's insert-line and delete-line may be used. */
  idlok(on: boolean): void {
    this._wasm.idlok(this._live(), bool(on, "on"));
  }

  /** Sets whether every change refreshes the window. */
  immedok(on: boolean): void {
    this._wasm.immedok(this._live(), bool(on, "on"));
  }

  /** Sets whether a refresh may leave the terminal's cursor anywhere. */
  leaveok(on: boolean): void {
    this._wasm.leaveok(this._live(), bool(on, "on"));
  }

  /** Sets whether writing past the bottom scrolls. */
  scrollok(on: boolean): void {
    this._wasm.scrollok(this._live(), bool(on, "on"));
  }

  /** Sets whether every change is marked in the window's ancestors. */
  syncok(on: boolean): void {
    this._wasm.syncok(this._live(), bool(on, "on"));
  }

  /** Sets the rows that scroll. */
  setscrreg(top: number, bottom: number): void {
    const status = this._wasm.wsetscrreg(this._live(), int(top, "top"), int(bottom, "bottom"));
    expect(status, `rows ${top} to ${bottom} are not two or more rows of ${described(this._wasm, this._pointer)}`);
  }

  /** Marks every row as changed. */
  touchwin(): void {
    this._wasm.touchwin(this._live());
  }

  /** Marks every row as unchanged. */
  untouchwin(): void {
    this._wasm.untouchwin(this._live());
  }

  /** Marks `count` rows as changed, or as unchanged. */
  touchline(first: number, count: number, changed = true): void {
    const window = this._live();
    const top = row(this._wasm, window, first);
    expect(this._wasm.wtouchln(window, top, pos(count, "count"), bool(changed, "changed")), "count is negative");
  }

  /** Whether a row has changed since the last refresh. */
  is_linetouched(y: number): boolean {
    return this._wasm.is_linetouched(this._live(), row(this._wasm, this._pointer, y)) !== 0;
  }

  /** Whether the window has changed since the last refresh. */
  is_wintouched(): boolean {
    return this._wasm.is_wintouched(this._live()) !== 0;
  }

  /** Declares that the terminal's copy of `count` rows is damaged. */
  redrawln(first: number, count: number): void {
    const window = this._live();
    expect(this._wasm.wredrawln(window, row(this._wasm, window, first), pos(count, "count")), "count is negative");
  }

  /** Declares that the terminal's copy of the window is damaged. */
  redrawwin(): void {
    this._wasm.redrawwin(this._live());
  }

  /** Marks a subwindow's changes in its ancestors. */
  syncup(): void {
    this._wasm.wsyncup(this._live());
  }

  /** Marks the ancestors' changes in a subwindow. */
  syncdown(): void {
    this._wasm.wsyncdown(this._live());
  }

  /** Moves the ancestors' cursors to a subwindow's cursor. */
  cursyncup(): void {
    this._wasm.wcursyncup(this._live());
  }

  // Rendition, lines, erasing and scrolling.

  /** Turns attributes, and any colour pair, on for what is written next. */
  attron(style: Style): void {
    rendition.turnOn(this._session, this._live(), style);
  }

  /** Turns attributes off; naming any colour pair returns to pair 0. */
  attroff(style: Style | { link: true }): void {
    rendition.turnOff(this._session, this._live(), style);
  }

  /** Sets the attributes and colour pair for what is written next. */
  attrset(style: Style): void {
    rendition.set(this._session, this._live(), style);
  }

  /** The attributes and colour pair for what is written next. */
  attr_get(): Required<Rendition> & Pick<NamedAttributes, "strikethrough" | "link"> {
    const { attrs, pair } = rendition.current(this._session, this._live());
    return { attrs, ...this._session.pairs.handedOut(pair) };
  }

  /** Sets the colour pair for what is written next. */
  color_set(pair: number): void {
    rendition.setPair(this._session, this._live(), pair);
  }

  /** Sets `A_STANDOUT` as the only attribute. */
  standout(): void {
    this._wasm.wstandout(this._live());
  }

  /** Turns all attributes off. */
  standend(): void {
    this._wasm.wstandend(this._live());
  }

  /** Changes the rendition of `n` columns, or of the rest of the row. */
  chgat(...args: At<[style: Style] | [n: number, style: Style]>): void {
    at(this._session, this._live(), args, 2, rendition.change);
  }

  /** Sets the background and applies it to every cell. */
  bkgd(character: Character, style?: Style): void {
    this._wasm.wbkgrnd(this._live(), lines.background(this._session, character, style));
  }

  /** Sets the background for what is written or erased next. */
  bkgdset(character: Character, style?: Style): void {
    this._wasm.wbkgrndset(this._live(), lines.background(this._session, character, style));
  }

  /** The background as a `chtype`. */
  getbkgd(): number {
    return this._wasm.getbkgd(this._live()) >>> 0;
  }

  /** The background as a cell. */
  getbkgrnd(): Cell {
    const { heap, wasm } = this._session;
    wasm.wgetbkgrnd(this._live(), heap.out);
    return loadCell(heap, heap.out);
  }

  /** Draws a border. A part that is left out, or 0, is the usual line. */
  border(...parts: [...Sides, ...Corners]): void {
    lines.border(this._session, this._live(), parts);
  }

  /** Draws a border with the usual corners. */
  box(vertical: Character = 0, horizontal: Character = 0): void {
    lines.border(this._session, this._live(), [vertical, vertical, horizontal, horizontal]);
  }

  /** Draws a line of at most `n` columns to the right; 0 is the usual line. */
  hline(...args: At<Line>): void {
    at(this._session, this._live(), args, 3, lines.horizontal);
  }

  /** Draws a line of at most `n` rows downwards; 0 is the usual line. */
  vline(...args: At<Line>): void {
    at(this._session, this._live(), args, 3, lines.vertical);
  }

  /** Fills the window with its background. */
  erase(): void {
    this._wasm.werase(this._live());
  }

  /** Erases the window, and repaints the whole terminal at its next refresh. */
  clear(): void {
    this._wasm.wclear(this._live());
  }

  /** Erases from the cursor to the end of the window. */
  clrtobot(): void {
    this._wasm.wclrtobot(this._live());
  }

  /** Erases from the cursor to the end of the row. */
  clrtoeol(): void {
    this._wasm.wclrtoeol(this._live());
  }

  /** Deletes the column under the cursor, pulling the row to the left. */
  delch(...args: At<[]>): void {
    at(this._session, this._live(), args, 0, ({ wasm }, window) => wasm.nw_delch(window));
  }

  /** Deletes the cursor's row, pulling the rows below it up. */
  deleteln(): void {
    this._wasm.winsdelln(this._live(), -1);
  }

  /** Inserts a blank row above the cursor. */
  insertln(): void {
    this._wasm.winsdelln(this._live(), 1);
  }

  /** Inserts `n` rows, or deletes them if `n` is negative. */
  insdelln(n: number): void {
    this._wasm.winsdelln(this._live(), pos(n, "n"));
  }

  /** Scrolls up by `n` rows, or down if `n` is negative. */
  scroll(n = 1): void {
    expect(this._wasm.wscrl(this._live(), pos(n, "n")), "scrollok is off");
  }

  // The string functions. Each moves to any position that it is given, and goes from there to the right margin.

  /** Reads the rest of the row as cells, one for each character. */
  in_wchstr(...args: At<[]>): Cell[];
  /** Reads the rest of the row into a buffer, allocating nothing. */
  in_wchstr(...args: At<[into: CellBuffer]>): CellBuffer;
  in_wchstr(first?: unknown, x?: unknown, into?: unknown): Cells {
    return rows.restAsCells(this._heap, this._live(), first, x, into);
  }

  /** Reads the cells in the next `n` columns, one for each character. */
  in_wchnstr(...args: At<[n: number]>): Cell[];
  /** Reads the cells in the next `n` columns into a buffer. */
  in_wchnstr(...args: At<[n: number, into: CellBuffer]>): CellBuffer;
  in_wchnstr(...args: At<[n: number, into?: CellBuffer]>): Cells {
    return at(this._heap, this._live(), args, 2, rows.cells);
  }

  /** Reads the rest of the row as text. */
  inwstr(...args: At<[]>): string;
  inwstr(y?: number, x?: number): string {
    return rows.restAsText(this._heap, this._live(), y, x);
  }

  /** Reads at most `n` wide characters, in whole cells. Throws if the first cell needs more. */
  innwstr(...args: At<[n: number]>): string {
    return at(this._heap, this._live(), args, 1, rows.text);
  }

  /** Reads a `chtype` for each column of the rest of the row. */
  inchstr(...args: At<[]>): Uint32Array;
  inchstr(y?: number, x?: number): Uint32Array {
    return rows.restAsChtypes(this._heap, this._live(), y, x);
  }

  /** Reads a `chtype` for each of the next `n` columns. */
  inchnstr(...args: At<[n: number]>): Uint32Array {
    return at(this._heap, this._live(), args, 1, rows.chtypes);
  }

  /** Reads the rest of the row as text, or the whole characters that fit in `n` bytes of UTF-8. */
  instr(...args: At<[n?: number]>): string {
    return at(this._heap, this._live(), args, 1, (heap, window, n: number = -1) => rows.bytes(heap, window, n));
  }

  /** Reads the whole characters that fit in `n` bytes of UTF-8. */
  innstr(...args: At<[n: number]>): string {
    return at(this._heap, this._live(), args, 1, rows.bytes);
  }

  /** The `chtype` under the cursor. */
  inch(...args: At<[]>): number {
    return at(this._heap, this._live(), args, 0, rows.chtypeAtCursor);
  }

  /** The cell under the cursor. */
  in_wch(...args: At<[]>): Cell {
    return at(this._heap, this._live(), args, 0, rows.cellAtCursor);
  }

  /** Copies cells into the row, without wrapping and without acting on control characters. */
  add_wchstr(...args: At<[cells: Cells]>): void;
  add_wchstr(first: unknown, x?: unknown, cells?: unknown): void {
    rows.addAllCells(this._heap, this._live(), first, x, cells);
  }

  /** Copies at most `n` cells into the row. */
  add_wchnstr(...args: At<[cells: Cells, n: number]>): void {
    at(this._heap, this._live(), args, 2, rows.addCells);
  }

  /** Copies `chtype`s into the row. */
  addchstr(...args: At<[chtypes: ArrayLike<number>]>): void {
    at(this._heap, this._live(), args, 1, (heap, window, values: ArrayLike<number>) =>
      rows.addChtypes(heap, window, values, -1),
    );
  }

  /** Copies at most `n` `chtype`s into the row. */
  addchnstr(...args: At<[chtypes: ArrayLike<number>, n: number]>): void {
    at(this._heap, this._live(), args, 2, rows.addChtypes);
  }

  // Reading back. None of these moves the cursor.

  /** Saves a rectangle, or the whole window, to restore or to export. */
  snapshot(rectangle: Rectangle = EVERYTHING): Snapshot {
    return new Snapshot(save(this._heap, this._live(), rectangle));
  }

  /** Puts a snapshot back where it came from, with any wide character that its edges cut. */
  restore(snapshot: Snapshot): void;
  /** Puts a snapshot's corner at a position. What is outside the window is left out, and a cut half is a blank. */
  restore(snapshot: Snapshot, y: number, x: number): void;
  restore(snapshot: Snapshot, y?: number, x?: number): void {
    const window = this._live();
    const place = y === undefined && x === undefined ? undefined : ([int(y, "y"), int(x, "x")] satisfies Point);
    restore(this._heap, window, Snapshot._cellsOf(snapshot), place);
  }

  /** Finds text in each row as it shows, and gives the matches in reading order, in columns. */
  find(text: string | RegExp): Match[] {
    return find(this._heap, this._live(), text);
  }

  /** Changes what a style names in each cell of a rectangle, and keeps the rest. `false` turns an attribute off. */
  restyle(rectangle: Rectangle, style: Style): void {
    restyle(this._heap, this._live(), rectangle, style);
  }

  // Writing and inserting text.

  /** Writes text and advances the cursor. `style` is used in place of the window's own. `\r\n` is one line break. */
  addstr(...args: At<Text>): void;
  addstr(first: unknown, second?: unknown, text?: unknown, style?: unknown): void {
    writing.addText(this._session, this._live(), first, second, text, style);
  }

  /**
   * Draws text, or spans of styled text, in a box of rows that starts at a position, and returns how many rows it drew.
   * What is outside the window is left out, so no text or position is an error. The cursor stays where it is.
   */
  print(y: number, x: number, text: string | Spans, options: PrintOptions = {}): number {
    return print(this._session, this._live(), y, x, text, options);
  }

  /** Writes the first `n` code points of text. */
  addnstr(...args: At<SomeText>): void {
    at(this._session, this._live(), args, 3, writing.addSomeText);
  }

  /** The same as `addstr`. */
  addwstr(...args: At<Text>): void {
    this.addstr(...args);
  }

  /** The same as `addnstr`. */
  addnwstr(...args: At<SomeText>): void {
    this.addnstr(...args);
  }

  /** Writes one character and advances the cursor. `style` is added to the window's own. */
  addch(...args: At<OneCharacter>): void {
    at(this._session, this._live(), args, 2, writing.addCharacter);
  }

  /** The same as `addch`. */
  add_wch(...args: At<OneCharacter>): void {
    this.addch(...args);
  }

  /** Writes one character and refreshes. */
  echochar(character: Character, style?: Style): void {
    writing.addCharacter(this._session, this._live(), character, style);
    this._session.done(this._wasm.nw_refresh_in_place(this._pointer));
  }

  /** Inserts one character before the cursor, pushing the row to the right. */
  insch(...args: At<OneCharacter>): void {
    at(this._session, this._live(), args, 2, writing.insertCharacter);
  }

  /** The same as `insch`. */
  ins_wch(...args: At<OneCharacter>): void {
    this.insch(...args);
  }

  /** Inserts text before the cursor, pushing the row to the right. What passes the margin is lost. */
  insstr(...args: At<Text>): void {
    at(this._session, this._live(), args, 2, writing.insertText);
  }

  /** Inserts the first `n` code points of text, or all of it if `n` is not positive. */
  insnstr(...args: At<SomeText>): void {
    at(this._session, this._live(), args, 3, writing.insertSomeText);
  }

  /** The same as `insstr`. */
  ins_wstr(...args: At<Text>): void {
    this.insstr(...args);
  }

  /** The same as `insnstr`. */
  ins_nwstr(...args: At<SomeText>): void {
    this.insnstr(...args);
  }

  // Input. Each read refreshes the window first, and gives `null` on a time-out.

  /** Waits for a byte or a `KEY_*` code. */
  async getch(...args: At<Wait>): Promise<number | null> {
    return reads.byte(this._session, this._live(), args);
  }

  /** Waits for a character (a string) or a `KEY_*` code (a number). */
  async get_wch(...args: At<Wait>): Promise<string | number | null> {
    return reads.character(this._session, this._live(), args);
  }

  /** Waits for a character, or for a key's name such as `KEY_UP`. */
  async getkey(...args: At<Wait>): Promise<string | null> {
    return reads.keyName(this._session, this._live(), args);
  }

  /** Waits for a line of at most `n` characters, which the user can edit. */
  async getstr(...args: LineRead): Promise<string | null> {
    return reads.line(this._session, this._live(), args);
  }

  /** The same as `getstr`. */
  async get_wstr(...args: LineRead): Promise<string | null> {
    return reads.line(this._session, this._live(), args);
  }

  /**
   * Yields keys, mouse reports, pastes and resizes until the loop is left or the window is disposed.
   * Meanwhile keypad and bracketed paste are on, echo is off, keys come at once and time-outs do not apply.
   */
  events(options: EventOptions = {}): AsyncGenerator<InputEvent, void, undefined> {
    this._live();
    return eventsOf(this._session, this, objectOf(options, "options"));
  }

  /** Sets whether escape sequences are read as `KEY_*` codes. */
  keypad(on: boolean): void {
    this._wasm.keypad(this._live(), bool(on, "on"));
  }

  /** Sets whether a read gives up at once when there is no input. */
  nodelay(on: boolean): void {
    this._wasm.nodelay(this._live(), bool(on, "on"));
  }

  /** Sets whether a read waits without limit for the rest of an escape sequence. */
  notimeout(on: boolean): void {
    this._wasm.notimeout(this._live(), bool(on, "on"));
  }

  /** Sets how many milliseconds a read waits; negative for no limit. */
  timeout(ms: number): void {
    this._wasm.wtimeout(this._live(), int(ms, "ms"));
  }

  // Refreshing, and other windows.

  /** Shows the window's changes on the terminal. A pad needs to be told which part goes where. */
  refresh(...where: [] | Rectangles): void {
    this._session.done(refreshing.show(this._wasm, this._live(), where));
  }

  /** Stages the window's changes for `screen.doupdate`. */
  noutrefresh(...where: [] | Rectangles): void {
    refreshing.stage(this._wasm, this._live(), where);
  }

  /** Makes a window that shares this one's cells, placed by this one's coordinates. */
  derwin(...placement: Placement): Window {
    return family.child(this, placement, "derwin") as Window;
  }

  /** Makes a window that shares this one's cells, placed by screen coordinates. */
  subwin(...placement: Placement): Window {
    return family.child(this, placement, "subwin") as Window;
  }

  /** Makes a pad, or a window, that shares this one's cells. */
  subpad(...placement: Placement): Window {
    return family.child(this, placement, this._wasm.is_pad(this._live()) ? "subpad" : "subwin") as Window;
  }

  /** Makes a copy of the window. */
  dupwin(): Window {
    return (windows.duplicate(this._session, this._live()) as Window | null) ?? fail("limit", "out of memory");
  }

  /** Moves the window on the screen. */
  mvwin(y: number, x: number): void {
    this._live();
    const status = this._wasm.mvwin(windows.movable(this._session, this, "the window"), pos(y, "y"), pos(x, "x"));
    expect(status, `${described(this._wasm, this._pointer)} is a pad, or would not be on the screen at ${y}, ${x}`);
  }

  /** Makes a subwindow show another part of its parent. */
  mvderwin(y: number, x: number): void {
    const status = this._wasm.mvderwin(this._live(), pos(y, "y"), pos(x, "x"));
    expect(status, `${described(this._wasm, this._pointer)} has no parent, or would not be inside it at ${y}, ${x}`);
  }

  /** Changes the window's size, keeping what still fits. */
  resize(rows: number, cols: number): void {
    const status = windows.resize(this._session, this._live(), int(rows, "rows"), int(cols, "cols"));
    expect(status, `${described(this._wasm, this._pointer)} cannot be ${rows}×${cols}`);
  }

  /** Copies the overlap, or a given rectangle, onto another window, leaving out blanks. */
  overlay(target: Window, ...where: [] | Rectangles): void {
    copyOnto(this, target, where, "without blanks");
  }

  /** Copies the overlap, or a given rectangle, onto another window, blanks included. */
  overwrite(target: Window, ...where: [] | Rectangles): void {
    copyOnto(this, target, where, "with blanks");
  }

  /** The window as bytes, for `screen.getwin`. */
  putwin(): Uint8Array {
    const dump = dumps.save(this._session, this._live());
    return dump === ERR ? fail("limit", "out of memory") : dump;
  }

  /** @internal */
  _free(window: number): void {
    family.remove(this._session, window);
  }
}
