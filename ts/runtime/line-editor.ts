import { LineMode, Mode } from "../base/generated/enums.js";
import { LIMITS } from "../base/limits.js";
import { type LineEditor, type SpecialKeys, SUSPEND_KEY } from "../device/line-discipline.js";
import { CONTROL_BIT, Code } from "../text/code-points.js";
import { codePointWidth } from "../text/width.js";

/** The special characters that only a program can set, in the order that `host_set_line_modes` passes them. */
export type LineKeys = [
  suspend: number,
  endOfLine: number,
  otherEndOfLine: number,
  quote: number,
  reprint: number,
  start: number,
  stop: number,
];

/** What the editor does to the terminal's output. */
export interface EditorOutput {
  echo(text: string): void;
  /** The stop or start key was typed. */
  flow(stopped: boolean): void;
}

const NO_KEY = 0;

const ctrl = (letter: string): number => letter.charCodeAt(0) ^ CONTROL_BIT;
const widthOf = (character: string): number => codePointWidth(character.codePointAt(0) as number);
const isWordPart = (character: string): boolean => /[\w\P{ASCII}]/u.test(character);

/** Echo, and the editing of a line before a program can read it, as Linux's tty driver does them. */
export class CookedLine implements LineEditor {
  quoting = false;
  #modes: number =
    LineMode.extended | LineMode.echoErase | LineMode.echoKill | LineMode.eraseKilled | LineMode.echoControls;
  #keys: LineKeys = [SUSPEND_KEY, NO_KEY, NO_KEY, ctrl("V"), ctrl("R"), ctrl("Q"), ctrl("S")];
  #line: string[] = [];
  #stopped = false;

  constructor(private readonly output: EditorOutput) {}

  get suspendKey(): number {
    return this.#keys[0];
  }

  addModes(modes: number): void {
    this.#modes |= modes;
  }

  setModes(modes: number, keys: LineKeys): void {
    this.#modes = modes;
    this.#keys = keys;
    if (!(modes & LineMode.flowControl)) this.#flow(false);
  }

  type(text: string, modes: number, keys: SpecialKeys): string[] {
    const readable: string[] = [];
    let raw = "";
    let shown = "";
    for (const typed of text) {
      const character = this.quoting ? typed : this.#translate(typed, modes);
      if (!character) continue;
      if (modes & Mode.canonical) {
        const echo = this.#edit(character, keys, readable);
        if (modes & Mode.echo || (character === "\n" && this.#modes & LineMode.echoNewline)) shown += echo;
      } else {
        raw += character;
        if (modes & Mode.echo) shown += this.#visible(character);
      }
    }
    if (shown) this.output.echo(shown);
    return raw ? [raw] : readable;
  }

  takeLine(): string {
    this.quoting = false;
    return this.#line.splice(0).join("");
  }

  signalled(key: string, modes: number): void {
    this.#flow(false);
    if (modes & Mode.echo) this.output.echo(this.#visible(key));
  }

  /** Gives nothing for a character that the driver takes for itself. */
  #translate(character: string, modes: number): string {
    if (this.#modes & LineMode.flowControl) {
      const [, , , , , start, stop] = this.#keys;
      const code = character.charCodeAt(0) || -1;
      if (code === start || code === stop) {
        this.#flow(code === stop && !(code === start && this.#stopped));
        return "";
      }
      if (this.#modes & LineMode.anyKeyStarts) this.#flow(false);
    }
    if (character === "\r") return this.#modes & LineMode.ignoreCr ? "" : modes & Mode.crToNl ? "\n" : "\r";
    return character === "\n" && this.#modes & LineMode.nlToCr ? "\r" : character;
  }

  #flow(stopped: boolean): void {
    if (this.#stopped === stopped) return;
    this.#stopped = stopped;
    this.output.flow(stopped);
  }

  /** Returns the echo. */
  #edit(character: string, [, , erase, eraseWord, kill, eof]: SpecialKeys, readable: string[]): string {
    const [, endOfLine, otherEndOfLine, quote, reprint] = this.#keys;
    const line = this.#line;
    const code = (!this.quoting && character.codePointAt(0)) || -1;
    const extendedCode = this.#modes & LineMode.extended ? code : -1;
    this.quoting = extendedCode === quote;
    if (this.quoting) return this.#modes & LineMode.echoControls ? "^\b" : "";
    if (code === erase) {
      const rubOut = this.#eraseFrom(line.findLastIndex((kept) => widthOf(kept) !== 0));
      return this.#modes & LineMode.echoErase ? rubOut : rubOut && this.#visible(character);
    }
    if (extendedCode === eraseWord) {
      const wordEnd = line.findLastIndex(isWordPart);
      return this.#eraseFrom(line.findLastIndex((kept, index) => index < wordEnd && !isWordPart(kept)) + 1);
    }
    if (code === kill) {
      const rubOut = this.#eraseFrom(0);
      const needed = LineMode.echoErase | LineMode.echoKill | LineMode.eraseKilled;
      if (!rubOut || (this.#modes & needed) === needed) return rubOut;
      return this.#visible(character) + (this.#modes & LineMode.echoKill ? "\n" : "");
    }
    if (extendedCode === reprint) return [character, "\n", ...line].map(this.#visible).join("");
    if (code !== eof) line.push(character);
    const ends = code === eof || code === Code.lineFeed || code === endOfLine || extendedCode === otherEndOfLine;
    // A line past the limit goes on to the program in parts, and is not cut.
    if (ends || line.length >= LIMITS.lineLength) readable.push(this.takeLine());
    return code === eof ? "" : this.#visible(character).replace("\t", " ");
  }

  /** A control shows as `^X`, or not at all, so that typed text never acts as an escape sequence. */
  readonly #visible = (character: string): string => {
    if (character === "\n" || character === "\t" || widthOf(character) >= 0) return character;
    const code = character.charCodeAt(0);
    if (code >= Code.pastAscii) return "\ufffd";
    if (this.#modes & LineMode.echoControls) return `^${String.fromCharCode(code ^ CONTROL_BIT)}`;
    return character === "\r" || character === "\b" ? character : "";
  };

  #eraseFrom(index: number): string {
    const erased = Array.from(this.#line.splice(Math.max(index, 0)).map(this.#visible).join(""));
    return "\b \b".repeat(erased.reduce((sum, character) => sum + Math.abs(widthOf(character)), 0));
  }
}
