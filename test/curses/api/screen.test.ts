import { readFileSync } from "node:fs";
import * as nc from "ncurses-wasm";
import { wasm as inlined } from "ncurses-wasm/inline";
import { createTestTerminal } from "ncurses-wasm/testing";
import { describe, expect, test } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { plainXterm, recordingTerminal, rowsOf, start } from "../../support/terminals.js";

describe("starting", () => {
  test("text shows after a refresh, with no newline", async () => {
    const terminal = plainXterm({ rows: 2, cols: 9 });
    using screen = await nc.createScreen({ terminal });
    screen.stdscr.addstr("hi");
    screen.stdscr.refresh();
    await screen.drain();
    expect([rowsOf(terminal), screen.rows, screen.cols]).toEqual([["hi", ""], 2, 9]);
  });

  test("the modes are initscr's, and wrapper's are Python's", async () => {
    const modes = ({ c, stdscr }: nc.Screen) => [c.is_cbreak(), c.is_echo(), c.is_keypad(stdscr), c.COLORS()];
    expect(modes(await nc.createScreen()).slice(1)).toEqual([1, false, 0]);
    expect(await nc.wrapper({}, modes)).toEqual([1, 0, true, 256]);
  });

  test.each([
    [{ term: "adm3a" }, "argument", '"adm3a"'],
    [{ wasm: "/no/such/place.wasm" }, "load", "/no/such/place.wasm"],
    [{ wasm: new URL("file:///no/such/url.wasm") }, "load", "file:///no/such/url.wasm"],
    [{ wasm: new Uint8Array(9) }, "load", "the given bytes"],
    [{ wasm: Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0) }, "load", "not this package's"],
    [{ rows: 0 }, "argument", "rows"],
    [{ rows: 2000, cols: 2000 }, "limit", "LIMITS.screenCells"],
    [{ terminal: {} }, "argument", "terminal must be"],
    [{ rows: 1, softLabels: 0 }, "argument", "leave none"],
    [{ ripoffline: Array(6).fill("top") }, "limit", "at most 5"],
  ])("%j is refused", async (options, code, cause) => {
    await expect(nc.createScreen(options as never)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(cause),
    });
  });

  test("a failed start leaves the terminal free", async () => {
    const terminal = recordingTerminal();
    await expect(nc.createScreen({ terminal, wasm: "/nowhere" })).rejects.toMatchObject({ code: "load" });
    expect(terminal.listeners.data.size).toBe(0);
    using _first = await nc.createScreen({ terminal });
    await expect(nc.createScreen({ terminal })).rejects.toThrow("already has a screen");
  });

  test("wasm may be a path, bytes or a module", async () => {
    const path = inProject("dist/ncurses.wasm");
    for (const wasm of [path, readFileSync(path), inlined, new WebAssembly.Module(inlined)]) {
      expect((await nc.createScreen({ wasm })).c.curses_version()).toBe("ncurses 6.5.20250216");
    }
  });

  test("keys and a resize that come while it loads are kept", async () => {
    const terminal = recordingTerminal();
    const starting = nc.createScreen({ terminal });
    terminal.emit("data", "k");
    terminal.emit("resize", { rows: 5, cols: 7 });
    using screen = await starting;
    screen.cbreak();
    expect([await screen.stdscr.get_wch(), screen.rows, screen.cols]).toEqual(["k", 5, 7]);
  });
});

test("screens side by side do not touch each other", async () => {
  const all = await Promise.all([5, 6, 7].map((cols) => start({ rows: 1, cols })));
  all.forEach(({ screen, win }, index) => {
    screen.start_color();
    screen.init_pair(1, index, 0);
    win.addstr(`#${index}`, nc.COLOR_PAIR(1));
  });
  all[0].screen.dispose();
  for (const { win } of all.slice(1)) win.refresh();
  expect(await Promise.all(all.slice(1).map(({ term }) => term.cellAt(0, 1)))).toMatchObject([
    { text: "1", fg: 1 },
    { text: "2", fg: 2 },
  ]);
  expect(() => all[1].c.wrefresh(all[2].win)).toThrow("wrefresh: the window belongs to another screen");
});

