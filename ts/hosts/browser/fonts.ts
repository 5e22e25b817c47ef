import type { Terminal } from "@xterm/xterm";
import { add, onAbort } from "./dom.js";

/** xterm.js measures its font once, and again only for a new value. */
export function measureFont(terminal: Terminal): void {
  const { fontFamily } = terminal.options;
  terminal.options.fontFamily = `${fontFamily} `;
  terminal.options.fontFamily = fontFamily;
  terminal.clearTextureAtlas();
}

/** Measures again when a web font arrives. */
export function followFonts(terminal: Terminal, parent: HTMLElement, changed: () => void, signal: AbortSignal): void {
  const measureAgain = (): void => {
    measureFont(terminal);
    changed();
  };
  parent.ownerDocument.fonts.addEventListener("loadingdone", measureAgain, { signal });

  // A font that a script loads and then adds fires no event, but it changes the size of text that is set in it.
  const sample = add(add(parent, "div", { className: "nw-unseen" }), "span", { textContent: "W".repeat(16) });
  sample.style.cssText = "visibility: hidden; font-size: 100px !important; line-height: normal !important";
  sample.style.setProperty("font-family", terminal.options.fontFamily as string, "important");
  const sizeOfSample = (): string => `${sample.offsetWidth}×${sample.offsetHeight}`;
  let known = sizeOfSample();
  let request = 0;
  const observer = new ResizeObserver(() => {
    if (!sample.offsetWidth || sizeOfSample() === known) return;
    known = sizeOfSample();
    cancelAnimationFrame(request);
    request = requestAnimationFrame(measureAgain);
  });
  observer.observe(sample);
  onAbort(signal, () => {
    observer.disconnect();
    cancelAnimationFrame(request);
  });
}
