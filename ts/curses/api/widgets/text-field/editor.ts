// A field's buffer is a grid of cells padded with blanks, so it cannot tell a typed space from none, or a line break
// from a wrapped row. A text field therefore keeps its text here, and ncurses holds, draws and validates it laid out.

import { fail, integerIn, objectOf } from "../../../../base/errors.js";
import { O_AUTOSKIP, O_BLANK, O_EDIT, O_STATIC } from "../../../../base/generated/constants.js";
import { LIMITS } from "../../../../base/limits.js";
import { checkText, plainText } from "../../../../text/cell.js";
import { splitCells } from "../../../../text/clusters.js";
import { bool } from "../../../bindings/arguments.js";
import type { Session } from "../../../bindings/session.js";
import { expectOk } from "../../status.js";
import { bufferOf, shapeOf, textOf } from "../field-text.js";
import { EditedText } from "./edited-text.js";
import type { Edit, Target } from "./keys.js";
import { Layout, type Place } from "./layout.js";

/** Options of `new_text_field`. */
export interface TextFieldOptions {
  /** The text to start with. */
  value?: string;
  /** Shows a bullet for each character. */
  password?: boolean;
  /** The most characters that the field takes, counted as grapheme clusters. */
  maxLength?: number;
}

const BULLET = "•";

/** The editing of one text field. */
export class Editor {
  changed = false;
  readonly password: boolean;
  readonly #maxLength: number;
  readonly #rows: number;
  readonly #cols: number;
  #edited = EditedText.of("");
  #layout = new Layout(this.#edited.clusters, undefined, false);
  /** What the field's buffer held when the text was last written to it. */
  #written = "";
  /** The place that shows in the field's top left corner. */
  #corner: Place = { row: 0, col: 0 };
  /** The column that moves up and down return to, after a shorter row. */
  #goal?: number;

