import { nameErrorsOf } from "../../../base/errors.js";
import { pos } from "../../bindings/arguments.js";
import * as objects from "../../bindings/objects.js";
import { movable } from "../../bindings/windows.js";
import { ScreenObject } from "../screen-object.js";
import { expect } from "../status.js";
import type { Window } from "../window/window.js";

/** A window in a stack of overlapping ones. `screen.update_panels()` and `screen.doupdate()` show them. */
export class Panel extends ScreenObject {
  static {
    nameErrorsOf(Panel);
  }

  /** The panel's window. */
  window(): Window {
    return this._handles.object(this._wasm.panel_window(this._live()), "window") as Window;
  }

  /** Gives the panel another window. */
  replace(window: Window): void {
    const panel = this._live();
    expect(objects.replacePanel(this._wasm, panel, movable(this._session, window, "window")), "window is null");
  }

  /** Moves the panel, with its window, on the screen. */
  move(y: number, x: number): void {
    const status = this._wasm.move_panel(this._live(), pos(y, "y"), pos(x, "x"));
    expect(status, `the panel would not be on the screen at ${y}, ${x}`);
  }

  /** Shows the panel above all others. */
  top(): void {
    this._wasm.top_panel(this._live());
  }

  /** Shows the panel below all others. */
  bottom(): void {
    this._wasm.bottom_panel(this._live());
  }

  /** Shows a hidden panel, on top. */
  show(): void {
    this._wasm.show_panel(this._live());
  }

  /** Takes the panel out of the stack. */
  hide(): void {
    this._wasm.hide_panel(this._live());
  }

  /** Whether the panel is out of the stack. */
  hidden(): boolean {
    return this._wasm.panel_hidden(this._live()) === 1;
  }

  /** The next panel up. */
  above(): Panel | null {
    return this._handles.object(this._wasm.panel_above(this._live()), "panel") as Panel | null;
  }

  /** The next panel down. */
  below(): Panel | null {
    return this._handles.object(this._wasm.panel_below(this._live()), "panel") as Panel | null;
  }

  /** Attaches any value. */
  set_userptr(value: unknown): void {
    objects.setUserValue(this._handles, this._live(), "panel", value);
  }

  /** The attached value, or `null`. */
  userptr(): unknown {
    return objects.userValue(this._handles, this._live(), "panel");
  }

  /** @internal */
  _free(panel: number): void {
    objects.free(this._session, panel, "del_panel");
  }
}
