// A page on which tests call `mount` themselves.
import type { Page } from "@playwright/test";
import { test } from "../../support/page.js";
import { serveScriptPage } from "../../support/script-page.js";

/** `show` mounts in #terminal. Its default app says its size, and notes each event in `events`. */
const SCRIPT = `
import * as curses from "ncurses-wasm";
import { mount, mountTerminal } from "ncurses-wasm/browser";
const events = [];
const reporter = (options) => async (screen) => {
  const { stdscr } = screen;
  const draw = () => stdscr.addstr(0, 0, ("size " + stdscr.getmaxyx().join("x") + " ").slice(0, stdscr.getmaxyx()[1] - 1));
  globalThis.screenNow = screen;
  draw();
  for await (const event of stdscr.events(options)) {
    events.push(event);
    draw();
  }
};
function show(options, app = reporter(), box = document.getElementById("terminal")) {
  globalThis.view = mount(box, app, options);
  document.getElementById("terminal").terminal = view.terminal;
}
const nextFrames = async (count = 3) => {
  while (count--) await new Promise(requestAnimationFrame);
};
Object.assign(globalThis, { curses, mount, mountTerminal, events, reporter, show, nextFrames });`;

export const BOX = '<div id="terminal" style="width: 600px; height: 300px"></div>';

const HTML = `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
  <script type="module" src="stdin.js"></script><body style="margin: 0">${BOX}`;

/** Serves the stage for one file's tests. Returns what opens it, with the given body. */
export function useStage() {
  let stage: Awaited<ReturnType<typeof serveScriptPage>>;
  test.beforeAll(async () => {
    stage = await serveScriptPage(HTML, SCRIPT);
  });
  test.afterAll(() => stage.close());
  const open = async (page: Page, body = BOX) => {
    if (page.url() !== stage.url) await page.goto(stage.url);
    await page.evaluate((body) => {
      globalThis.view?.dispose();
      globalThis.events.length = 0;
      document.body.innerHTML = body;
    }, body);
  };
  return Object.assign(open, { stage: () => stage });
}
