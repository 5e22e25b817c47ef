// What the sequences of xterm, rxvt, the Linux console and the kitty protocol mean, whatever the terminfo entry lists.

import { Code } from "../../../text/code-points.js";
import type { KeyEvent, Modifiers } from "./event-types.js";

/** A key and the modifiers that are held. `text` is there for the keypad's characters. */
export type NamedKey = Pick<KeyEvent, "key"> & Partial<Modifiers & Pick<KeyEvent, "text">>;

const BY_LETTER: Record<string, string> = {
  A: "ArrowUp",
  B: "ArrowDown",
  C: "ArrowRight",
  D: "ArrowLeft",
  E: "Clear",
  F: "End",
  H: "Home",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};
const EDITING_KEYS = ["Home", "Insert", "Delete", "End", "PageUp", "PageDown", "Home", "End"];
/** The numbers of F1 to F20. */
const FUNCTION_KEYS = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
/** In application mode the keypad sends its character's code plus this, but for `=`. */
const KEYPAD_OFFSET = 64;
const KEYPAD = /[IMXj-y]/;
const BY_CODE_POINT: Record<number, string> = { 8: "Backspace", 9: "Tab", 13: "Enter", 27: "Escape", 127: "Backspace" };
const XTERM_OTHER_KEY = 27;
const KITTY_F13 = 57376;
const KITTY_KEYPAD_0 = 57399;
const KITTY_KEYPAD = [
  ..."0123456789./*-+",
  ..."Enter = , ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown Home End Insert Delete Clear".split(" "),
];
const RXVT_MODIFIERS: Record<string, Partial<Modifiers>> = {
  $: { shift: true },
  "^": { ctrl: true },
  "@": { ctrl: true, shift: true },
};
/** The most that Shift, Alt, Ctrl and Meta add up to. */
const MOST_XTERM_MODIFIERS = 16;
/** A sequence's parameter is one more than the sum of these. */
const Held = { shift: 1, alt: 2, ctrl: 4 } as const;
const KITTY_RELEASE = 3;

function modifiersOf(parameter: number): Modifiers {
  const held = Math.max(parameter - 1, 0);
  return { shift: (held & Held.shift) > 0, alt: (held & Held.alt) > 0, ctrl: (held & Held.ctrl) > 0 };
}

function byNumber(number: number): string | undefined {
  const index = FUNCTION_KEYS.indexOf(number);
  return index >= 0 ? `F${index + 1}` : EDITING_KEYS[number - 1];
}

function byCodePoint(code: number, shift: boolean): string | undefined {
  if (code >= KITTY_F13 && code < KITTY_KEYPAD_0) return `F${code - KITTY_F13 + 13}`;
  const named = BY_CODE_POINT[code] ?? KITTY_KEYPAD[code - KITTY_KEYPAD_0];
  if (named || code > Code.last) return named;
  const character = String.fromCodePoint(code);
  if (/[\p{Cc}\p{Cs}\p{Co}]/u.test(character)) return undefined;
  const upper = character.toUpperCase();
  return shift && upper.length === character.length ? upper : character;
}

function keypadKey(final: string, held: Modifiers): NamedKey {
  const code = final === "X" ? "=".charCodeAt(0) : final.charCodeAt(0) - KEYPAD_OFFSET;
  const named = BY_CODE_POINT[code];
  const key = named ?? String.fromCharCode(code);
  return { key, ...held, text: named || held.ctrl || held.alt ? "" : key };
}

function singleShiftKey(modifiers: number, final: string): NamedKey | undefined {
  const held = modifiersOf(modifiers);
  if (KEYPAD.test(final)) return keypadKey(final, held);
  if (/[a-d]/.test(final)) return { key: BY_LETTER[final.toUpperCase()] as string, ctrl: true };
  return withModifiers(BY_LETTER[final], held);
}

function controlSequenceKey(parameters: number[][], final: string): NamedKey | undefined {
  const [[first = 0, shifted = 0] = [], [modifiers = 0, kind = 0] = [], [third = 0] = []] = parameters;
  const held = modifiersOf(modifiers);
  if (kind === KITTY_RELEASE) return undefined;
  if (final === "u") return withModifiers(byCodePoint((held.shift && shifted) || first, held.shift), held);
  if (final === "~" && first === XTERM_OTHER_KEY) return withModifiers(byCodePoint(third, held.shift), held);
  if (parameters.length > 2) return undefined;
  if (final === "~") return withModifiers(byNumber(first), held);
  if (final in RXVT_MODIFIERS) return withModifiers(byNumber(first), RXVT_MODIFIERS[final]);
  if (first > 1) return undefined;
  if (/[a-d]/.test(final) && !parameters.length) return withModifiers(BY_LETTER[final.toUpperCase()], { shift: true });
  if (final === "Z") return { key: "Tab", ...held, shift: true };
  // A cursor report from the first row looks like F3 with modifiers. Those that can only be reports are dropped.
  if (final === "R" && (modifiers < 2 || modifiers > MOST_XTERM_MODIFIERS)) return undefined;
  return withModifiers(BY_LETTER[final], held);
}

function withModifiers(key: string | undefined, held?: Partial<Modifiers>): NamedKey | undefined {
  return key === undefined ? undefined : { key, ...held };
}

/** The key that sends `sequence`. Nothing for a reply, a report, or a key that has no name. */
export function keyOfSequence(sequence: string): NamedKey | undefined {
  if (/^\x1b\[\[[A-E]$/.test(sequence)) return { key: `F${"ABCDE".indexOf(sequence.charAt(3)) + 1}` };
  const [, introducer, list = "", final = ""] = /^\x1b([[O])([\d:;]*)([$@-~])$/.exec(sequence) ?? [];
  const parameters = list ? list.split(";").map((parameter) => parameter.split(":").map(Number)) : [];
  if (introducer === "O") return singleShiftKey(parameters.at(-1)?.[0] ?? 0, final);
  return introducer ? controlSequenceKey(parameters, final) : undefined;
}
