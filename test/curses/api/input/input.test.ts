import * as nc from "ncurses-wasm";
import { describe, expect, test, vi } from "vitest";
import { recordingTerminal, start, startInteractive } from "../../../support/terminals.js";

const isPending = async (promise: Promise<unknown>, term) =>
  Promise.race([promise.then(() => false), term.idle().then(() => true)]);
const times = <T>(count: number, read: () => Promise<T>) => Promise.all(Array.from({ length: count }, read));

describe("modes", () => {
  test("cooked: nothing until Enter, with echo and editing", async () => {
    const { screen, win, term } = await start();
    screen.nocbreak();
    const first = win.get_wch();
    term.type("ax\x7f");
    expect(await isPending(first, term)).toBe(true);
    expect((await term.lines())[0]).toBe("a");
    term.type("é\n");
    expect([await first, ...(await times(2, () => win.get_wch()))]).toEqual(["a", "é", "\n"]);
  });

  test("cbreak: each key at once; echo shows it", async () => {
    const { screen, win, term } = await startInteractive();
    term.type("é\n");
    expect(await times(3, () => win.getch())).toEqual([0xc3, 0xa9, 10]);
    screen.echo();
    screen.nonl();
    term.type("日\n");
    expect([await times(2, () => win.get_wch()), (await term.lines())[0]]).toEqual([["日", "\r"], "日"]);
  });

  test.each<[string, (started) => void, number]>([
    ["timeout", ({ win }) => win.timeout(1500), 1500],
    ["halfdelay", ({ screen }) => screen.halfdelay(7), 700],
    ["nodelay", ({ win }) => win.nodelay(true), 1],
  ])("%s gives up with null, or ERR in screen.c", async (_, set, ms) => {
    const started = await startInteractive();
    const { win, term, c } = started;
    set(started);
    expect([await win.getch(), term.clock.now()]).toEqual([null, ms]);
    expect([await c.getch(), await c.get_wch(), await win.get_wch(), await win.getkey()]).toEqual([
      nc.ERR,
      nc.ERR,
      null,
      null,
    ]);
    term.type("k");
    expect(await win.getkey()).toBe("k");
  });

  test("without keypad a key is its bytes", async () => {
    const { win, term } = await startInteractive();
    win.keypad(false);
    term.press("ArrowUp");
    expect(await times(3, () => win.get_wch())).toEqual([..."\x1b[A"]);
  });

  test("ungetch comes first and wakes a read; flushinp discards", async () => {
    const { screen, win, term } = await startInteractive();
    const reading = win.getkey();
    screen.ungetch(nc.KEY_HOME);
    expect(await reading).toBe("KEY_HOME");
    term.type("lost");
    await term.idle();
    screen.flushinp();
    term.type("b");
    screen.ungetch("日");
    expect(await times(2, () => win.get_wch())).toEqual(["日", "b"]);
  });
});

describe("lines", () => {
  test("getstr edits, echoes and stops at n", async () => {
    const { screen, win, term } = await startInteractive();
    screen.echo();
    const line = win.getstr(1, 2, 4);
    for (const keys of ["junk\x15", "日x", "\x7f", "本語ab", "\n"]) term.type(keys);
    expect([await line, (await term.lines())[1]]).toEqual(["日本語a", "  日本語a"]);
  });

  const PREFIXES = { "": [], w: ["window"], mv: [1, 1], mvw: ["window", 1, 1] };
  const READS = {
    getch: [[], 0x61],
    get_wch: [[], "a"],
    getstr: [[], "aé"],
    getnstr: [[1], "a"],
    get_wstr: [[], "aé"],
    getn_wstr: [[1], "a"],
  };
  test.each(Object.keys(READS).flatMap((name) => Object.keys(PREFIXES).map((prefix) => [prefix, name])))(
    "c.%s%s",
    async (prefix, name) => {
      const { c, win, term, screen } = await startInteractive();
      const [rest, expected] = READS[name];
      const window = prefix.endsWith("w") ? screen.newwin(3, 9) : win;
      screen.echo();
      term.type("aé\n");
      expect(
        await c[prefix + name](...PREFIXES[prefix].map((value) => (value === "window" ? window : value)), ...rest),
      ).toBe(expected);
      // The echo shows in which window it read, and where.
      const [y, x] = prefix.startsWith("mv") ? [1, 1] : [0, 0];
      expect(window.in_wch(y, x).text).toBe("a");
    },
  );

  test("a resize in the middle of a line loses nothing, and is reported afterwards", async () => {
    const { win, term } = await startInteractive();
    const line = win.get_wstr();
    term.type("ab");
    term.resize(30, 8);
    term.type("c\n");
    expect([await line, await win.getch()]).toEqual(["abc", nc.KEY_RESIZE]);
  });
});

