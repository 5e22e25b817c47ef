import type { ERR } from "../../base/generated/constants.js";

/** The type of `ERR`. */
export type Err = typeof ERR;

/** A position or size: y before x. */
export type Point = [y: number, x: number];

/** A mouse event, with C's field names. */
export interface MEVENT {
  id: number;
  x: number;
  y: number;
  z: number;
  /** `BUTTON*` bits and `REPORT_MOUSE_POSITION`. */
  bstate: number;
}

/** Accepted by every call that waits. */
export interface WaitOptions {
  /** Cancels the wait: the promise rejects with the signal's reason, and no key is lost. */
  signal?: AbortSignal;
}

/** Runs in the middle of a menu or form call. What it throws is thrown by that call. */
export type Hook<Owner> = (owner: Owner) => void;

/** Accepts or rejects a field's content, or a typed character. What it throws is thrown by the form call. */
export type Check<Subject> = (subject: Subject) => boolean;
