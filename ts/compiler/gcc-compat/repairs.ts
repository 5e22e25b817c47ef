// Where clang refuses what gcc takes, it is given a copy of the file that one of the rules has mended.
import { OUR_HEADER } from "./preprocessed.js";
import { RULES, type Rule } from "./rules.js";
import { type Edit, edited, offsetsIn, type Place, type Remark, withoutColour } from "./text.js";

/** An error, or a note on one, whose message then ends in the error's. */
interface Problem {
  message: string;
  /** Where it is, and then where in each macro that led there. */
  places: Place[];
}

/** How far before an error a rule looks. */
const CONTEXT = 400;

function problemsIn(messages: string): Problem[] {
  const problems: Problem[] = [];
  let error = "";
  for (const line of withoutColour(messages).matchAll(/^(.+?):(\d+):(\d+): (?:fatal )?(error|warning|note): (.*)/gm)) {
    const [, file = "", row, column, kind, text = ""] = line;
    const place = { file, line: Number(row), column: Number(column) };
    if (kind !== "note") error = kind === "error" ? text : "";
    if (!error) continue;
    if (text.startsWith("expanded from")) problems.at(-1)?.places.push(place);
    else problems.push({ message: kind === "note" ? `${text}: ${error}` : error, places: [place] });
  }
  return problems;
}

/** Whether the word at `at` stands for a macro's argument. */
function isParameter(text: string, at: number): boolean {
  const start = text.lastIndexOf("define", at);
  const [, parameters] = /^define\s+\w+\(([^)]*)\)(?:\\\r?\n|.)*$/.exec(text.slice(Math.max(start, 0), at)) ?? [];
  const word = /^\w+/.exec(text.slice(at, at + CONTEXT))?.[0] ?? "";
  return parameters !== undefined && [...parameters.split(/\W+/).filter(Boolean), "__VA_ARGS__"].includes(word);
}

/** The repairs of one source and its headers. */
export class Repairs {
  readonly remarks: Remark[] = [];
  /** Whether the user's own text was mended. A macro may have made a string of that, and clang would not tell. */
  touchesSource = false;
  /** By the names that clang's messages use. */
  readonly #texts = new Map<string, string>();

  constructor(private readonly read: (file: string) => string | undefined) {}

  /** Mends the errors among clang's `messages`. Returns whether there were any that it could. */
  add(messages: string): boolean {
    const edits = new Map<string, Map<number, Edit>>();
    for (const problem of problemsIn(messages)) {
      const found = RULES.filter(({ message }) => message.test(problem.message))
        .map((rule) => this.#apply(rule, problem))
        .find(Boolean);
      if (!found) continue;
      const { remark, edit } = found;
      const inFile = edits.get(remark.file) ?? new Map<number, Edit>();
      if (!inFile.has(edit.from)) this.remarks.push(remark);
      edits.set(remark.file, inFile.set(edit.from, edit));
      this.touchesSource ||= !OUR_HEADER.test(remark.file);
    }
    for (const [file, inFile] of edits) this.#texts.set(file, edited(this.#textOf(file), [...inFile.values()]));
    return edits.size > 0;
  }

  /** The flags that make clang read the mended files. `save` writes a temporary file and gives its path. */
  flags(save: (text: string) => string): string[] {
    return [...this.#texts].flatMap(([name, text]) => ["-Xclang", "-remap-file", "-Xclang", `${name};${save(text)}`]);
  }

  #textOf(file: string): string {
    return this.#texts.get(file) ?? this.read(file) ?? "";
  }

  /** From the innermost macro outwards. A change at a parameter would reach other uses, so it goes to the argument. */
  #apply(
    { description, file, before, lead, find, replace }: Rule,
    { places }: Problem,
  ): { remark: Remark; edit: Edit } | undefined {
    let follows = false;
    for (const place of places.toReversed()) {
      const text = this.#textOf(place.file);
      const at = offsetsIn(text)(place.line, place.column);
      const head = text.slice(Math.max(at - CONTEXT, 0), at);
      follows ||= before?.test(head) ?? true;
      if (!lead && isParameter(text, at)) continue;
      const from = at - (lead?.exec(head)?.[0].length ?? 0);
      const match = follows && (file?.test(place.file) ?? true) && find.exec(text.slice(from));
      if (match)
        return {
          remark: { ...place, message: description },
          edit: { from, to: from + match[0].length, text: replace(...match) },
        };
      follows = false;
    }
    return undefined;
  }
}
