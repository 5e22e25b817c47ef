// Reading the escape sequences in a program's output: SGR as styles, OSC 8 as links, and the rest as nothing.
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
import { LIMITS } from "../../../base/limits.js";
import { withoutControls } from "../../../base/named-style.js";
import type { Pen } from "./spans.js";

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are the grammar of ECMA-48
/** One that is cut short ends at the first character that it cannot have. */
const CONTROL_SEQUENCE = /(?:\x1b\[|\x9b)([0-?]*)([ -/]*[@-~]?)/y;
const CONTROL_STRING = /(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x90\x98\x9c-\x9f]*(?:\x07|\x1b\\|\x9c)/y;
/** A string with no end would take the rest of the text with it, so it ends with its line. */
const ENDLESS_STRING = /(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\n\x1b\x90\x98\x9d-\x9f]*/y;
const OTHER_ESCAPE = /\x1b[ -/]*[0-~]?/y;
/** Its parameters, and then its address, which is empty at a link's end. */
const LINK = /^(?:\x1b\]|\x9d)8;[^;]*;(.*)(?:\x07|\x1b\\|\x9c)$/s;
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
const Strikethrough = { on: 9, off: 29 } as const;
/** The first code of each side's colours. */
const Side = { fg: 30, bg: 40, underline: 50 } as const;
/** What is added to that, beside 0 to 7 for the basic colours. */
const Color = { extended: 8, default: 9, bright: 60 } as const;
const Mode = { rgb: 2, indexed: 5 } as const;
/** Curses cannot colour an underline, but its parameters must be passed over. */
const EXTENDED_COLORS = Object.values(Side).map((side) => side + Color.extended);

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
  const parts = mode === Mode.indexed ? values.slice(0, 1) : values.slice(values.length > 3 ? 1 : 0, 4);
  if (parts.length !== (mode === Mode.indexed ? 1 : mode === Mode.rgb ? 3 : -1) || parts.some((part) => part > 255))
    return undefined;
  return parts.reduce((rgb, part) => (rgb << 8) | part) | (mode === Mode.rgb ? RGB_COLOR : 0);
}

/** The colour that a code, less its side's first, sets. `usual` is the default. */
function colorOf(code: number, rest: number[], usual: number): number | undefined {
  if (code === Color.extended) return extendedColor(rest);
  if (code === Color.default) return usual;
  if (code >= 0 && code < 8) return code;
  return code >= Color.bright && code < Color.bright + 8 ? code - Color.bright + 8 : undefined;
}

/** The pen after an SGR sequence. A reset, or a default colour, goes back to `base`, but no reset ends a link. */
export function afterSgr(pen: Pen, base: Pen, sgr: string): Pen {
  let { attrs, fg, bg, strikethrough } = pen;
  const parameters = sgr.split(";");
  for (let index = 0; index < parameters.length; index++) {
    let [code = 0, ...rest] = (parameters[index] as string).split(":", 6).map(Number);
    if (EXTENDED_COLORS.includes(code) && !rest.length) {
      rest = parameters.slice(index + 1, index + (Number(parameters[index + 1]) === Mode.rgb ? 5 : 3)).map(Number);
      index += rest.length;
    }
    // `4:0` is an underline of no style.
    if (code === 4 && rest[0] === 0) code = 24;
    if (code === 0) ({ attrs, fg, bg, strikethrough } = base);
    if (code === Strikethrough.on || code === Strikethrough.off) strikethrough = code === Strikethrough.on;
    attrs = (attrs | (TURNS_ON.get(code) ?? 0)) & ~(TURNS_OFF.get(code) ?? 0);
    fg = colorOf(code - Side.fg, rest, base.fg) ?? fg;
    bg = colorOf(code - Side.bg, rest, base.bg) ?? bg;
  }
  return { attrs, pair: pen.pair, fg, bg, strikethrough, link: pen.link };
}

/** The pen after any other sequence. A link's end, or one that is too long to keep, goes back to that of `base`. */
export function afterLink(pen: Pen, base: Pen, sequence: string): Pen {
  const match = LINK.exec(sequence);
  if (!match) return pen;
  const address = withoutControls(match[1] as string);
  return { ...pen, link: address && address.length <= LIMITS.linkLength ? address : base.link };
}
