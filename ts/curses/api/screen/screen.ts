import { DISPOSE } from "../../../base/dispose.js";
import { callable, fail, nameErrorsOf } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import type { Wasm } from "../../../base/generated/wasm.js";
import type { Size, Subscription } from "../../../device/terminal.js";
import type { Rendition } from "../../../text/cell.js";
import { bits, bool, int, key, wchar } from "../../bindings/arguments.js";
import { nap } from "../../bindings/keys.js";
import * as mouse from "../../bindings/mouse.js";
import type { Session } from "../../bindings/session.js";
import type { Check, MEVENT, Point, WaitOptions } from "../../bindings/types.js";
import * as windows from "../../bindings/windows.js";
import type { CFunctions } from "../../generated/bindings.js";
import { bind } from "../../generated/functions.js";
import { measure, type PrintOptions } from "../print/layout.js";
import type { Spans } from "../print/spans.js";
import { EVERYTHING, type Rectangle } from "../read-back/rectangle.js";
import { saveScreen } from "../read-back/saving.js";
import { Snapshot } from "../read-back/snapshot.js";
import { expect } from "../status.js";
import * as colors from "../style/colors.js";
import { renditionOf, type Style } from "../style/style.js";
import type { Field, FieldType } from "../widgets/field.js";
import type { Form } from "../widgets/form.js";
import type { Item, Menu } from "../widgets/menu.js";
import type { Panel } from "../widgets/panel.js";
import { asTextField } from "../widgets/text-field/create.js";
import type { TextFieldOptions } from "../widgets/text-field/editor.js";
import type { Window } from "../window/window.js";
import type { ItemSource } from "./create.js";
import * as create from "./create.js";
import { copyText, setTitle } from "./title-and-clipboard.js";

/** Every C function under its C name: the type of `screen.c`. */
export type C = CFunctions<Window, Panel, Item, Menu, Field, Form, FieldType>;

/** One instance of ncurses on one terminal. It owns every object made from it. What is not here is in `screen.c`. */
export class Screen {
  static {
    nameErrorsOf(Screen);
  }

  readonly #session: Session;
  #stdscr?: Window;
  #c?: C;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  // Input modes, colours and the cursor.

  /** Makes keys readable at once, or with false a line at a time. Ctrl-C interrupts. */
  cbreak(on = true): void {
    const wasm = this.#wasm;
    this.#session.wake(bool(on, "on") ? wasm.cbreak() : wasm.nocbreak());
  }

  /** Makes keys readable at once, Ctrl-C included; false returns to a line at a time. */
  raw(on = true): void {
    const wasm = this.#wasm;
    this.#session.wake(bool(on, "on") ? wasm.raw() : wasm.noraw());
  }