describe("keys", () => {
  test.each([
    ["\x1bOA", "KEY_UP"],
    ["\x1b[A", "KEY_UP"],
    ["\x1bOH", "KEY_HOME"],
    ["\x1b[H", "KEY_HOME"],
    ["\x1bOF", "KEY_END"],
    ["\x1b[F", "KEY_END"],
    ["\x1bOP", "KEY_F(1)"],
    ["\x1b[24~", "KEY_F(12)"],
    ["\x1b[1;2P", "KEY_F(13)"],
    ["\x1b[1;2D", "KEY_SLEFT"],
    ["\x1b[1;5C", "kRIT5"],
    ["\x1b[Z", "KEY_BTAB"],
    ["\x7f", "KEY_BACKSPACE"],
  ])("%j is %s, however it is split", async (sequence, name) => {
    const { win, term } = await startInteractive();
    term.send(sequence);
    for (const byte of sequence) term.send(byte);
    expect(await times(2, () => win.getkey())).toEqual([name, name]);
  });

  test("Escape alone takes ESCDELAY, which is short", async () => {
    const { win, term, c } = await startInteractive();
    term.send("\x1b");
    expect([await win.getch(), term.clock.now(), c.get_escdelay()]).toEqual([27, 25, 25]);
    c.set_escdelay(400);
    term.send("\x1b");
    expect([await win.getch(), term.clock.now()]).toEqual([27, 425]);
  });

  test("a character split between chunks is one key, as bytes or as surrogates", async () => {
    const terminal = recordingTerminal();
    using screen = await nc.createScreen({ terminal });
    screen.cbreak();
    const keys = times(2, () => screen.stdscr.get_wch());
    for (const [event, chunk] of [
      ["binary", "\xe6"],
      ["binary", "\x97\xa5"],
      ["data", "\ud83d"],
      ["data", "\ude00"],
    ] as const) {
      terminal.emit(event, chunk);
      await new Promise(setImmediate);
    }
    expect(await keys).toEqual(["日", "😀"]);
  });

  test("a megabyte arrives whole and in order through get_wch", async () => {
    const { win, term } = await startInteractive();
    const text = Array.from({ length: 120_000 }, (_, index) => `${index}日\n`).join("");
    term.paste(`${text}$`);
    let read = "";
    for (let key = await win.get_wch(); key !== "$"; key = await win.get_wch()) read += key;
    expect(read === text).toBe(true);
  });
});

