import type { Screen } from "ncurses-wasm";
import { mount } from "ncurses-wasm/browser";
import { byId, report, reportError } from "../shared/dom.js";
import { expose, SITE_LOOK } from "../shared/look.js";
import { drawReads } from "./reads.js";
import { COLS, ROWS, Sheet } from "./sheet.js";

const box = byId("terminal");
const limit = byId<HTMLInputElement>("n");
const query = byId<HTMLInputElement>("query");

async function inspect(screen: Screen): Promise<void> {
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
    const hits = sheet.pad.find(query.value).map(({ y, x, cols }) => `{ y: ${y}, x: ${x}, cols: ${cols} }`);
    byId("hits").textContent = query.value && `[${hits.join(", ")}]`;
    sheet.show(query.value);
  };
  const nothing = (): void => {};
  screen.raw();
  for (const input of [limit, query]) input.addEventListener("input", () => after(nothing));
  for (const format of ["text", "html", "svg"] as const) {
    byId(`as-${format}`).addEventListener("click", () =>
      after(() => {
        screen.copyText(sheet.pad.snapshot()[format]());
        report(`Copied what snapshot().${format}() gives.`);
      }),
    );
  }
  byId("copy").addEventListener("click", () =>
    after(() => sheet.copyRowTo(byId<HTMLInputElement>("target").valueAsNumber)),
  );
  after(nothing);
  for await (const event of sheet.pad.events({ mouse: true })) after(() => sheet.handle(event));
}

expose(box, mount(box, inspect, { minRows: ROWS + 2, minCols: COLS + 2, xterm: { ...SITE_LOOK, fontSize: 26 } }));
