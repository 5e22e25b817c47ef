// A finger and an input method, played through Chromium's DevTools protocol.
import type { Page } from "@playwright/test";

type Point = readonly [x: number, y: number];
const STEPS = 4;

export async function fingerOn(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  let at: Point;
  /** In seconds. The finger keeps its own time, so that a slow machine makes no long press of a swipe. */
  let timestamp: number;
  const send = (type, points: Point[]) => {
    timestamp += 0.02;
    return devtools.send("Input.dispatchTouchEvent", {
      type,
      timestamp,
      touchPoints: points.map(([x, y]) => ({ x, y })),
    });
  };
  const finger = {
    down(point: Point) {
      at = point;
      timestamp = Date.now() / 1000;
      return send("touchStart", [point]);
    },
    /** Lets the finger's time catch up with the machine's. */
    rest() {
      timestamp = Date.now() / 1000;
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
  const key = (type, key = "Process") =>
    devtools.send("Input.dispatchKeyEvent", { type, windowsVirtualKeyCode: 229, key });
  return {
    down: (name?: string) => key("rawKeyDown", name),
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
