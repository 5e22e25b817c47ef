// Reading the escape sequences in a program's output: SGR as styles, and the rest as nothing.
import {
  A_BLINK,
  A_BOLD,
  A_DIM,
  A_INVIS,
  A_ITALIC,
  A_REVERSE,
  A_UNDERLINE,
} from "../../../base/generated/constants.js";
import { RGB_COLOR } from "../../../base/generated/enums.js";

/** Attributes, and colours as `colorCode` gives them. */
export interface Pen {
  readonly attrs: number;
  readonly fg: number;
  readonly bg: number;
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are the grammar of ECMA-48
/** One that is cut short ends at the first character that it cannot have. */
const CONTROL_SEQUENCE = /(?:\x1b\[|\x9b)([0-?]*)([ -/]*[@-~]?)/y;
const CONTROL_STRING = /(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x90\x98\x9c-\x9f]*(?:\x07|\x1b\\|\x9c)/y;
/** A string with no end would take the rest of the text with it, so it ends with its line. */
const ENDLESS_STRING = /(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\n\x1b\x90\x98\x9d-\x9f]*/y;
const OTHER_ESCAPE = /\x1b[ -/]*[0-~]?/y;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: these are the grammar of ECMA-48

const TURNS_ON = new Map([
  [1, A_BOLD],
  [2, A_DIM],
  [3, A_ITALIC],
  [4, A_UNDERLINE],
  [5, A_BLINK],
  [6, A_BLINK],
  [7, A_REVERSE],
  [8, A_INVIS],
  [21, A_UNDERLINE],
]);
const TURNS_OFF = new Map([
  [22, A_BOLD | A_DIM],
  [23, A_ITALIC],
  [24, A_UNDERLINE],
  [25, A_BLINK],
  [27, A_REVERSE],
  [28, A_INVIS],
]);
/** The foreground, the background, and the underline, which curses cannot colour. */
const EXTENDED_COLORS = [38, 48, 58];

/** The sequence, or lone control, at `start`: where it ends, and its parameters if it is SGR. */
export function sequenceAt(text: string, start: number): { end: number; sgr?: string } {
  for (const form of [CONTROL_SEQUENCE, CONTROL_STRING, ENDLESS_STRING, OTHER_ESCAPE]) {
    form.lastIndex = start;
    const match = form.exec(text);
    if (!match) continue;
    const isSgr = match[2] === "m" && !/[<-?]/.test(match[1] as string);
    return { end: form.lastIndex, sgr: isSgr ? match[1] : undefined };
  }
  return { end: start + 1 };
}

/** `5, index`, or `2, red, green, blue` with or without a colour space before the red. */
function extendedColor([mode, ...values]: number[]): number | undefined {
  const parts = mode === 5 ? values.slice(0, 1) : values.slice(values.length > 3 ? 1 : 0, 4);
  if (parts.length !== (mode === 5 ? 1 : mode === 2 ? 3 : -1) || parts.some((part) => part > 255)) return undefined;
  return parts.reduce((rgb, part) => (rgb << 8) | part) | (mode === 2 ? RGB_COLOR : 0);
}

function basicColor(code: number, first: number): number | undefined {
  const bright = first + 60;
  if (code >= first && code < first + 8) return code - first;
  return code >= bright && code < bright + 8 ? code - bright + 8 : undefined;
}

/** The pen after an SGR sequence. A reset, or a default colour, goes back to `base`. */
export function afterSgr(pen: Pen, base: Pen, sgr: string): Pen {
  let { attrs, fg, bg } = pen;
  const parameters = sgr.split(";");
  for (let index = 0; index < parameters.length; index++) {
    let [code = 0, ...rest] = (parameters[index] as string).split(":", 6).map(Number);
    if (EXTENDED_COLORS.includes(code) && !rest.length) {
      rest = parameters.slice(index + 1, index + (Number(parameters[index + 1]) === 2 ? 5 : 3)).map(Number);
      index += rest.length;
    }
    if (code === 4 && rest[0] === 0) code = 24;
    if (code === 0) ({ attrs, fg, bg } = base);
    attrs = (attrs | (TURNS_ON.get(code) ?? 0)) & ~(TURNS_OFF.get(code) ?? 0);
    fg = (code === 38 ? extendedColor(rest) : code === 39 ? base.fg : basicColor(code, 30)) ?? fg;
    bg = (code === 48 ? extendedColor(rest) : code === 49 ? base.bg : basicColor(code, 40)) ?? bg;
  }
  return { attrs, fg, bg };
}
