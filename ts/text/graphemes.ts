// The extended grapheme clusters of UAX #29, a code point at a time. The one departure is that a character which takes
// no room, such as U+200B, stays with its neighbour: a cluster of its own would need a column.
// `Intl.Segmenter` would make cells depend on the host's version of Unicode, and cannot be fed a code point at a time,
// which xterm.js' width provider and the reader of typed input need.
import * as Role from "./generated/widths.js";
import { isEmoji, propertiesOf, roleIn, widthIn } from "./width.js";

// A state is a number, whose three low bits are as xterm.js wants them from a width provider. 0 is the start of text.
//
//   bits 16-12  WANTS_*   bits 11-8  what the cluster holds   bits 7-3  the last role   bits 2-1  columns   bit 0  JOINED

/** The last code point joined the cluster before it. */
export const JOINED = 1;
export const WIDTH_SHIFT = 1;
const WIDTH_MASK = 0b11;
const ROLE_SHIFT = 3;
const ROLE_MASK = 0b11111;
/** Nothing in the cluster takes room yet, so the column that it has is still free. */
const BASELESS = 1 << 8;
const AFTER_EMOJI = 1 << 9;
/** A pictograph, and then only what extends it. */
const IN_PICTOGRAPH = 1 << 10;
/** A consonant, and then only what a conjunct may have inside it. */
const IN_CONJUNCT = 1 << 11;
// What may come next, though it would otherwise start a cluster.
const WANTS_ANYTHING = 1 << 12;
const WANTS_PICTOGRAPH = 1 << 13;
const WANTS_CONSONANT = 1 << 14;
const WANTS_REGIONAL = 1 << 15;
const WANTS_SYLLABLE = 1 << 16;

const EMOJI_PRESENTATION = 0xfe0f;

const roleOfLast = (state: number): number => (state >> ROLE_SHIFT) & ROLE_MASK;
const isControl = (role: number): boolean => role >= Role.Control && role <= Role.LF;

/** The columns of the cluster so far: 1 or 2. */
export const columnsOf = (state: number): number => (state >> WIDTH_SHIFT) & WIDTH_MASK;

/** Whether the cluster would take in something that is otherwise the start of the next. */
export const isOpen = (state: number): boolean => state >= WANTS_ANYTHING;

export const isBaseless = (state: number): boolean => (state & BASELESS) !== 0;

/** Whether a code point would join a cluster that is not open. */
export function clings(code: number): boolean {
  const role = roleIn(propertiesOf(code));
  return (role >= Role.Invisible && role <= Role.SpacingMark) || role === Role.V || role === Role.T;
}

function joins(state: number, role: number): boolean {
  const last = roleOfLast(state);
  if (state === 0 || isControl(last) || isControl(role)) return last === Role.CR && role === Role.LF;
  if (state & WANTS_ANYTHING) return true;
  switch (role) {
    case Role.Other:
    case Role.Prepend:
      return false;
    case Role.Pictograph:
      return (state & WANTS_PICTOGRAPH) !== 0;
    case Role.Consonant:
      return (state & WANTS_CONSONANT) !== 0;
    case Role.Regional:
      return (state & WANTS_REGIONAL) !== 0;
    case Role.L:
    case Role.LV:
    case Role.LVT:
      return last === Role.L;
    case Role.V:
      return last === Role.L || last === Role.LV || last === Role.V;
    case Role.T:
      return last === Role.LV || last === Role.LVT || last === Role.V || last === Role.T;
    default:
      return true;
  }
}

/** What the rules that look further back must remember. `cluster` is 0 at a cluster's start. */
function context(cluster: number, role: number): number {
  const conjunct = cluster & (IN_CONJUNCT | WANTS_CONSONANT);
  const pictograph = cluster & IN_PICTOGRAPH;
  switch (role) {
    case Role.Pictograph:
      return IN_PICTOGRAPH;
    case Role.Consonant:
      return IN_CONJUNCT;
    case Role.Extend:
      return pictograph;
    case Role.Joiner:
      return pictograph | conjunct;
    case Role.Linker:
      return pictograph | (conjunct && IN_CONJUNCT | WANTS_CONSONANT);
    case Role.ZWJ:
      return (pictograph && WANTS_PICTOGRAPH) | conjunct;
    case Role.Regional:
      return cluster & WANTS_REGIONAL ? 0 : WANTS_REGIONAL;
    case Role.L:
      return WANTS_SYLLABLE;
    case Role.Prepend:
      return WANTS_ANYTHING;
    case Role.Invisible:
      return cluster ? cluster & WANTS_ANYTHING : WANTS_ANYTHING;
    default:
      return 0;
  }
}

/** The state after one more code point. A cluster is as wide as its parts together, but no more than two columns. */
export function advance(state: number, code: number): number {
  const properties = propertiesOf(code);
  const role = roleIn(properties);
  const cluster = joins(state, role) ? state : 0;
  const before = cluster & BASELESS || isControl(role) ? 0 : columnsOf(cluster);
  const widened = code === EMOJI_PRESENTATION && cluster & AFTER_EMOJI;
  const columns = widened ? 2 : Math.min(before + Math.abs(widthIn(properties)), 2);
  return (
    (cluster && JOINED) |
    ((columns || 1) << WIDTH_SHIFT) |
    (role << ROLE_SHIFT) |
    (columns ? 0 : BASELESS) |
    (isEmoji(properties) ? AFTER_EMOJI : 0) |
    context(cluster, role)
  );
}

/** The state after all of some text. */
export function stateAfter(text: string): number {
  let state = 0;
  for (const character of text) state = advance(state, character.codePointAt(0) as number);
  return state;
}
