// Which terminfo entry describes a terminal, for the facade and for C programs alike.
import { refuse } from "../base/errors.js";
import { TERMS } from "./generated/terms.js";
import type { Terminal } from "./terminal.js";

export type BuiltInTerm = (typeof TERMS)[number];

/** No compiled entry is longer. */
export const MOST_ENTRY_BYTES = 32_768;

/** An entry's name, with its compiled form unless it is one that the WebAssembly has built in. */
export interface TerminfoEntry {
  name: string;
  compiled?: Uint8Array;
}

function isBuiltIn(name: unknown): name is BuiltInTerm {
  return TERMS.includes(name as BuiltInTerm);
}

/** The entry that the caller names, or else the terminal's own. */
export function entryFor(terminal: Terminal | undefined, named?: string): TerminfoEntry {
  const name = named ?? terminal?.term ?? "xtermjs";
  const compiled = named === undefined || !isBuiltIn(named) ? terminal?.terminfo : undefined;
  if (compiled === undefined || name !== terminal?.term)
    return isBuiltIn(name) ? { name } : refuse("term", `one of ${TERMS.join(", ")}`, name);
  if (!ArrayBuffer.isView(compiled) || compiled.length > MOST_ENTRY_BYTES)
    refuse("terminfo", `a compiled entry of at most ${MOST_ENTRY_BYTES} bytes`, compiled);
  return { name, compiled };
}

/** The variables that describe a terminal to a C program. One of format 1 knows only the built-in entries. */
export function terminfoEnvironment(
  terminal: Terminal | undefined,
  readsEntries: boolean,
): { TERM: string; TERMINFO?: string } {
  const { name, compiled } = entryFor(terminal);
  if (!compiled) return { TERM: name };
  if (!readsEntries) return { TERM: isBuiltIn(name) ? name : /^vt\d/.test(name) ? "vt100" : "xterm-256color" };
  return { TERM: name, TERMINFO: `hex:${Array.from(compiled, (byte) => byte.toString(16).padStart(2, "0")).join("")}` };
}
