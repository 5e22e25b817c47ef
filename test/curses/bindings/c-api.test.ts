// The functions of screen.c whose shape is not C's, and so cannot be compared with native ncurses call by call.
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { recordingTerminal, start } from "../../support/terminals.js";

const { OK, ERR, E_OK } = nc;
const [x] = nc.cells("x");

test("functions work detached, and refuse what C could not be given", async () => {
  const { c, win } = await start();
  const { mvaddstr, mvinnstr } = c;
  expect([mvaddstr(1, 1, "hi"), mvinnstr(1, 1, 2), mvaddstr(99, 0, "hi")]).toEqual([OK, "hi", ERR]);
  expect(() => mvaddstr(0.5, 0, "hi")).toThrow("mvaddstr: y must be an integer");
  expect(() => c.wmove(win, 0, Number.NaN)).toThrow("wmove: x must be an integer");
  expect(() => c.wrefresh({} as never)).toThrow("wrefresh: win must be a window or null");
});

test("a call that fails does not read the outputs of the one before", async () => {
  const { c } = await start();
  c.start_color();
  c.use_default_colors();
  expect([c.extended_pair_content(0), c.wgetbkgrnd(null), c.win_wch(null)]).toEqual([[-1, -1], ERR, ERR]);
});

test.each(["·", "é"])("blanks and tabs show the background %s, as the manual says", async (text) => {
  const { c } = await start();
  c.bkgrndset(nc.cells(text)[0]);
  expect([c.addstr("a b\tc"), c.mvinnwstr(0, 0, 9)]).toEqual([OK, `a${text}b${text.repeat(5)}c`]);
});

test("macros", async () => {
  const { c, screen } = await start();
  const sub = screen.newwin(4, 5, 1, 2).derwin(2, 3, 1, 1);
  sub.move(1, 2);
  expect([c.getyx(sub), c.getbegyx(sub), c.getmaxyx(sub), c.getparyx(sub)]).toEqual([
    [1, 2],
    [2, 3],
    [2, 3],
    [1, 1],
  ]);
  c.start_color();
  expect([c.LINES(), c.COLS(), c.TABSIZE(), c.COLORS(), c.COLOR_PAIRS()]).toEqual([6, 20, 8, 256, 65536]);
  expect([
    c.COLOR_PAIR(3),
    c.PAIR_NUMBER(0x200300),
    c.KEY_F(1),
    nc.KEY_F(12),
    nc.PAIR_NUMBER(nc.COLOR_PAIR(255)),
  ]).toEqual([0x300, 3, 0o411, 0o424, 255]);
  expect([nc.ACS_HLINE, nc.WACS_D_HLINE.text]).toEqual([nc.A_ALTCHARSET | 0x71, "═"]);
  c.setsyx(2, 3);
  expect(c.getsyx()).toEqual([2, 3]);
});

test("cells in and out", async () => {
  const { c, win } = await start({ rows: 3, cols: 3 });
  const cell = c.setcchar("e\u0301", nc.A_BOLD, 300);
  c.mvadd_wchstr(0, 0, [cell]);
  expect([c.in_wch(), c.win_wch(win), c.mvin_wch(0, 0), c.mvwin_wch(win, 0, 0), c.win_wch(null)]).toEqual([
    cell,
    cell,
    cell,
    cell,
    ERR,
  ]);
  expect([c.getcchar(cell), c.wunctrl(nc.cells("\x01")[0])]).toEqual([["e\u0301", nc.A_BOLD, 300], "^A"]);
  c.attr_set(nc.A_DIM, 40000);
  expect([c.attr_get()[1], c.wattr_get(win)[0] & nc.A_DIM, c.wattr_get(null)]).toEqual([40000, nc.A_DIM, ERR]);
  c.bkgrndset(x);
  expect([c.getbkgrnd(), c.wgetbkgrnd(win), c.wgetbkgrnd(null)]).toEqual([x, x, ERR]);
  expect(() => c.bkgrnd(nc.cells("日")[0])).toThrow("one column wide");
  const top = (status: number) => [status, c.mvinwstr(0, 0)];
  expect(top(c.box_set(win, null, x))).toEqual([OK, "┌x┐"]);
  expect(top(c.border_set(null, null, null, null, x, null, null, null))).toEqual([OK, "x─┐"]);
  expect(top(c.wborder_set(win, null, null, null, null, null, x, null, null))).toEqual([OK, "┌─x"]);
});

