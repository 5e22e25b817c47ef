import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { startInteractive } from "../../support/terminals.js";

/** Feeds events to a menu or form until the screen goes. */
async function drive(win: nc.Window, widget: nc.Menu | nc.Form) {
  for await (const event of win.events({ mouse: true })) widget.handle(event);
}

test("panels stack, move and hide", async () => {
  const { screen, term } = await startInteractive({ rows: 1, cols: 6 });
  const [low, high] = ["aaa", "bbb"].map((text, x) => {
    const window = screen.newwin(1, 3, 0, x);
    window.addstr(text);
    return screen.new_panel(window);
  });
  const shown = () => {
    screen.update_panels();
    screen.doupdate();
    return term.text();
  };
  expect([await shown(), low.above() === high, high.below() === low, high.above()]).toEqual(["abbb", true, true, null]);
  high.bottom();
  expect(await shown()).toBe("aaab");
  high.move(0, 3);
  low.hide();
  expect([await shown(), low.hidden()]).toEqual(["   bbb", true]);
  low.replace(high.window().dupwin());
  low.move(0, 0);
  low.show();
  low.set_userptr(term);
  high.window().dispose();
  expect([await shown(), high.disposed, low.userptr() === term]).toEqual(["bbb", true, true]);
});

describe("menus", () => {
  test("a menu that wrapped around stops doing so after O_NONCYCLIC", async () => {
    const { screen } = await startInteractive();
    const menu = screen.new_menu(["a", "b", "c"]);
    menu.opts_off(nc.O_NONCYCLIC);
    menu.post();
    expect([menu.driver(nc.REQ_UP_ITEM), menu.current.name]).toEqual([true, "c"]);
    menu.unpost();
    menu.opts_on(nc.O_NONCYCLIC);
    menu.post();
    expect([menu.driver(nc.REQ_DOWN_ITEM), menu.current.name]).toEqual([false, "c"]);
  });

  test("a menu that is turned to column order wraps to its real last column", async () => {
    const { screen } = await startInteractive({ rows: 2, cols: 30 });
    const menu = screen.new_menu([..."abcdefghi"]);
    menu.set_format(2, 8);
    menu.opts_off(nc.O_ROWMAJOR | nc.O_NONCYCLIC);
    menu.post();
    expect([menu.driver(nc.REQ_LEFT_ITEM), menu.current.name]).toEqual([true, "i"]);
  });

  test("keys, letters, clicks and the wheel move through the items", async () => {
    const { screen, win, term } = await startInteractive({ rows: 3 });
    const menu = screen.new_menu([["one", "1"], ["two", "2"], ["three", "3"], "日本"]);
    menu.set_format(3, 1);
    menu.set_mark("> ");
    menu.post();
    void drive(win, menu);
    const after = async (action: () => void) => {
      action();
      await term.idle();
      return menu.current.name;
    };
    expect([await term.lines(), menu.scale()]).toEqual([
      ["> one   1", "  two   2", "  three 3"],
      [3, 9],
    ]);
    expect(await after(() => term.press("ArrowDown"))).toBe("two");
    expect(await after(() => term.type("th"))).toBe("three");
    expect(await after(() => term.type("日"))).toBe("日本");
    expect([menu.top_row, menu.items.map(({ visible }) => visible)]).toEqual([1, [false, true, true, true]]);
    expect(await after(() => term.click(0, 3))).toBe("two");
    expect(await after(() => term.wheel(0, 0, "up"))).toBe("one");
    expect(menu.driver(nc.REQ_UP_ITEM)).toBe(false);
  });

  test("several items can be selected, but not a grey one", async () => {
    const { screen, win, term } = await startInteractive();
    const menu = screen.new_menu(["a", "b", "c"]);
    menu.opts_off(nc.O_ONEVALUE);
    menu.set_attrs({ fore: nc.A_BOLD, grey: nc.A_DIM });
    menu.items[1].selectable = false;
    menu.post();
    void drive(win, menu);
    for (const key of ["Space", "ArrowDown", "Space", "End", "Space"]) term.press(key);
    expect((await term.styledText()).split("\n").slice(0, 3)).toEqual(["{bold|-a}", " {dim|b}", "-{bold|c}"]);
    expect(menu.selected.map(({ index }) => index)).toEqual([0, 2]);
  });

  test("names outlive the calls that come after", async () => {
    const { screen, win } = await startInteractive();
    const items = Array.from({ length: 500 }, (_, index) => screen.new_item(`name ${index}`, `about ${index}`));
    win.addstr("x".repeat(60));
    expect(screen.new_menu(items).items.map(({ name, description }) => name + description)).toEqual(
      items.map((_, index) => `name ${index}about ${index}`),
    );
  });

  test("hooks run in order, and what one throws reaches the caller", async () => {
    const { screen } = await startInteractive();
    const menu = screen.new_menu(["a", "b", "c"]);
    const log = [];
    const note = (what: string) => (owner: nc.Menu) => log.push(`${what} ${owner.current.name}`);
    menu.set_hooks({ menu_init: note("post"), item_init: note("enter"), item_term: note("leave") });
    menu.post();
    menu.driver(nc.REQ_DOWN_ITEM);
    expect(log).toEqual(["post a", "enter a", "leave a", "enter b"]);
    menu.set_hooks({ item_term: () => menu.dispose() });
    expect(() => menu.driver(nc.REQ_DOWN_ITEM)).toThrow("dispose: this cannot be done from a hook");
    menu.set_hooks({ item_term: null });
    expect([menu.driver(nc.REQ_FIRST_ITEM), menu.current.name]).toEqual([true, "a"]);
  });

  test("misuse is named, and leaves the menu whole", async () => {
    const { screen } = await startInteractive({ rows: 2 });
    const menu = screen.new_menu(["a", "b", "c"]);
    expect(() => screen.new_menu(["new", menu.items[0]])).toThrow("an item is already in a menu");
    expect(() => menu.items[0].dispose()).toThrow("it is part of a menu or form");
    expect(() => menu.driver(nc.REQ_DOWN_ITEM)).toThrow("driver: it is not posted");
    expect(() => screen.new_item("a", "b\n")).toThrow("description must be printable text");
    expect(() => screen.new_form([screen.new_field(1, 1, 9, 0)]).post()).toThrow("post: it does not fit in its window");
    expect(menu.items.map(({ index }) => index)).toEqual([0, 1, 2]);
  });
});

