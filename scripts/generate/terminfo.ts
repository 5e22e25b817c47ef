import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../ts/compiler/machine/process.js";
import { inProject } from "../paths.js";

const OUR_TERMS = ["xtermjs", "xtermjs-direct"];
const UPSTREAM_TERMS = ["xterm-256color", "xterm-direct", "vt100"];
/** Only the Node entry carries these, for machines that have no terminfo database. */
const NODE_TERMS = [
  ...["xterm-256color", "xterm-direct", "tmux-256color", "screen-256color", "screen", "linux"],
  ...["rxvt-256color", "rxvt", "vt220", "vt100"],
];
export const TERMS: string[] = [...OUR_TERMS, ...UPSTREAM_TERMS];
export const TERMINFO_SOURCE: string = inProject("wasm/xtermjs.terminfo");

/** Compiles the entries into `database`, and returns the C file that puts them in the library. */
export async function generateTerminfo(native: string, database: string): Promise<string> {
  const env = { TERMINFO: database, TERMINFO_DIRS: database };
  const tool = (name: string, ...args: string[]): Promise<string> =>
    run(join(native, "progs", name), ["-x", ...args], { env });
  await tool("tic", "-o", database, "-e", OUR_TERMS.join(), TERMINFO_SOURCE);
  await tool("tic", "-o", database, "-e", [...UPSTREAM_TERMS, ...NODE_TERMS].join(), join(native, "misc/terminfo.src"));

  // ncurses' own MKfallback.sh would drop the extended capabilities: modified keys, mouse and paste.
  const tables = await Promise.all(TERMS.map((term) => tool("infocmp", "-E", term)));
  const entries = await Promise.all(TERMS.map((term) => tool("infocmp", "-e", term)));
  return `#include <curses.priv.h>
#include <tic.h>
#include "common/terminfo.h"
${tables.join("").replace(/\bshort\b/g, "NCURSES_INT2")}
static const TERMTYPE2 entries[] = {${entries.join(",")}};

const TERMTYPE2 *nw_built_in_terminfo(const char *name) {
    for (size_t i = 0; i < SIZEOF(entries); i++) {
        if (_nc_name_match(entries[i].term_names, name, "|")) return &entries[i];
    }
    return NULL;
}
`;
}

/** The TypeScript that holds the Node entry's own compiled entries, from the `database` of `generateTerminfo`. */
export function generateNodeEntries(database: string): string {
  const inBase64 = (term: string): string => {
    // Where the file system ignores case, tic names each folder by its letter's code.
    const folders = [term.charAt(0), term.charCodeAt(0).toString(16)];
    const path = folders.map((folder) => join(database, folder, term)).find(existsSync);
    return readFileSync(path as string, "base64");
  };
  const entries = Object.fromEntries(NODE_TERMS.map((term) => [term, inBase64(term)]));
  return `export const NODE_ENTRIES = ${JSON.stringify(entries, null, 2)};\n`;
}
