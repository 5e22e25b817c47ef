// A copy of a source in which clang checks every format that it can. The copy is only read, never compiled.
//
//   void say(const char *text, ...);       void __attribute__((format(printf, 1, 2))) say(const char *text, ...);
//   static const char *score = "%ld";  →   static const char *const score = "%ld";
//   wprintf(L"%ld", total);                wprintf( "%ld", total);
//
// Pragmas and the marks of system headers are gone too. Some of this is a guess, and what rests on one is not mended.
import type { Preprocessed } from "../preprocessed.js";
import { type Edit, edited, insertion } from "../text.js";

export interface Exposed {
  text: string;
  /** From an offset in the copy to one in the source. */
  toSource(offset: number): number;
  /** The functions that may read their formats in some way of their own. */
  doubtfulFunctions: Set<string>;
  /** The formats in variables that the program may change, each by the offset of its first quote. */
  doubtfulStrings: Set<number>;
}

/** A declaration of a variadic function. */
interface Variadic {
  name: string;
  /** Where an attribute can go. */
  start: number;
  /** Its last named parameter: which it is, from 1, and where it starts and ends. */
  place: number;
  from: number;
  to: number;
  /** What it does with that parameter, if we can tell. */
  kind?: "printf" | "scanf" | "other";
}

const IN_OUR_HEADERS = /(print|scan)[fw]$|^(errx?|warnx?|error|error_at_line|syslog)$/;
const TAKES_LIST = String.raw`\b(v(?:[fsd]|sn|as|[fs]?w)?(?:print|scan)f|vw_?(?:print|scan)w|verrx?|vwarnx?|vsyslog)`;
const WIDE = /^[fs]?w(print|scan)f$/;
const kindNamed = (name: string): "printf" | "scanf" => (/scan/i.test(name) ? "scanf" : "printf");

