import { fail } from "../../base/errors.js";
import { Callback } from "../../base/generated/enums.js";
import type { Heap } from "../memory/heap.js";
import type { Handles } from "./handles.js";

/** Keeps hooks that drive other menus from using up the C stack. */
const DEEPEST = 16;

/** Calls hooks and validators for C. An exception must not unwind ncurses, so it waits until C has returned. */
export class Callbacks {
  depth = 0;
  #validating = false;
  #thrown?: { error: unknown };

  constructor(
    private readonly handles: Handles,
    private readonly heap: Heap,
  ) {}

  /** Returns what a validator said. A check that is not there accepts, and one that throws rejects. */
  call(which: number, pointer: number, argument: number): boolean {
    const owner = this.handles.find(pointer);
    const callback = owner?._attached.callbacks[which];
    if (!callback) return true;
    const isHook = which < Callback.checkField;
    const outer = { validating: this.#validating, thrown: this.#thrown };
    this.#thrown = undefined;
    this.#validating ||= !isHook;
    this.depth++;
    try {
      if (this.depth > DEEPEST) fail("limit", `hooks are nested more than ${DEEPEST} deep`);
      const subject = isHook
        ? owner
        : which === Callback.checkCharacter
          ? this.heap.codes.textOf(argument)
          : this.handles.find(argument);
      return Boolean(this.heap.withOwnScratch(() => callback(subject as never)));
    } catch (error) {
      outer.thrown ??= { error };
      return false;
    } finally {
      this.depth--;
      this.#validating = outer.validating;
      this.#thrown = outer.thrown;
    }
  }

  rethrow(): void {
    const thrown = this.#thrown;
    this.#thrown = undefined;
    if (thrown) throw thrown.error;
  }

  /** The form library protects itself from its hooks, but not from its validators. */
  guard(): void {
    if (this.#validating) fail("failed", "this cannot be called from a field's validator");
  }
}
