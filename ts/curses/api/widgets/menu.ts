import { nameErrorsOf, objectOf } from "../../../base/errors.js";
import * as constants from "../../../base/generated/constants.js";
import { bits, bool, int, label, list, pos } from "../../bindings/arguments.js";
import * as objects from "../../bindings/objects.js";
import type { Hook, Point } from "../../bindings/types.js";
import type { InputEvent } from "../input/event-types.js";
import { ScreenObject } from "../screen-object.js";
import { expectOk } from "../status.js";
import type { Style } from "../style/style.js";
import type { Window } from "../window/window.js";
import { carriedOut, chordOf, finish, setHooks, withClick } from "./driver.js";
import { Looks } from "./looks.js";

/** What runs as a menu changes. What a hook throws is thrown by the call that ran it. */
export type MenuHooks = Partial<Record<(typeof HOOKS)[number], Hook<Menu> | null>>;

/** The styles of the current item, the others, and those that cannot be selected. */
export interface MenuAttributes {
  fore?: Style;
  back?: Style;
  grey?: Style;
}

const HOOKS = ["menu_init", "menu_term", "item_init", "item_term"] as const;
const REQUESTS: Record<string, number> = {
  ArrowUp: constants.REQ_UP_ITEM,
  ArrowDown: constants.REQ_DOWN_ITEM,
  ArrowLeft: constants.REQ_LEFT_ITEM,
  ArrowRight: constants.REQ_RIGHT_ITEM,
  PageUp: constants.REQ_SCR_UPAGE,
  PageDown: constants.REQ_SCR_DPAGE,
  Home: constants.REQ_FIRST_ITEM,
  End: constants.REQ_LAST_ITEM,
  Backspace: constants.REQ_BACK_PATTERN,
  "wheel up": constants.REQ_UP_ITEM,
  "wheel down": constants.REQ_DOWN_ITEM,
};

/** An entry of a menu. */
export class Item extends ScreenObject {
  static {
    nameErrorsOf(Item);
  }

  /** The text that the menu shows and matches. */
  get name(): string {
    return this._heap.readUtf8(this._wasm.item_name(this._live()));
  }

  /** The text beside the name. */
  get description(): string {
    return this._heap.utf8OrNull(this._wasm.item_description(this._live())) ?? "";
  }

  /** The position in its menu, or -1. */
  get index(): number {
    return this._wasm.item_index(this._live());
  }

  /** Whether it is in the part of its posted menu that shows. */
  get visible(): boolean {
    return this._wasm.item_visible(this._live()) !== 0;
  }

  /** Whether it is selected, in a menu without `O_ONEVALUE`. */
  get value(): boolean {
    return this._wasm.item_value(this._live()) !== 0;
  }

  set value(selected: boolean) {
    expectOk(this._wasm.set_item_value(this._live(), bool(selected, "value")));
  }

  /** Whether it can be selected. */
  get selectable(): boolean {
    return (this._wasm.item_opts(this._live()) & constants.O_SELECTABLE) !== 0;
  }

  set selectable(on: boolean) {
    expectOk(this._wasm.set_item_opts(this._live(), bool(on, "selectable") * constants.O_SELECTABLE));
  }

  /** Any value: C's user pointer. */
  get userptr(): unknown {
    return objects.userValue(this._handles, this._live(), this._kind);
  }

  set userptr(value: unknown) {
    objects.setUserValue(this._handles, this._live(), this._kind, value);
  }

  /** @internal */
  _free(item: number): void {
    expectOk(objects.free(this._session, item, "free_item"));
  }
}

/** A list to choose from. Disposing it unposts it and disposes its items. */
export class Menu extends ScreenObject {
  static {
    nameErrorsOf(Menu);
  }

  readonly #looks = new Looks<"fore" | "grey">();

  /** The items, which can be replaced while the menu is not posted. */
  get items(): Item[] {
    return objects.itemsOf(this._session, this._live()) as Item[];
  }

  set items(items: readonly Item[]) {
    finish(this, objects.setItems(this._session, this._live(), list(this._handles, items, "item", "items")));
  }

  /** The item under the cursor; `null` only in an empty menu. */
  get current(): Item | null {
    return this._handles.object(this._wasm.current_item(this._live()), "item") as Item | null;
  }

  set current(item: Item) {
    finish(this, this._wasm.set_current_item(this._live(), this._handles.pointer(item, "item", "current")));
  }

  /** The selected items of a menu without `O_ONEVALUE`. */
  get selected(): Item[] {
    return this.items.filter((item) => item.value);
  }

  /** What has been typed to find an item. Setting it moves to the first match. */
  get pattern(): string {
    return this._heap.utf8OrNull(this._wasm.menu_pattern(this._live())) ?? "";
  }

  set pattern(pattern: string) {
    finish(this, this._wasm.set_menu_pattern(this._live(), this._heap.utf8(pattern, "pattern", 0)));
  }

