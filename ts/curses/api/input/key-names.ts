// Key events, from what ncurses or the terminal says.

import * as keys from "../../../base/generated/constants.js";
import { CONTROL_BIT, Code } from "../../../text/code-points.js";
import { LAST_FUNCTION_KEY } from "../../bindings/macros.js";
import type { Heap } from "../../memory/heap.js";
import type { KeyEvent } from "./event-types.js";
import { keyOfSequence, type NamedKey } from "./key-sequences.js";

const BY_CHARACTER = new Map<string, NamedKey>([
  ["\r", { key: "Enter" }],
  ["\n", { key: "Enter" }],
  ["\t", { key: "Tab" }],
  ["\x1b", { key: "Escape" }],
  ["\x7f", { key: "Backspace" }],
  ["\b", { key: "Backspace", ctrl: true }],
  ["\0", { key: " ", ctrl: true }],
]);
/** Each key's code, and the one that it has with Shift. */
const CODES = new Map<string, [plain: number, shifted?: number]>([
  ["ArrowUp", [keys.KEY_UP, keys.KEY_SR]],
  ["ArrowDown", [keys.KEY_DOWN, keys.KEY_SF]],
  ["ArrowLeft", [keys.KEY_LEFT, keys.KEY_SLEFT]],
  ["ArrowRight", [keys.KEY_RIGHT, keys.KEY_SRIGHT]],
  ["Home", [keys.KEY_HOME, keys.KEY_SHOME]],
  ["End", [keys.KEY_END, keys.KEY_SEND]],
  ["PageUp", [keys.KEY_PPAGE, keys.KEY_SPREVIOUS]],
  ["PageDown", [keys.KEY_NPAGE, keys.KEY_SNEXT]],
  ["Insert", [keys.KEY_IC, keys.KEY_SIC]],
  ["Delete", [keys.KEY_DC, keys.KEY_SDC]],
  ["Backspace", [keys.KEY_BACKSPACE]],
  ["Clear", [keys.KEY_B2]],
  ["Enter", [keys.KEY_ENTER]],
  ["Tab", [Code.tab, keys.KEY_BTAB]],
  ["Escape", [Code.escape]],
]);
const LAST_PLAIN_FUNCTION_KEY = 12;
/** terminfo lists focus reports as keys. */
const FOCUS_REPORT = /^\x1b\[[IO]$/;

function keyEvent(named: NamedKey, code: number): KeyEvent {
  return { type: "key", ctrl: false, alt: false, shift: false, text: "", ...named, code };
}

function keyOfCharacter(character: string): NamedKey {
  const code = character.codePointAt(0) as number;
  const named = BY_CHARACTER.get(character);
  if (named) return named;
  if (code < Code.space) return { key: String.fromCharCode(code + CONTROL_BIT).toLowerCase(), ctrl: true };
  return { key: character, text: code >= Code.pastAscii && code < Code.pastControls ? "" : character };
}

function keyOfCode(code: number, lastFunctionKey: number): NamedKey | undefined {
  const number = code - keys.KEY_F0;
  if (number >= 1 && number <= lastFunctionKey) return { key: `F${number}` };
  for (const [key, codes] of CODES) if (codes.includes(code)) return { key, shift: code === codes[1] };
  return undefined;
}

function codeOfKey({ key }: NamedKey): number {
  if (/^F\d/.test(key)) return keys.KEY_F0 + Number(key.slice(1));
  return CODES.get(key)?.[0] ?? (key.codePointAt(0) as number);
}

export function characterEvent(character: string): KeyEvent {
  return keyEvent(keyOfCharacter(character), character.codePointAt(0) as number);
}

/** The key that sent `sequence`, for which ncurses has `code`, or 0. Nothing if it is no key. */
export function sequenceEvent(heap: Heap, sequence: string, code: number): KeyEvent | undefined {
  const known = keyOfSequence(sequence);
  // terminfo's word counts where terminals differ, but it has no modifiers, and calls the keypad's digits commands.
  const isDetailed = known && (known.text || known.ctrl || known.alt || known.shift);
  const named = (isDetailed ? known : code && keyOfCode(code, LAST_PLAIN_FUNCTION_KEY)) || known;
  if (named) return keyEvent(named, code || codeOfKey(named));
  if (!code || FOCUS_REPORT.test(sequence)) return undefined;
  if (sequence.length === 1) return keyEvent(keyOfCharacter(sequence), code);
  const name = heap.utf8OrNull(heap.wasm.keyname(code)) ?? "Unidentified";
  return keyEvent(keyOfCode(code, LAST_FUNCTION_KEY) ?? { key: name }, code);
}
