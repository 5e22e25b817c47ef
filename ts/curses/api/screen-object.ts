import { fail } from "../../base/errors.js";
import type { Wasm } from "../../base/generated/wasm.js";
import { Handle, type Handles, type Kind } from "../bindings/handles.js";
import type { Session } from "../bindings/session.js";
import type { Heap } from "../memory/heap.js";

/** A handle that can call its screen: the base of the public classes. A user's test may make one with no arguments. */
export abstract class ScreenObject extends Handle {
  /** @internal */
  readonly _session: Session;

  /** @internal */
  constructor(session: Session, kind: Kind, pointer = 0) {
    super(kind, pointer);
    this._session = session;
  }

  /** @internal */
  get _handles(): Handles {
    return this._session.handles;
  }

  /** @internal */
  get _wasm(): Wasm {
    return this._session.wasm;
  }

  /** @internal */
  get _heap(): Heap {
    return this._session.heap;
  }

  /** @internal */
  _live(): number {
    this._session.checkOpen();
    return this._pointer || fail("disposed", `the ${this._kind} has been disposed`);
  }
}
