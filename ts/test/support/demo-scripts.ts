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

const all = (keys: string, names: string) => Object.fromEntries(names.split(" ").map((name) => [name, keys]));

/** What makes each end; `q`, up to three times, where nothing is said. */
export const QUIT_KEYS: Record<string, string> = {
  ...all("Control+c", "dots dots_curses dots_mvcur dots_termcap dots_xcurses echochar bs ditto demo_keyok hashtest"),
  ...all(
    "Control+q Control+q Escape",
    "cardfile demo_forms dup_field move_field form_driver_w demo_menus demo_altkeys foldkeys",
  ),
  ...all("Escape Escape", "test_add_wchstr test_addchstr test_addstr test_addwstr inserts ins_wide"),
  filter: "Control+d",
  ncurses: "q Enter",
};

export const CANNOT_RUN: Record<string, string> = {};
