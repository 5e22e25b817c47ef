import * as nc from "ncurses-wasm";
import { type LaunchOptions, launch } from "ncurses-wasm/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";

async function launched<T>(app: (screen: nc.Screen) => Promise<T>, options: LaunchOptions = {}) {
  const term = await launch(app, { rows: 4, cols: 20, ...options });
  onTestFinished(() => term.dispose());
  return term;
}

/** Shows `lines`, and gives the first `count` mouse events. */
const showing =
  (lines: string[], count = 1, mouse: boolean | "move" = true) =>
  async ({ stdscr }: nc.Screen) => {
    for (const [y, line] of lines.entries()) stdscr.addstr(y, 0, line);
    const events = [];
    for await (const event of stdscr.events({ mouse })) if (events.push(event) === count) return events;
  };

describe("launch", () => {
  test("starts with keys at once, the terminal's own colours, and the app's result as done", async () => {
    const term = await launched(async (screen) => {
      screen.stdscr.addstr(`${screen.rows}×${screen.cols}`);
      return screen.stdscr.getkey();
    });
    expect([await term.text(), await term.cellAt(0, 0)]).toMatchObject(["4×20\n\n\n", { fg: -1, bg: -1 }]);
    term.press("F2");
    expect(await term.done).toBe("KEY_F(2)");
  });

  test("a box in a new window outlives the first read from stdscr", async () => {
    const term = await launched(async (screen) => {
      const win = screen.newwin(2, 3, 1, 1);
      win.box();
      win.refresh();
      await screen.stdscr.getch();
    });
    expect(await term.lines()).toEqual(["", " ┌─┐", " └─┘", ""]);
  });

  test("dispose ends an app that waits for anything, and done gives undefined", async () => {
    for (const wait of [(screen) => screen.stdscr.getch(), () => new Promise(() => {})]) {
      const term = await launch(wait);
      term.dispose();
      expect(await term.done).toBeUndefined();
    }
  });

  test("a signal ends the app, and done rejects with its reason", async () => {
    const stopper = new AbortController();
    const term = await launched(showing([]), { signal: stopper.signal });
    stopper.abort("enough");
    await expect(term.done).rejects.toBe("enough");
  });

  test("rejects what cannot start", async () => {
    await expect(launch("app" as never)).rejects.toThrow("launch: app must be a function");
    await expect(launch(showing([]), { rows: 0 })).rejects.toThrow("launch: rows must be an integer");
    await expect(launch(showing([]), { term: "none" as never })).rejects.toThrow("term must be one of");
  });

  test("works under fake timers, however long the output takes to parse", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const term = await launched(
      async (screen) => {
        for (const letter of "abc") {
          for (let y = 0; y < 199; y++) screen.stdscr.addstr(y, 0, `${letter}日`.repeat(160), y % 2 && nc.A_BOLD);
          screen.stdscr.refresh();
        }
        await screen.stdscr.getch();
      },
      { rows: 200, cols: 500 },
    );
    await term.waitForText("c日c");
  });
});

describe("failures", () => {
  const broken = new RangeError("no such file");
  const failsOnKey = async ({ stdscr }: nc.Screen) => {
    await stdscr.getch();
    throw broken;
  };
  const forever = { timeout: 1e9 };

  test("an app's error fails the wait under way, each later look, and done", async () => {
    const term = await launched(failsOnKey);
    term.press("a");
    await expect(term.getByText("Saved").waitFor(forever)).rejects.toBe(broken);
    await expect(term.getByText("Saved").waitFor({ state: "hidden" })).rejects.toBe(broken);
    await expect(term.text()).rejects.toBe(broken);
    await expect(term.done).rejects.toBe(broken);
  });

  test("an error that nothing has reported is thrown by dispose, once", async () => {
    const term = await launch(() => Promise.reject(broken));
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(() => term.dispose()).toThrow(broken);
    term.dispose();
  });

  test("a wait fails at once when the app has ended, and prints its last screen", async () => {
    const term = await launched(async ({ stdscr }) => stdscr.addstr("Bye") ?? stdscr.refresh(), { rows: 2, cols: 4 });
    await expect(term.waitForText("Hi", forever)).rejects.toThrow(
      'waitForText: "Hi" did not appear. The app has ended. Its last screen:\n────\nBye\n\n────',
    );
  });

  test("a failed wait prints the screen, and its trace starts at the test's own line", async () => {
    const term = await launched(showing(["Loading"], 9));
    term.hover(0, 0);
    const timeout = 1;
    const waits = {
      'waitForText: "Saved" did not appear': () => term.waitForText("Saved", { timeout }),
      "click: /Sav/ did not appear": () => term.getByText(/Sav/).click({ timeout }),
      'position: "Load" (match 1) did not appear': () => term.getByText("Load").nth(1).position({ timeout }),
      'waitFor: "Load" did not go away': () => term.getByText("Load").waitFor({ state: "hidden", timeout }),
    };
    for (const [complaint, wait] of Object.entries(waits)) {
      const error = await wait().catch((error) => error);
      expect(error).toMatchObject({ code: "timeout", message: expect.stringContaining(`${complaint}. The screen:`) });
      expect(error.message).toMatch(/─\nLoading\n[\s\S]*1 hover\(s\) sent nothing/);
      expect(error.stack.match(/^ +at .*/m)[0]).toContain("launch.test.ts");
    }
  });
});

