import { refuse } from "../errors.js";

/** A modifier, as Playwright names it. */
export type Modifier = "Shift" | "Control" | "Alt";

const MODIFIER_BITS: Record<string, number> = { Shift: 1, Alt: 2, Control: 4, ControlOrMeta: 4, Meta: 8 };
const CURSOR_KEYS: Record<string, string> = {
  ArrowUp: "A",
  ArrowDown: "B",
  ArrowRight: "C",
  ArrowLeft: "D",
  Home: "H",
  End: "F",
};
const FIRST_FUNCTION_KEYS: Record<string, string> = { F1: "P", F2: "Q", F3: "R", F4: "S" };
const NUMBERED_KEYS: Record<string, number> = {
  Delete: 3,
  F5: 15,
  F6: 17,
  F7: 18,
  F8: 19,
  F9: 20,
  F10: 21,
  F11: 23,
  F12: 24,
};
/** On a US keyboard: what the key types, and what it types with Shift. */
const PHYSICAL_KEYS: Record<string, string> = {
  Space: "  ",
  Backquote: "`~",
  Minus: "-_",
  Equal: "=+",
  BracketLeft: "[{",
  BracketRight: "]}",
  Backslash: "\\|",
  Semicolon: ";:",
  Quote: "'\"",
  Comma: ",<",
  Period: ".>",
  Slash: "/?",
};
const SHIFTED_DIGITS = ")!@#$%^&*(";
const CONTROLS: Record<string, number> = {
  " ": 0,
  "@": 0,
  "[": 27,
  "\\": 28,
  "]": 29,
  _: 31,
  3: 27,
  4: 28,
  5: 29,
  6: 30,
  7: 31,
  8: 127,
};

function lookUp<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function modifierBits(modifiers: readonly string[]): number {
  const bitOf = (name: string): number =>
    lookUp(MODIFIER_BITS, name) ?? refuse("a modifier", "Shift, Control, Alt or Meta", name);
  return modifiers.reduce((bits, name) => bits | bitOf(name), 0);
}

function characterOf(key: string, shift: boolean): string {
  const [, letter, digit] = /^(?:Key([A-Z])|Digit(\d))$/.exec(key) ?? [];
  const pair = letter
    ? letter.toLowerCase() + letter
    : digit
      ? digit + SHIFTED_DIGITS[Number(digit)]
      : lookUp(PHYSICAL_KEYS, key);
  if (pair) return pair.charAt(Number(shift));
  if ([...key].length !== 1) refuse("key", 'a character or a name such as "ArrowUp", "F5" or "Control+c"', key);
  return shift && /[a-z]/.test(key) ? key.toUpperCase() : key;
}

function withControl(character: string): string {
  const code = /[a-z]/i.test(character) ? character.charCodeAt(0) & 0x1f : lookUp(CONTROLS, character);
  return code === undefined ? "" : String.fromCharCode(code);
}

/** What xterm.js sends for a key such as `Control+ArrowLeft`; `""` for those that it keeps to itself. */
export function encodeKey(chord: string, applicationCursor: boolean): string {
  if (typeof chord !== "string") refuse("key", "a string", chord);
  const parts = chord.split(/(?<=.)\+(?=.)/su);
  const key = parts.pop() as string;
  const held = modifierBits(parts);
  const [shift, alt, control] = [(held & 1) > 0, (held & 2) > 0, (held & 4) > 0];
  const prefix = alt ? "\x1b" : "";
  const suffix = held ? `;${held + 1}` : "";

  const cursor = lookUp(CURSOR_KEYS, key);
  const final = cursor ?? lookUp(FIRST_FUNCTION_KEYS, key);
  if (final) return held ? `\x1b[1${suffix}${final}` : `\x1b${cursor && !applicationCursor ? "[" : "O"}${final}`;
  if (lookUp(NUMBERED_KEYS, key)) return `\x1b[${NUMBERED_KEYS[key]}${suffix}~`;
  switch (key) {
    case "Insert":
      return shift || control ? "" : "\x1b[2~";
    case "PageUp":
    case "PageDown":
      return shift ? "" : `\x1b[${key === "PageUp" ? 5 : 6}${control ? suffix : ""}~`;
    case "Tab":
      return shift ? "\x1b[Z" : "\t";
    case "Enter":
      return `${prefix}\r`;
    case "Escape":
      return `${prefix}\x1b`;
    case "Backspace":
      return prefix + (control ? "\b" : "\x7f");
  }
  const character = characterOf(key, shift);
  const sent = held & 8 ? "" : control ? withControl(character) : character;
  return sent && prefix + sent;
}
