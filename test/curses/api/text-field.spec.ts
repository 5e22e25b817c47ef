// A text field against Chromium's own <input> and <textarea>, given the same random keys.
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { launch } from "ncurses-wasm/testing";

const EDITING = [
  "ArrowLeft",
  "ArrowRight",
  "Home",
  "End",
  "Backspace",
  "Delete",
  "Control+Home",
  "Control+End",
  "Enter",
];
const TEXT = ["a", "b", " ", "日", "👨‍👩‍👧", "🇯🇵"];

for (const [tag, rows] of [
  ["input", 1],
  ["textarea", 3],
] as const) {
  test(`a field of ${rows} row(s) ends with the text that <${tag}> has`, async ({ page }) => {
    await page.setContent(`<${tag} style="width: 100em"></${tag}>`);
    await page.locator(tag).focus();
    const term = await launch(
      async (screen) => {
        const field = screen.new_text_field(rows, rows > 1 ? 200 : 6, 0, 0);
        const form = screen.new_form([field]);
        form.post();
        for await (const event of screen.stdscr.events()) {
          if (event.type === "key" && event.key === "F1") return field.value;
          form.handle(event);
        }
      },
      { cols: 200 },
    );
    for (const step of fc.sample(fc.constantFrom(...EDITING, ...TEXT, ...TEXT), { numRuns: 150, seed: 1 })) {
      const isKey = EDITING.includes(step);
      await (isKey ? page.keyboard.press(step) : page.keyboard.insertText(step));
      isKey ? term.press(step) : term.type(step);
    }
    term.press("F1");
    expect(await term.done).toBe(await page.locator(tag).inputValue());
  });
}
