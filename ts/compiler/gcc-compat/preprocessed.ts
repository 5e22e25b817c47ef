// A source after the preprocessor, in which each use of a macro has a text of its own.
import { bytesOfLatin1 } from "../../base/latin1.js";
import { type Edit, edited, type Place } from "./text.js";

/** A directive, a number, which may hold a quote, a character, or a string without its prefix. */
const TOKEN =
  /^#.*|\b\d[\w.']*|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|(?<=\b(?:u8|[uUL])?R)"([^\s()\\]*)\([\s\S]*?\)\1"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"/gm;
const MARKER = /^# (\d+) "(.*)"/;
export const OUR_HEADER: RegExp = /sysroot[\\/]+include[\\/]/;
const BRACKETS: Record<string, number> = { "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 };

/** A marker has its file's name as a C string. */
function unescaped(name: string): string {
  const byte = (_: string, code: string): string => (code.length > 1 ? String.fromCharCode(Number(`0o${code}`)) : code);
  return new TextDecoder().decode(bytesOfLatin1(name.replace(/\\(\d{3}|.)/g, byte)));
}

/** The bracket that is open at some place, and how many of its commas come before that place. */
export interface Enclosure {
  start: number;
  commas: number;
}

export class Preprocessed {
  /** The text with blanks for its directives. */
  readonly code: string;
  /** That, with blanks inside its strings and characters too, so that every bracket and comma in it is one. */
  readonly skeleton: string;
  /** Each with its quotes. */
  readonly strings: Edit[] = [];
  readonly #markers: { at: number; line: number; file: string }[] = [];

  constructor(readonly text: string) {
    const [directives, literals]: [Edit[], Edit[]] = [[], []];
    const blank = (from: number, to: number): Edit => ({ from, to, text: " ".repeat(to - from) });
    for (const { 0: token, index: from } of text.matchAll(TOKEN)) {
      const to = from + token.length;
      const [, line, file] = MARKER.exec(token) ?? [];
      if (file) this.#markers.push({ at: to, line: Number(line), file });
      if (token[0] === "#") directives.push(blank(from, to));
      else if (token[0] === '"' || token[0] === "'") literals.push(blank(from + 1, to - 1));
      if (token[0] === '"') this.strings.push({ from, to, text: token });
    }
    this.code = edited(text, directives);
    this.skeleton = edited(this.code, literals);
  }

  /** The column is that of the line with its macros expanded. */
  placeOf(offset: number): Place {
    const { at, line, file } = this.#markers.findLast(({ at }) => at <= offset) ?? { at: 0, line: 2, file: "" };
    const lines = this.text.slice(at, offset).split("\n");
    return { file: unescaped(file), line: line + lines.length - 2, column: (lines.at(-1) as string).length + 1 };
  }

  isInOurHeader(offset: number): boolean {
    return OUR_HEADER.test(this.#markers.findLast(({ at }) => at <= offset)?.file ?? "");
  }

  /** `start` is -1 outside all brackets. */
  enclosureOf(offset: number): Enclosure {
    let [start, depth, commas] = [offset - 1, 0, 0];
    for (; start >= 0; start--) {
      const character = this.skeleton[start] as string;
      depth += BRACKETS[character] ?? 0;
      if (depth > 0) break;
      if (depth === 0 && character === ",") commas++;
    }
    return { start, commas };
  }

  /** Where the bracket that is open at `offset` is closed, or the end of the text. */
  endOfEnclosure(offset: number): number {
    let [end, depth] = [offset, 0];
    for (; end < this.skeleton.length; end++) {
      depth += BRACKETS[this.skeleton[end] as string] ?? 0;
      if (depth < 0) break;
    }
    return end;
  }

  /** The match of a pattern that ends in `$`, in the skeleton just before `offset`. */
  before(offset: number, pattern: RegExp): RegExpExecArray | null {
    // Longer than any name or declarator, even with the blank lines that a macro leaves.
    const reach = 400;
    return pattern.exec(this.skeleton.slice(Math.max(offset - reach, 0), offset));
  }

  /** The name of the function that has an argument at `offset`. */
  calleeAt(offset: number): string | undefined {
    return this.before(this.enclosureOf(offset).start + 1, /\b(\w+)\s*(?:<[^()]*>)?[\s)]*\($/)?.[1];
  }
}

/**
 * The text of `mended`, with the strings of `original`. They differ where a macro has made a string of a mended
 * argument. No repair adds a string or takes one away.
 */
export function withStringsOf(original: string, mended: string): string {
  const [wanted, found] = [new Preprocessed(original).strings, new Preprocessed(mended).strings];
  if (wanted.length !== found.length) throw new Error("a repair has changed the number of strings");
  return edited(
    mended,
    found.map((each, index) => ({ ...each, text: (wanted[index] as Edit).text })),
  );
}