test("copying, dumping and replacing windows", async () => {
  const { c, win } = await start();
  const other = c.newwin(1, 3, 0, 0);
  c.addstr("abc");
  expect([c.copywin(win, other, 0, 1, 0, 0, 0, 1, false), c.copywin(win, other, 0, 0, 0, 0, 0, 3, false)]).toEqual([
    OK,
    ERR,
  ]);
  const copy = c.getwin(c.putwin(other) as Uint8Array);
  const panel = c.new_panel(other);
  expect([
    c.mvwinwstr(copy, 0, 0),
    c.replace_panel(panel, copy),
    c.panel_window(panel) === copy,
    c.delwin(copy),
  ]).toEqual(["bc ", OK, true, ERR]);
});

test("keys can be pushed back, defined and turned off", async () => {
  const { c, win, term } = await start();
  c.keypad(win, true);
  expect([c.ungetch(nc.KEY_UP), c.unget_wch("日"), await c.get_wch(), c.flushinp()]).toEqual([OK, OK, "日", OK]);
  expect([c.define_key("\x1bz", 700), c.key_defined("\x1bz"), c.keybound(700, 0), c.keybound(700, 1)]).toEqual([
    OK,
    700,
    "\x1bz",
    null,
  ]);
  term.press("Alt+z");
  expect([await c.getch(), c.has_key(nc.KEY_UP), c.keyok(nc.KEY_UP, false), c.has_key(nc.KEY_UP)]).toEqual([
    700,
    true,
    OK,
    false,
  ]);
  expect([c.erasewchar(), c.killwchar(), await c.napms(250), term.clock.now()]).toEqual(["\x7f", "\x15", OK, 250]);
});

test("the mouse", async () => {
  const { c } = await start();
  const event = { id: 0, y: 3, x: 4, z: 0, bstate: nc.BUTTON1_CLICKED };
  expect([c.mousemask(nc.BUTTON1_CLICKED), c.has_mouse(), c.getmouse()]).toEqual([[nc.BUTTON1_CLICKED, 0], true, ERR]);
  expect([c.ungetmouse(event), await c.getch(), c.getmouse()]).toEqual([OK, nc.KEY_MOUSE, event]);
  const window = c.newwin(2, 2, 2, 3);
  expect([c.wmouse_trafo(window, 3, 4, false), c.wmouse_trafo(window, 0, 0, false), c.mouse_trafo(1, 1, true)]).toEqual(
    [[1, 1], null, [1, 1]],
  );
});

test("modes are saved and restored, and the screen resized", async () => {
  const { c, win, term } = await start();
  expect([c.cbreak(), c.savetty(), c.raw(), c.resetty()]).toEqual(Array(4).fill(OK));
  // In raw mode it would be a key.
  term.press("Control+c");
  await expect(c.getch()).rejects.toMatchObject({ code: "interrupted" });
  expect([c.def_shell_mode(), c.reset_shell_mode(), c.cbreak()]).toEqual(Array(3).fill(OK));
  expect([c.resize_term(4, 9), win.getmaxyx(), c.resizeterm(5, 10), await c.getch(), c.resizeterm(0, 0)]).toEqual([
    OK,
    [4, 9],
    OK,
    nc.KEY_RESIZE,
    ERR,
  ]);
  c.addstr("in curses");
  c.refresh();
  expect([c.endwin(), c.isendwin(), (await term.text()).trim()]).toEqual([OK, true, ""]);
  c.refresh();
  expect((await term.text()).trim()).toBe("in curses");
});