  /** Like `cbreak`, but a read gives up after so many tenths of a second. */
  halfdelay(tenths: number): void {
    expect(this.#session.wake(this.#wasm.halfdelay(int(tenths, "tenths"))), "tenths must be from 1 to 255");
  }

  /** Sets whether reads write what is typed. */
  echo(on = true): void {
    const wasm = this.#wasm;
    bool(on, "on") ? wasm.echo() : wasm.noecho();
  }

  /** Sets whether Enter reads as `\n` and not as `\r`. */
  nl(on = true): void {
    const wasm = this.#wasm;
    bool(on, "on") ? wasm.nl() : wasm.nonl();
  }

  /** The same as `cbreak(false)`. */
  nocbreak(): void {
    this.cbreak(false);
  }

  /** The same as `raw(false)`. */
  noraw(): void {
    this.raw(false);
  }

  /** The same as `echo(false)`. */
  noecho(): void {
    this.echo(false);
  }

  /** The same as `nl(false)`. */
  nonl(): void {
    this.nl(false);
  }

  /** Makes a `KEY_*` code, a byte or a character the next to be read. */
  ungetch(next: number | string): void {
    const wasm = this.#wasm;
    const status = typeof next === "string" ? wasm.unget_wch(wchar(next, "key")) : wasm.ungetch(key(next, "key"));
    expect(this.#session.wake(status), "ncurses' input queue is full");
  }

  /** Makes a character the next to be read. */
  unget_wch(character: string | number): void {
    expect(this.c.unget_wch(character), "ncurses' input queue is full");
  }

  /** Queues a mouse event and its `KEY_MOUSE`. */
  ungetmouse(event: MEVENT): void {
    expect(this.c.ungetmouse(event), "ncurses' input queue is full");
  }

  /** Sets the longest press that makes a click, in milliseconds, and returns the previous value. */
  mouseinterval(ms: number): number {
    return this.c.mouseinterval(ms);
  }

  /** Sets how many milliseconds Escape waits to become part of a sequence. */
  set_escdelay(ms: number): void {
    expect(this.c.set_escdelay(ms), "ms is negative");
  }

  /** How many milliseconds Escape waits to become part of a sequence. */
  get_escdelay(): number {
    return this.c.get_escdelay();
  }

  /** Sets whether `getch` keeps a byte's eighth bit. */
  meta(on: boolean): void {
    this.c.meta(this.stdscr, on);
  }

  /** Sets whether Ctrl-C discards unread input. */
  intrflush(on: boolean): void {
    this.c.intrflush(this.stdscr, on);
  }

  /** The same as `intrflush`. */
  qiflush(on = true): void {
    bool(on, "on") ? this.c.qiflush() : this.c.noqiflush();
  }

  /** The same as `qiflush(false)`. */
  noqiflush(): void {
    this.c.noqiflush();
  }

  /** Whether the terminal has a key with this `KEY_*` code. */
  has_key(key: number): boolean {
    return this.c.has_key(key);
  }

  /** A key's name, such as `KEY_UP` or `^A`; empty if it has none. */
  keyname(key: number): string {
    return this.c.keyname(key) ?? "";
  }

  /** A character as it is shown, such as `^A`. */
  unctrl(character: number | string): string {
    return this.c.unctrl(character) ?? "";
  }

  /** The character that erases a character in a line that is being read. */
  erasechar(): string {
    return String.fromCharCode(this.c.erasechar());
  }

  /** The character that erases all of a line that is being read. */
  killchar(): string {
    return String.fromCharCode(this.c.killchar());
  }

  /** Discards input that has not been read. */
  flushinp(): void {
    this.#wasm.flushinp();
  }

  /** Waits for `ms` milliseconds of the terminal's clock. */
  async napms(ms: number, options?: WaitOptions): Promise<void> {
    await nap(this.#open.reader, int(ms, "ms"), options);
  }

  /** Chooses which mouse events `getch` reports, and returns those granted. */
  mousemask(mask: number): number {
    return this.#wasm.nw_mousemask(bits(mask, "mask"), this.#session.heap.out) >>> 0;
  }

  /** The event behind a `KEY_MOUSE`, or `null` if there is none. */
  getmouse(): MEVENT | null {
    const event = mouse.take(this.#open.heap);
    return event === ERR ? null : event;
  }

  /** Turns colours on, where the terminal has them. */
  start_color(): void {
    this.#wasm.start_color();
  }

  /** Lets -1 stand for the terminal's own foreground or background. */
  use_default_colors(): void {
    expect(this.#wasm.use_default_colors(), "the terminal has no default colours");
  }

  /** @internal The terminal's own default colours, where it has any, and 24 bits for named styles, where it shows them. */
  _useBestColors(): void {
    this.#wasm.use_default_colors();
    this.#session.pairs.start();
  }

  /** Defines a colour pair, from 1 to 65535. */
  init_pair(pair: number, fg: number, bg: number): void {
    colors.initPair(this.#open.heap, pair, fg, bg);
  }

  /** Returns a pair for these colours, defining one if there is none. */
  alloc_pair(fg: number, bg: number): number {
    return colors.allocPair(this.#open.heap, fg, bg);
  }

  /** A pair's foreground and background. */
  pair_content(pair: number): [fg: number, bg: number] {
    return colors.pairContent(this.#open.heap, pair);
  }

  /** Changes a palette entry; each part runs from 0 to 1000. */
  init_color(color: number, red: number, green: number, blue: number): void {
    colors.initColor(this.#open.heap, color, red, green, blue);
  }

  /** Whether the terminal has colours. */
  has_colors(): boolean {
    return this.c.has_colors();
  }

  /** Whether `init_color` can change the terminal's palette. */
  can_change_color(): boolean {
    return this.c.can_change_color();
  }

  /** Whether pairs and colours may exceed 32767, which they may. */
  has_extended_color_support(): boolean {
    this.#session.checkOpen();
    return true;
  }

  /** A colour's red, green and blue, from 0 to 1000. */
  color_content(color: number): [red: number, green: number, blue: number] {
    return colors.colorContent(this.#open.heap, color);
  }

  /** The same as `COLOR_PAIR`. */
  color_pair(pair: number): number {
    return this.c.COLOR_PAIR(pair);
  }

  /** The same as `PAIR_NUMBER`. */
  pair_number(attrs: number): number {
    return this.c.PAIR_NUMBER(attrs);
  }

  /** A style as attributes and a pair, for cells and `screen.c`. A colour that it leaves out is the terminal's own. */
  rendition(style: Style): Required<Rendition> {
    return renditionOf(this.#open.pairs, 0, style);
  }

  /** Hides (0) or shows (1, 2) the cursor, and returns the previous setting. */
  curs_set(visibility: number): number {
    const previous = this.#wasm.curs_set(int(visibility, "visibility"));
    return expect(previous, `the terminal has no cursor setting ${visibility}`);
  }

  /** Rings the bell. */
  beep(): void {
    this.#wasm.beep();
  }

  /** Flashes the screen, or rings the bell where the terminal cannot. */
  flash(): void {
    this.c.flash();
  }

  // Text and pictures outside a window.

  /** The rows that `print` would use for a text, and the columns of the longest. It draws nothing. */
  measure(text: string | Spans, options: PrintOptions = {}): Size {
    return measure(this.#open.heap, text, options);
  }

  /** Saves what the user sees since the last refresh, of all windows and panels, or a rectangle of that. */
  snapshot(rectangle: Rectangle = EVERYTHING): Snapshot {
    const { frames, heap } = this.#open;
    return new Snapshot(saveScreen(heap, frames.held, rectangle));
  }

  /** Names the terminal until the screen ends, or with `""` no longer. In a page, it does not rename the page. */
  setTitle(title: string): void {
    this.#session.done(setTitle(this.#open, title));
  }

  /** Asks the terminal, or the browser, to put text on the clipboard. Returns false where there is no way to ask. */
  copyText(text: string): boolean {
    return this.#session.done(copyText(this.#open, text));
  }

  // The terminal: handing it over, and what its description says.

  /** Gives the terminal back to the shell, as it was found. The next refresh takes it again and repaints. */
  endwin(): void {
    this.#session.done(this.#wasm.endwin());
  }

  /** Whether `endwin` has been called, with no refresh since. */
  isendwin(): boolean {
    return this.#wasm.isendwin() !== 0;
  }

  /** Gives the terminal back while `work` runs, such as an editor, and then repaints. Resolves to what `work` returns. */
  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    return this.#open.suspend(callable(work, "work"));
  }

  /** Records the current modes as the program's. */
  def_prog_mode(): void {
    this.c.def_prog_mode();
  }

  /** Records the current modes as the shell's. */
  def_shell_mode(): void {
    this.c.def_shell_mode();
  }

  /** Returns to the program's modes. */
  reset_prog_mode(): void {
    this.c.reset_prog_mode();
  }

  /** Returns to the shell's modes. */
  reset_shell_mode(): void {
    this.c.reset_shell_mode();
  }

  /** Records the current modes for `resetty`. */
  savetty(): void {
    this.c.savetty();
  }

  /** Returns to the modes that `savetty` recorded. */
  resetty(): void {
    this.c.resetty();
  }

  /** Resizes the screen's windows and queues `KEY_RESIZE`. A screen follows its terminal without this. */
  resizeterm(rows: number, cols: number): void {
    expect(this.c.resizeterm(rows, cols), `the screen cannot be ${rows}×${cols}`);
  }

  /** Resizes the screen's windows. */
  resize_term(rows: number, cols: number): void {
    expect(this.c.resize_term(rows, cols), `the screen cannot be ${rows}×${cols}`);
  }

  /** Whether `resize_term` would change anything. */
  is_term_resized(rows: number, cols: number): boolean {
    return this.c.is_term_resized(rows, cols);
  }

  /** Has nothing to do, as `rows` and `cols` are always current. It is here for programs ported from Python. */
  update_lines_cols(): void {
    this.#session.checkOpen();
  }

  /** Where the next `doupdate` leaves the cursor, or `[-1, -1]` for anywhere. */
  getsyx(): Point {
    return this.c.getsyx();
  }

  /** Sets where the next `doupdate` leaves the cursor; -1, -1 is anywhere. */
  setsyx(y: number, x: number): void {
    this.c.setsyx(y, x);
  }

  /** The distance between tab stops. */
  get_tabsize(): number {
    return this.c.TABSIZE();
  }

  /** Sets the distance between tab stops. */
  set_tabsize(columns: number): void {
    expect(this.c.set_tabsize(columns), "columns must be 1 or more");
  }

  /** Puts a pause into the output, without waiting for it. */
  delay_output(ms: number): void {
    this.c.delay_output(ms);
  }

  /** The name of the terminfo entry. */
  termname(): string {
    return this.c.termname() ?? "";
  }

  /** The description of the terminfo entry. */
  longname(): string {
    return this.c.longname() ?? "";
  }

  /** The nominal speed of the line. */
  baudrate(): number {
    return this.c.baudrate();
  }

  /** The `A_*` attributes that the terminal has. */
  termattrs(): number {
    return this.c.termattrs();
  }

  /** Whether the terminal can insert and delete characters. */
  has_ic(): boolean {
    return this.c.has_ic();
  }

  /** Whether the terminal can insert and delete lines. */
  has_il(): boolean {
    return this.c.has_il();
  }

  /** A boolean capability: 1, 0, or -1 if it is not one. */
  tigetflag(name: string): number {
    return this.c.tigetflag(name);
  }

  /** A numeric capability: -1 if it is absent, and -2 if it is not one. */
  tigetnum(name: string): number {
    return this.c.tigetnum(name);
  }

  /** A string capability, or `null`. */
  tigetstr(name: string): string | null {
    return this.c.tigetstr(name);
  }

  /** Fills numbers into a capability that `tigetstr` returned. */
  tparm(capability: string, ...parameters: number[]): string {
    return this.c.tparm(capability, ...parameters) ?? fail("failed", "the capability takes more than numbers");
  }

  /** Sends a capability to the terminal as it is. Never give it text that you do not trust. */
  putp(sequence: string): void {
    this.c.putp(sequence);
  }

  // Windows and widgets.

  /** The window that covers the screen. */
  get stdscr(): Window {
    this.#stdscr ??= this.#session.handles.object(this.#session.wasm.nw_stdscr(), "window") as Window;
    return this.#stdscr;
  }

  /** ncurses' picture of what the terminal shows. Refreshing it repaints everything. */
  get curscr(): Window {
    return this.#session.handles.object(this.#wasm.nw_curscr(), "window") as Window;
  }

  /** The one-row windows that the `ripoffline` option asked for, in its order. */
  get rippedLines(): Window[] {
    return windows.rippedLines(this.#wasm).map((line) => this.#session.handles.object(line, "window") as Window);
  }

  /** The C API. Its functions work detached: `const { mvaddstr } = screen.c`. */
  get c(): C {
    this.#c ??= bind(this.#session) as unknown as C;
    return this.#c;
  }

  /** C's `LINES`: the terminal's height, less soft labels and ripped-off lines. */
  get rows(): number {
    return this.#session.wasm.nw_lines();
  }

  /** C's `COLS`. */
  get cols(): number {
    return this.#session.wasm.nw_cols();
  }

  /** The bytes of WebAssembly memory that ncurses has allocated, which `LIMITS.memory` bounds. */
  get memoryInUse(): number {
    return this.#wasm.nw_heap_in_use();
  }

  /** Whether the screen has been disposed. */
  get disposed(): boolean {
    return this.#session.connection.closed;
  }

  /** Makes a window. A size of 0 reaches to the screen's edge. */
  newwin(rows: number, cols: number, y = 0, x = 0): Window {
    return create.window(this.#open, rows, cols, y, x);
  }

  /** Makes a window that is not tied to the screen's size. */
  newpad(rows: number, cols: number): Window {
    return create.pad(this.#open, rows, cols);
  }

  /** Makes a window from what `putwin` returned. */
  getwin(dump: Uint8Array): Window {
    return create.windowFromDump(this.#open, dump);
  }

  /** Puts a window on top of the stack of panels. */
  new_panel(window: Window): Panel {
    return create.panel(this.#open, window);
  }

  /** Makes a menu item. */
  new_item(name: string, description = ""): Item {
    return create.item(this.#open, name, description);
  }

  /** Makes a menu, in `stdscr` until `set_win` says otherwise. */
  new_menu(entries: readonly ItemSource[]): Menu {
    return create.menu(this.#open, entries);
  }

  /** Makes a field, with `offscreen` more rows to scroll through. */
  new_field(rows: number, cols: number, y: number, x: number, offscreen = 0): Field {
    return create.field(this.#open, rows, cols, y, x, offscreen);
  }

  /** Makes a field that edits like an `<input>`, or with several rows like a `<textarea>`. */
  new_text_field(rows: number, cols: number, y: number, x: number, options: TextFieldOptions = {}): Field {
    return asTextField(create.field(this.#open, rows, cols, y, x, 0), options);
  }

  /** Makes a field type from a check of the whole field and a check of each typed character. */
  new_fieldtype(checkField: Check<Field> | null, checkCharacter: Check<string> | null = null): FieldType {
    return create.fieldType(this.#open, checkField, checkCharacter);
  }

  /** Makes a form, in `stdscr` until `set_win` says otherwise. */
  new_form(fields: readonly Field[]): Form {
    return create.form(this.#open, fields);
  }

  /** Stages `stdscr` and every visible panel, in order, for `doupdate`. */
  update_panels(): void {
    const wasm = this.#wasm;
    // ncurses leaves stdscr out until the first panel has been made.
    if (wasm.panel_above(0)) wasm.update_panels();
    else wasm.wnoutrefresh(wasm.nw_stdscr());
  }

  /** Shows all staged changes on the terminal. */
  doupdate(): void {
    this.#session.done(this.#wasm.doupdate());
  }

  /** Resolves when the terminal has parsed all output so far. It can be called after `dispose` too. */
  drain(): Promise<void> {
    return this.#session.drain();
  }

  /** Listens for a new size. `stdscr` has it already, and the next read gives `KEY_RESIZE`. */
  onResize(listener: (size: Size) => void): Subscription {
    return this.#open.resizes.listen(callable(listener, "listener"));
  }

  /** Listens for Ctrl-C in cooked or cbreak mode, in place of its default effect. */
  onInterrupt(listener: () => void): Subscription {
    return this.#open.connection.interrupts.listen(callable(listener, "listener"));
  }

  /** Restores the terminal, rejects pending reads and frees everything. Calling it again does nothing. */
  dispose(): void {
    this.#session.connection.close();
  }

  [DISPOSE](): void {
    this.dispose();
  }

  /** The session, unless the screen has been disposed. */
  get #open(): Session {
    this.#session.checkOpen();
    return this.#session;
  }

  get #wasm(): Wasm {
    return this.#open.wasm;
  }
}
