import { expect, test } from "@playwright/test";
import { createTestTerminal } from "ncurses-wasm/testing";

test("an SVG snapshot shows each character in its column, also after blanks", async ({ page }) => {
  const terminal = await createTestTerminal({ rows: 1, cols: 20 });
  terminal.write(new TextEncoder().encode("\x1b[1ma\x1b[m     b  c"));
  await page.goto(`data:image/svg+xml,${encodeURIComponent(await terminal.svg())}`);
  const columns = await page.evaluate(() => {
    const text = document.querySelectorAll("text")[1];
    return ["b", "c"].map((letter) => Math.round(text.getStartPositionOfChar(text.textContent.indexOf(letter)).x / 9));
  });
  expect(columns).toEqual([6, 9]);
  terminal.dispose();
});
