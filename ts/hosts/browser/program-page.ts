// The script of the page that `cc -o app.html` and `page` write.

import { fromBase64 } from "../../base/latin1.js";
import type { App } from "../../runtime/format.js";
import { runProgramApp } from "../app/program-app.js";
import { add } from "./dom.js";
import type { MountOptions } from "./options.js";
import { addStyles } from "./style-sheets.js";
import { openView, type View } from "./view.js";

/** What the command puts in the page, as JSON. */
export interface PageOptions
  extends Pick<MountOptions, "rows" | "cols" | "minRows" | "minCols" | "args" | "env" | "cwd" | "theme" | "scrolling"> {
  fontFamily?: string;
  fontSize?: number;
  /** In base 64, by path. */
  files?: Record<string, string>;
  /** By default, each program on each page has saves of its own. */
  persist?: string | false;
}

// Nothing may overflow: scrollbars that come and go resize the terminal, which a program takes for a key.
const STYLES = `
body { margin: 0; }
main { position: fixed; inset: 4px 4px 0; }`;
const DARK = "html { color-scheme: dark; background: #000; }";
const LIGHT = "html { color-scheme: light; background: #fff; }";
const BACKDROPS = { dark: DARK, light: LIGHT, auto: `${LIGHT} @media (prefers-color-scheme: dark) { ${DARK} }` };

/** Runs the program in a terminal that fills the page. */
export function show(app: App, options: PageOptions = {}): View<number> {
  // A folder's address and that of its index.html are one page.
  const page = location.pathname.replace(/\/index\.html$/, "/");
  const { fontFamily, fontSize = 16, files = {}, persist = `${page}:${app.name}`, ...rest } = options;
  addStyles(document, STYLES + BACKDROPS[rest.theme ?? "dark"]);
  return openView(
    add(document.body, "main"),
    (terminal, all, onStart) => runProgramApp(terminal, app, all, onStart),
    {
      // Curses programs take this much for granted.
      minRows: rest.rows ?? 24,
      minCols: rest.cols ?? 80,
      ...rest,
      ...(persist !== false && { persist }),
      files: Object.fromEntries(Object.entries(files).map(([path, text]) => [path, fromBase64(text)])),
      xterm: { fontSize, ...(fontFamily && { fontFamily }) },
      label: document.title || app.name,
      controls: true,
    },
    app.name,
  );
}
