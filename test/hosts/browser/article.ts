// A long article that holds three apps: `first`, a C `program` in the element, and one in a scaled `slide`. It has a
// hostile style sheet, and a Content Security Policy that allows no inline style.
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { CLI } from "../../../scripts/demos.js";
import { inProject } from "../../../scripts/paths.js";
import { test } from "../../support/page.js";
import { serveScriptPage } from "../../support/script-page.js";

export const APPS = ["first", "program", "slide"] as const;
export const RENDERERS = ["dom", "webgl"] as const;
export type AppName = (typeof APPS)[number];

const PROGRAM = `
#include <curses.h>
int main(void) {
    initscr();
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    mouseinterval(0);
    box(stdscr, 0, 0);
    mvaddstr(1, 1, "alpha beta gamma");
    MEVENT event;
    for (int key; (key = getch()) != 'q';) {
        if (key == '?') {
            endwin();
            for (int line = 0; line < 20; line++) printf("line %d\\n", line);
            return printf("the reason"), 1;
        }
        if (key == '!') return endwin(), 3;
        if (key == KEY_MOUSE && getmouse(&event) == OK && event.bstate & (BUTTON1_PRESSED | BUTTON5_PRESSED))
            mvprintw(6, 1, "%s %d,%d  ", event.bstate & BUTTON1_PRESSED ? "press" : "wheel", event.y, event.x);
    }
    endwin();
}`;

const PROSE = `<p>${"A terminal in an article should leave its reader alone until it is wanted. ".repeat(6)}</p>`;
const HTML = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
  <meta http-equiv="Content-Security-Policy" content="default-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:">
  <link rel="icon" href="data:,"><link rel="stylesheet" href="layout.css"><link rel="stylesheet" href="page.css">
  <script type="module" src="stdin.js"></script>
  <article id="article"><h1>Three apps</h1><a id="before" href="#article">Top</a>
  <section id="first" class="place"></section>${PROSE.repeat(8)}
  <ncurses-terminal id="program" class="place" src="program.mjs"></ncurses-terminal>${PROSE.repeat(8)}
  <figure id="deck"><section id="slide" class="place"></section></figure>${PROSE.repeat(8)}</article>`;
const LAYOUT = `
  body { margin: 0; background: #fff; color: #222 }
  body.dark { background: #15202b; color: #ddd }
  #article { max-width: 640px; margin: 0 auto; padding: 0 8px }
  #deck { width: 330px; height: 220px; margin: 0; transform: scale(0.6); transform-origin: 0 0 }`;

const fileOf = (name: string) => readFileSync(inProject("test/hosts/browser", name), "utf8");

/** Serves the article for one file's tests. Returns what opens it, with `mount`'s options and another style sheet. */
export function useArticle() {
  let site: Awaited<ReturnType<typeof serveScriptPage>>;
  let refusals: string[];
  test.beforeAll(async () => {
    site = await serveScriptPage(HTML, fileOf("article-script.js"));
    site.write({ "layout.css": LAYOUT, "program.c": PROGRAM });
    site.run(process.execPath, [CLI, "cc", "program.c", "-lncurses", "-o", "program.mjs"]);
  });
  test.afterAll(() => site.close());
  test.beforeEach(({ page }) => {
    refusals = [];
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && refusals.push(message.text()));
  });
  test.afterEach(() => expect(refusals).toEqual([]));
  const open = async (page: Page, options: object = {}, styles = fileOf("hostile.css")) => {
    site.write({ "page.css": styles });
    await page.goto(`${site.url}?${encodeURIComponent(JSON.stringify(options))}`);
    for (const name of APPS) await expect.poll(() => textOf(page, name)).toContain("alpha");
  };
  return Object.assign(open, { site: () => site });
}

export function textOf(page: Page, name: AppName) {
  return page.evaluate((name) => {
    const terminal = globalThis.views?.[name]?.terminal;
    const row = (y: number) => terminal.buffer.active.getLine(y).translateToString();
    return Array.from({ length: terminal?.rows ?? 0 }, (_, y) => row(y)).join("\n");
  }, name);
}

export const selectionOf = (page: Page, name: AppName) => page.evaluate(`views.${name}.terminal.getSelection()`);
export const eventsOf = (page: Page, name: AppName) => expect.poll(() => page.evaluate(`events.${name}`));
export const gridOf = (page: Page, name: AppName) => page.locator(`#${name} .xterm-screen`);

export const settle = (page: Page) =>
  page.evaluate(async () => {
    // A swipe's momentum, and the drawing of a terminal that has just come into view.
    for (let still = 0, y = scrollY; still < 6; y = scrollY) {
      await new Promise(requestAnimationFrame);
      still = y === scrollY ? still + 1 : 0;
    }
  });

/** Scrolls to an app. Returns what gives a place in its grid, by default the middle of a cell, in the window's pixels. */
export async function visit(page: Page, name: AppName) {
  await settle(page);
  await gridOf(page, name).evaluate((grid) => grid.scrollIntoView({ block: "center", behavior: "instant" }));
  await settle(page);
  const box = await gridOf(page, name).evaluate((grid) => grid.getBoundingClientRect().toJSON());
  const [rows, cols] = await page.evaluate<number[]>(`[views.${name}.terminal.rows, views.${name}.terminal.cols]`);
  return (y: number, x: number, across = 0.5): [number, number] => [
    box.left + ((x + across) * box.width) / cols,
    box.top + ((y + 0.5) * box.height) / rows,
  ];
}

export async function drag(page: Page, from: [number, number], to: [number, number], key?: string) {
  if (key) await page.keyboard.down(key);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  if (key) await page.keyboard.up(key);
}

/** The greatest contrast, as WCAG has it, between two pixels in the middle of some cells. */
export async function contrastIn(page: Page, [left, middle]: number[], [right]: number[]) {
  await settle(page);
  const clip = { x: Math.ceil(left) + 1, y: middle - 4, width: Math.floor(right - left) - 2, height: 8 };
  const bytes = [...(await page.screenshot({ clip }))];
  return page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const linear = (value: number) => (value <= 10 ? value / 3294 : (value / 269 + 0.0521) ** 2.4);
    const luminances = Array.from({ length: data.length / 4 }, (_, at) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => sum + weight * linear(data[4 * at + channel]), 0.05),
    );
    return Math.max(...luminances) / Math.min(...luminances);
  }, bytes);
}
