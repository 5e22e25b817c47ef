// What `mount` sends to xterm.js of an app that draws faster than the page paints.
import { expect } from "@playwright/test";
import { shows, test } from "../../support/page.js";
import { useStage } from "./stage.js";

const open = useStage();

test("a page that does not paint holds back the frames, but neither the app nor the answer to a key", async ({
  page,
}) => {
  await open(page);
  await page.evaluate(() => {
    Object.assign(globalThis, { drawn: 0, sent: 0 });
    show({}, async (screen) => {
      screen.stdscr.nodelay(true);
      for (let key = "none"; ; drawn++) {
        key = (await screen.stdscr.get_wch()) ?? key;
        screen.stdscr.addstr(0, 0, `key ${key}, frame ${drawn}    `);
        screen.stdscr.refresh();
        await screen.napms(1);
      }
    });
    const { write } = view.terminal;
    view.terminal.write = (...args) => {
      sent++;
      write.apply(view.terminal, args);
    };
  });
  await shows(page, "key none");
  const sentDuring = async (frames: number) => {
    const [from, before] = await page.evaluate<number[]>("[drawn, sent]");
    await expect.poll(() => page.evaluate("drawn")).toBeGreaterThan(from + frames);
    return (await page.evaluate<number>("sent")) - before;
  };
  await page.evaluate("void (requestAnimationFrame = () => 1)");
  // The frame that was on its way, and the one that joins it.
  expect(await sentDuring(50)).toBeLessThanOrEqual(3);
  await page.keyboard.press("k");
  await page.keyboard.press("k");
  await shows(page, "key k");

  // A hidden terminal has no paints to wait for, and still follows its app.
  await page.evaluate('Object.defineProperty(document, "hidden", { value: true })');
  await page.evaluate('document.dispatchEvent(new Event("visibilitychange"))');
  await expect.poll(() => sentDuring(50)).toBeGreaterThan(0);
});
