import { fail } from "../../base/errors.js";
import * as constants from "../../base/generated/constants.js";

const CAUSES: Record<number, string> = {
  [constants.E_SYSTEM_ERROR]: "ncurses could not allocate or draw it",
  [constants.E_BAD_ARGUMENT]: "an argument is out of range",
  [constants.E_POSTED]: "it is posted",
  [constants.E_CONNECTED]: "it is part of a menu or form",
  [constants.E_BAD_STATE]: "this cannot be done from a hook",
  [constants.E_NO_ROOM]: "it does not fit in its window",
  [constants.E_NOT_POSTED]: "it is not posted",
  [constants.E_NO_MATCH]: "nothing matches",
  [constants.E_NOT_SELECTABLE]: "the item cannot be selected",
  [constants.E_NOT_CONNECTED]: "it has no items or fields, or belongs to another menu or form",
  [constants.E_REQUEST_DENIED]: "the request is not allowed here",
  [constants.E_INVALID_FIELD]: "the current field's content is not valid",
  [constants.E_CURRENT]: "it is the current field",
};

/** @internal Throws unless a menu or form call succeeded. */
export function expectOk(status: number): void {
  if (status !== constants.E_OK) fail("failed", CAUSES[status] ?? `ncurses returned ${status}`);
}

/** @internal Throws if a curses call failed. */
export function expect(status: number, cause: string): number {
  return status === constants.ERR ? fail("failed", cause) : status;
}
