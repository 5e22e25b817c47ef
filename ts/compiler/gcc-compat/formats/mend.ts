// On 64-bit Linux `long`, `long long`, `int64_t` and `off_t` are all alike to printf and scanf, and programs mix them.
// Here a conversion of the wrong width would spoil its argument and every later one, so each such call is changed to
// read what it reads there. A conversion keeps its letter, and so its sign.
//
//   printf("%ld", wide)    →  printf("%lld", (long long)wide)
//   printf("%c", wide)     →  printf("%c", (int)wide)
//   printf("%lld", small)  →  printf("%lld", (long long)small)
//   scanf("%ld", &wide)    →  scanf("%lld", &wide)
//
// The work is done after the preprocessor, and a call whose format is a constant gets a changed copy of the string. So
// nothing else that uses the same macro or constant is touched.
import { Preprocessed } from "../preprocessed.js";
import { type Edit, edited, insertion, type Remark } from "../text.js";
import { type Exposed, exposed } from "./exposed.js";
import { type Mismatch, mismatchesIn } from "./mismatches.js";

export interface MendedFormats {
  text: string;
  mended: Remark[];
  /** What is probably wrong, but is left alone as we cannot be sure. */
  doubts: Remark[];
  /** What is wrong and cannot be mended. */
  errors: Remark[];
}

/** A change of one conversion, of its argument, or of both. */
interface Change {
  cast?: string;
  edits: Edit[];
  description: string;
}

/** Spelt as no one else would, so that an argument which we have cast is known again. */
const CAST = { narrow: "(int signed)(", wide: "(long int long signed)(" };
/** Between two characters of a format, one string may end and another start, as with `PRId64`. */
const SEAM = /(?:"\s*(?:u8|L)?")*/.source;
const CONVERSION = new RegExp(
  `%(?<flags>(?:${SEAM}[-+ #'$*.\\d])*)(?<length>(?:${SEAM}[hlqLjzt])*)${SEAM}(?<letter>[a-zA-Z])`,
  "y",
);
/** These read 64 bits on Linux, and 32 here. */
const OF_A_LONG = /^[lzt][diouxXn]$/;
/** These give back a string that they do not find, so the worst that a change can cost is a translation. */
const GETTEXT = /gettext|^[NQ]?_$/;
const WRONG_WIDTH = "the format has the wrong width for this argument, as long has 32 bits here";
const STAR_IS_CUT = "the 64-bit argument for * is cut to an int";

class Unmendable extends Error {}