  constructor(
    private readonly session: Session,
    private readonly field: number,
    options: TextFieldOptions,
  ) {
    const { value = "", password = false, maxLength = Number.MAX_SAFE_INTEGER } = objectOf(options, "options");
    this.password = bool(password, "password") > 0;
    this.#maxLength = integerIn(maxLength, "maxLength", 0, Number.MAX_SAFE_INTEGER);
    ({ rows: this.#rows, cols: this.#cols } = shapeOf(session.heap, field));
    session.wasm.field_opts_off(field, O_AUTOSKIP | O_BLANK | O_STATIC);
    session.wasm.set_max_field(field, this.#capacity);
    this.value = value;
    this.changed = false;
  }

  get value(): string {
    return this.#current.text;
  }

  set value(value: string) {
    const text = plainText(checkText(value, "value"));
    const control = (this.#rows > 1 ? /[^\P{Cc}\n]/u : /\p{Cc}/u).exec(text);
    if (control) fail("argument", `the field cannot hold the control character ${JSON.stringify(control[0])}`);
    const edited = EditedText.of(text);
    if (edited.clusters.length > this.#maxLength) fail("failed", `the text is more than ${this.#maxLength} characters`);
    if (!this.#store(edited)) fail("limit", `the text needs more than LIMITS.fieldCells, ${LIMITS.fieldCells} cells`);
  }

  /** Whether the field has the cursor of a posted form. */
  get hasCursor(): boolean {
    return this.session.wasm.nw_field_has_cursor(this.field) !== 0;
  }

  /** Returns whether all of the text was taken. A tab is a space, and so is a line break in a field of one row. */
  type(given: string): boolean {
    const edited = this.#current;
    const lines = plainText(given).replaceAll("\r", "\n");
    const text = this.#rows > 1 ? lines.replaceAll("\t", " ") : lines.replace(/\n$/, "").replace(/[\n\t]/g, " ");
    const typed = splitCells(text, true);
    // A mark that is typed by itself belongs to a character that has been accepted.
    const joins = splitCells(`${edited.clusters[edited.caret - 1] ?? "\n"}${typed[0]}`, true).length === 1;
    const taken = typed.slice(0, LIMITS.fieldCells).filter((cluster, at) => (joins && !at) || this.#accepts(cluster));
    this.session.done(0);
    const room = this.#maxLength - edited.clusters.length + Number(joins);
    const inserted = taken.slice(0, Math.max(room, 0)).join("");
    return inserted !== "" && this.#change(edited.replaced(edited.caret, inserted)) && inserted === text;
  }

  /** Returns false if there is nothing to delete, or no row to go to. */
  edit(edit: Edit): boolean {
    const edited = this.#current;
    if (edit === "newLine") return this.#rows > 1 && this.type("\n");
    if (edit === "clear") return this.#change(EditedText.of(""));
    const target = "moveTo" in edit ? edit.moveTo : edit.deleteTo;
    const index = this.#indexOf(target);
    if (index === undefined) return false;
    if ("deleteTo" in edit) return index !== edited.caret && this.#change(edited.replaced(index, ""));
    const isVertical = target === "up" || target === "down";
    this.#moveTo(index, isVertical ? (this.#goal ?? this.#caretPlace.col) : undefined);
    return true;
  }

  /** The field has been given the cursor: at the end, or at a place in its form's window that was clicked. */
  enter(clicked?: Place): void {
    const { clusters } = this.#current;
    const { y, x } = shapeOf(this.session.heap, this.field);
    const place = clicked && { row: clicked.row - y + this.#corner.row, col: clicked.col - x + this.#corner.col };
    this.#moveTo(place ? this.#layout.indexAt(place) : clusters.length);
  }

  /** The field has lost the cursor, and shows its start again. */
  leave(): void {
    const edited = this.#current;
    if (!this.#corner.row && !this.#corner.col) return;
    this.#corner = { row: 0, col: 0 };
    this.#write(edited, this.#layout);
  }

  /** Scrolls as little as will show the caret, and no further than there is text. */
  showCaret(): void {
    const { caret } = this.#current;
    if (!this.hasCursor) return;
    const { places } = this.#layout;
    const { row, col } = this.#caretPlace;
    const end = places.at(-1) as Place;
    const top = Math.max(Math.min(this.#corner.row, row, end.row - this.#rows + 1), row - this.#rows + 1, 0);
    const right = Math.max(places[caret + 1]?.col ?? 0, col + 1);
    const least =
      this.#rows > 1 ? 0 : Math.max(Math.min(this.#corner.col, end.col + 1 - this.#cols), right - this.#cols);
    this.#corner = { row: top, col: Math.min(places.find((place) => place.col >= least)?.col ?? col, col) };
    this.session.wasm.nw_place_field_cursor(this.field, row, col, this.#corner.row, this.#corner.col);
  }

  /** Columns in a field of one row, and else rows. */
  get #capacity(): number {
    return this.#rows > 1 ? Math.floor(LIMITS.fieldCells / this.#cols) : LIMITS.fieldCells;
  }

  /** The text. It is the buffer's if that has been changed from elsewhere, as by a type that reformats a number. */
  get #current(): EditedText {
    if (bufferOf(this.session.heap, this.field).trimEnd() !== this.#written)
      this.#store(EditedText.of(textOf(this.session.heap, this.field)));
    return this.#edited;
  }

  get #caretPlace(): Place {
    return this.#layout.places[this.#edited.caret] as Place;
  }

  #accepts(cluster: string): boolean {
    if (cluster === "\n") return true;
    const { heap, wasm } = this.session;
    if (/\p{Cc}/u.test(cluster)) return false;
    return wasm.nw_field_accepts(this.field, heap.int(heap.wide(cluster, "text", 0))) !== 0;
  }

  #indexOf(target: Target): number | undefined {
    const edited = this.#edited;
    const { caret, clusters } = edited;
    const { row, col } = this.#caretPlace;
    const inRow = (wanted: number, at: number): number | undefined =>
      this.#layout.rows[wanted] === undefined ? undefined : this.#layout.indexAt({ row: wanted, col: at });
    switch (target) {
      case "left":
        return caret > 0 ? caret - 1 : undefined;
      case "right":
        return caret < clusters.length ? caret + 1 : undefined;
      // Where its words are is part of a password.
      case "wordLeft":
        return this.password ? 0 : edited.wordEdge(-1);
      case "wordRight":
        return this.password ? clusters.length : edited.wordEdge(1);
      case "up":
        return inRow(row - 1, this.#goal ?? col);
      case "down":
        return inRow(row + 1, this.#goal ?? col);
      case "rowStart":
        return this.#layout.places.findIndex((place) => place.row === row);
      case "rowEnd":
        return inRow(row, Number.POSITIVE_INFINITY);
      case "start":
        return 0;
      case "end":
        return clusters.length;
    }
  }

  #moveTo(caret: number, goal?: number): void {
    this.#edited = new EditedText(this.#edited.clusters, caret);
    this.#goal = goal;
    this.showCaret();
  }

  /** An edit by the user, after which the field is validated when it is left. */
  #change(edited: EditedText): boolean {
    const { wasm } = this.session;
    if (!(wasm.field_opts(this.field) & O_EDIT && this.#store(edited))) return false;
    wasm.nw_require_field_check(this.field);
    return true;
  }

  /** Returns false, and changes nothing, if the field cannot grow to hold the text. */
  #store(edited: EditedText): boolean {
    const shown = this.password
      ? edited.clusters.map((cluster) => (cluster === "\n" ? cluster : BULLET))
      : edited.clusters;
    const layout = new Layout(shown, this.#rows > 1 ? this.#cols : undefined, this.session.heap.graphemes);
    const end = layout.places.at(-1) as Place;
    if ((this.#rows > 1 ? end.row : end.col) >= this.#capacity) return false;
    this.#write(edited, layout);
    this.#goal = undefined;
    this.changed = true;
    this.showCaret();
    return true;
  }

  #write(edited: EditedText, layout: Layout): void {
    const { heap, wasm } = this.session;
    expectOk(wasm.set_field_buffer(this.field, 0, heap.utf8(layout.rows.join(""), "value", 0)));
    this.#written = bufferOf(this.session.heap, this.field).trimEnd();
    this.#edited = edited;
    this.#layout = layout;
  }
}
