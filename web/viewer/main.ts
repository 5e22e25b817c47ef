import type { Screen } from "ncurses-wasm";
import { mount } from "ncurses-wasm/browser";
import { byId, report, reportError } from "../shared/dom.js";
import { expose, SITE_LOOK } from "../shared/look.js";
import { view } from "./app.js";
import { sampleFile } from "./sample.js";
import { checkSize, readTextFile, type TextFile } from "./text-file.js";

const box = byId("terminal");
const picker = byId<HTMLInputElement>("file");

function show(file: TextFile, focus?: boolean): void {
  report("");
  const app = (screen: Screen): Promise<void> => {
    screen.raw();
    return view(screen, file, { canQuit: false });
  };
  expose(box, mount(box, app, { minRows: 12, minCols: 48, xterm: SITE_LOOK, scrolling: "app", focus }));
}

/** A file that cannot be shown leaves the present one in place. */
async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  checkSize(file.name, file.size);
  show(readTextFile(file.name, new Uint8Array(await file.arrayBuffer())), true);
}

picker.addEventListener("change", () => open(picker.files?.[0]).catch(reportError));
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open(event.dataTransfer?.files[0]).catch(reportError);
  });
}
show(sampleFile());