describe("getByText", () => {
  const lines = ["日本 Save (a+b)", "e\u0301😀 Save", "Saved"];

  test("finds strings and expressions by column, in reading order", async () => {
    const term = await launched(showing(lines));
    const save = term.getByText("Save");
    const found = [save, save.nth(1), save.last(), term.getByText("(a+b)"), term.getByText(/本|😀/gu).last()];
    expect(await Promise.all(found.map((text) => text.position()))).toEqual([
      { y: 0, x: 5 },
      { y: 1, x: 4 },
      { y: 2, x: 0 },
      { y: 0, x: 10 },
      { y: 1, x: 1 },
    ]);
    expect([await save.count(), await save.isVisible(), await save.nth(3).isVisible()]).toEqual([3, true, false]);
  });

  test("clicks and hovers there", async () => {
    const term = await launched(showing(lines, 3, "move"));
    await term.getByText("Saved").hover();
    await term.getByText("Save").click({ button: "right" });
    expect(await term.done).toMatchObject([
      { action: "move", y: 2, x: 0 },
      { action: "press", button: "right", y: 0, x: 5 },
      { action: "release", y: 0, x: 5 },
    ]);
  });

  test("waits through the app's sleeps, for text to come and to go", async () => {
    const term = await launched(async (screen) => {
      for (const text of ["Loading", "Ready  "]) {
        await screen.napms(1000);
        screen.stdscr.addstr(0, 0, text);
        screen.stdscr.refresh();
      }
      await screen.stdscr.getch();
    });
    await term.getByText(/Loading/).waitFor();
    await term.getByText(/Loading/).waitFor({ state: "hidden" });
    expect([(await term.lines())[0], term.clock.now()]).toEqual(["Ready", 2000]);
  });

  test("follows text that moves after each click", async () => {
    const term = await launched(async ({ stdscr }) => {
      let x = 0;
      stdscr.addstr(0, x, "Next");
      for await (const event of stdscr.events({ mouse: true })) {
        if (event.type !== "mouse" || event.action !== "press" || event.x !== x) continue;
        x += 5;
        stdscr.erase();
        stdscr.addstr(0, x, "Next");
      }
    });
    const next = term.getByText("Next");
    for (const _ of "abc") await next.click();
    expect(await next.position()).toEqual({ y: 0, x: 15 });
  });
});

test.each<[string, (term) => unknown, number[]]>([
  ["two clicks", (term) => [term.click(0, 0), term.click(0, 0)], [nc.BUTTON1_DOUBLE_CLICKED]],
  ["three clicks", (term) => [1, 2, 3].map(() => term.click(0, 0)), [nc.BUTTON1_TRIPLE_CLICKED]],
  [
    "two clicks on text",
    (term) =>
      term
        .getByText("x")
        .click()
        .then(() => term.getByText("x").click()),
    [nc.BUTTON1_DOUBLE_CLICKED],
  ],
  ["clicks in two places", (term) => [term.click(0, 0), term.click(0, 9)], [nc.BUTTON1_CLICKED, nc.BUTTON1_CLICKED]],
  [
    "clicks with a look between",
    async (term) => [term.click(0, 0), await term.text(), term.click(0, 0)],
    [nc.BUTTON1_CLICKED, nc.BUTTON1_CLICKED],
  ],
])("getmouse after %s", async (_, act, expected) => {
  const term = await launched(async (screen) => {
    screen.mousemask(nc.ALL_MOUSE_EVENTS);
    screen.stdscr.addstr("x");
    const states = [];
    while ((await screen.stdscr.getch()) === nc.KEY_MOUSE) states.push(screen.getmouse()?.bstate);
    return states;
  });
  await act(term);
  term.press("q");
  expect([await term.done, term.clock.now()]).toEqual([expected, 0]);
});