/** From an attribute, or from a body that hands the format on to the C library. */
function kindOf(source: Preprocessed, { name, start, from, to }: Variadic): Variadic["kind"] {
  if (source.isInOurHeader(start)) return IN_OUR_HEADERS.test(name) ? kindNamed(name) : "other";
  const { skeleton } = source;
  const end = to + skeleton.slice(to).search(/[;{]|$/);
  const declaration = source.before(start, /[^;{}]*$/)?.[0] + skeleton.slice(start, end);
  const attribute = /\b(?:__)?format(?:__)?\s*\(\s*(\w+)\s*,/.exec(declaration)?.[1];
  if (attribute) return /(print|scan)f/.test(attribute) ? kindNamed(attribute) : "other";
  const parameter = /(\w+)[\s[\]]*$/.exec(skeleton.slice(from, to))?.[1];
  if (skeleton[end] !== "{" || !parameter) return undefined;
  const handsOn = new RegExp(String.raw`${TAKES_LIST}\s*\((?:[^;]*,)?\s*${parameter}\s*,`);
  const callee = handsOn.exec(skeleton.slice(end, source.endOfEnclosure(end + 1)))?.[1];
  return callee ? kindNamed(callee) : undefined;
}

function variadicsIn(source: Preprocessed): Variadic[] {
  const all = Array.from(source.skeleton.matchAll(/,\s*\.\.\.\s*\)/g)).flatMap(({ index: to }): Variadic[] => {
    const { start: open, commas } = source.enclosureOf(to);
    const [whole, name] = source.before(open, /\b(?:\w+\s*::\s*)*(operator\s*\(\s*\)|\w+)\s*$/) ?? [];
    if (!whole || !name) return [];
    const from = Math.max(source.skeleton.lastIndexOf(",", to - 1), open) + 1;
    return [{ name, start: open - whole.length, place: commas + 1, from, to }];
  });
  const kinds = new Map<string, Variadic["kind"]>();
  for (const each of all) kinds.set(each.name, kinds.get(each.name) ?? kindOf(source, each));
  // Operators share one name, and a call does not show it. So one is checked only if it is known to take a format.
  const kindFor = (each: Variadic): Variadic["kind"] =>
    each.name.endsWith(")") ? (kindOf(source, each) ?? "other") : kinds.get(each.name);
  return all.map((each) => ({ ...each, kind: kindFor(each) })).filter(({ kind }) => kind !== "other");
}

/** A member function counts `this` as a parameter. clang drops whichever attribute does not fit. */
function checking({ skeleton }: Preprocessed, { name, start, place, from, to, kind }: Variadic): Edit[] {
  const attribute = (at: number): string => `__attribute__((format(${kind ?? kindNamed(name)},${at},${at + 1}))) `;
  const narrowed = WIDE.test(name) ? [{ from, to, text: "const char *".padEnd(to - from) }] : [];
  const keepsLines = !skeleton.slice(from, to).includes("\n");
  return [insertion(start, attribute(place) + attribute(place + 1)), ...(keepsLines ? narrowed : [])];
}

/** Takes the `L` off the formats of the wide functions, which clang does not check. */
function narrowFormats(source: Preprocessed, isFormat: (offset: number, only: RegExp) => boolean): Edit[] {
  return source.strings
    .filter(({ from }) => source.skeleton[from - 1] === "L" && isFormat(from, WIDE))
    .map(({ from }) => ({ from: from - 1, to: from, text: " " }));
}

/** Makes constants of the variables that start as formats, and notes those that may not stay so. */
function fixFormats(source: Preprocessed, isFormat: (offset: number) => boolean, doubtful: Set<number>): Edit[] {
  const { skeleton } = source;
  return source.strings.flatMap(({ from, text }) => {
    const declared = text.includes("%") && source.before(from, /\bchar\b([\s\w]*?\*)?\s*(\w+)\s*(\[\s*\]\s*)?=\s*$/);
    if (!declared || Boolean(declared[1]) === Boolean(declared[3])) return [];
    const [whole, star, name] = declared;
    const start = from - whole.length;
    const specifiers = source.before(start, /[^;{}(,]*$/)?.[0] ?? "";
    if (/\bconstexpr\b/.test(specifiers) || (!star && /\bconst\b/.test(specifiers))) return [];
    const end = source.endOfEnclosure(from);
    // Another file may change a global, and a member's scope is not its braces.
    const isOwn = /\bstatic\b/.test(specifiers) || end < skeleton.length;
    const uses = Array.from(skeleton.slice(from, end).matchAll(new RegExp(`\\b${name}\\b\\s*([,)])?`, "g")));
    const isFixed = isOwn && uses.length > 0 && uses.every(({ index, 1: next }) => next && isFormat(from + index));
    if (!isFixed) doubtful.add(from);
    if (star) return insertion(start + "char".length + star.length, "const ");
    return isFixed ? insertion(start, "const ") : [];
  });
}

export function exposed(source: Preprocessed): Exposed {
  const variadics = variadicsIn(source);
  const places = new Map(variadics.map(({ name, place }) => [name, place]));
  const isFormat = (offset: number, only: RegExp = /./): boolean => {
    const callee = source.before(offset, /[(,"]\s*L?$/) ? (source.calleeAt(offset) ?? "") : "";
    return only.test(callee) && places.get(callee) === source.enclosureOf(offset).commas + 1;
  };
  const doubtfulStrings = new Set<number>();
  const edits = [
    ...variadics.flatMap((each) => checking(source, each)),
    ...narrowFormats(source, isFormat),
    ...fixFormats(source, isFormat, doubtfulStrings),
  ].sort((a, b) => a.from - b.from);
  const growth = ({ from, to, text }: Edit): number => text.length - (to - from);
  return {
    text: edited(source.code, edits),
    toSource: (offset) => edits.reduce((at, edit) => (at > edit.from ? at - growth(edit) : at), offset),
    doubtfulFunctions: new Set(variadics.flatMap(({ name, kind }) => (kind ? [] : name))),
    doubtfulStrings,
  };
}
