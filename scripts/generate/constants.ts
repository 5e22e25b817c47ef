import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../ts/compiler/machine/process.js";
import { includeFlags } from "../ncurses/library.js";

const NUMBER =
  /^(OK|ERR|W?A_[A-Z]+|COLOR_(?!PAIR)[A-Z]+|KEY_\w+|ACS_\w+|BUTTON\w+|ALL_MOUSE_EVENTS|REPORT_MOUSE_POSITION|CCHARW_MAX|[OE]_[A-Z_]+|REQ_\w+|(NO_JUSTIFICATION|JUSTIFY_\w+)|M(IN|AX)_(MENU|FORM)_COMMAND|MAX_COMMAND)$/;
const CELL = /^WACS_\w+$/;
const HEADERS = ["curses.h", "menu.h", "form.h", "locale.h"].map((name) => `#include <${name}>\n`).join("");

/** The environment in which a native program finds our terminfo entries and nothing else. */
export function nativeEnv(database: string): NodeJS.ProcessEnv {
  const unset = { LINES: undefined, COLUMNS: undefined, ESCDELAY: undefined, NCURSES_NO_UTF8_ACS: undefined };
  return { ...unset, TERMINFO: database, TERM: "xtermjs" };
}

/** Two sources: the layers below `ts/text` use the numbers, and cannot know the type of the `WACS_` cells. */
type Constants = Record<"numbers" | "cells", string>;

/** Asks the built headers for every constant's name, and a running ncurses for its value. */
export async function generateConstants(native: string, database: string, scratch: string): Promise<Constants> {
  const source = join(scratch, "constants.c");
  const program = join(scratch, "constants");
  const flags = ["-DNCURSES_WIDECHAR=1", ...includeFlags(native)];
  writeFileSync(source, HEADERS);
  const macros = await run("cc", ["-E", "-dM", ...flags, source]);
  const names = [...macros.matchAll(/^#define (\w+) /gm)].map((match) => match[1] as string).sort();

  const prints = names.flatMap((name) => {
    if (NUMBER.test(name)) return `printf("export const ${name} = %lld;\\n", (long long)(${name}));`;
    if (!CELL.test(name)) return [];
    return `printf("export const ${name}: Cell = /* @__PURE__ */ glyph(%d);\\n", (int)${name}->chars[0]);`;
  });
  const start = `if (!setlocale(LC_ALL, "C.UTF-8")) setlocale(LC_ALL, "en_US.UTF-8");
    if (!newterm(NULL, fopen("/dev/null", "w"), stdin)) return 1;`;
  writeFileSync(source, `${HEADERS}int main(void) { ${start}\n${prints.join("\n")} }`);
  await run("cc", [...flags, source, join(native, "lib/libncursesw.a"), "-o", program]);
  const lines = (await run(program, [], { env: nativeEnv(database) })).split(/^/m);
  rmSync(source);
  rmSync(program);
  const isCell = (line: string): boolean => line.includes(": Cell");
  const cells = `import type { Cell } from "../../text/cell.js";

const glyph = (code: number): Cell => Object.freeze({ text: String.fromCodePoint(code), attrs: 0, pair: 0 });

${lines.filter(isCell).join("")}`;
  return { numbers: lines.filter((line) => !isCell(line)).join(""), cells };
}