function changeFor({ code }: Preprocessed, { fault, isStar, conversion }: Mismatch): Change | undefined {
  if (isStar) return { cast: CAST.narrow, edits: [], description: STAR_IS_CUT };
  CONVERSION.lastIndex = conversion;
  const { 0: whole = "", groups: { flags = "", length = "", letter = "" } = {} } = CONVERSION.exec(code) ?? {};
  if (!whole) throw new Unmendable("it is written with escapes");
  const plain = (text: string): string => text.replace(new RegExp(SEAM, "g"), "");
  const [name, end] = [plain(whole), conversion + whole.length];
  const lengthAt = conversion + 1 + flags.length;
  const withLength = (wanted: string, last = letter): Edit[] => [
    ...Array.from(length.matchAll(/[hlqLjzt](?!")|[hlqjzt]/g), ({ index }) => lengthAt + index).map((at) => {
      return { from: at, to: at + 1, text: "" };
    }),
    { from: end - 1, to: end, text: wanted + last },
  ];
  const isLong = OF_A_LONG.test(plain(length) + letter);
  if (fault === "narrow argument")
    return { cast: CAST.wide, edits: [], description: `the argument of ${name} is widened to 64 bits` };
  if (fault === "narrow result") return { edits: withLength("l"), description: `${name} stores 32 bits` };
  // On Linux too, `%d` fills half of such a variable.
  if (fault === "wide result")
    return isLong ? { edits: withLength("ll"), description: `${name} stores 64 bits` } : undefined;
  if (isLong) return { cast: CAST.wide, edits: withLength("ll"), description: `${name} reads 64 bits` };
  if (letter !== "p")
    return { cast: CAST.narrow, edits: [], description: `the 64-bit argument of ${name} is cut to an int` };
  const hash = insertion(conversion + 1 + flags.indexOf("$") + 1, "#");
  return { cast: CAST.wide, edits: [hash, ...withLength("ll", "x")], description: `${name} reads 64 bits` };
}

/** The adjacent strings that make up the one around `offset`. */
function stringsAround({ strings, code }: Preprocessed, offset: number): Edit[] {
  const touches = (index: number): boolean =>
    index > 0 &&
    index < strings.length &&
    /^\s*(u8|L)?R?$/.test(code.slice(strings[index - 1]?.to, strings[index]?.from));
  let first = strings.findIndex(({ to }) => to > offset);
  let last = first;
  while (touches(first)) first--;
  while (touches(last + 1)) last++;
  return strings.slice(first, last + 1);
}

/** Puts a copy of a constant's string, with the edits, in the place of its name in one call. */
function copyInCall(source: Preprocessed, { conversion, format = [0, 0] }: Mismatch, edits: Edit[]): Edit {
  const parts = stringsAround(source, conversion);
  const name = source.before(parts[0]?.from ?? 0, /(\w+)\s*(?:\[[^\]]*\]\s*)?(?:=\s*[({]?|[({])\s*(?:u8)?R?$/)?.[1];
  const use = new RegExp(String.raw`(?<![\w.>&:])(?:\w*::)*${name}\b(?!\s*\()`, "g");
  const [only, ...others] = name ? source.skeleton.slice(...format).matchAll(use) : [];
  if (!only || others.length) throw new Unmendable("its string is not named in the call");
  const copies = parts.map(({ from, to, text }) => {
    const own = edits.filter((edit) => edit.from >= from && edit.to <= to);
    const moved = own.map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from }));
    return (source.code[from - 1] === "R" ? "R" : "") + edited(text, moved);
  });
  const from = format[0] + only.index;
  return { from, to: from + only[0].length, text: copies.join(" ") };
}

/** Why the call may be right after all. */
function doubtAbout(source: Preprocessed, copy: Exposed, { argument, conversion }: Mismatch): string | undefined {
  const callee = source.calleeAt(argument[0]) ?? "";
  if (copy.doubtfulFunctions.has(callee))
    return `If ${callee} reads it as printf or scanf does, declare that with __attribute__((format)), and it is mended`;
  if (copy.doubtfulStrings.has(stringsAround(source, conversion)[0]?.from ?? -1))
    return "It is in a variable, which may change. Make that a constant, and it is mended";
  return undefined;
}

/** A function between a string and its call may look the string up, and would not find a changed one. */
function checkIsUnread(source: Preprocessed, at: number, { argument }: Mismatch): void {
  const call = source.enclosureOf(argument[0]).start;
  for (let inner = at; source.enclosureOf(inner).start > call; inner = source.enclosureOf(inner).start) {
    const reader = source.calleeAt(inner);
    if (reader && !GETTEXT.test(reader)) throw new Unmendable(`it is passed through ${reader}`);
  }
}

/** The edits for one reading by clang. It adds to `report`. */
function editsFor(source: Preprocessed, copy: Exposed, mismatches: Mismatch[], report: MendedFormats): Edit[] {
  const edits: Edit[] = [];
  const casts = new Map<number, string>();
  const inCopies = new Map<string, { edits: Edit[]; copy?: Edit }>();
  const mend = (mismatch: Mismatch, { cast, edits: own }: Change): void => {
    const { argument, format, conversion } = mismatch;
    const wasCast = Object.values(CAST).some((each) => source.code.startsWith(each, argument[0]));
    if (wasCast || (cast && (casts.get(argument[0]) ?? cast) !== cast))
      throw new Unmendable("another conversion reads the same argument with another width");
    if (own.length) checkIsUnread(source, format?.[0] ?? conversion, mismatch);
    if (own.length && format) {
      const key = `${format} ${stringsAround(source, conversion)[0]?.from}`;
      const all = [...(inCopies.get(key)?.edits ?? []), ...own];
      inCopies.set(key, { edits: all, copy: copyInCall(source, mismatch, all) });
    } else edits.push(...own);
    if (!cast) return;
    casts.set(argument[0], cast);
    edits.push(insertion(argument[0], cast), insertion(argument[1], ")"));
  };
  for (const mismatch of mismatches) {
    const remark = (message: string): Remark => ({ ...source.placeOf(mismatch.argument[0]), message });
    const doubt = doubtAbout(source, copy, mismatch);
    try {
      const change = changeFor(source, mismatch);
      if (change && doubt) report.doubts.push(remark(`${WRONG_WIDTH}. ${doubt}`));
      if (!change || doubt) continue;
      mend(mismatch, change);
      report.mended.push(remark(change.description));
    } catch (error) {
      if (!(error instanceof Unmendable)) throw error;
      if (!doubt) report.errors.push(remark(`${WRONG_WIDTH}, and cannot be mended: ${error.message}`));
    }
  }
  return [...edits, ...[...inCopies.values()].flatMap(({ copy }) => copy ?? [])];
}

/** `check` runs clang with `CHECK_FLAGS` on a preprocessed text, and gives its messages. */
export async function mendFormats(text: string, check: (text: string) => Promise<string>): Promise<MendedFormats> {
  const report: MendedFormats = { text, mended: [], doubts: [], errors: [] };
  // After a wrong `*` clang reads no further in that format, so the next reading may find more.
  for (let mayFindMore = true; ; ) {
    const source = new Preprocessed(report.text);
    const copy = exposed(source);
    const known = report.mended.length;
    const mismatches = mismatchesIn(await check(copy.text), copy);
    report.doubts = [];
    const edits = editsFor(source, copy, mismatches, report);
    if (edits.length === 0 || report.errors.length) return report;
    // Otherwise what is wrong again is a result whose type differs between a template's uses.
    const message = `${WRONG_WIDTH}, and cannot be mended: the argument's type varies`;
    if (!mayFindMore) return { ...report, errors: report.mended.slice(known).map((each) => ({ ...each, message })) };
    mayFindMore = report.mended.slice(known).some((each) => each.message === STAR_IS_CUT);
    report.text = edited(report.text, edits);
  }
}