test("the terminal, directly", async () => {
  const terminal = recordingTerminal();
  using screen = await nc.createScreen({ terminal });
  const { c } = screen;
  const sentBy = async (status: number) => {
    await screen.drain();
    return [status, terminal.take()];
  };
  await sentBy(c.start_color() + c.init_pair(1, 2, 0) + c.refresh());
  const cup = c.tigetstr("cup");
  expect([c.tparm(cup, 1, 2), c.tiparm(cup, 9, 9), c.tigetstr("nothing")]).toEqual(["\x1b[2;3H", "\x1b[10;10H", null]);
  expect(() => c.tparm("%p1%s", 1)).toThrow("a string that tigetstr returned");
  expect(await sentBy(c.putp(c.tigetstr("bel")))).toEqual([OK, "\x07"]);
  expect(await sentBy(c.flash())).toEqual([OK, "\x07"]);
  expect(await sentBy(c.mvcur(-1, -1, 4, 5))).toEqual([OK, "\x1b[5;6H"]);
  expect(await sentBy(c.vidattr(nc.A_BOLD))).toEqual([OK, expect.stringContaining("\x1b[0;1m")]);
  expect(await sentBy(c.vid_attr(0, 1))).toEqual([OK, expect.stringContaining("\x1b[32m")]);
  expect(await sentBy(c.delay_output(1))).toEqual([OK, ""]);
  c.reset_color_pairs();
  expect(c.find_pair(2, 0)).toBe(ERR);
});

test("soft labels", async () => {
  const { c, term } = await start({ cols: 80, softLabels: 1 });
  c.start_color();
  c.init_pair(1, 1, 0);
  c.slk_set(1, "  Help", 0);
  const attrs = (status: number) => [status, c.slk_attr() & ~nc.A_COLOR];
  expect([attrs(c.slk_attrset(nc.A_BOLD)), attrs(c.slk_attron(nc.A_DIM)), attrs(c.slk_attroff(nc.A_BOLD))]).toEqual([
    [OK, nc.A_BOLD],
    [OK, nc.A_BOLD | nc.A_DIM],
    [OK, nc.A_DIM],
  ]);
  expect([
    attrs(c.slk_attr_off(nc.A_DIM)),
    attrs(c.slk_attr_on(nc.A_BLINK)),
    attrs(c.slk_attr_set(nc.A_BOLD, 0)),
  ]).toEqual([
    [OK, 0],
    [OK, nc.A_BLINK],
    [OK, nc.A_BOLD],
  ]);
  expect([
    c.slk_label(1),
    c.extended_slk_color(0),
    c.slk_color(1),
    c.slk_touch(),
    c.slk_noutrefresh(),
    c.doupdate(),
  ]).toEqual(["Help", OK, OK, OK, OK, OK]);
  expect(await term.cellAt(5, 0)).toMatchObject({ text: "H", bold: true, fg: 1 });
  expect([c.slk_clear(), (await term.lines())[5], c.slk_restore(), (await term.lines())[5]]).toEqual([
    OK,
    "",
    OK,
    "Help",
  ]);
});

test("menus: making, freeing, hooks and user values", async () => {
  const { c, win } = await start();
  const items = [c.new_item("a", null), c.new_item("b", "")];
  const menu = c.new_menu([items[0], null]);
  const hooks = [0, 1, 2, 3].map(() => () => {});
  expect([
    c.set_menu_init(menu, hooks[0]),
    c.set_menu_term(menu, hooks[1]),
    c.set_item_init(menu, hooks[2]),
    c.set_item_term(menu, hooks[3]),
  ]).toEqual([0, 0, 0, 0]);
  expect([c.menu_init(menu), c.menu_term(menu), c.item_init(menu), c.item_term(menu)]).toEqual(hooks);
  const panel = c.new_panel(win);
  expect([c.set_menu_userptr(menu, 1), c.set_item_userptr(items[0], 2), c.set_panel_userptr(panel, 3)]).toEqual([
    0, 0, 0,
  ]);
  expect([c.menu_userptr(menu), c.item_userptr(items[0]), c.panel_userptr(panel), c.item_userptr(items[1])]).toEqual([
    1,
    2,
    3,
    null,
  ]);
  expect([
    c.set_menu_items(menu, items),
    c.menu_items(menu).map(c.item_name),
    c.set_menu_win(menu, win),
    c.set_menu_sub(menu, null),
  ]).toEqual([E_OK, ["a", "b"], E_OK, E_OK]);
  expect([
    c.new_item("", ""),
    c.free_item(items[0]),
    c.free_menu(menu),
    c.free_item(items[0]),
    items[0].disposed,
  ]).toEqual([null, nc.E_CONNECTED, E_OK, E_OK, true]);
});

