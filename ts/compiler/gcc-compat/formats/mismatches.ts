// clang's warnings that a conversion and its argument have different widths.
import { offsetsIn, withoutColour } from "../text.js";
import type { Exposed } from "./exposed.js";

export type Range = readonly [from: number, to: number];

/** What is wrong. */
export type Fault =
  /** The argument has 64 bits, and the conversion reads 32. */
  | "wide argument"
  /** The other way round. */
  | "narrow argument"
  /** The same two, where the argument is the address for a result. */
  | "wide result"
  | "narrow result";

/** Offsets are in the source. */
export interface Mismatch {
  fault: Fault;
  /** Whether it is the argument for a `*` in the conversion. */
  isStar: boolean;
  argument: Range;
  /** Where the conversion starts. */
  conversion: number;
  /** If the string is a constant's, and not written in the call: the expression that is. */
  format?: Range;
}

/** They make clang print what `mismatchesIn` reads, whatever flags come before. */
export const CHECK_FLAGS: readonly string[] = [
  "-fsyntax-only",
  "-Wno-everything",
  "-Wformat",
  "-Wno-fatal-errors",
  "-ferror-limit=0",
  "-fmessage-length=0",
  "-fno-caret-diagnostics",
  "-fdiagnostics-print-source-range-info",
];

const TYPE = "'([^']*)'(?: \\(aka '([^']*)'\\))?";
const MESSAGE = new RegExp(
  `(?:format specifies|(field) \\w+ should have) type ${TYPE},? but (?:the )?argument has (?:underlying )?type ${TYPE}`,
);
const MESSAGE_START = /^(?=.*(?::\d+|\}): (?:\x1b\[[\d;]*m)*(?:warning|error|fatal error): )/m;
const RANGE = /\{(\d+):(\d+)-(\d+):(\d+)\}/g;
const RESULT = /^(?:(?:unsigned|signed|volatile|long|int) )+\*$/;

const has64Bits = (type: string): boolean => /\blong long\b/.test(type);
const isPointer = (type: string): boolean => /[*[]/.test(type);
/** Here a structure is taken for one. It then fails its cast, which is better than the garbage that it printed. */
const isIntegerOrPointer = (type: string): boolean =>
  isPointer(type) || !/\b(float|double|struct|union|class|std|__int128)\b/.test(type);

function faultOf(message: string): Fault | undefined {
  const [, , wantedName, wanted = wantedName, givenName, given = givenName] = MESSAGE.exec(message) ?? [];
  if (!wanted || !given || !isIntegerOrPointer(wanted) || !isIntegerOrPointer(given)) return undefined;
  if (RESULT.test(wanted)) {
    if (!RESULT.test(given) || has64Bits(wanted) === has64Bits(given)) return undefined;
    return has64Bits(given) ? "wide result" : "narrow result";
  }
  const isWide = has64Bits(given) && !isPointer(given);
  if (has64Bits(wanted) === isWide) return undefined;
  return isWide ? "wide argument" : "narrow argument";
}

/** Each warning or error with its notes. What says where a header was included goes with the message before. */
const blocksOf = (messages: string): string[] => messages.split(MESSAGE_START);
const faultIn = (block: string): Fault | undefined => faultOf(withoutColour(block).split("\n", 1)[0] as string);

/** As with `-Werror`, where gcc finds nothing wrong. */
export function failsOnlyForWidths(messages: string): boolean {
  const errors = blocksOf(withoutColour(messages)).filter((block) => /^.*: (fatal )?error: /.test(block));
  return errors.length > 0 && errors.every(faultIn);
}

export function withoutWidthWarnings(messages: string): string {
  const kept = blocksOf(messages).filter((block) => !faultIn(block));
  const text = kept.join("").replace(/^\d+ warnings? generated\.\r?\n/m, "");
  return text.includes("warning: ") ? text : "";
}

/** `messages` are from a run on `copy` with `CHECK_FLAGS`. */
export function mismatchesIn(messages: string, copy: Exposed): Mismatch[] {
  const offsetOf = offsetsIn(copy.text);
  const at = (line = "", column = ""): number => copy.toSource(offsetOf(Number(line), Number(column)));
  const rangesIn = (line: string): Range[] =>
    Array.from(line.matchAll(RANGE), ([, ...ends]) => [at(ends[0], ends[1]), at(ends[2], ends[3])]);
  return blocksOf(withoutColour(messages)).flatMap((block) => {
    const [first = "", ...notes] = block.split("\n");
    const fault = faultOf(first);
    if (!fault) return [];
    // The format comes before the arguments, and the ranges in any order.
    const ranges = rangesIn(first).sort((a, b) => a[0] - b[0]);
    const [written, argument] = [ranges[0] as Range, ranges.at(-1) as Range];
    const [defined] = rangesIn(notes.find((note) => note.endsWith("format string is defined here")) ?? "");
    const isStar = Boolean(MESSAGE.exec(first)?.[1]);
    return { fault, isStar, argument, conversion: (defined ?? written)[0], format: defined && written };
  });
}
