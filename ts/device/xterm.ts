import { codePointWidth } from "../text/width.js";
import type { Subscription, Terminal } from "./terminal.js";

interface UnicodeProvider {
  version: string;
  wcwidth(code: number): number;
  charProperties(code: number, preceding: number): number;
}

/** The parts of xterm.js that go beyond `Terminal`. */
interface Xterm {
  options?: { allowProposedApi?: boolean; convertEol?: boolean };
  unicode?: { activeVersion: string; register(provider: UnicodeProvider): void };
  element?: unknown;
  registerCharacterJoiner?(findRanges: typeof emojiSequences): number;
  deregisterCharacterJoiner?(id: number): void;
  loadAddon?(addon: { activate(): void; dispose(): void }): void;
}

const wcwidth = (code: number): number => Math.max(codePointWidth(code), 0);

/** xterm.js packs a character as (width << 1) | joins the previous cell. */
function charProperties(code: number, preceding: number): number {
  const width = wcwidth(code);
  const precedingWidth = (preceding >> 1) & 3;
  return width === 0 && precedingWidth > 0 ? (precedingWidth << 1) | 1 : width << 1;
}

/** A font draws each of these as one glyph. Unless xterm.js knows, the rest of the row slides left on the page. */
const EMOJI_SEQUENCE = /\p{RI}{2}|\p{ExtPict}(\ufe0f?(\p{EMod}|\u200d\p{ExtPict}))+\ufe0f?/gu;

function emojiSequences(text: string): [start: number, end: number][] {
  return Array.from(text.matchAll(EMOJI_SEQUENCE), (match) => [match.index, match.index + match[0].length]);
}

/**
 * Gives an xterm.js terminal ncurses' character widths. A screen does this itself for the terminal that it is
 * given; call it only where something stands between the two, such as a worker's messages.
 */
export function matchWidths(terminal: Terminal): Subscription {
  return adoptXterm(terminal, () => {});
}

/** @internal Gives an xterm.js terminal our width table, and tells when it is disposed. Does nothing to other terminals. */
export function adoptXterm(terminal: Terminal, onDisposed: () => void): Subscription {
  const xterm = terminal as Xterm;
  const { options } = xterm;
  if (!options || !xterm.loadAddon) return { dispose() {} };

  // Some of the API is behind a flag, but only at the moment of use.
  const proposed = <T>(use: () => T): T => {
    const { allowProposedApi } = options;
    options.allowProposedApi = true;
    const result = use();
    options.allowProposedApi = allowProposedApi;
    return result;
  };
  let attached = true;
  let joiner: number | undefined;
  const provider: UnicodeProvider = {
    version: "ncurses-wasm",
    wcwidth,
    charProperties(code, preceding) {
      // A joiner slows every row's rendering, so it waits for an emoji or a zero-width joiner.
      if ((code === 0x200d || code >> 12 === 0x1f) && xterm.element) {
        joiner ??= proposed(() => xterm.registerCharacterJoiner?.(emojiSequences));
      }
      return charProperties(code, preceding);
    },
  };
  const unicode = proposed(() => xterm.unicode);
  const previous = unicode?.activeVersion as string;
  unicode?.register(provider);
  if (unicode) unicode.activeVersion = provider.version;
  const { convertEol } = options;
  // With convertEol a line feed would also move the cursor sideways, behind ncurses' back.
  options.convertEol = false;

  const addon = {
    activate(): void {},
    dispose(): void {
      joiner = undefined;
      if (attached) onDisposed();
    },
  };
  xterm.loadAddon(addon);
  return {
    dispose(): void {
      attached = false;
      if (joiner !== undefined) proposed(() => xterm.deregisterCharacterJoiner?.(joiner as number));
      addon.dispose();
      if (unicode) unicode.activeVersion = previous;
      options.convertEol = convertEol;
    },
  };
}
