// What the keys and requests of a form mean in a text field.
import * as constants from "../../../../base/generated/constants.js";

/** A place in the text, as seen from the caret. */
export type Target =
  "left" | "right" | "wordLeft" | "wordRight" | "up" | "down" | "rowStart" | "rowEnd" | "start" | "end";

export type Edit = { moveTo: Target } | { deleteTo: Target } | "clear" | "newLine";

/** An `<input>`'s keys, and those of Emacs that shells and Python's textpad have. */
export const KEYS = new Map<string, Edit>([
  ["ArrowLeft", { moveTo: "left" }],
  ["ArrowRight", { moveTo: "right" }],
  ["ArrowUp", { moveTo: "up" }],
  ["ArrowDown", { moveTo: "down" }],
  ["Control+ArrowLeft", { moveTo: "wordLeft" }],
  ["Control+ArrowRight", { moveTo: "wordRight" }],
  ["Alt+ArrowLeft", { moveTo: "wordLeft" }],
  ["Alt+ArrowRight", { moveTo: "wordRight" }],
  ["Home", { moveTo: "rowStart" }],
  ["End", { moveTo: "rowEnd" }],
  ["Control+Home", { moveTo: "start" }],
  ["Control+End", { moveTo: "end" }],
  ["Backspace", { deleteTo: "left" }],
  ["Delete", { deleteTo: "right" }],
  // Many terminals send Ctrl-H for Backspace, and it cannot be told from this.
  ["Control+Backspace", { deleteTo: "left" }],
  ["Alt+Backspace", { deleteTo: "wordLeft" }],
  ["Control+Delete", { deleteTo: "wordRight" }],
  ["Enter", "newLine"],
  ["Shift+Enter", "newLine"],
  ["Control+a", { moveTo: "rowStart" }],
  ["Control+e", { moveTo: "rowEnd" }],
  ["Control+b", { moveTo: "left" }],
  ["Control+f", { moveTo: "right" }],
  ["Control+d", { deleteTo: "right" }],
  ["Control+k", { deleteTo: "rowEnd" }],
  ["Control+w", { deleteTo: "wordLeft" }],
  ["Control+u", "clear"],
]);

export const REQUESTS = new Map<number, Edit>([
  [constants.REQ_PREV_CHAR, { moveTo: "left" }],
  [constants.REQ_LEFT_CHAR, { moveTo: "left" }],
  [constants.REQ_NEXT_CHAR, { moveTo: "right" }],
  [constants.REQ_RIGHT_CHAR, { moveTo: "right" }],
  [constants.REQ_UP_CHAR, { moveTo: "up" }],
  [constants.REQ_PREV_LINE, { moveTo: "up" }],
  [constants.REQ_DOWN_CHAR, { moveTo: "down" }],
  [constants.REQ_NEXT_LINE, { moveTo: "down" }],
  [constants.REQ_PREV_WORD, { moveTo: "wordLeft" }],
  [constants.REQ_NEXT_WORD, { moveTo: "wordRight" }],
  [constants.REQ_BEG_LINE, { moveTo: "rowStart" }],
  [constants.REQ_END_LINE, { moveTo: "rowEnd" }],
  [constants.REQ_BEG_FIELD, { moveTo: "start" }],
  [constants.REQ_END_FIELD, { moveTo: "end" }],
  [constants.REQ_DEL_PREV, { deleteTo: "left" }],
  [constants.REQ_DEL_CHAR, { deleteTo: "right" }],
  [constants.REQ_CLR_EOL, { deleteTo: "rowEnd" }],
  [constants.REQ_CLR_EOF, { deleteTo: "end" }],
  [constants.REQ_CLR_FIELD, "clear"],
  [constants.REQ_NEW_LINE, "newLine"],
]);