describe("forms", () => {
  async function twoFields() {
    const started = await startInteractive();
    const fields = [started.screen.new_field(1, 8, 0, 0), started.screen.new_field(2, 5, 2, 0)];
    const form = started.screen.new_form(fields);
    form.post();
    return { ...started, fields, form };
  }

  test.each([
    [nc.REQ_LEFT_FIELD, 2],
    [nc.REQ_RIGHT_FIELD, 2],
    [nc.REQ_UP_FIELD, 0],
    [nc.REQ_UP_FIELD, 2],
    [nc.REQ_DOWN_FIELD, 0],
  ])("request %i from an inactive field ends at the active one, in row %i", async (request, row) => {
    const { screen } = await startInteractive();
    const fields = [screen.new_field(1, 3, 0, 0), screen.new_field(1, 3, row, 5)];
    const form = screen.new_form(fields);
    form.current = fields[0];
    screen.c.field_opts_off(fields[0], nc.O_ACTIVE);
    form.post();
    form.driver(request);
    expect(form.current).toBe(fields[1]);
  });

  test("typing, editing, Tab, paste and clicks fill the fields", async () => {
    const { win, term, fields, form } = await twoFields();
    void drive(win, form);
    term.type("Zoë日x");
    term.press("Backspace");
    await term.idle();
    expect([fields[0].value, fields[0].changed, fields[1].changed]).toEqual(["Zoë日", true, false]);
    term.press("Tab");
    term.paste("ab\ncd");
    term.click(0, 1);
    expect(await term.lines()).toEqual(["Zoë日", "", "ab", "cd", "", ""]);
    expect([fields[1].value, form.current.index]).toEqual(["ab\ncd", 0]);
  });

  test("a value that does not fit is refused, and the old one kept", async () => {
    const { fields, form } = await twoFields();
    fields[0].value = "日本語e\u0301";
    fields[1].value = "日本\r\nb";
    for (const [index, text] of [
      [0, "123456789"],
      [0, "日本語日本"],
      [1, "a\nb\nc"],
    ] as const) {
      expect(() => (fields[index].value = text)).toThrow("does not fit");
    }
    expect(fields.map(({ value }) => value)).toEqual(["日本語e\u0301", "日本\nb"]);
    form.unpost();
    fields[0].opts_off(nc.O_STATIC);
    fields[0].value = "now it grows as needed";
    expect(fields[0].value).toBe("now it grows as needed");
  });

  test.each<[nc.BuiltInType, unknown[], string, string, string]>([
    [nc.TYPE_INTEGER, [3, 1, 99], "100", "7", "007"],
    [nc.TYPE_NUMERIC, [2, 0.5, 9], "0.25", "1.5", "1.50"],
    [nc.TYPE_ENUM, [["yes", "no"], false, false], "x", "Y", "yes"],
    [nc.TYPE_REGEXP, ["^a+b *$"], "b", "aab", "aab"],
    [nc.TYPE_ALPHA, [2], "a1", "abc", "abc"],
    [nc.TYPE_ALNUM, [2], "a b", "a1", "a1"],
    [nc.TYPE_IPV4, [], "1.2.3", "1.2.3.4", "1.2.3.4"],
  ])("%s", async (type, parameters, bad, good, formatted) => {
    const { fields, form, c } = await twoFields();
    fields[0].set_type(type, ...parameters);
    form.unpost();
    fields[0].opts_off(nc.O_PASSOK);
    form.post();
    fields[0].value = bad;
    expect([form.validate(), c.field_type(fields[0])]).toEqual([false, type]);
    fields[0].value = good;
    expect([form.validate(), fields[0].value]).toEqual([true, formatted]);
  });

  test("validators are functions, and what one throws reaches the caller", async () => {
    const { fields, form } = await twoFields();
    fields[0].set_validator(
      ({ value }) => JSON.parse(value) > 10,
      (character) => character !== "x",
    );
    expect([form.driver("x"), form.driver("5"), form.driver(nc.REQ_NEXT_FIELD)]).toEqual([false, true, false]);
    form.driver("{");
    expect(() => form.driver(nc.REQ_NEXT_FIELD)).toThrow(SyntaxError);
    form.driver(nc.REQ_DEL_PREV);
    form.driver("0");
    expect([form.driver(nc.REQ_NEXT_FIELD), form.current.index]).toEqual([true, 1]);
  });

  test("wide text typed over narrow text leaves none of it behind", async () => {
    const { fields, form, term, win } = await twoFields();
    fields[1].value = "abcde\nfghij";
    form.current = fields[1];
    for (const request of [..."日本", nc.REQ_NEXT_LINE, "語", nc.REQ_PREV_FIELD]) form.driver(request);
    win.refresh();
    expect([fields[1].value, (await term.lines()).slice(2, 4)]).toEqual(["日本\n語", ["日本", "語"]]);
  });

  test("pages turn, with their hooks", async () => {
    const { screen } = await startInteractive();
    const fields = [screen.new_field(1, 3, 0, 0), screen.new_field(1, 3, 0, 0)];
    fields[1].set_new_page(true);
    fields[1].move(1, 2);
    const form = screen.new_form(fields);
    const pages = [];
    form.set_hooks({ form_init: ({ page }) => pages.push(page) });
    form.post();
    form.page = 1;
    expect([pages, form.current.index, form.scale()]).toEqual([[0, 1], 1, [2, 5]]);
    form.dispose();
    expect(fields.map(({ disposed }) => disposed)).toEqual([true, true]);
  });
});
