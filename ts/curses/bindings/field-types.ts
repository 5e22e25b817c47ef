import { callable, fail, refuse } from "../../base/errors.js";
import { E_BAD_ARGUMENT } from "../../base/generated/constants.js";
import { BuiltIn, Callback } from "../../base/generated/enums.js";
import { within } from "../../base/limits.js";
import { bool, int } from "./arguments.js";
import type { Handle } from "./handles.js";
import type { Session } from "./session.js";
import type { Check } from "./types.js";

/** Letters. Parameter: the least number of them. */
export const TYPE_ALPHA = "TYPE_ALPHA";
/** Letters and digits. Parameter: the least number of them. */
export const TYPE_ALNUM = "TYPE_ALNUM";
/** One of some words. Parameters: the words, whether case matters, whether a prefix must be unique. */
export const TYPE_ENUM = "TYPE_ENUM";
/** An integer. Parameters: digits to pad to, minimum, maximum. */
export const TYPE_INTEGER = "TYPE_INTEGER";
/** A decimal number. Parameters: decimal places, minimum, maximum. */
export const TYPE_NUMERIC = "TYPE_NUMERIC";
/** Text that matches. Parameter: a POSIX extended regular expression, as a string. */
export const TYPE_REGEXP = "TYPE_REGEXP";
/** An address such as `192.0.2.1`. */
export const TYPE_IPV4 = "TYPE_IPV4";

const BUILT_IN_TYPES = {
  [TYPE_ALPHA]: BuiltIn.alpha,
  [TYPE_ALNUM]: BuiltIn.alnum,
  [TYPE_ENUM]: BuiltIn.enum,
  [TYPE_INTEGER]: BuiltIn.integer,
  [TYPE_NUMERIC]: BuiltIn.numeric,
  [TYPE_REGEXP]: BuiltIn.regexp,
  [TYPE_IPV4]: BuiltIn.ipv4,
};
const BUILT_IN_NAMES = Object.keys(BUILT_IN_TYPES) as BuiltInType[];

/** The field types that ncurses comes with. */
export type BuiltInType = keyof typeof BUILT_IN_TYPES;

export type Checks = [field: Check<never> | null, character: Check<string> | null];
type AnyType = Handle | BuiltInType | null;
type Vararg = number | { double: number };

const MOST_LINKED_TYPES = 64;
/** The form library formats numbers into buffers of about sixty bytes. */
const MOST_DIGITS = 32;
const LONGEST_PATTERN = 1024;
/** The unlinked types within a linked one, in the order that they take their parameters. */
const linkedParts = new WeakMap<Handle, AnyType[]>();

function partsOf(type: AnyType): AnyType[] {
  return linkedParts.get(type as Handle) ?? [type];
}

function pointerTo({ handles, wasm }: Session, type: AnyType, name: string): number {
  const builtIn = BUILT_IN_NAMES.find((each) => each === type);
  return builtIn ? wasm.nw_built_in_type(BUILT_IN_TYPES[builtIn]) : handles.pointer(type, "type", name);
}

function double(value: unknown, name: string): Vararg {
  return Number.isFinite(value) ? { double: value as number } : refuse(name, "a finite number", value);
}

/** Takes one type's parameters off the front of `rest`. `keep` gives a string an address for the call. */
function takeParameters(
  session: Session,
  type: AnyType,
  rest: unknown[],
  keep: (text: unknown, isPattern?: boolean) => number,
): Vararg[] {
  const next = <T>(convert: (value: unknown, name: string) => T, name: string): T => convert(rest.shift(), name);
  const keepWords = (words: unknown): number => {
    if (!Array.isArray(words)) return refuse("the words", "an array of strings", words);
    within(words.length, "windowSide", "the number of words");
    return keep(
      Array.from(words, (word) => keep(typeof word === "string" ? word : refuse("each word", "a string", word))),
    );
  };
  const keepPattern = (pattern: unknown): number =>
    typeof pattern === "string" && pattern.length <= LONGEST_PATTERN
      ? keep(pattern, true)
      : refuse("the pattern", `a string of at most ${LONGEST_PATTERN} characters`, pattern);
  switch (type) {
    case TYPE_ALPHA:
    case TYPE_ALNUM:
      return [next(int, "the width")];
    case TYPE_ENUM:
      return [next(keepWords, ""), next(bool, "the case flag"), next(bool, "the uniqueness flag")];
    case TYPE_INTEGER:
      return [next(precision, "the padding"), next(int, "the minimum"), next(int, "the maximum")];
    case TYPE_NUMERIC:
      return [next(precision, "the precision"), next(double, "the minimum"), next(double, "the maximum")];
    case TYPE_REGEXP:
      return [next(keepPattern, "")];
    case TYPE_IPV4:
      return [];
    default:
      return [pointerTo(session, type, "type")];
  }
}

function precision(value: unknown, name: string): number {
  return int(value, name) <= MOST_DIGITS ? (value as number) : refuse(name, `at most ${MOST_DIGITS}`, value);
}

export function assign(session: Session, field: number, type: AnyType, parameters: unknown[]): number {
  const { heap, wasm } = session;
  const pointer = pointerTo(session, type, "type");
  const kept: number[] = [];
  const keep = (value: unknown, isPattern = false): number => {
    const copy = Array.isArray(value)
      ? heap.keepArray(value)
      : heap.keepString(heap[isPattern ? "rawUtf8" : "utf8"](value, "a parameter", 0));
    kept.push(copy);
    return copy;
  };
  try {
    const values = partsOf(type).flatMap((part) => takeParameters(session, part, parameters, keep));
    if (parameters.length) fail("argument", "the type takes fewer parameters");
    return wasm.set_field_type(field, pointer, heap.varargs(values, 0));
  } finally {
    for (const copy of kept) wasm.free(copy);
  }
}

export function of({ handles, wasm }: Session, field: number): AnyType {
  const pointer = wasm.field_type(field);
  const builtIn = BUILT_IN_NAMES.find((each) => wasm.nw_built_in_type(BUILT_IN_TYPES[each]) === pointer);
  return builtIn ?? handles.object(pointer, "type");
}

export function create(session: Session, ...given: Checks): Handle | null {
  const checks = given.map((check) => (check === null ? null : callable(check, "a check")));
  const type = checks.some(Boolean) ? session.handles.object(session.wasm.nw_new_fieldtype(), "type") : null;
  if (type) [type._attached.callbacks[Callback.checkField], type._attached.callbacks[Callback.checkCharacter]] = checks;
  return type;
}

export function link(session: Session, first: AnyType, second: AnyType): Handle | null {
  const pointers = [pointerTo(session, first, "first"), pointerTo(session, second, "second")] as const;
  const parts = [...partsOf(first), ...partsOf(second)];
  if (parts.length > MOST_LINKED_TYPES) fail("limit", `more than ${MOST_LINKED_TYPES} types are linked`);
  const type = session.handles.object(session.wasm.link_fieldtype(...pointers), "type");
  if (type) linkedParts.set(type, parts);
  return type;
}

export function setChoices(
  { handles, wasm }: Session,
  pointer: number,
  next: Check<never>,
  previous: Check<never>,
): number {
  const choices = [callable(next, "next"), callable(previous, "previous")];
  const type = handles.find(pointer);
  if (!type || linkedParts.has(type)) return E_BAD_ARGUMENT;
  [type._attached.callbacks[Callback.nextChoice], type._attached.callbacks[Callback.previousChoice]] = choices;
  return wasm.nw_enable_choices(pointer);
}
