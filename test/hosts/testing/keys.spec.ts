// The test terminal's keys, against real presses on xterm.js in Chromium.
import { expect, test } from "@playwright/test";
import { createTestTerminal } from "ncurses-wasm/testing";
import { inProject } from "../../../scripts/paths.js";

const MODIFIERS = ["Shift+", "Control+", "Alt+", "Meta+"];
const HELD = Array.from({ length: 16 }, (_, bits) => MODIFIERS.filter((_, index) => bits & (1 << index)).join(""));
const KEYS = "ArrowLeft Home Delete PageUp F2 F7 Tab Enter Escape Backspace Space KeyK Digit2 Digit6 Minus Backslash";
/** Playwright presses "@" with no Shift, and "Shift+a" as "a", which no keyboard does. So those are left out. */
const CHARACTERS = ["Control+Shift+a", "Control+A", "Control+/", "Control+Alt+a", "Meta+a"];

test("every set of modifiers sends what xterm.js sends", async ({ page }) => {
  await page.addScriptTag({ path: inProject("node_modules/@xterm/xterm/lib/xterm.js") });
  await page.evaluate(`{
    const terminal = new Terminal();
    terminal.open(document.body);
    globalThis.sent = [];
    terminal.onData((data) => sent.push(sent.pop() + data));
    addEventListener("keydown", ({ key }) => /^(Shift|Control|Alt|Meta)$/.test(key) || sent.push(""), true);
    terminal.textarea.addEventListener("blur", () => terminal.focus());
    terminal.focus();
  }`);
  const chords = [...KEYS.split(" ").flatMap((key) => HELD.map((held) => held + key)), ...CHARACTERS];
  const term = await createTestTerminal();
  const simulated: string[] = [];
  term.onData((data) => simulated.push(simulated.pop() + data));
  for (const chord of chords) {
    await page.keyboard.press(chord);
    simulated.push("");
    term.press(chord);
    await term.idle();
  }
  const byChord = (sent: string[]) => Object.fromEntries(chords.map((chord, index) => [chord, sent[index]]));
  expect(byChord(simulated)).toEqual(byChord(await page.evaluate("sent")));
});
