import { nameErrorsOf, refuse } from "../../../base/errors.js";
import * as constants from "../../../base/generated/constants.js";
import { plainText } from "../../../text/cell.js";
import { isControl, splitCells } from "../../../text/clusters.js";
import { Code } from "../../../text/code-points.js";
import { bits, int, list } from "../../bindings/arguments.js";
import * as mouse from "../../bindings/mouse.js";
import * as objects from "../../bindings/objects.js";
import type { Hook, Point } from "../../bindings/types.js";
import { cellsInCluster, typeCell } from "../../bindings/typing.js";
import type { InputEvent, MouseEvent } from "../input/event-types.js";
import { ScreenObject } from "../screen-object.js";
import { expectOk } from "../status.js";
import type { Window } from "../window/window.js";
import { carriedOut, chordOf, finish, setHooks, withClick } from "./driver.js";
import type { Field } from "./field.js";
import type { Editor } from "./text-field/editor.js";
import * as textField from "./text-field/keys.js";
import type { Place } from "./text-field/layout.js";

/** What runs as a form changes. What a hook throws is thrown by the call that ran it. */
export type FormHooks = Partial<Record<(typeof HOOKS)[number], Hook<Form> | null>>;

const HOOKS = ["form_init", "form_term", "field_init", "field_term"] as const;
/** A key's requests, in order, until one is declined. */
const REQUESTS: Record<string, number[]> = {
  Tab: [constants.REQ_NEXT_FIELD, constants.REQ_END_FIELD],
  "Shift+Tab": [constants.REQ_PREV_FIELD, constants.REQ_END_FIELD],
  ArrowDown: [constants.REQ_DOWN_FIELD, constants.REQ_END_FIELD],
  ArrowUp: [constants.REQ_UP_FIELD, constants.REQ_END_FIELD],
  ArrowLeft: [constants.REQ_PREV_CHAR],
  ArrowRight: [constants.REQ_NEXT_CHAR],
  Home: [constants.REQ_BEG_LINE],
  End: [constants.REQ_END_LINE],
  PageDown: [constants.REQ_NEXT_PAGE],
  PageUp: [constants.REQ_PREV_PAGE],
  Backspace: [constants.REQ_DEL_PREV],
  Delete: [constants.REQ_DEL_CHAR],
  "Control+u": [constants.REQ_CLR_FIELD],
  "Control+k": [constants.REQ_CLR_EOL],
};

/** The keys that act on a whole grapheme cluster, and which side of the cursor that is on. */
const CLUSTER_SIDES: Record<string, -1 | 1> = { ArrowLeft: -1, Backspace: -1, ArrowRight: 1, Delete: 1 };

/** Fields to fill in. Disposing it unposts it and disposes its fields. */
export class Form extends ScreenObject {
  static {
    nameErrorsOf(Form);
  }

  /** The field that had the cursor when the form was last driven. */
  #entered?: Field;

  /** The fields, which can be replaced while the form is not posted. */
  get fields(): Field[] {
    return objects.fieldsOf(this._session, this._live()) as Field[];
  }

