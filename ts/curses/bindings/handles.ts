import { DISPOSE } from "../../base/dispose.js";
import { fail, nameErrorsOf, refuse } from "../../base/errors.js";

export type Kind = "window" | "panel" | "item" | "menu" | "field" | "form" | "type";

/** What TypeScript keeps on behalf of a C object. */
export interface Attachments {
  userValue?: unknown;
  /** Indexed by `Callback`. */
  callbacks: (((subject: never) => unknown) | null | undefined)[];
  /** Memory that C points into, and that must live as long as the object. */
  owned: number[];
}

/** The TypeScript side of a C object. It lasts until it, or its screen, is disposed. */
export abstract class Handle {
  static {
    nameErrorsOf(Handle);
  }

  /** @internal Those of its screen. */
  abstract readonly _handles: Handles;
  /** @internal */
  _attached: Attachments = { callbacks: [], owned: [] };

  /** @internal */
  constructor(
    /** @internal */
    readonly _kind: Kind,
    /** @internal Zero once the object has been freed. */
    public _pointer: number,
  ) {}

  /** Whether the object, or its screen, has been disposed. */
  get disposed(): boolean {
    return this._pointer === 0;
  }

  /** Frees the object and what depends on it. Calling it again does nothing. */
  dispose(): void {
    if (!this.disposed) this._free(this._live());
  }

  [DISPOSE](): void {
    this.dispose();
  }

  /** @internal */
  abstract _free(pointer: number): void;

  /** @internal The pointer, unless the object or its screen has been disposed. */
  abstract _live(): number;
}

/** The live objects of one screen. A pointer always maps to the same object. */
export class Handles {
  readonly #live = new Map<number, Handle>();
  readonly #byKind: Partial<Record<Kind, Set<Handle>>> = {};
  readonly #defaults: Partial<Record<Kind, Attachments>> = {};

  constructor(private readonly create: (kind: Kind, pointer: number) => Handle) {}

  /** Checks an argument, and gives what C is to be passed. */
  pointer(value: unknown, kind: Kind, name: string): number {
    if (value instanceof Handle && value._kind === kind) {
      if (value._handles !== this) fail("foreign", `the ${kind} belongs to another screen`);
      return value._pointer || fail("disposed", `the ${kind} has been disposed`);
    }
    return value === null ? 0 : refuse(name, `a ${kind} or null`, value);
  }

  object(pointer: number, kind: Kind): Handle | null {
    if (!pointer) return null;
    let handle = this.#live.get(pointer);
    if (!handle) {
      handle = this.create(kind, pointer);
      this.inherit(handle, this.attachments(0, kind));
      this.#live.set(pointer, handle);
      this.#byKind[kind] = (this.#byKind[kind] ?? new Set()).add(handle);
    }
    return handle;
  }

  find(pointer: number): Handle | undefined {
    return this.#live.get(pointer);
  }

  /** As in C, a null object stands for the defaults that new ones start with. */
  attachments(pointer: number, kind: Kind): Attachments {
    this.#defaults[kind] ??= { callbacks: [], owned: [] };
    return this.#live.get(pointer)?._attached ?? this.#defaults[kind];
  }

  inherit(handle: Handle, from: Attachments): void {
    handle._attached = { userValue: from.userValue, callbacks: [...from.callbacks], owned: [] };
  }

  all(kind: Kind): Handle[] {
    return [...(this.#byKind[kind] ?? [])];
  }

  release(pointer: number): void {
    const handle = this.#live.get(pointer);
    if (!handle) return;
    handle._pointer = 0;
    this.#byKind[handle._kind]?.delete(handle);
    this.#live.delete(pointer);
  }

  releaseAll(): void {
    for (const pointer of this.#live.keys()) this.release(pointer);
  }
}
