// What a search is given, in a window and on a test terminal.
import { refuse } from "../base/errors.js";

export type Pattern = string | RegExp;

export function checkPattern(pattern: Pattern): Pattern {
  const isPattern = typeof pattern === "string" || pattern instanceof RegExp;
  return isPattern ? pattern : refuse("text", "a string or a regular expression", pattern);
}

/** A copy that finds every match, so that the caller's flags and `lastIndex` do not matter, and do not change. */
export function everyMatchOf({ source, flags }: RegExp): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);
}
