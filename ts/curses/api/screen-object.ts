import { fail } from "../../base/errors.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { Handle, type Kind } from "../bindings/handles.js";
import type { Session } from "../bindings/session.js";
import type { Heap } from "../memory/heap.js";

/** A handle that can call its screen: the base of the public classes. */
export abstract class ScreenObject extends Handle {
  /** @internal */
  readonly _session: Session;
  /** @internal */
  readonly _wasm: Wasm;
  /** @internal */
  readonly _heap: Heap;

  /** @internal */
  constructor(session: Session, kind: Kind, pointer: number) {
    super(session.handles, kind, pointer);
    this._session = session;
    this._wasm = session.wasm;
    this._heap = session.heap;
  }

  /** @internal */
  _live(): number {
    this._session.checkOpen();
    return this._pointer || fail("disposed", `the ${this._kind} has been disposed`);
  }
}