describe("output", () => {
  test("a frame is one write, and the next waits for its callback", async () => {
    const terminal = recordingTerminal({ rows: 50, cols: 200 });
    using screen = await nc.createScreen({ terminal });
    const frame = (letter: string) => {
      for (let y = 0; y < 50; y++) screen.stdscr.addstr(y, y, letter.repeat(100));
      screen.stdscr.refresh();
    };
    await screen.drain();
    terminal.take();
    terminal.held = [];
    frame("§");
    frame("¶");
    let drained = false;
    const draining = screen.drain().then(() => (drained = true));
    await new Promise(setImmediate);
    expect([terminal.writes.length, drained, terminal.take().match(/[§¶]/g)]).toEqual([
      1,
      false,
      Array(5000).fill("§"),
    ]);
    terminal.held.shift()();
    expect(terminal.take().match(/¶/g)).toHaveLength(5000);
    terminal.held.shift()();
    await draining;
  });

  test.each(["frames", "beeps"])(
    "a terminal that stops reading %s gets a bounded backlog, then the last frame",
    async (kind) => {
      const terminal = recordingTerminal({ rows: 24, cols: 80 });
      using screen = await nc.createScreen({ terminal });
      terminal.held = [];
      for (let frame = 0; frame < 3000; frame++) {
        for (let y = 0; y < 23; y++)
          screen.stdscr.addstr(y, 0, `${(frame * 7919 + y * 31) % 9973} `.repeat(20).slice(0, 79).padEnd(79));
        if (kind === "beeps" && frame < 70) screen.c.putp("\x07".repeat(2 ** 20));
        screen.stdscr.refresh();
      }
      while (terminal.held.length) terminal.held.shift()();
      const sent = terminal.take();
      expect(sent.length).toBeLessThan((kind === "frames" ? 1.1 : 66) * 2 ** 20);
      const xterm = plainXterm({ rows: 24, cols: 80 });
      await new Promise((resolve) => xterm.write(sent.replace(/\x07+/g, ""), () => resolve(0)));
      expect(rowsOf(xterm)).toEqual(Array.from({ length: 24 }, (_, y) => screen.stdscr.inwstr(y, 0).trimEnd()));
    },
  );
});

describe("ending", () => {
  test("wrapper restores the terminal when the app throws", async () => {
    using terminal = await createTestTerminal({ rows: 2, cols: 10 });
    terminal.write("before");
    const failing = nc.wrapper({ terminal }, (screen) => {
      screen.curs_set(0);
      screen.stdscr.addstr("during");
      screen.stdscr.refresh();
      throw new RangeError("mine");
    });
    await expect(failing).rejects.toThrow(RangeError);
    expect([await terminal.text(), await terminal.cursor()]).toEqual(["before\n", { y: 0, x: 0, visible: true }]);
  });

  test("dispose is idempotent, and what it owned says so", async () => {
    const { screen, win, c } = await start();
    const pad = screen.newpad(2, 2);
    screen.dispose();
    screen.dispose();
    pad.dispose();
    expect([screen.disposed, win.disposed, pad.disposed]).toEqual([true, true, true]);
    expect(() => pad.erase()).toThrow(new nc.CursesError("disposed", "erase: the screen has been disposed"));
    expect(() => c.refresh()).toThrow("refresh: the screen has been disposed");
  });

  test("a terminal disposed first takes its screen and pending read with it", async () => {
    const terminal = plainXterm();
    const screen = await nc.createScreen({ terminal });
    screen.stdscr.addstr("x");
    const reading = screen.stdscr.getch();
    terminal.dispose();
    await expect(reading).rejects.toMatchObject({ code: "disposed" });
    await screen.drain();
    expect(screen.disposed).toBe(true);
  });

  test("1,000 screens leave no listener, timer or memory", async () => {
    const terminal = recordingTerminal();
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
    const before = timers();
    const screens = [];
    for (let count = 0; count < 1000; count++) {
      const screen = await nc.createScreen({ terminal });
      screen.stdscr.timeout(1e6);
      const waits = Promise.allSettled([screen.stdscr.getch(), screen.napms(1e6)]);
      screen.dispose();
      await waits;
      screens.push(new WeakRef(screen));
    }
    expect([Object.values(terminal.listeners).map(({ size }) => size), timers() <= before]).toEqual([[0, 0, 0], true]);
    await new Promise(setImmediate);
    globalThis.gc();
    expect(screens.filter((screen) => screen.deref()).length).toBeLessThan(3);
  });

  test("10,000 cycles of windows, panels, menus and forms leave the heap where it was", async () => {
    using screen = await nc.createScreen();
    const cycle = () => {
      using window = screen.newwin(8, 30);
      const [menu, field] = [screen.new_menu(["one", ["two", "2"]]), screen.new_field(1, 8, 0, 0)];
      field.set_type(nc.TYPE_ENUM, ["yes", "no"], false, false);
      field.set_validator(() => true);
      field.value = "text";
      menu.set_mark("> ");
      for (const widget of [menu, screen.new_form([field])]) {
        widget.set_win(window, window.derwin(1, 1));
        widget.post();
      }
      screen.new_panel(window);
      screen.getwin(window.putwin()).dispose();
    };
    for (let count = 0; count < 10; count++) cycle();
    const before = screen.memoryInUse;
    for (let count = 0; count < 10_000; count++) cycle();
    expect(Math.abs(screen.memoryInUse - before)).toBeLessThan(256);
    screen.newpad(100, 100);
    expect(screen.memoryInUse - before).toBeGreaterThan(280_000);
  });
});

