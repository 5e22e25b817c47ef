// A screen has its terminal before ncurses has loaded. Each event here comes in that time.
import { createScreen, KEY_RESIZE, type Terminal } from "ncurses-wasm";
import { expect, test, vi } from "vitest";

function fakeTerminal() {
  const listeners = new Map<string, (value?: unknown) => void>();
  const on = (name: string) => (listener: (value?: unknown) => void) => {
    listeners.set(name, listener);
    return { dispose: () => void listeners.delete(name) };
  };
  const terminal = {
    rows: 5,
    cols: 20,
    write: vi.fn((_: Uint8Array, done: () => void) => done()),
    stop: vi.fn(),
    onData: on("data"),
    onResize: on("resize"),
    onClose: on("close"),
    onStop: on("stop"),
  };
  const send = (name: string, value?: unknown) => listeners.get(name)?.(value);
  return { terminal: terminal as typeof terminal & Terminal, send };
}

test("Ctrl-C ends the first read, and no later one", async () => {
  const { terminal, send } = fakeTerminal();
  const loading = createScreen({ terminal });
  send("data", "\x03");
  const screen = await loading;
  await expect(screen.stdscr.getch()).rejects.toMatchObject({ code: "interrupted" });
  screen.cbreak();
  send("data", "a");
  expect(await screen.stdscr.get_wch()).toBe("a");
});

test("a new size is the screen's first, and no resize", async () => {
  const { terminal, send } = fakeTerminal();
  const loading = createScreen({ terminal });
  send("resize", { rows: 7, cols: 30 });
  const screen = await loading;
  expect(screen.stdscr.getmaxyx()).toEqual([7, 30]);
  screen.stdscr.nodelay(true);
  expect(await screen.stdscr.getch()).not.toBe(KEY_RESIZE);
});

test("a stop draws nothing", async () => {
  const { terminal, send } = fakeTerminal();
  const loading = createScreen({ terminal });
  send("stop");
  expect(terminal.stop).toHaveBeenCalledOnce();
  expect(terminal.write).not.toHaveBeenCalled();
  await loading;
});

test("a terminal that closes fails the screen", async () => {
  const { terminal, send } = fakeTerminal();
  const loading = createScreen({ terminal });
  send("close");
  await expect(loading).rejects.toMatchObject({ code: "disposed" });
  expect(terminal.write).not.toHaveBeenCalled();
});

test("an abort frees the terminal at once, and does not take it from the next screen", async () => {
  const { terminal } = fakeTerminal();
  const controller = new AbortController();
  const first = createScreen({ terminal, signal: controller.signal });
  controller.abort(new Error("no longer wanted"));
  const second = createScreen({ terminal });
  await expect(first).rejects.toThrow("no longer wanted");
  await second;
  await expect(createScreen({ terminal })).rejects.toThrow("already has a screen");
});
