// What menus and forms share: drivers that may decline, hooks, and turning events into requests.

import { objectOf, refuse } from "../../../base/errors.js";
import * as constants from "../../../base/generated/constants.js";
import type { Wasm } from "../../../base/generated/wasm.js";
import { setHook } from "../../bindings/objects.js";
import type { Hook } from "../../bindings/types.js";
import type { InputEvent } from "../input/event-types.js";
import type { ScreenObject } from "../screen-object.js";
import { expectOk } from "../status.js";

/** What a driver answers when it declines: ordinary, and no reason to throw. */
const DECLINED = [
  constants.E_REQUEST_DENIED,
  constants.E_UNKNOWN_COMMAND,
  constants.E_NO_MATCH,
  constants.E_NOT_SELECTABLE,
  constants.E_INVALID_FIELD,
];

/** Ends a call that may have run hooks. Throws what a hook threw, and then what ncurses says. */
export function finish(widget: ScreenObject, status: number): void {
  expectOk(widget._session.done(status));
}

/** Like `finish`, but a request that was declined gives false. */
export function carriedOut(widget: ScreenObject, status: number): boolean {
  if (DECLINED.includes(widget._session.done(status))) return false;
  expectOk(status);
  return true;
}

export function setHooks<Name extends string>(
  widget: ScreenObject,
  names: readonly Name[],
  hooks: Partial<Record<Name, Hook<never> | null>>,
): void {
  const pointer = widget._live();
  for (const [name, hook] of Object.entries<Hook<never> | null | undefined>(objectOf(hooks, "hooks"))) {
    const which = names.indexOf(name as Name);
    if (which < 0) refuse("a hook's name", `one of ${names.join(", ")}`, name);
    setHook(widget._handles, pointer, widget._kind, which, hook ?? null);
  }
}

/** Runs a driver on a click, whatever the application's mouse mask lets through. */
export function withClick(wasm: Wasm, { y, x }: { y: number; x: number }, drive: () => boolean): boolean {
  const mask = wasm.nw_stage_click(y, x);
  try {
    return drive();
  } finally {
    wasm.nw_end_click(mask);
  }
}

/** An event as it is written in a table of bindings: `Shift+Tab`, `wheel up`. */
export function chordOf(event: InputEvent): string {
  objectOf(event, "event");
  if (event.type === "mouse") return `${event.action} ${event.button}`;
  if (event.type !== "key") return event.type;
  return `${event.ctrl ? "Control+" : ""}${event.alt ? "Alt+" : ""}${event.shift ? "Shift+" : ""}${event.key}`;
}