describe("while a read is pending", () => {
  test("no timer runs", async () => {
    using screen = await nc.createScreen({ terminal: recordingTerminal() });
    vi.useFakeTimers();
    screen.stdscr.getch().catch(() => {});
    await Promise.resolve();
    expect(vi.getTimerCount()).toBe(0);
    vi.useRealTimers();
  });

  test("drawing works, and reads are served in order", async () => {
    const { win, screen, term } = await startInteractive();
    const reads = Promise.all([win.get_wch(), screen.newwin(1, 1, 3, 3).getstr(), win.getch()]);
    win.addstr(0, 0, "drawn");
    win.refresh();
    await term.waitForText("drawn");
    term.type("abc\nd");
    expect(await reads).toEqual(["a", "bc", 100]);
  });

  test("a resize gives KEY_RESIZE and the new size, and loses no key, even half of one", async () => {
    const { win, screen, term } = await startInteractive();
    const sizes = [];
    screen.onResize((size) => sizes.push(size));
    const keys = times(3, () => win.get_wch());
    term.send("\x1bO");
    term.resize(33, 9);
    term.send("Ax");
    expect([await keys, win.getmaxyx(), sizes]).toEqual([
      [nc.KEY_RESIZE, nc.KEY_UP, "x"],
      [9, 33],
      [{ rows: 9, cols: 33 }],
    ]);
  });

  test("a signal cancels it, and no key is lost", async () => {
    const { win, screen, term } = await startInteractive();
    const controller = new AbortController();
    const waits = Promise.allSettled([
      win.getch(controller),
      win.getstr({ signal: controller.signal }),
      screen.napms(9, controller),
    ]);
    controller.abort("mine");
    expect(await waits).toEqual(Array(3).fill({ status: "rejected", reason: "mine" }));
    term.type("k");
    await expect(win.getch(controller)).rejects.toBe("mine");
    expect(await win.get_wch()).toBe("k");
  });

  test("disposing the window or the screen settles it", async () => {
    const { win, screen } = await startInteractive();
    const other = screen.newwin(1, 1);
    const [first, second] = [other.getch(), win.getch()];
    other.dispose();
    await expect(first).rejects.toThrow("getch: the window has been disposed");
    screen.dispose();
    await expect(second).rejects.toThrow("getch: the screen has been disposed");
  });
});

describe("Ctrl-C", () => {
  test.each(["cbreak", "nocbreak"])("in %s mode rejects the read, and discards what was typed ahead", async (mode) => {
    const { win, screen, term } = await startInteractive();
    screen[mode]();
    term.type("ahead\x03");
    await expect(win.getch()).rejects.toMatchObject({ code: "interrupted" });
    term.type("k\n");
    expect(await win.get_wch()).toBe("k");
  });

  test("goes to a listener if there is one", async () => {
    const { win, screen, term } = await startInteractive();
    const listener = vi.fn();
    screen.onInterrupt(listener);
    term.press("Control+c");
    term.type("k");
    expect([await win.get_wch(), listener.mock.calls.length]).toEqual(["k", 1]);
  });

  test("in raw mode is a key", async () => {
    const { win, screen, term } = await startInteractive();
    screen.raw();
    term.press("Control+c");
    expect(await win.getch()).toBe(3);
  });
});

test("getmouse gives clicks, double clicks, the wheel and drags, past column 223 too", async () => {
  const { win, screen, term } = await startInteractive({ cols: 300 });
  screen.mousemask(nc.ALL_MOUSE_EVENTS | nc.REPORT_MOUSE_POSITION);
  term.click(1, 250);
  term.click(2, 3, { clickCount: 2, button: "right" });
  term.wheel(0, 0, "up", { modifiers: ["Control"] });
  term.drag(0, 1, 4, 5);
  const events = [];
  while (events.length < 6 && (await win.getch()) === nc.KEY_MOUSE) events.push(screen.getmouse());
  expect(events.map(({ y, x, bstate }) => [y, x, bstate])).toEqual([
    [1, 250, nc.BUTTON1_CLICKED],
    [2, 3, nc.BUTTON3_DOUBLE_CLICKED],
    [0, 0, nc.BUTTON4_PRESSED | nc.BUTTON_CTRL],
    [0, 1, nc.BUTTON1_PRESSED],
    [4, 5, nc.REPORT_MOUSE_POSITION],
    [4, 5, nc.BUTTON1_RELEASED],
  ]);
});

test("a mouse report that the mask hides does not defeat a time-out", async () => {
  const { win, screen, term } = await startInteractive();
  screen.mousemask(nc.BUTTON1_CLICKED);
  win.timeout(50);
  term.click(0, 0, { button: "right" });
  expect(await win.getch()).toBeNull();
});
