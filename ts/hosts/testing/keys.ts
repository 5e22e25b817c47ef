import { refuse } from "../../base/errors.js";

/** A modifier, as Playwright names it. */
export type Modifier = "Shift" | "Control" | "Alt" | "Meta";

const [SHIFT, ALT, CONTROL, META] = [1, 2, 4, 8];
const MODIFIER_BITS: Record<string, number> = {
  Shift: SHIFT,
  Alt: ALT,
  Control: CONTROL,
  ControlOrMeta: CONTROL,
  Meta: META,
};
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
/** What Control, with no other modifier, makes of a key that is not a letter. */
const CONTROLS: Record<string, number> = {
  " ": 0,
  "[": 27,
  "\\": 28,
  "]": 29,
  3: 27,
  4: 28,
  5: 29,
  6: 30,
  7: 31,
  8: 127,
};
/** What it makes of these characters, with whatever else is held to type them. */
const SHIFTED_CONTROLS: Record<string, string> = { "@": "\0", _: "\x1f" };

function lookUp<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function modifierBits(modifiers: readonly string[]): number {
  const bitOf = (name: string): number =>
    lookUp(MODIFIER_BITS, name) ?? refuse("a modifier", "Shift, Control, Alt or Meta", name);
  return modifiers.reduce((bits, name) => bits | bitOf(name), 0);
}

/** What a key types without Shift and with it. A character that is on no key of a US keyboard is both. */
function charactersOf(key: string): [plain: string, shifted: string] {
  const [, letter, digit] = /^(?:Key([A-Z])|Digit(\d))$/.exec(key) ?? [];
  const name = letter ?? digit ?? key;
  if (/^[a-z]$/i.test(name)) return [name.toLowerCase(), name.toUpperCase()];
  const pairs = [...Object.values(PHYSICAL_KEYS), ...Array.from(SHIFTED_DIGITS, (shifted, index) => index + shifted)];
  const isCharacter = [...name].length === 1;
  const pair = isCharacter ? pairs.find((both) => both.includes(name)) : lookUp(PHYSICAL_KEYS, name);
  if (pair) return [pair.charAt(0), pair.charAt(1)];
  return isCharacter
    ? [name, name]
    : refuse("key", 'a character or a name such as "ArrowUp", "F5" or "Control+c"', key);
}

function encodeCharacter(key: string, held: number): string {
  const [plain, shifted] = charactersOf(key);
  // A character such as "A" or "@" brings its Shift along, except that Control+C means Control+c.
  const typesShifted = held & SHIFT || (key === shifted && !(held & CONTROL && /[A-Z]/.test(key)));
  const character = typesShifted ? shifted : plain;
  const letterControl = /^[a-z]$/.test(plain) ? String.fromCharCode(plain.charCodeAt(0) & 0x1f) : undefined;
  if (!(held & ~SHIFT)) return character;
  if (held & ALT && !(held & META))
    return `\x1b${held & CONTROL ? (letterControl ?? (plain === " " ? "\0" : character)) : character}`;
  const special = held & CONTROL ? lookUp(SHIFTED_CONTROLS, character) : "";
  if (special !== undefined || held !== CONTROL) return special ?? "";
  const code = character === plain ? lookUp(CONTROLS, plain) : undefined;
  return letterControl ?? (code === undefined ? "" : String.fromCharCode(code));
}

/** What xterm.js sends, on Linux with a US keyboard, for a key such as `Control+ArrowLeft`; `""` for those that it keeps to itself. */
export function encodeKey(chord: string, applicationCursor: boolean): string {
  if (typeof chord !== "string") refuse("key", "a string", chord);
  const parts = chord.split(/(?<=.)\+(?=.)/su);
  const key = parts.pop() as string;
  const held = modifierBits(parts);
  const [shift, alt, control] = [held & SHIFT, held & ALT, held & CONTROL];
  const prefix = alt ? "\x1b" : "";
  const suffix = held ? `;${held + 1}` : "";

  const cursor = lookUp(CURSOR_KEYS, key);
  if (cursor && held & META && key.startsWith("Arrow")) return "";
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
  return encodeCharacter(key, held);
}
