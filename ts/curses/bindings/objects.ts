// Panels, menus and forms: the calls that create or free something, or that keep a TypeScript value.
import { callable } from "../../base/errors.js";
import { E_BAD_ARGUMENT, E_CONNECTED, E_OK, ERR } from "../../base/generated/constants.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { within } from "../../base/limits.js";
import type { Handle, Handles, Kind } from "./handles.js";
import type { Session } from "./session.js";
import type { Hook } from "./types.js";
import { fitsInWindow, reserveCells } from "./windows.js";

/** Hands `owned` to a new object, or frees it if there is none. */
function adopt({ handles, wasm }: Session, pointer: number, kind: Kind, owned: number[]): Handle | null {
  const handle = handles.object(pointer, kind);
  if (handle) handle._attached.owned = owned;
  else for (const memory of owned) wasm.free(memory);
  return handle;
}

type Free = "del_panel" | "free_item" | "free_menu" | "free_field" | "free_form" | "free_fieldtype";

/** Frees an object and what it owns, unless C refuses. */
export function free({ handles, wasm }: Session, pointer: number, how: Free): number {
  const status = wasm[how](pointer);
  if (status !== E_OK) return status;
  for (const memory of handles.find(pointer)?._attached.owned ?? []) wasm.free(memory);
  handles.release(pointer);
  return status;
}

/** C keeps the array itself, and takes null, not an empty array, for "none". */
const keepArray = ({ heap }: Session, pointers: number[]): number => pointers.length && heap.keepArray(pointers);

/** A failed call may leave the object with its old array, or with none. */
function replaceArray(session: Session, owner: number, array: number, current: number): void {
  const attached = session.handles.find(owner)?._attached;
  for (const memory of [...(attached?.owned ?? []), array]) if (memory !== current) session.wasm.free(memory);
  if (attached) attached.owned = [current];
}

function members({ handles, heap }: Session, array: number, count: number, kind: Kind): Handle[] {
  const pointers = heap.wordsAt(array, array && Math.max(count, 0));
  return Array.from(pointers, (pointer) => handles.object(pointer, kind) as Handle);
}

export function replacePanel(wasm: Wasm, panel: number, window: number): number {
  return window ? wasm.replace_panel(panel, window) : ERR;
}

export function createItem(session: Session, name: number, description: number): Handle | null {
  const { heap } = session;
  const owned: [number, number] = [name && heap.keepString(name), description && heap.keepString(description)];
  return adopt(session, session.wasm.new_item(...owned), "item", owned);
}

/** ncurses refuses such items too, but takes them out of their own menu as it does so. */
function anyInAnotherMenu(session: Session, items: number[], menu: number): boolean {
  const own = new Set(itemsOf(session, menu).map(({ _pointer }) => _pointer));
  return items.some((item) => session.wasm.item_index(item) !== ERR && !own.has(item));
}

export function createMenu(session: Session, items: number[]): Handle | null {
  if (anyInAnotherMenu(session, items, 0)) return null;
  const array = keepArray(session, items);
  return adopt(session, session.wasm.new_menu(array), "menu", [array]);
}

export function setItems(session: Session, menu: number, items: number[]): number {
  if (menu && anyInAnotherMenu(session, items, menu)) return E_CONNECTED;
  const array = keepArray(session, items);
  const status = session.wasm.set_menu_items(menu, array);
  replaceArray(session, menu, array, session.wasm.menu_items(menu));
  return status;
}

export function itemsOf(session: Session, menu: number): Handle[] {
  return members(session, session.wasm.menu_items(menu), session.wasm.item_count(menu), "item");
}

type FieldShape = [rows: number, cols: number, y: number, x: number, offscreen: number, buffers: number];

export function createField(session: Session, ...shape: FieldShape): Handle | null {
  const [rows, cols, y, x, offscreen, buffers] = shape;
  if (!fitsInWindow(...shape, rows + offscreen, y + rows, x + cols)) return null;
  within((rows + offscreen) * cols, "fieldCells", "the number of cells");
  reserveCells(session, (rows + offscreen) * cols * (buffers + 1));
  return session.handles.object(session.wasm.new_field(...shape), "field");
}

export function copyField(
  { handles, wasm }: Session,
  field: number,
  y: number,
  x: number,
  linked: number,
): Handle | null {
  const copy = handles.object(linked ? wasm.link_field(field, y, x) : wasm.dup_field(field, y, x), "field");
  if (copy) handles.inherit(copy, handles.attachments(field, "field"));
  return copy;
}

export function createForm(session: Session, fields: number[]): Handle | null {
  const array = keepArray(session, fields);
  return adopt(session, session.wasm.new_form(array), "form", [array]);
}

export function setFields(session: Session, form: number, fields: number[]): number {
  if (!form) return E_BAD_ARGUMENT;
  const array = keepArray(session, fields);
  const status = session.wasm.set_form_fields(form, array);
  replaceArray(session, form, array, session.wasm.form_fields(form));
  return status;
}

export function fieldsOf(session: Session, form: number): Handle[] {
  return members(session, session.wasm.form_fields(form), session.wasm.field_count(form), "field");
}

export function setUserValue(handles: Handles, pointer: number, kind: Kind, value: unknown): number {
  if (!pointer && kind === "panel") return ERR;
  handles.attachments(pointer, kind).userValue = value;
  return E_OK;
}

export function userValue(handles: Handles, pointer: number, kind: Kind): unknown {
  return handles.attachments(pointer, kind).userValue ?? null;
}

export function setHook(
  handles: Handles,
  pointer: number,
  kind: Kind,
  which: number,
  hook: Hook<never> | null,
): number {
  handles.attachments(pointer, kind).callbacks[which] = hook === null ? null : callable(hook, "hook");
  return E_OK;
}

export function hook(handles: Handles, pointer: number, kind: Kind, which: number): Hook<never> | null {
  return handles.attachments(pointer, kind).callbacks[which] ?? null;
}
