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
  loadAddon?(addon: { activate(): void; dispose(): void }): void;
}

const wcwidth = (code: number): number => Math.max(codePointWidth(code), 0);

const provider: UnicodeProvider = {
  version: "ncurses-wasm",
  wcwidth,
  // xterm.js packs a character as (width << 1) | joins the previous cell.
  charProperties(code, preceding) {
    const width = wcwidth(code);
    const precedingWidth = (preceding >> 1) & 3;
    return width === 0 && precedingWidth > 0 ? (precedingWidth << 1) | 1 : width << 1;
  },
};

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

  // `unicode` is behind a flag, but only while it is being fetched.
  const { allowProposedApi, convertEol } = options;
  options.allowProposedApi = true;
  const { unicode } = xterm;
  options.allowProposedApi = allowProposedApi;
  const previous = unicode?.activeVersion as string;
  unicode?.register(provider);
  if (unicode) unicode.activeVersion = provider.version;
  // With convertEol a line feed would also move the cursor sideways, behind ncurses' back.
  options.convertEol = false;

  let attached = true;
  const addon = {
    activate(): void {},
    dispose(): void {
      if (attached) onDisposed();
    },
  };
  xterm.loadAddon(addon);
  return {
    dispose(): void {
      attached = false;
      addon.dispose();
      if (unicode) unicode.activeVersion = previous;
      options.convertEol = convertEol;
    },
  };
}
