import * as nc from "ncurses-wasm";
import { createTestTerminal } from "ncurses-wasm/testing";
import { describe, expect, test, vi } from "vitest";
import { start, startInteractive } from "../../support/terminals.js";

/** What an action sends to an application that has written `modes`. */
async function sentBy(modes: string, act: (term) => void) {
  using term = await createTestTerminal();
  let sent = "";
  term.onData((data) => (sent += data));
  term.onBinary((data) => (sent += data));
  term.write(modes);
  act(term);
  await term.idle();
  return sent;
}

// From xterm's "Control Sequences".
test.each<[string, (term) => void, string]>([
  ["", (term) => term.type("a\nb\r\n"), "a\rb\r"],
  ["", (term) => term.press("Home"), "\x1b[H"],
  ["\x1b[?1h", (term) => term.press("Home"), "\x1bOH"],
  ["", (term) => ["Shift+KeyA", "Digit1", "Shift+Digit1", "+", "Alt++"].map((key) => term.press(key)), "A1!+\x1b+"],
  ["", (term) => term.paste("a\nb"), "a\rb"],
  ["\x1b[?2004h", (term) => term.paste("a"), "\x1b[200~a\x1b[201~"],
  ["", (term) => term.click(1, 2), ""],
  ["\x1b[?1000h", (term) => term.click(1, 2), '\x1b[M #"\x1b[M##"'],
  ["\x1b[?1000;1006h", (term) => term.drag(0, 0, 1, 1, { button: "middle" }), "\x1b[<1;1;1M\x1b[<1;2;2m"],
  ["\x1b[?1002;1006h", (term) => term.drag(0, 0, 1, 1), "\x1b[<0;1;1M\x1b[<32;2;2M\x1b[<0;2;2m"],
  ["\x1b[?1002;1006h", (term) => term.hover(2, 3), ""],
  ["\x1b[?1003;1006h", (term) => term.hover(2, 3, { modifiers: ["Shift"] }), "\x1b[<39;4;3M"],
  ["\x1b[?1000;1006h", (term) => term.wheel(2, 3, "down", { modifiers: ["Control"] }), "\x1b[<81;4;3M"],
])("in the modes %j, %s", async (modes, act, expected) => {
  expect(await sentBy(modes, act)).toBe(expected);
});

test("a wrong action is refused where it is written", async () => {
  const { term } = await start();
  expect(() => term.press("Up")).toThrow('press: key must be a character or a name such as "ArrowUp"');
  expect(() => term.press("Ctrl+c")).toThrow("a modifier must be Shift, Control, Alt or Meta");
  expect(() => term.click(6, 0)).toThrow("click: y must be an integer from 0 to 5");
  await expect(term.cellAt(0, 20)).rejects.toThrow("cellAt: x must be an integer from 0 to 19");
  term.dispose();
  expect(() => term.type("a")).toThrow("has been disposed");
});

describe("time", () => {
  async function countdown(screen: nc.Screen) {
    for (let left = 3; ; left--) {
      screen.stdscr.addstr(0, 0, `T-${left}`);
      screen.stdscr.refresh();
      if (left === 0) return screen.stdscr.getkey();
      await screen.napms(3_600_000);
    }
  }

  test("hours pass at once, and only as far as a wait needs, even under fake timers", async () => {
    vi.useFakeTimers();
    const { screen, term } = await startInteractive();
    const app = countdown(screen);
    const now = async () => [(await term.lines())[0], term.clock.now() / 3_600_000];
    expect(await now()).toEqual(["T-3", 0]);
    await term.waitForText(/T-[12]/);
    expect(await now()).toEqual(["T-2", 1]);
    await term.advance(3_600_000);
    expect(await now()).toEqual(["T-1", 2]);
    await term.idle();
    expect(await now()).toEqual(["T-0", 3]);
    term.press("F1");
    expect(await app).toBe("KEY_F(1)");
    vi.useRealTimers();
  });

  test("input waits until the application has started and set its modes", async () => {
    using terminal = await createTestTerminal();
    terminal.click(2, 3);
    const event = await nc.wrapper({ terminal }, async (screen) => {
      await screen.napms(500);
      return (await screen.stdscr.events({ mouse: true }).next()).value;
    });
    expect(event).toMatchObject({ type: "mouse", y: 2, x: 3 });
  });

  test("a failed wait prints the screen, whether the application is stuck or runs on", async () => {
    const { win, term, screen } = await startInteractive({ rows: 2, cols: 5 });
    win.addstr("Oops");
    win.refresh();
    term.click(0, 0);
    const message =
      'waitForText: "Saved" did not appear. The screen:\n─────\nOops\n\n─────\n1 mouse action(s) sent nothing';
    await expect(term.waitForText("Saved", { timeout: 1 })).rejects.toThrow(message);
    void (async () => {
      for (;;) await screen.napms(100);
    })().catch(() => {});
    await expect(term.waitForText("Saved")).rejects.toThrow(message);
    await expect(term.idle()).rejects.toThrow("idle: the application never waited for input");
  });
});

describe("snapshots", () => {
  async function drawn() {
    const started = await start({ rows: 3, cols: 9, term: "xterm-256color" });
    const { screen, win } = started;
    screen.start_color();
    screen.use_default_colors();
    screen.init_pair(1, 1, 196);
    screen.c.box(win, 0, 0);
    win.addstr(1, 1, "<&{", nc.A_BOLD | nc.COLOR_PAIR(1));
    win.addstr("日");
    win.refresh();
    return started;
  }

  test("as text, cells and styled text, with lines as lines", async () => {
    const { term } = await drawn();
    expect(await term.text()).toBe("┌───────┐\n│<&{日  │\n└───────┘");
    expect((await term.styledText()).split("\n")[1]).toBe("│{bold fg=1 bg=196|<&\\{}日  │");
    expect([await term.cellAt(1, 4), await term.cellAt(1, 5), await term.cursor()]).toMatchObject([
      { text: "日", width: 2, fg: -1, bold: false },
      { text: "", width: 0 },
      { y: 1, x: 6, visible: true },
    ]);
  });

  test("as SVG, with text kept as text", async () => {
    const svg = await (await drawn()).term.svg();
    expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg" width="81" height="54"/);
    expect(svg).toContain('<rect x="9" y="18" width="27" height="18" fill="#ff0000"/>');
    expect(svg).toContain('font-weight="bold">&#60;&#38;{</text>');
  });

  test("as an asciicast that replays to the same screen", async () => {
    const { term, screen, win } = await drawn();
    await screen.napms(2000);
    term.type("k");
    await win.getch();
    term.resize(10, 4);
    win.refresh();
    const [header, ...events] = (await term.asciicast())
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect([header, events.filter(([, code]) => code !== "o")]).toMatchObject([
      { version: 2, width: 9, height: 3 },
      [
        [2.3, "i", "k"],
        [2.6, "r", "10x4"],
      ],
    ]);
    using replay = await createTestTerminal({ rows: 3, cols: 9 });
    for (const [, code, data] of events) {
      if (code === "o") replay.write(data);
      if (code === "r") replay.resize(10, 4);
    }
    expect(await replay.styledText()).toBe(await term.styledText());
  });
});
