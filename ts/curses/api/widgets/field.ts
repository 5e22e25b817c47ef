import { fail, nameErrorsOf, objectOf } from "../../../base/errors.js";
import { bits, bool, int, pos } from "../../bindings/arguments.js";
import * as fieldTypes from "../../bindings/field-types.js";
import * as objects from "../../bindings/objects.js";
import type { Check } from "../../bindings/types.js";
import { ScreenObject } from "../screen-object.js";
import { expectOk } from "../status.js";
import type { Style } from "../style/style.js";
import { bufferOf, setText, textOf } from "./field-text.js";
import { Looks } from "./looks.js";
import type { Editor } from "./text-field/editor.js";

/** A field type made from TypeScript functions, by `screen.new_fieldtype`. */
export class FieldType extends ScreenObject {
  /** @internal */
  _free(type: number): void {
    this._session.callbacks.guard();
    expectOk(objects.free(this._session, type, "free_fieldtype"));
  }
}

/** The styles of a field's text and of its whole area. */
export interface FieldAttributes {
  fore?: Style;
  back?: Style;
}

/** A place in a form to type in. */
export class Field extends ScreenObject {
  static {
    nameErrorsOf(Field);
  }

  #validator?: FieldType;
  readonly #looks = new Looks<"fore">();

  /** @internal Only a text field has one. */
  _editor?: Editor;
  /** The buffer when `changed` was cleared. ncurses counts an edit until it has validated it, and cannot be told not to. */
  #unchanged?: string;

  /**
   * The text, with what has just been typed. Text that does not fit is refused. A text field gives exactly what was
   * typed; any other leaves out the blanks at the end of each row, and joins its rows with `\n`.
   */
  get value(): string {
    const field = this._live();
    return this._editor ? this._editor.value : textOf(this._heap, field);
  }

  set value(value: string) {
    const field = this._live();
    if (this._editor) this._editor.value = value;
    else setText(this._heap, field, value);
    this.#unchanged = undefined;
  }

  /** Whether the field has been edited since this was last cleared. */
  get changed(): boolean {
    const field = this._live();
    if (this._editor) return this._editor.changed;
    this._noticeEdit();
    return this.#unchanged === undefined && this._wasm.nw_field_changed(field) !== 0;
  }

  set changed(changed: boolean) {
    const field = this._live();
    this._wasm.set_field_status(field, bool(changed, "changed"));
    if (this._editor) this._editor.changed = Boolean(changed);
    else this.#unchanged = changed ? undefined : bufferOf(this._heap, field);
  }

  /** @internal */
  _noticeEdit(): void {
    if (this.#unchanged !== undefined && this.#unchanged !== bufferOf(this._heap, this._pointer))
      this.#unchanged = undefined;
  }

  /** The position in its form, or -1. */
  get index(): number {
    return this._wasm.field_index(this._live());
  }

  /** Sets what the field accepts. The parameters are those of C's `set_field_type`. */
  set_type(type: FieldType | fieldTypes.BuiltInType | null, ...parameters: unknown[]): void {
    const field = this._live();
    this._session.callbacks.guard();
    if (this._editor?.password && type !== null && !(type instanceof FieldType))
      fail("argument", "a built-in type would check a password's bullets; use set_validator");
    expectOk(fieldTypes.assign(this._session, field, type, parameters));
    this.#dropValidator();
  }

  /** Sets functions that accept the whole field when it is left, and each typed character. */
  set_validator(checkField: Check<Field> | null, checkCharacter: Check<string> | null = null): void {
    this._live();
    this._session.callbacks.guard();
    const type = fieldTypes.create(this._session, checkField, checkCharacter) as FieldType | null;
    this.set_type(type);
    this.#validator = type ?? undefined;
  }

  /** Sets the styles that are given. A colour that `fore` leaves out is that of `back`. */
  set_attrs(attributes: FieldAttributes): void {
    const { wasm } = this._session;
    const field = this._live();
    const { fore, back } = this.#looks.update(this._session, objectOf(attributes, "attributes"), {
      back: wasm.field_back(field),
      fore: wasm.field_fore(field),
    });
    expectOk(wasm.set_field_fore(field, fore) || wasm.set_field_back(field, back));
    this._editor?.showCaret();
  }

  /** Sets the justification: a `JUSTIFY_*` value. */
  set_just(justification: number): void {
    expectOk(this._wasm.set_field_just(this._live(), int(justification, "justification")));
  }

  /** Sets whether the field starts a page, while it is in no form. */
  set_new_page(starts: boolean): void {
    expectOk(this._wasm.set_new_page(this._live(), bool(starts, "starts")));
  }

  /** Moves a field that is in no form. */
  move(y: number, x: number): void {
    expectOk(this._wasm.move_field(this._live(), pos(y, "y"), pos(x, "x")));
  }

  /** Turns on `O_*` options. */
  opts_on(options: number): void {
    expectOk(this._wasm.field_opts_on(this._live(), bits(options, "options")));
  }

  /** Turns off `O_*` options. */
  opts_off(options: number): void {
    expectOk(this._wasm.field_opts_off(this._live(), bits(options, "options")));
  }

  /** Any value: C's user pointer. */
  get userptr(): unknown {
    return objects.userValue(this._handles, this._live(), this._kind);
  }

  set userptr(value: unknown) {
    objects.setUserValue(this._handles, this._live(), this._kind, value);
  }

  /** @internal */
  _free(field: number): void {
    this._session.callbacks.guard();
    expectOk(objects.free(this._session, field, "free_field"));
    this.#dropValidator();
  }

  /** A copy of the field may still use the type, which then lasts as long as the screen. */
  #dropValidator(): void {
    if (this.#validator) objects.free(this._session, this.#validator._pointer, "free_fieldtype");
    this.#validator = undefined;
  }
}