describe("limits", () => {
  test("what is past one is refused, and the screen goes on", async () => {
    const { screen, win, c } = await start();
    const refusal = (limit: string) =>
      expect.objectContaining({ code: "limit", message: expect.stringContaining(`LIMITS.${limit}`) });
    expect(c.newpad(40000, 10)).toBeNull();
    expect(() => screen.newpad(40000, 10)).toThrow("32767");
    expect(() => screen.newpad(30000, 30000)).toThrow(refusal("windowCells"));
    expect(() => win.addstr("x".repeat(nc.LIMITS.textLength + 1))).toThrow(refusal("textLength"));
    expect(() => c.resizeterm(5000, 2)).toThrow(refusal("screenSide"));
    expect(() => screen.new_item("x".repeat(5000))).toThrow(refusal("itemLength"));
    await expect(win.getstr(nc.LIMITS.lineLength + 1)).rejects.toThrow(refusal("lineLength"));
    const pads = [screen.newpad(4000, 4000), screen.newpad(4000, 4000)];
    expect(() => screen.newpad(4000, 4000)).toThrow(refusal("memory"));
    expect(() => pads[0].derwin(0, 0).dupwin()).toThrow(refusal("memory"));
    pads[0].dispose();
    win.addstr("fine");
    expect([win.innwstr(0, 0, 4), screen.newpad(1000, 4000).getmaxyx()]).toEqual(["fine", [1000, 4000]]);
  });

  test("input past the queue's limit is reported, and what came before is kept", async () => {
    const terminal = recordingTerminal();
    using screen = await nc.createScreen({ terminal });
    screen.cbreak();
    terminal.emit("data", "a");
    terminal.emit("data", "b".repeat(nc.LIMITS.queuedInput));
    await expect(screen.stdscr.getch()).rejects.toThrow("LIMITS.queuedInput");
    expect(await screen.stdscr.get_wch()).toBe("a");
  });
});

describe("colours", () => {
  test.each([
    ["xtermjs", 200, 17, 200, 17],
    ["xterm-256color", 9, 255, 9, 255],
    ["xtermjs", -1, 4, -1, 4],
    ["xtermjs-direct", 0x123456, 0xfedcba, "#123456", "#fedcba"],
    ["xterm-direct", 0x123456, 1, "#123456", 1],
  ])("on %s, %i on %i, in a pair past 32767", async (term, fg, bg, shownFg, shownBg) => {
    const { screen, win, term: terminal } = await start({ term: term as nc.Term });
    screen.start_color();
    screen.use_default_colors();
    screen.init_pair(40000, fg, bg);
    win.addstr("x", { attrs: nc.A_ITALIC, pair: 40000 });
    win.refresh();
    expect(await terminal.cellAt(0, 0)).toMatchObject({ fg: shownFg, bg: shownBg, italic: true });
    expect([screen.pair_content(40000), screen.alloc_pair(fg, bg)]).toEqual([[fg, bg], 40000]);
  });

  test("a refusal says what is missing", async () => {
    const { screen } = await start();
    expect(() => screen.init_pair(1, 1, 0)).toThrow("start_color has not been called");
    screen.start_color();
    expect(() => screen.init_pair(1, -1, 0)).toThrow("-1 needs use_default_colors");
  });
});

test("soft labels and ripped-off lines take rows from stdscr, and follow a resize", async () => {
  const { screen, c, term, win } = await start({ rows: 5, cols: 72, softLabels: 0, ripoffline: ["top", "bottom"] });
  const [top, bottom] = screen.rippedLines;
  top.addstr("top");
  bottom.addstr("bottom");
  win.addstr("body");
  c.slk_set(1, "Help", 0);
  c.slk_wset(2, "日本", 0);
  for (const window of [top, bottom, win]) window.noutrefresh();
  c.slk_refresh();
  expect([screen.rows, await term.lines()]).toEqual([2, ["top", "body", "", "bottom", "Help     日本"]]);
  term.resize(72, 1);
  term.resize(72, 6);
  await term.idle();
  expect([screen.rows, bottom.getbegyx()[0] + 1]).toEqual([3, 4]);
});
