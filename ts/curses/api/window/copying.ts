import { refuse } from "../../../base/errors.js";
import type { Handle } from "../../bindings/handles.js";
import * as windows from "../../bindings/windows.js";
import type { ScreenObject } from "../screen-object.js";
import { expect } from "../status.js";
import { rectangles } from "./position.js";

type Copy = "with blanks" | "without blanks";

export function copyOnto(window: ScreenObject, other: Handle, where: number[], how: Copy): void {
  const { _handles: handles, _wasm: wasm } = window;
  const source = window._live();
  const target = handles.pointer(other, "window", "target") || refuse("target", "a window", other);
  const skipsBlanks = how === "without blanks";
  if (where.length) {
    const status = windows.copy(wasm, source, target, ...rectangles(where), Number(skipsBlanks));
    expect(status, `the rectangle ${where.join(", ")} is not inside both windows`);
  } else {
    expect(skipsBlanks ? wasm.overlay(source, target) : wasm.overwrite(source, target), "the windows do not overlap");
  }
}
