import { FitAddon } from "@xterm/addon-fit";
import { WebglAddon } from "@xterm/addon-webgl";
import { type ITheme, Terminal } from "@xterm/xterm";
import type { Size } from "ncurses-wasm";

export const PALETTE = [
  "#10151c",
  "#ff7b72",
  "#6fdd8b",
  "#f2cc60",
  "#6cb6ff",
  "#d2a8ff",
  "#56d4dd",
  "#dbe3ec",
] as const;
const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const THEME: ITheme = {
  ...Object.fromEntries(NAMES.map((name, index) => [name, PALETTE[index]])),
  background: PALETTE[0],
  foreground: PALETTE[7],
  cursor: "#ffb454",
};
const FONT = '"DejaVu Sans Mono", Menlo, Consolas, "Liberation Mono", monospace';
const SMALLEST_FONT = 5;

/** Where WebGL is missing or is taken away, xterm.js goes back to its DOM renderer. */
function preferWebgl(terminal: Terminal): void {
  try {
    const webgl = new WebglAddon();
    webgl.onContextLoss(() => webgl.dispose());
    terminal.loadAddon(webgl);
  } catch {
    // The DOM renderer is already in place.
  }
}

/** A terminal takes Tab for itself, so Escape and then Tab is the way out, as in the code editor. */
function letTabEscape(terminal: Terminal): void {
  let afterEscape = false;
  terminal.attachCustomKeyEventHandler(({ type, key }) => {
    if (key === "Tab" && afterEscape) return false;
    if (type === "keydown" && key !== "Shift") afterEscape = key === "Escape";
    return true;
  });
  terminal.textarea?.addEventListener("blur", () => (afterEscape = false));
}

/** Fills `box` with a terminal, shrinking the font until at least `least` fits. */
export function mountTerminal(box: HTMLElement, least: Size, fontSize = 16): Terminal {
  const terminal = new Terminal({
    fontFamily: FONT,
    fontSize,
    theme: THEME,
    scrollback: 0,
    cursorInactiveStyle: "outline",
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(box);
  terminal.textarea?.setAttribute("aria-label", "Terminal. Escape, then Tab, leaves it.");
  preferWebgl(terminal);
  letTabEscape(terminal);
  const refit = (): void => {
    for (let size = fontSize; size >= SMALLEST_FONT; size -= 0.5) {
      terminal.options.fontSize = size;
      const { rows, cols } = fit.proposeDimensions() ?? least;
      if (rows >= least.rows && cols >= least.cols) break;
    }
    fit.fit();
  };
  refit();
  new ResizeObserver(refit).observe(box);
  // For the browser's console, and for tests.
  Object.assign(box, { terminal });
  return terminal;
}