test("forms: making, copying, freeing, hooks and user values", async () => {
  const { c, win } = await start();
  const field = c.new_field(1, 4, 0, 0, 0, 0);
  c.set_field_userptr(field, "mine");
  const [copy, linked] = [c.dup_field(field, 1, 0), c.link_field(field, 2, 0)];
  c.set_field_buffer(field, 0, "e\u0301日");
  expect([copy, linked].map((each) => [c.field_buffer(each, 0), c.field_userptr(each)])).toEqual([
    ["    ", "mine"],
    ["e\u0301日 ", "mine"],
  ]);
  const form = c.new_form([field]);
  const hooks = [0, 1, 2, 3].map(() => () => {});
  expect([
    c.set_form_init(form, hooks[0]),
    c.set_form_term(form, hooks[1]),
    c.set_field_init(form, hooks[2]),
    c.set_field_term(form, hooks[3]),
  ]).toEqual([0, 0, 0, 0]);
  expect([c.form_init(form), c.form_term(form), c.field_init(form), c.field_term(form)]).toEqual(hooks);
  expect([
    c.set_form_userptr(form, 4),
    c.form_userptr(form),
    c.set_field_opts(copy, nc.O_VISIBLE),
    c.field_opts(copy),
  ]).toEqual([E_OK, 4, E_OK, nc.O_VISIBLE]);
  expect([
    c.set_form_fields(form, [field, linked]),
    c.form_fields(form).length,
    c.set_form_win(form, win),
    c.set_form_sub(form, win),
  ]).toEqual([E_OK, 2, E_OK, E_OK]);
  expect([
    c.post_form(form),
    c.unfocus_current_field(form),
    c.current_field(form),
    c.form_driver_w(form, OK, "a"),
  ]).toEqual([E_OK, E_OK, null, nc.E_NOT_CONNECTED]);
  expect([
    c.free_form(form),
    c.unpost_form(form),
    c.free_form(form),
    c.free_field(field),
    c.field_buffer(linked, 0),
  ]).toEqual([nc.E_POSTED, E_OK, E_OK, E_OK, "e\u0301日 "]);
});

test("field types can be linked, and can offer choices", async () => {
  const { c } = await start();
  const field = c.new_field(1, 4, 0, 0, 0, 0);
  const dash = c.new_fieldtype(({ value }) => value === "-", null);
  const choose = (text: string) => (owner: nc.Field) => c.set_field_buffer(owner, 0, text) === E_OK;
  expect(c.set_fieldtype_choice(dash, choose("-"), choose("7"))).toBe(E_OK);
  const either = c.link_fieldtype(dash, nc.TYPE_INTEGER);
  expect(c.set_field_type(field, either, 2, 1, 9)).toBe(E_OK);
  c.field_opts_off(field, nc.O_PASSOK);
  const form = c.new_form([field]);
  c.post_form(form);
  const after = (request: number) => [
    c.form_driver(form, request),
    c.form_driver(form, nc.REQ_VALIDATION),
    field.value,
  ];
  expect([after(0x78), after(nc.REQ_NEXT_CHOICE), after(nc.REQ_PREV_CHOICE)]).toEqual([
    [E_OK, nc.E_INVALID_FIELD, "x"],
    [E_OK, E_OK, "-"],
    [E_OK, E_OK, "07"],
  ]);
  form.dispose();
  expect([c.free_fieldtype(dash), c.free_fieldtype(either), c.free_fieldtype(dash)]).toEqual([
    nc.E_CONNECTED,
    E_OK,
    E_OK,
  ]);
});
