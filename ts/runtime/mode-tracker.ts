/** The private modes that programs change, each with whether it is on in a terminal at rest. */
const AT_REST = new Map(
  [1, 47, 1000, 1002, 1003, 1004, 1006, 1047, 1049, 2004, 7, 25].map((mode) => [mode, mode === 7 || mode === 25]),
);
const LONGEST_SEQUENCE = 32;
const QUESTION_MARK = 0x3f;

/** Watches a program's output, to undo its modes if it dies before it can. */
export class ModeTracker {
  readonly #changed = new Set<number>();
  #tail = "";

  watch(bytes: Uint8Array): void {
    const latin1 = (from: number, to?: number): string => String.fromCharCode(...bytes.subarray(Math.max(from, 0), to));
    // A sequence may be split between two writes.
    if (this.#tail) this.#scan(this.#tail + latin1(0, LONGEST_SEQUENCE));
    for (let at = bytes.indexOf(QUESTION_MARK); at >= 0; at = bytes.indexOf(QUESTION_MARK, at + 1)) {
      if (bytes[at - 2] === 0x1b) this.#scan(latin1(at - 2, at + LONGEST_SEQUENCE));
    }
    this.#tail = /\x1b(\[(\?[\d;]{0,24})?)?$/.exec(this.#tail + latin1(bytes.length - LONGEST_SEQUENCE))?.[0] ?? "";
  }

  /** What puts the terminal back: any half-sent sequence cancelled, plain text, and every mode at rest. */
  undo(): string {
    const modes = [...this.#changed].map((mode) => `\x1b[?${mode}${AT_REST.get(mode) ? "h" : "l"}`);
    const margins = this.#changed.size ? "\x1b7\x1b[r\x1b8\x1b>" : "";
    return `\x18\x1b(B\x1b[m\x1b[4l${margins}${modes.join("")}`;
  }

  #scan(text: string): void {
    const [, list = "", final] = /^\x1b\[\?([\d;]+)([hl])/.exec(text) ?? [];
    for (const mode of list.split(";").map(Number)) {
      if (AT_REST.has(mode)) this.#changed[(final === "h") === AT_REST.get(mode) ? "delete" : "add"](mode);
    }
  }
}
