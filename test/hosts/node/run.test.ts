import { describe, expect, test } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { onPty, REAL_TIME } from "../../support/pty.js";
import { inMultiplexer, PLAIN_ENV, SHELL } from "./real-terminals.js";

const APP = [process.execPath, inProject("test/hosts/node/apps/lister.mjs")];
const SIZE = { rows: 20, cols: 60 };
const SHELL_ENV = { NODE: APP[0], APP: APP[1] };

function driven(app: Awaited<ReturnType<typeof onPty>>) {
  const shows = (text: string | RegExp) => app.term.waitForText(text, REAL_TIME);
  const answers = (typed: string, text: string | RegExp) => {
    app.term.type(typed);
    return shows(text);
  };
  return { ...app, shows, answers };
}

async function start(command = APP, env = {}) {
  const app = driven(await onPty(command, { ...SIZE, env: { ...PLAIN_ENV, ...SHELL_ENV, ...env } }));
  await app.shows(command === SHELL ? "prompt>" : "ready 20,60");
  return app;
}

test("what is printed meanwhile shows after the screen has ended, and then the result", async () => {
  const { term, answers, ended } = await start();
  await answers("l", "logged");
  expect((await term.text()).trim()).toBe("ready 20,60\nlogged");
  term.type("q");
  expect(await ended).toEqual({ status: 0, restored: true });
  expect(await term.text()).toMatch(/^a log line\n.*Warning: a warning\n.*the result/s);
});

test.each<[string, (app) => void, number]>([
  ["process.exit", ({ term }) => term.type("x"), 3],
  ["an uncaught error", ({ term }) => term.type("t"), 1],
  ["SIGTERM", ({ kill }) => kill("SIGTERM"), -15],
])("what was held is not lost after %s", async (_, act, status) => {
  const app = await start();
  await app.answers("l", "logged");
  act(app);
  expect(await app.ended).toEqual({ status, restored: true });
  // What is written before the alternate screen is left goes with it.
  expect(await app.term.asciicast()).toMatch(/1049l(?!.*1049[hl]).*a log line.*a warning/s);
});

test.each<[string, string, (app) => void, number]>([
  ["Ctrl-C", "signal-exit", ({ term }) => term.press("Control+c"), -2],
  ["SIGTERM", "signal-exit", ({ kill }) => kill("SIGTERM"), -15],
  ["Ctrl-C", "once", ({ term }) => term.press("Control+c"), 9],
  ["SIGINT", "once", ({ kill }) => kill("SIGINT"), 9],
])("%s with a %s handler lets it finish, and restores the terminal", async (_, setup, act, status) => {
  const app = await start([...APP, setup]);
  act(app);
  expect(await app.ended).toEqual({ status, restored: true });
  expect((await app.term.text()).trim()).toBe("cleaned up");
});

describe("another program", () => {
  test("has the terminal as it was found, with every key, after endwin and during suspend", async () => {
    const { term, answers, shows, ended } = await start();
    for (const [index, key] of [..."seE"].entries()) {
      await answers(key, /name\? ?\s*$/);
      expect(await term.text()).not.toContain("ready");
      const name = "n".repeat(index + 2);
      await answers(`${name}x`, `name? ${name}x`);
      await answers("\x7f\r", `answer ${name.length}`);
    }
    term.press("F5");
    term.paste("text");
    term.click(1, 2);
    await shows("release left 1,2");
    expect((await term.text()).trim().split("\n")).toEqual([
      ...["ready 20,60", "answer 2", "answer 3", "answer 4"],
      ...["key F5", "paste text", "press left 1,2", "release left 1,2"],
    ]);
    term.type("q");
    expect(await ended).toEqual({ status: 0, restored: true });
  });

  test.each([..."sS"])("gets Ctrl-C during suspend, and a resize comes afterwards (%s)", async (key) => {
    const { term, answers, shows } = await start();
    await answers(key, "name?");
    term.resize(50, 10);
    await answers("\x03", "answer SIGINT");
    await shows("size 10,50");
    await answers("k", "key k");
  });
});

