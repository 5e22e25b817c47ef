// A finger and an input method, played through Chromium's DevTools protocol.
import type { Page } from "@playwright/test";

type Point = readonly [x: number, y: number];
const STEPS = 4;

export async function fingerOn(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  const send = (type, points: Point[]) =>
    devtools.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
  let at: Point;
  const finger = {
    down(point: Point) {
      at = point;
      return send("touchStart", [point]);
    },
    async move(to: Point) {
      const part = (axis: number, step: number) => at[axis] + ((to[axis] - at[axis]) * step) / STEPS;
      for (let step = 1; step <= STEPS; step++) await send("touchMove", [[part(0, step), part(1, step)]]);
      at = to;
    },
    up: () => send("touchEnd", []),
    async swipe(from: Point, to: Point) {
      await finger.down(from);
      await finger.move(to);
      await finger.up();
    },
  };
  return finger;
}

export async function inputMethodOn(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  const key = (type) => devtools.send("Input.dispatchKeyEvent", { type, windowsVirtualKeyCode: 229, key: "Process" });
  return {
    down: () => key("rawKeyDown"),
    up: () => key("keyUp"),
    /** With a range of the focused field's text, it reopens that. */
    compose: (text: string, replacementStart?: number, replacementEnd?: number) =>
      devtools.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
        replacementStart,
        replacementEnd,
      }),
    commit: (text: string) => devtools.send("Input.insertText", { text }),
    /** As Android's keyboards delete: with no key that says so. */
    erase: () =>
      devtools.send("Input.dispatchKeyEvent", {
        type: "rawKeyDown",
        windowsVirtualKeyCode: 229,
        key: "Unidentified",
        commands: ["deleteBackward"],
      }),
  };
}
