/** The termios bits that the host acts on. Keep in step with wasm/common/device.h. */
export const Mode = {
  canonical: 1,
  echo: 2,
  signals: 4,
  keepInputOnSignal: 8,
  crToNl: 16,
  nlToCrNl: 32,
} as const;

export type KeyboardSignal = "interrupt" | "quit";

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
}

export interface DisciplineEvents {
  readable(text: string): void;
  /** Returns false if the signal means nothing here, and its key is to be ordinary input. */
  signal(signal: KeyboardSignal, discardInput: () => void): boolean;
  discard(): void;
}

export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";

/** What a tty driver does to input on its way in. */
export class LineDiscipline {
  modes: number = Mode.canonical | Mode.echo | Mode.signals | Mode.crToNl | Mode.nlToCrNl;
  #keys: SpecialKeys = [3, 28, 127, 23, 21, 4];
  #pasting = false;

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

  receive(text: string): void {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 0x1b) {
        // A Ctrl-C inside a bracketed paste is text.
        if (text.startsWith(this.#pasting ? PASTE_END : PASTE_START, index)) this.#pasting = !this.#pasting;
      } else if (code && this.modes & Mode.signals && !this.#pasting) {
        const signal = code === this.#keys[0] ? "interrupt" : code === this.#keys[1] && "quit";
        if (!signal) continue;
        this.#pass(text.slice(start, index));
        const raised = this.events.signal(signal, () => this.modes & Mode.keepInputOnSignal || this.discard());
        start = raised ? index + 1 : index;
      }
    }
    this.#pass(text.slice(start));
  }

  #pass(typed: string): void {
    if (!typed) return;
    const text = this.modes & Mode.crToNl ? typed.replaceAll("\r", "\n") : typed;
    for (const piece of this.editor?.type(text, this.modes, this.#keys) ?? [text]) this.events.readable(piece);
  }
}
