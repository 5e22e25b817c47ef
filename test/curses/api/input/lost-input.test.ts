import * as nc from "ncurses-wasm";
import { describe, expect, test } from "vitest";
import { recordingTerminal, start, startInteractive } from "../../../support/terminals.js";

async function cancelAfter(term, typed: string, read: (options) => Promise<unknown>) {
  const controller = new AbortController();
  const reading = read({ signal: controller.signal });
  term.send(typed);
  await term.idle();
  controller.abort(new Error("cancelled"));
  await expect(reading).rejects.toThrow("cancelled");
}

describe("what was typed before a read was cancelled", () => {
  test("is in the next getstr, and is echoed once", async () => {
    const { screen, win, term } = await startInteractive();
    screen.echo();
    win.addstr("> ");
    await cancelAfter(term, "héx\x7fl", (options) => win.getstr(options));
    term.type("\x7fy\n");
    expect([await win.getstr(), (await term.lines())[0]]).toEqual(["héy", "> héy"]);
  });

  test("is there for a read of another kind", async () => {
    const { win, term, c } = await startInteractive();
    await cancelAfter(term, "é日", (options) => c.getnstr(20, options));
    term.type("z");
    expect([await win.get_wch(), await win.get_wch(), await win.get_wch()]).toEqual([..."é日z"]);
  });

  test.each(["getch", "get_wch"])("in a cooked %s is in the next line", async (read) => {
    const { screen, win, term } = await start();
    screen.nocbreak();
    await cancelAfter(term, "ab", (options) => win[read](options));
    term.type("c\n");
    expect([await win.get_wch(), await win.get_wch(), await win.get_wch(), (await term.lines())[0]]).toEqual([
      ..."abc",
      "abc",
    ]);
  });

  test("as the start of a paste is in the next loop's paste", async () => {
    const terminal = recordingTerminal();
    const screen = await nc.createScreen({ terminal });
    const controller = new AbortController();
    const cancelled = screen.stdscr.events({ signal: controller.signal }).next();
    terminal.emit("data", "\x1b[200~one ");
    await new Promise((resolve) => setImmediate(resolve));
    controller.abort(new Error("cancelled"));
    await expect(cancelled).rejects.toThrow("cancelled");
    terminal.emit("data", "two\x1b[201~");
    expect((await screen.stdscr.events().next()).value).toEqual({ type: "paste", text: "one two" });
    screen.dispose();
  });
});

test.each(["the same window", "another window"])(
  "a clock drawn in %s during getstr does not move the echo",
  async (where) => {
    const { screen, win, term } = await startInteractive();
    const clock = where === "the same window" ? win : screen.newwin(1, 20, 0, 0);
    screen.echo();
    const line = win.getstr(3, 2);
    for (const [time, typed] of ["ab", "c\x7f", "d"].entries()) {
      term.type(typed);
      await term.idle();
      clock.addstr(0, 10, `12:0${time}`);
      clock.refresh();
    }
    expect(await term.cursor()).toMatchObject({ y: 3, x: 5 });
    term.type("\n");
    expect([await line, (await term.lines()).slice(0, 4)]).toEqual(["abd", ["          12:02", "", "", "  abd"]]);
  },
);

test.each([
  [0, 1],
  [1, 0],
])("overlapping loops keep their modes until the last has ended (%i, then %i)", async (first, second) => {
  const terminal = recordingTerminal();
  const screen = await nc.createScreen({ terminal });
  const { c, stdscr } = screen;
  screen.nocbreak();
  const modes = () => [c.is_cbreak(), c.is_echo(), c.is_keypad(stdscr)];
  const loops = [stdscr.events({ mouse: true }), stdscr.events({ mouse: "move" })];
  const started = loops.map((loop) => loop.next());
  terminal.emit("data", "ab");
  await Promise.all(started);
  await loops[first].return();
  await screen.drain();
  expect(modes()).toEqual([1, 0, true]);
  const sent = terminal.take();
  expect([sent.includes("2004l"), sent.match(/100[23][hl]/g)?.at(-1)]).toEqual([false, ["1002h", "1003h"][second]]);
  await loops[second].return();
  await screen.drain();
  expect(modes()).toEqual([0, 1, false]);
  expect(terminal.take()).toMatch(/100[23]l.*2004l/);
  screen.dispose();
});

test("getmouse gives no press for the sideways wheel or the back button", async () => {
  const { screen, win, term } = await startInteractive();
  screen.mousemask(nc.BUTTON1_PRESSED | nc.BUTTON2_PRESSED | nc.BUTTON3_PRESSED);
  screen.c.mouseinterval(0);
  for (const button of [66, 67, 128, 129, 1]) term.send(`\x1b[<${button};3;4M`);
  term.type("k");
  const presses = [];
  while ((await win.getkey()) !== "k") presses.push(screen.getmouse()?.bstate);
  expect(presses.filter(Boolean)).toEqual([nc.BUTTON2_PRESSED]);
});
