// How each program in ncurses' test folder is started and left.

export const FILES = {
  "sample.txt": Array.from(
    { length: 60 },
    (_, line) => `line ${line}: héllo 日本語 e\u0301\ttab ${"wide ".repeat(line % 25)}\n`,
  ).join(""),
  "cards.dat": "title 1\n Some text\ntitle 2\n More text\n",
  "dot.xbm": "#define dot_width 8\n#define dot_height 2\nstatic unsigned char dot_bits[] = {\n0x55, 0xaa };\n",
};

const sample = ["sample.txt"];

export const ARGUMENTS: Record<string, string[]> = {
  ...Object.fromEntries(
    ["test_inwstr", "test_instr", "inch_wide", "inchs", "padview", "test_getstr", "test_get_wstr", "savescreen"].map(
      (name) => [name, sample],
    ),
  ),
  view: ["-s", ...sample],
  cardfile: ["cards.dat"],
  picsmap: ["dot.xbm"],
  key_names: ["-m"],
};

/** Pressed in turn until the program ends; `q` where nothing is said. */
export const QUIT_KEYS: Record<string, string> = {
  ncurses: "q Enter",
};

export const CANNOT_RUN: Record<string, string> = {};