  /** The first row that shows. */
  get top_row(): number {
    return this._wasm.top_row(this._live());
  }

  set top_row(row: number) {
    finish(this, this._wasm.set_top_row(this._live(), int(row, "top_row")));
  }

  /** Draws the menu in its subwindow. */
  post(): void {
    finish(this, this._wasm.post_menu(this._live()));
  }

  /** Erases the menu from its subwindow. */
  unpost(): void {
    finish(this, this._wasm.unpost_menu(this._live()));
  }

  /** Carries out a `REQ_*` request, a typed byte or a `KEY_MOUSE`. Returns false if the menu declines it. */
  driver(request: number): boolean {
    return carriedOut(this, this._wasm.menu_driver(this._live(), int(request, "request")));
  }

  /** Acts on arrows, paging, Space, typed letters, clicks and the wheel. Returns whether the event was used. */
  handle(event: InputEvent): boolean {
    const menu = this._live();
    const chord = chordOf(event);
    const toggles = chord === " " && !(this._wasm.menu_opts(menu) & constants.O_ONEVALUE);
    const request = toggles ? constants.REQ_TOGGLE_ITEM : Object.hasOwn(REQUESTS, chord) && REQUESTS[chord];
    if (request) return this.driver(request);
    if (event.type === "mouse")
      return chord === "press left" && withClick(this._wasm, event, () => this.driver(constants.KEY_MOUSE));
    if (event.type !== "key" || !event.text) return false;
    // ncurses matches only ASCII.
    const match =
      event.text > "~" && this.items.find(({ name }) => name.toLowerCase().startsWith(event.text.toLowerCase()));
    if (match) return carriedOut(this, this._wasm.set_current_item(menu, match._pointer));
    // A letter that ends no name's beginning starts a new search.
    return [this.pattern + event.text, event.text].some((pattern) =>
      carriedOut(this, this._wasm.set_menu_pattern(menu, this._heap.utf8(pattern, "text", 0))),
    );
  }

  /** The rows and columns that the subwindow needs. */
  scale(): Point {
    expectOk(this._wasm.scale_menu(this._live(), this._heap.out, this._heap.outAt(1)));
    return this._heap.outPair();
  }

  /** Sets the outer window, and the one that the items are drawn in. */
  set_win(window: Window, sub: Window = window): void {
    const { handles, wasm } = this._session;
    const menu = this._live();
    const inner = handles.pointer(sub, "window", "sub");
    expectOk(wasm.set_menu_win(menu, handles.pointer(window, "window", "window")) || wasm.set_menu_sub(menu, inner));
  }

  /** Sets the most rows and columns of items that show. */
  set_format(rows: number, cols: number): void {
    expectOk(this._wasm.set_menu_format(this._live(), pos(rows, "rows"), pos(cols, "cols")));
  }

  /** Sets the text that marks the current or selected items. */
  set_mark(mark: string): void {
    expectOk(this._wasm.set_menu_mark(this._live(), label(this._heap, mark, "mark", 0)));
  }

  /** Sets the styles that are given. A colour that `fore` or `grey` leaves out is that of `back`. */
  set_attrs(attributes: MenuAttributes): void {
    const { wasm } = this._session;
    const menu = this._live();
    const { fore, back, grey } = this.#looks.update(this._session, objectOf(attributes, "attributes"), {
      back: wasm.menu_back(menu),
      fore: wasm.menu_fore(menu),
      grey: wasm.menu_grey(menu),
    });
    expectOk(wasm.set_menu_fore(menu, fore) || wasm.set_menu_back(menu, back) || wasm.set_menu_grey(menu, grey));
  }

  /** Sets the hooks that are given; `null` removes one. */
  set_hooks(hooks: MenuHooks): void {
    setHooks(this, HOOKS, hooks);
  }

  /** Turns on `O_*` options. */
  opts_on(options: number): void {
    expectOk(this._wasm.menu_opts_on(this._live(), bits(options, "options")));
  }

  /** Turns off `O_*` options. */
  opts_off(options: number): void {
    expectOk(this._wasm.menu_opts_off(this._live(), bits(options, "options")));
  }

  /** Any value: C's user pointer. */
  get userptr(): unknown {
    return objects.userValue(this._handles, this._live(), this._kind);
  }

  set userptr(value: unknown) {
    objects.setUserValue(this._handles, this._live(), this._kind, value);
  }

  /** @internal */
  _free(menu: number): void {
    const items = objects.itemsOf(this._session, menu) as Item[];
    const status = this._wasm.unpost_menu(menu);
    if (status !== constants.E_NOT_POSTED) expectOk(status);
    expectOk(objects.free(this._session, menu, "free_menu"));
    for (const item of items) item.dispose();
    this._session.done(0);
  }
}
