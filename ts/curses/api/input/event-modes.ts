import { ALL_MOUSE_EVENTS, REPORT_MOUSE_POSITION } from "../../../base/generated/constants.js";
import { Tracking } from "../../../base/generated/enums.js";
import type { Session } from "../../bindings/session.js";

/** What one loop over `events()` needs. */
export interface Loop {
  /** Its pointer is 0 once it has been disposed. */
  window: { _pointer: number };
  tracking: number;
}

/** Keeps the modes that a screen's loops need for as long as any needs them, whichever ends first. */
export class EventModes {
  readonly #loops = new Set<Loop>();
  readonly #keypadBefore = new Map<Loop["window"], number>();
  #before = { echo: false, cooked: false };
  #maskBefore = 0;
  #tracking: number = Tracking.asMaskSays;

  constructor(private readonly session: Session) {}

  get inUse(): boolean {
    return this.#loops.size > 0;
  }

  enter(loop: Loop): void {
    const { wasm } = this.session;
    const { window } = loop;
    const cooked = !wasm.is_cbreak() && !wasm.is_raw();
    if (!this.inUse) {
      this.#before = { echo: wasm.is_echo() !== 0, cooked };
      wasm.nw_bracket_paste(1);
    }
    this.#loops.add(loop);
    if (!this.#keypadBefore.has(window)) this.#keypadBefore.set(window, wasm.is_keypad(window._pointer));
    wasm.keypad(window._pointer, 1);
    wasm.noecho();
    if (cooked) wasm.cbreak();
    this.#trackMouse();
  }

  leave(loop: Loop): void {
    this.#loops.delete(loop);
    if (this.session.connection.closed) return;
    const { wasm } = this.session;
    const { window } = loop;
    const loops = [...this.#loops];
    if (!loops.some((other) => other.window === window)) {
      if (window._pointer) wasm.keypad(window._pointer, this.#keypadBefore.get(window) as number);
      this.#keypadBefore.delete(window);
    }
    this.#trackMouse();
    if (this.inUse) return;
    wasm.nw_bracket_paste(0);
    if (this.#before.echo) wasm.echo();
    if (this.#before.cooked) wasm.nocbreak();
  }

  #trackMouse(): void {
    const { heap, wasm } = this.session;
    const tracking = Math.max(Tracking.asMaskSays, ...Array.from(this.#loops, (loop) => loop.tracking));
    if (tracking === this.#tracking) return;
    wasm.nw_track_mouse(tracking);
    wasm.nw_mousemask(tracking ? ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION : this.#maskBefore, heap.out);
    if (!this.#tracking) this.#maskBefore = heap.int(heap.out);
    this.#tracking = tracking;
  }
}
