// Windows that share their cells: making a child, and removing a window with all that depends on it.

import { fail } from "../../../base/errors.js";
import { pos } from "../../bindings/arguments.js";
import type { Handle } from "../../bindings/handles.js";
import { described } from "../../bindings/places.js";
import type { Session } from "../../bindings/session.js";
import * as windows from "../../bindings/windows.js";
import type { ScreenObject } from "../screen-object.js";
import { expect } from "../status.js";

export function child(parent: ScreenObject, placement: number[], kind: "derwin" | "subwin" | "subpad"): Handle {
  const window = parent._live();
  const given = placement.length <= 2 ? [0, 0, ...placement] : placement;
  const [rows, cols, y, x] = [pos(given[0], "rows"), pos(given[1], "cols"), pos(given[2], "y"), pos(given[3], "x")];
  const made = parent._handles.object(parent._wasm[kind](window, rows, cols, y, x), "window");
  return made ?? fail("failed", `${rows}×${cols} at ${y}, ${x} is not inside ${described(parent._wasm, window)}`);
}

export function remove(session: Session, window: number): void {
  if (windows.isPermanent(session.wasm, window)) fail("failed", "this window lasts as long as its screen");
  const isChild = (other: Handle): boolean => session.wasm.wgetparent(other._pointer) === window;
  const dependants = [...windows.usersOf(session, window), ...session.handles.all("window").filter(isChild)];
  for (const dependant of dependants) dependant.dispose();
  expect(windows.remove(session, window), "it is the default window of menus or forms");
}
