// Making a screen's objects, with an error that says why where C gives a null.

import { fail, refuse } from "../../../base/errors.js";
import { int, label, list } from "../../bindings/arguments.js";
import * as dumps from "../../bindings/dumps.js";
import * as fieldTypes from "../../bindings/field-types.js";
import * as objects from "../../bindings/objects.js";
import type { Session } from "../../bindings/session.js";
import * as windows from "../../bindings/windows.js";
import type { Field, FieldType } from "../widgets/field.js";
import type { Form } from "../widgets/form.js";
import type { Item, Menu } from "../widgets/menu.js";
import type { Panel } from "../widgets/panel.js";
import type { Window } from "../window/window.js";

/** A menu entry: an item, or the name, or name and description, to make one from. */
export type ItemSource = Item | string | readonly [name: string, description: string];

function refuseShape(shape: string): never {
  return fail("failed", `nothing can be ${shape}: sizes start at 1, positions at 0, and both end at 32767`);
}

/** @internal */
export function window(session: Session, rows: number, cols: number, y: number, x: number): Window {
  const made = windows.create(session, int(rows, "rows"), int(cols, "cols"), int(y, "y"), int(x, "x"));
  return (made as Window | null) ?? refuseShape(`${rows}×${cols} at ${y}, ${x}`);
}

/** @internal */
export function pad(session: Session, rows: number, cols: number): Window {
  const made = windows.createPad(session, int(rows, "rows"), int(cols, "cols"));
  return (made as Window | null) ?? refuseShape(`${rows}×${cols}`);
}

/** @internal */
export function windowFromDump(session: Session, dump: Uint8Array): Window {
  return (dumps.load(session, dump) as Window | null) ?? fail("failed", "the bytes are not a whole window dump");
}

/** @internal */
export function panel(session: Session, window: Window): Panel {
  const made = session.handles.object(session.wasm.new_panel(windows.movable(session, window, "window")), "panel");
  return (made as Panel | null) ?? refuse("window", "a window", window);
}

/** @internal */
export function item(session: Session, name: string, description = ""): Item {
  const texts = [label(session.heap, name, "name", 0), label(session.heap, description, "description", 1)] as const;
  const made = objects.createItem(session, ...texts) as Item | null;
  if (made?.description === description) return made;
  // ncurses drops a description that it cannot print, and says nothing.
  if (made) objects.free(session, made._pointer, "free_item");
  return refuse(made ? "description" : "name", "printable text", made ? description : name);
}

/** @internal */
export function menu(session: Session, entries: readonly ItemSource[]): Menu {
  if (!Array.isArray(entries)) refuse("entries", "an array", entries);
  const ownItems: Item[] = [];
  const toItem = (entry: ItemSource): Item => {
    if (typeof entry !== "string" && !Array.isArray(entry)) return entry as Item;
    ownItems.push(item(session, ...((typeof entry === "string" ? [entry] : entry) as [string, string?])));
    return ownItems.at(-1) as Item;
  };
  try {
    const made = objects.createMenu(session, list(session.handles, entries.map(toItem), "item", "entries"));
    return (made as Menu | null) ?? fail("failed", "an item is already in a menu");
  } catch (error) {
    for (const own of ownItems) own.dispose();
    throw error;
  }
}

/** @internal */
export function field(session: Session, rows: number, cols: number, y: number, x: number, offscreen: number): Field {
  const shape = [int(rows, "rows"), int(cols, "cols"), int(y, "y"), int(x, "x")] as const;
  const made = objects.createField(session, ...shape, int(offscreen, "offscreen"), 0);
  return (made as Field | null) ?? refuseShape(`${rows}×${cols} at ${y}, ${x}`);
}

/** @internal */
export function fieldType(session: Session, ...checks: fieldTypes.Checks): FieldType {
  return (fieldTypes.create(session, ...checks) as FieldType | null) ?? fail("argument", "both checks are null");
}

/** @internal */
export function form(session: Session, fields: readonly Field[]): Form {
  const made = objects.createForm(session, list(session.handles, fields, "field", "fields"));
  return (made as Form | null) ?? fail("failed", "a field is already in a form");
}