test.each(["a plain terminal", "tmux", "screen"] as const)("Ctrl-Z and fg work in %s", async (where) => {
  const { term, shows, answers } =
    where === "a plain terminal"
      ? await start(SHELL)
      : driven(await inMultiplexer(where, SHELL, { ...SIZE, env: SHELL_ENV }));
  await shows("prompt>");
  await answers('"$NODE" "$APP"\r', "ready 20,60");
  await answers("\x1a", /Stopped.*\nprompt>/s);
  expect(await term.text()).not.toContain("ready");
  term.resize(50, 16);
  await answers("until [ $(tput cols) = 50 ]; do :; done; fg\r", /ready 20,60\nsize 16,50/);
  for (const key of ["Home", "End", "Backspace", "F1"]) term.press(key);
  await shows("key Home\nkey End\nkey Backspace\nkey F1");
  await answers("q", /the result\nprompt>/);
});

test("in tmux the mouse, a paste and modified keys are events", async () => {
  const { term, shows, answers } = driven(await inMultiplexer("tmux", APP, SIZE));
  await shows("ready 20,60");
  await answers("k", "key k");
  term.send("\x1b[<35;9;4M");
  term.click(5, 6);
  term.press("Control+ArrowLeft");
  term.paste("日本");
  await shows("move none 3,8\npress left 5,6\nrelease left 5,6\nkey Control+ArrowLeft\npaste 日本");
});

test.each([
  ['echo data | "$NODE" "$APP"', "the result"],
  ['x=$("$NODE" "$APP"); echo "<$x>"', "<the result>"],
  ['echo data | "$NODE" "$APP" | tr a-z A-Z', "THE RESULT"],
])("%s uses the controlling terminal, and follows its size", async (line, shown) => {
  const { term, shows, answers, ended } = await start(["sh", "-c", line]);
  term.resize(40, 9);
  await shows("size 9,40");
  await answers("k", "key k");
  term.type("q");
  expect(await ended).toEqual({ status: 0, restored: true });
  expect((await term.text()).trim()).toBe(shown);
});

test.each([
  [{ NO_COLOR: "1" }, "\ncolours: false"],
  [{ NO_COLOR: "" }, "{fg=1 bg=4|colours: true}"],
])("with %o, a pair of the app's own shows as %j", async (env, shown) => {
  const { term, answers } = await start(APP, env);
  await answers("c", "colours");
  expect(await term.styledText()).toContain(shown);
});

// 208 is #ff8700 in xterm's palette. GNU screen passes on the COLORTERM of the terminal around it.
test.each([
  [{ COLORTERM: "truecolor" }, "{bold fg=#ff8700|orange}"],
  [{ COLORTERM: "24bit", TERM: "tmux-256color" }, "{bold fg=#ff8700|orange}"],
  [{ COLORTERM: "truecolor", TERM: "screen-256color", STY: "1.test" }, "{bold fg=208|orange}"],
  [{ COLORTERM: "truecolor", NO_COLOR: "1" }, "{bold|orange}"],
  [{}, "{bold fg=208|orange}"],
  [{ TERM: "linux" }, /\{bold fg=[13]\|orange/],
  [{ TERM: "vt100" }, "{bold|orange}"],
])("with %o, bold #ff8700 shows as %s", async (env, shown) => {
  const { term, answers } = await start(APP, env);
  await answers("o", "orange");
  expect(await term.styledText()).toMatch(shown);
});

test("with TERM=dumb it says why it cannot draw", async () => {
  const { term, ended } = await onPty(APP, { cols: 200, env: { ...PLAIN_ENV, TERM: "dumb" } });
  expect(await ended).toEqual({ status: 1, restored: true });
  expect(await term.text()).toContain("run: cannot draw with TERM=dumb, a terminal that cannot move its cursor");
});
