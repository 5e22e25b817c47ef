import { type LineEditor, Mode, type SpecialKeys } from "../device/line-discipline.js";
import { LIMITS } from "../limits.js";
import { codePointWidth } from "../text/width.js";

/** What echo shows: a control as `^X`, so that typed text never acts as an escape sequence. */
function visible(character: string): string {
  const code = character.codePointAt(0) as number;
  if (character === "\n" || character === "\t" || codePointWidth(code) >= 0) return character;
  return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : "\ufffd";
}

/** Echo, and the editing of a line before a program can read it, as a tty driver does them. */
export class CookedLine implements LineEditor {
  #line: string[] = [];

  constructor(private readonly echo: (text: string) => void) {}

  type(text: string, modes: number, keys: SpecialKeys): string[] {
    const readable: string[] = [];
    let shown = "";
    if (modes & Mode.canonical) for (const character of text) shown += this.#edit(character, keys, readable);
    else readable.push(text);
    if (modes & Mode.echo) this.echo(modes & Mode.canonical ? shown : Array.from(text, visible).join(""));
    return readable;
  }

  takeLine(): string {
    return this.#line.splice(0).join("");
  }

  /** Returns the echo. */
  #edit(character: string, [, , erase, eraseWord, kill, eof]: SpecialKeys, readable: string[]): string {
    const code = character.codePointAt(0) || -1;
    if (code === erase)
      return this.#eraseFrom(this.#line.findLastIndex((kept) => codePointWidth(kept.codePointAt(0) as number) !== 0));
    if (code === eraseWord)
      return this.#eraseFrom(
        this.#line.lastIndexOf(
          " ",
          this.#line.findLastIndex((kept) => kept !== " "),
        ) + 1,
      );
    if (code === kill) return this.#eraseFrom(0);
    if (code !== eof) this.#line.push(character);
    // A line past the limit goes on to the program in parts, and is not cut.
    if (code === eof || character === "\n" || this.#line.length >= LIMITS.lineLength) readable.push(this.takeLine());
    return code === eof ? "" : visible(character).replace("\t", " ");
  }

  #eraseFrom(index: number): string {
    const erased = Array.from(this.#line.splice(Math.max(index, 0)).map(visible).join(""));
    return "\b \b".repeat(
      erased.reduce((sum, character) => sum + Math.abs(codePointWidth(character.codePointAt(0) as number)), 0),
    );
  }
}