  set fields(fields: readonly Field[]) {
    finish(this, objects.setFields(this._session, this.#change(), list(this._handles, fields, "field", "fields")));
  }

  /** The field that has the cursor. */
  get current(): Field | null {
    return this._handles.object(this._wasm.current_field(this._live()), "field") as Field | null;
  }

  set current(field: Field) {
    finish(this, this._wasm.set_current_field(this.#change(), this._handles.pointer(field, "field", "current")));
    this.#follow();
  }

  /** The page that shows. */
  get page(): number {
    return this._wasm.form_page(this._live());
  }

  set page(page: number) {
    finish(this, this._wasm.set_form_page(this.#change(), int(page, "page")));
    this.#follow();
  }

  /** Draws the form in its subwindow. */
  post(): void {
    finish(this, this._wasm.post_form(this.#change()));
    this.#entered = undefined;
    this.#follow();
  }

  /** Erases the form from its subwindow. */
  unpost(): void {
    finish(this, this._wasm.unpost_form(this.#change()));
  }

  /** Carries out a `REQ_*` request or `KEY_MOUSE`, or types a character. Returns false if the form declines it. */
  driver(request: number | string): boolean {
    const form = this.#change();
    const done =
      typeof request === "string" ? this.#typeOne(form, request) : this.#request(form, int(request, "request"));
    this.#follow();
    return done;
  }

  #request(form: number, request: number): boolean {
    const editor = this.#editor;
    const edit = textField.REQUESTS.get(request);
    if (editor && edit) return editor.edit(edit);
    if (editor && request >= Code.space && request < Code.delete) return editor.type(String.fromCharCode(request));
    return carriedOut(this, this._wasm.form_driver(form, request));
  }

  #typeOne(form: number, request: string): boolean {
    const [cell, ...more] = splitCells(request, this._heap.graphemes);
    if (!cell || more.length) return refuse("request", "one character", request);
    if (isControl(cell.charCodeAt(0))) return false;
    return this.#editor?.type(cell) ?? carriedOut(this, typeCell(this._heap, form, cell, true));
  }

  /** Acts on typing, pasting, editing keys, Tab, arrows and clicks. Returns whether the event was used in full. */
  handle(event: InputEvent): boolean {
    this.#change();
    const chord = chordOf(event);
    // ncurses would leave the field without looking at what was typed there, and lose it.
    if (event.type === "mouse") return chord === "press left" && this.validate() && this.#click(event);
    const editor = this.#editor;
    const edit = textField.KEYS.get(chord);
    if (editor && edit && editor.edit(edit)) return true;
    if (editor && edit && chord !== "ArrowUp" && chord !== "ArrowDown") return false;
    if (!Object.hasOwn(REQUESTS, chord)) return event.type !== "resize" && this.#type(String(event.text ?? ""));
    const side = CLUSTER_SIDES[chord];
    const times = side ? cellsInCluster(this._heap, this._live(), side) : 1;
    const requests = Array.from({ length: times }, () => REQUESTS[chord] as number[]).flat();
    return requests.every((request) => this.driver(request));
  }

  #click({ y, x }: MouseEvent): boolean {
    const form = this._live();
    const drive = (): boolean => carriedOut(this, this._wasm.form_driver(form, constants.KEY_MOUSE));
    if (!withClick(this._wasm, { y, x }, drive)) return false;
    const [row, col] = mouse.transform(this._heap, this._wasm.form_sub(form), y, x, 0) ?? [];
    this.#follow(row === undefined || col === undefined ? undefined : { row, col });
    return true;
  }

  /** That of the text field that has the cursor. */
  get #editor(): Editor | undefined {
    const editor = this.current?._editor;
    if (!editor?.hasCursor) return undefined;
    if (this.current !== this.#entered) this.#follow();
    return editor;
  }

  /** Tells the fields what ncurses has done: where the cursor has gone, and that text may have changed. */
  #follow(clicked?: Place): void {
    const left = this.#entered;
    const field = (this.disposed ? null : this.current) ?? undefined;
    this.#entered = field;
    field?._noticeEdit();
    if (left !== field && !left?.disposed) left?._editor?.leave();
    if (left !== field || clicked) field?._editor?.enter(clicked);
    else field?._editor?.showCaret();
  }

  /** A tab is typed as a space, and other controls are left out. */
  #type(given: string): boolean {
    const editor = this.#editor;
    if (editor) return editor.type(given);
    const { graphemes } = this._heap;
    const text = plainText(graphemes ? given : given.normalize()).replaceAll("\t", " ");
    let isWhole = text !== "";
    for (const cell of splitCells(text, graphemes)) {
      if (cell !== "\n" && isControl(cell.charCodeAt(0))) isWhole = false;
      else if (!this.driver(cell === "\n" ? constants.REQ_NEW_LINE : cell)) return false;
    }
    return isWhole;
  }

  /** Whether the current field's type accepts its content. */
  validate(): boolean {
    return this.driver(constants.REQ_VALIDATION);
  }

  /** The rows and columns that the subwindow needs. */
  scale(): Point {
    expectOk(this._wasm.scale_form(this._live(), this._heap.out, this._heap.outAt(1)));
    return this._heap.outPair();
  }

  /** Sets the outer window, and the one that the fields are drawn in. */
  set_win(window: Window, sub: Window = window): void {
    const { handles, wasm } = this._session;
    const form = this._live();
    const inner = handles.pointer(sub, "window", "sub");
    expectOk(wasm.set_form_win(form, handles.pointer(window, "window", "window")) || wasm.set_form_sub(form, inner));
  }

  /** Puts the window's cursor back where typing goes. */
  pos_cursor(): void {
    expectOk(this._wasm.pos_form_cursor(this._live()));
  }

  /** Sets the hooks that are given; `null` removes one. */
  set_hooks(hooks: FormHooks): void {
    setHooks(this, HOOKS, hooks);
  }

  /** Turns on `O_*` options. */
  opts_on(options: number): void {
    expectOk(this._wasm.form_opts_on(this._live(), bits(options, "options")));
  }

  /** Turns off `O_*` options. */
  opts_off(options: number): void {
    expectOk(this._wasm.form_opts_off(this._live(), bits(options, "options")));
  }

  /** Any value: C's user pointer. */
  get userptr(): unknown {
    return objects.userValue(this._handles, this._live(), this._kind);
  }

  set userptr(value: unknown) {
    objects.setUserValue(this._handles, this._live(), this._kind, value);
  }

  /** @internal */
  _free(form: number): void {
    this._session.callbacks.guard();
    const fields = objects.fieldsOf(this._session, form) as Field[];
    const status = this._wasm.unpost_form(form);
    if (status !== constants.E_NOT_POSTED) expectOk(status);
    expectOk(objects.free(this._session, form, "free_form"));
    for (const field of fields) field.dispose();
    this._session.done(0);
  }

  #change(): number {
    const form = this._live();
    this._session.callbacks.guard();
    return form;
  }
}
