import { wrapper } from "ncurses-wasm";
import { byId, report, reportError } from "../shared/dom.js";
import { mountTerminal } from "../shared/terminal.js";
import { drawReads } from "./reads.js";
import { COLS, ROWS, Sheet } from "./sheet.js";

const terminal = mountTerminal(byId("terminal"), { rows: ROWS + 2, cols: COLS + 2 }, 26);
const limit = byId<HTMLInputElement>("n");

wrapper({ terminal }, async (screen) => {
  const sheet = new Sheet(screen);
  const after = (change: () => void): void => {
    report("");
    try {
      change();
    } catch (error) {
      reportError(error);
    }
    const n = limit.valueAsNumber;
    const [y, x] = sheet.pad.getyx();
    byId("n-value").textContent = n < 0 ? "no limit" : String(n);
    byId("position").textContent = `from row ${y}, column ${x}`;
    byId("reads").replaceChildren(...drawReads(screen.c, sheet.pad, n));
    sheet.show();
  };
  const nothing = (): void => {};
  screen.raw();
  limit.addEventListener("input", () => after(nothing));
  byId("copy").addEventListener("click", () =>
    after(() => sheet.copyRowTo(byId<HTMLInputElement>("target").valueAsNumber)),
  );
  after(nothing);
  // On a phone, focus would cover the page with a keyboard.
  if (matchMedia("(pointer: fine)").matches) terminal.focus();
  for await (const event of sheet.pad.events({ mouse: true })) after(() => sheet.handle(event));
}).catch(reportError);
