// Finds the terminfo entry for a TERM, in the places and the order that ncurses does.
import { readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { MOST_ENTRY_BYTES } from "../../device/terminfo.js";
import { NODE_ENTRIES } from "./generated/node-entries.js";
import { isWhole, namesOf } from "./terminfo-entry.js";

/** An entry, with its compiled form unless the WebAssembly has it built in. */
export interface FoundEntry {
  name: string;
  compiled?: Buffer;
}

const SYSTEM_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/local/share/terminfo",
  "/usr/share/lib/terminfo",
];
/** A remote client chooses its own TERM, which must not lead out of the database. */
const ENTRY_NAME = /^(?!\.)[^\0- /\\:\x7f-\uffff]{1,128}$/;
/** `TERMINFO` may hold an entry itself, as `infocmp -Q` writes it. */
const QUICK_DUMP = /^(hex|b64):(.*)$/s;
const NEAREST: [RegExp, keyof typeof NODE_ENTRIES][] = [
  [/^tmux/, "tmux-256color"],
  [/^screen.*256color/, "screen-256color"],
  [/^screen/, "screen"],
  [/^linux/, "linux"],
  [/^u?rxvt.*256color/, "rxvt-256color"],
  [/^u?rxvt/, "rxvt"],
  [/^vt1\d\d/, "vt100"],
  [/^vt[2-5]\d\d/, "vt220"],
  [/-direct$/, "xterm-direct"],
];

function places(): string[] {
  const { TERMINFO, HOME, TERMINFO_DIRS } = process.env;
  // An empty place in the list stands for the system's.
  const listed = TERMINFO_DIRS?.split(delimiter).flatMap((folder) => folder || SYSTEM_FOLDERS) ?? [];
  return [TERMINFO ?? "", HOME ? join(HOME, ".terminfo") : "", ...listed, ...SYSTEM_FOLDERS].filter(Boolean);
}

function readEntryFile(path: string): Buffer[] {
  try {
    const file = statSync(path);
    return file.isFile() && file.size <= MOST_ENTRY_BYTES ? [readFileSync(path)] : [];
  } catch {
    return [];
  }
}

function candidatesIn(place: string, name: string): Buffer[] {
  const [, encoding, dump = ""] = QUICK_DUMP.exec(place) ?? [];
  if (encoding) {
    const entry = Buffer.from(dump, encoding === "hex" ? "hex" : "base64");
    return entry.length <= MOST_ENTRY_BYTES && namesOf(entry).includes(name) ? [entry] : [];
  }
  // Where the file system ignores case, as on macOS, a folder is named by its letter's code.
  const folders = [name.charAt(0), name.charCodeAt(0).toString(16)];
  return folders.flatMap((folder) => readEntryFile(join(place, folder, name)));
}

/** The machine's entry. As in ncurses, one that is damaged is passed over for the next. */
export function machineEntry(name: string): FoundEntry | undefined {
  if (!ENTRY_NAME.test(name)) return undefined;
  for (const place of places()) {
    const compiled = candidatesIn(place, name).find(isWhole);
    if (compiled) return { name, compiled };
  }
  return undefined;
}

/** The built-in entry that is most like the terminal of this name. */
export function nearestEntry(term: string): FoundEntry {
  if (term === "xtermjs" || term === "xtermjs-direct") return { name: term };
  const name = NEAREST.find(([family]) => family.test(term))?.[1] ?? "xterm-256color";
  return { name, compiled: Buffer.from(NODE_ENTRIES[name], "base64") };
}
