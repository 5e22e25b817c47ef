// What kind of terminal is at the other end of an output stream.
import { fail, refuse } from "../../base/errors.js";
import type { OutputStream, StdioOptions } from "./streams.js";
import { type FoundEntry, machineEntry, nearestEntry } from "./terminfo-database.js";
import { canMoveCursor, withoutColors } from "./terminfo-entry.js";

export interface Description {
  term: string;
  terminfo?: Uint8Array;
  colors?: "none" | "direct";
}

function colorsOfEnvironment({ NO_COLOR, COLORTERM, STY, TMUX }: NodeJS.ProcessEnv): Description["colors"] {
  if (NO_COLOR) return "none";
  // GNU screen passes on the COLORTERM of the terminal around it, but not the colours.
  return /^(truecolor|24bit)$/i.test(COLORTERM ?? "") && !(STY && !TMUX) ? "direct" : undefined;
}

/** The process's variables say nothing of a client at the other end of a socket. */
function settingsOf(output: OutputStream, options: StdioOptions): { term: string; colors: Description["colors"] } {
  const environment = output.isTTY || output === process.stdout ? process.env : {};
  const { term = environment.TERM ?? "", colors = colorsOfEnvironment(environment) } = options;
  if (typeof term !== "string") refuse("term", "a string", term);
  if (![undefined, "none", "direct"].includes(colors)) refuse("colors", '"none" or "direct"', colors);
  return { term, colors };
}

function canDraw(term: string, entry: FoundEntry | undefined): boolean {
  return entry?.compiled ? canMoveCursor(entry.compiled) : term !== "dumb";
}

/** A terminal that cannot move its cursor is taken for an xterm, so that a program's output can still be recorded. */
export function describe(output: OutputStream, options: StdioOptions): Description {
  const { term, colors } = settingsOf(output, options);
  const found = machineEntry(term);
  const { name, compiled } = (canDraw(term, found) && found) || nearestEntry(term);
  return { term: name, terminfo: compiled, colors };
}

/** As `describe`, but it refuses a terminal that cannot be drawn on, and keeps colours from a user who wants none. */
export function describeForApp(output: OutputStream, options: StdioOptions): Description {
  const { term, colors } = settingsOf(output, options);
  const found = machineEntry(term);
  if (!canDraw(term, found)) {
    const advice = "Use a full terminal, or set TERM to what this one is, such as xterm-256color";
    fail("failed", `cannot draw with TERM=${term}, a terminal that cannot move its cursor. ${advice}`);
  }
  const { name, compiled } = found ?? nearestEntry(term);
  if (colors !== "none") return { term: name, terminfo: compiled, colors };
  return { term: name, terminfo: withoutColors(compiled ?? (nearestEntry("").compiled as Buffer)), colors };
}
