// The module-level functions of Python's curses. Expected values are from terminfo and the manual pages.
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { recordingTerminal, start } from "../../support/terminals.js";

test.each<[string, unknown[], unknown]>([
  ["has_colors", [], true],
  ["can_change_color", [], true],
  ["has_extended_color_support", [], true],
  ["color_content", [nc.COLOR_RED], [680, 0, 0]],
  ["color_pair", [3], 0x300],
  ["pair_number", [nc.A_BOLD | 0x300], 3],
  ["has_key", [nc.KEY_UP], true],
  ["keyname", [nc.KEY_UP], "KEY_UP"],
  ["unctrl", [1], "^A"],
  ["erasechar", [], "\x7f"],
  ["killchar", [], "\x15"],
  ["termname", [], "xterm-256color"],
  ["longname", [], "xterm with 256 colors"],
  ["baudrate", [], 38400],
  ["has_ic", [], true],
  ["has_il", [], true],
  ["tigetflag", ["bce"], 1],
  ["tigetnum", ["colors"], 256],
  ["tigetstr", ["el"], "\x1b[K"],
  ["is_term_resized", [6, 21], true],
  ["isendwin", [], false],
])("%s(%j) is %j", async (name, args, expected) => {
  const { screen } = await start({ term: "xterm-256color" });
  screen.start_color();
  expect(screen[name](...args)).toEqual(expected);
  screen.dispose();
  expect(() => screen[name](...args)).toThrow("has been disposed");
});

test("settings are read back, and a wrong one is refused", async () => {
  const { screen, win } = await start();
  screen.set_escdelay(7);
  screen.set_tabsize(3);
  screen.mouseinterval(50);
  screen.setsyx(2, 4);
  screen.resize_term(5, 9);
  screen.update_lines_cols();
  const read = [screen.get_escdelay(), screen.get_tabsize(), screen.mouseinterval(-1), screen.getsyx(), win.getmaxyx()];
  expect(read).toEqual([7, 3, 50, [2, 4], [5, 9]]);
  expect(screen.termattrs() & nc.A_BOLD).toBe(nc.A_BOLD);
  expect(() => screen.set_tabsize(0)).toThrow("set_tabsize: columns must be 1 or more");
  expect(() => screen.resizeterm(0, 9)).toThrow("resizeterm: the screen cannot be 0×9");
  expect(() => screen.color_content(1)).toThrow("start_color has not been called");
});

test("what is put back is read next", async () => {
  const { screen, win } = await start();
  screen.cbreak();
  screen.mousemask(nc.ALL_MOUSE_EVENTS);
  screen.unget_wch("日");
  expect(await win.get_wch()).toBe("日");
  screen.resizeterm(4, 9);
  expect(await win.getch()).toBe(nc.KEY_RESIZE);
  screen.ungetmouse({ id: 0, y: 1, x: 2, z: 0, bstate: nc.BUTTON1_CLICKED });
  expect([await win.getch(), screen.getmouse()]).toMatchObject([nc.KEY_MOUSE, { y: 1, x: 2 }]);
});

test("flash, putp and endwin reach the terminal, and a refresh takes it again", async () => {
  const terminal = recordingTerminal();
  using screen = await nc.createScreen({ terminal });
  const sentBy = async (act: () => unknown) => {
    await screen.drain();
    terminal.take();
    act();
    await screen.drain();
    return terminal.take();
  };
  screen.stdscr.refresh();
  expect(await sentBy(() => screen.flash())).toBe("\x07");
  expect(await sentBy(() => screen.putp(screen.tparm(screen.tigetstr("cup") as string, 2, 3)))).toBe("\x1b[3;4H");
  expect([await sentBy(() => screen.endwin()), screen.isendwin()]).toEqual([expect.stringContaining("?1049l"), true]);
  expect([await sentBy(() => screen.doupdate()), screen.isendwin()]).toEqual([
    expect.stringContaining("?1049h"),
    false,
  ]);
});
