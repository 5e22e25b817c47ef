// Without `graphemes` an emoji sequence is several cells, which a font still draws as one glyph. Unless xterm.js knows,
// the rest of the row slides left on the page.

const EMOJI_SEQUENCE = /\p{RI}{2}|\p{ExtPict}(\ufe0f?(\p{EMod}|\u200d\p{ExtPict}))+\ufe0f?/gu;
const [ZERO_WIDTH_JOINER, FIRST_EMOJI, LAST_EMOJI] = [0x200d, 0x1f000, 0x1ffff];

export function emojiSequences(text: string): [start: number, end: number][] {
  return Array.from(text.matchAll(EMOJI_SEQUENCE), (match) => [match.index, match.index + match[0].length]);
}

/** A joiner slows every row's rendering, so it waits for an emoji or a zero-width joiner. */
export function callsForJoiner(code: number): boolean {
  return code === ZERO_WIDTH_JOINER || (code >= FIRST_EMOJI && code <= LAST_EMOJI);
}
