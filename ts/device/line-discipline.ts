import { Mode } from "../base/generated/enums.js";

export type KeyboardSignal = "interrupt" | "quit" | "suspend";

/** The special characters of termios, in the order that `host_set_modes` passes them. */
export type SpecialKeys = [
  interrupt: number,
  quit: number,
  erase: number,
  eraseWord: number,
  kill: number,
  eof: number,
];

/** Echoes and edits a line before it can be read. ncurses does that itself, so only C programs have one. */
export interface LineEditor {
  /** Returns the text that has become readable, in pieces; an empty piece is an end-of-file mark. */
  type(text: string, modes: number, keys: SpecialKeys): string[];
  /** Gives up the unfinished line. */
  takeLine(): string;
  /** Shows a key that has become a signal. */
  signalled(key: string, modes: number): void;
  /** The next character is to be taken as it is. */
  readonly quoting: boolean;
  readonly suspendKey: number;
}

export interface DisciplineEvents {
  readable(text: string): void;
  /** Returns false if the signal means nothing here, and its key is to be ordinary input. */
  signal(signal: KeyboardSignal, discardInput: () => void): boolean;
  discard(): void;
}

export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";
export const SUSPEND_KEY = 26;

/** What a tty driver does to input on its way in. */
export class LineDiscipline {
  modes: number = Mode.canonical | Mode.echo | Mode.signals | Mode.crToNl | Mode.nlToCrNl;
  #keys: SpecialKeys = [3, 28, 127, 23, 21, 4];
  #pasting = false;
  /** How much of the next paste marker has come. It may be split between chunks. */
  #matched = 0;

  constructor(
    private readonly events: DisciplineEvents,
    private readonly editor?: LineEditor,
  ) {}

  setModes(modes: number, keys: SpecialKeys): void {
    this.modes = modes;
    this.#keys = keys;
    if (!(modes & Mode.canonical)) this.flush();
  }

  /** Makes an unfinished line readable. */
  flush(): void {
    const unfinished = this.editor?.takeLine();
    if (unfinished) this.events.readable(unfinished);
  }

  discard(): void {
    this.editor?.takeLine();
    this.events.discard();
  }

  /** Gives up on a paste whose end marker has not come. */
  endPaste(): void {
    this.#pasting = false;
  }

  receive(text: string): void {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      this.#followPaste(code);
      // A Ctrl-C inside a bracketed paste is text.
      const signal = !this.#pasting && this.#signalOf(code);
      if (!signal) continue;
      this.#pass(text.slice(start, index));
      const discardInput = (): void => {
        if (!(this.modes & Mode.keepInputOnSignal)) this.discard();
        this.editor?.signalled(text.charAt(index), this.modes);
      };
      start = !this.editor?.quoting && this.events.signal(signal, discardInput) ? index + 1 : index;
    }
    this.#pass(text.slice(start));
  }

  #followPaste(code: number): void {
    const marker = this.#pasting ? PASTE_END : PASTE_START;
    this.#matched = code === marker.charCodeAt(this.#matched) ? this.#matched + 1 : Number(code === 0x1b);
    if (this.#matched < marker.length) return;
    this.#pasting = !this.#pasting;
    this.#matched = 0;
  }

  #signalOf(code: number): KeyboardSignal | undefined {
    if (!code || !(this.modes & Mode.signals)) return undefined;
    if (code === this.#keys[0]) return "interrupt";
    if (code === this.#keys[1]) return "quit";
    return code === (this.editor?.suspendKey ?? SUSPEND_KEY) ? "suspend" : undefined;
  }

  #pass(text: string): void {
    if (!text) return;
    if (this.editor) for (const piece of this.editor.type(text, this.modes, this.#keys)) this.events.readable(piece);
    else this.events.readable(this.modes & Mode.crToNl ? text.replaceAll("\r", "\n") : text);
  }
}
