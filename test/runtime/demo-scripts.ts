// How each program in ncurses' test folder is started and left.

export const FILES = {
  "sample.txt": Array.from(
    { length: 60 },
    (_, line) => `line ${line}: héllo 日本語 e\u0301\ttab ${"wide ".repeat(line % 25)}\n`,
  ).join(""),
  "cards.dat": "title 1\n Some text\ntitle 2\n More text\n",
  "dot.xbm": "#define dot_width 8\n#define dot_height 2\nstatic char dot_bits[] = {\n0x55, 0xaa };\n",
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
  hashtest: ["-s"],
};

const all = <T>(value: T, names: string) => Object.fromEntries(names.split(" ").map((name) => [name, value]));

/** What makes each end; `q`, up to three times, where nothing is said. */
export const QUIT_KEYS: Record<string, string> = {
  ...all("Control+c", "dots dots_curses dots_mvcur dots_termcap dots_xcurses echochar bs ditto demo_keyok"),
  ...all("Control+c", "hashtest test_mouse"),
  ...all("Control+q Control+q Escape", "cardfile demo_forms dup_field move_field form_driver_w demo_menus"),
  ...all("Escape Escape", "test_add_wchstr test_addchstr test_addstr test_addwstr inserts ins_wide"),
  ...all("Enter ".repeat(30).trim(), "back_ground background color_set extended_color firstlast test_delwin"),
  ...all("a Escape", "test_unget_wch redraw"),
  demo_altkeys: "a q",
  demo_panels: "Escape",
  filter: "Enter",
  movewindow: "? Escape q",
  ncurses: "q Enter",
  newdemo: "q ".repeat(30).trim(),
  testscanw: "0 Enter",
  // Each space lets a moment pass, in which the tree goes up.
  xmas: `${" ".repeat(150)}q`,
};

/**
 * A program's first screen is compared with its native build's. These have none to compare, as they move, roll dice,
 * time themselves, start blank or send NUL, the mark of lockstep.c.
 * So each must show, at some time, what its source draws.
 */
export const DRAWS: Record<string, RegExp> = {
  ...all(/(\*[\s*]*){20}/, "dots dots_curses dots_mvcur dots_termcap dots_xcurses echochar"),
  ...all(/DONE: [\d.]+ seconds/, "color_content pair_content"),
  blue: /Blue Moon 2.1[\s\S]*A♥/,
  demo_altkeys: /Keycode 97, name a/,
  demo_new_pair: /#{40}/,
  ditto: /┌─.*─┐/,
  firework: /^ *[\\/|]$/m,
  gdc: /└─{54}┘[\s\S]*Thu Jan +1 1970/,
  lrtest: /This is a test of access to the lower right corner/,
  movewindow: /Create a new window/,
  newdemo: /┌─{46}┐/,
  padview: /line 1: héllo 日本語/,
  railroad: /Hello World/,
  rain: /\|\.\|/,
  redraw: /^a$/m,
  savescreen: /Saved 0 of 1/,
  sp_tinfo: /Long: DEC VT100.*\n am = true\n lines = 24/,
  tclock: /ASCII Clock by Howard Jones/,
  test_unget_wch: /CHR\[\d+\] a/,
  worm: /O[\s\S]*#|#[\s\S]*O/,
  xmas: /\/_+ +_+\\/,
};

export const CANNOT_RUN: Record<string, string> = {
  test_opaque: "it needs a build that hides WINDOW's fields, which older programs read",
};
