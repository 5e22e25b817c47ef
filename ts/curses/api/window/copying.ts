import { refuse } from "../../../base/errors.js";
import type { Handle } from "../../bindings/handles.js";
import type { Session } from "../../bindings/session.js";
import * as windows from "../../bindings/windows.js";
import { expect } from "../status.js";
import { rectangles } from "./position.js";

export function copyOnto(
  session: Session,
  source: number,
  other: Handle,
  where: number[],
  how: "with blanks" | "without blanks",
): void {
  const { handles, wasm } = session;
  const target = handles.pointer(other, "window", "target") || refuse("target", "a window", other);
  const skipsBlanks = how === "without blanks";
  if (where.length) {
    const status = windows.copy(session, source, target, ...rectangles(where), Number(skipsBlanks));
    expect(status, `the rectangle ${where.join(", ")} is not inside both windows`);
  } else {
    expect(skipsBlanks ? wasm.overlay(source, target) : wasm.overwrite(source, target), "the windows do not overlap");
  }
}
