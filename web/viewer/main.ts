import { type Screen, wrapper } from "ncurses-wasm";
import { byId, report, reportError } from "../shared/dom.js";
import { mountTerminal } from "../shared/terminal.js";
import { view } from "./app.js";
import { sampleFile } from "./sample.js";
import { checkSize, readTextFile, type TextFile } from "./text-file.js";

const terminal = mountTerminal(byId("terminal"), { rows: 12, cols: 48 });
const picker = byId<HTMLInputElement>("file");
let shown: Promise<Screen | undefined> = Promise.resolve(undefined);

function copy(text: string): void {
  const written = navigator.clipboard?.writeText(text) ?? Promise.reject();
  written.catch(() => report("The browser did not allow the page to use the clipboard.", true));
}

function show(file: TextFile): void {
  report("");
  shown = shown.then((previous) => {
    previous?.dispose();
    return new Promise((started) => {
      const app = (screen: Screen): Promise<void> => {
        screen.raw();
        started(screen);
        return view(screen, file, { copy, canQuit: false });
      };
      wrapper({ terminal }, app)
        .catch(reportError)
        .finally(() => started(undefined));
    });
  });
}

/** A file that cannot be shown leaves the present one in place. */
async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  checkSize(file.name, file.size);
  show(readTextFile(file.name, new Uint8Array(await file.arrayBuffer())));
  terminal.focus();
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
if (matchMedia("(pointer: fine)").matches) terminal.focus();
