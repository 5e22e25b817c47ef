// The keys that a phone's keyboard lacks.
import type { Terminal } from "@xterm/xterm";
import { add, addButton } from "./dom.js";
import { scaleOf } from "./geometry.js";

const ARROWS = [
  ["←", "Left", "D"],
  ["↓", "Down", "B"],
  ["↑", "Up", "A"],
  ["→", "Right", "C"],
] as const;

const CONTROL_C = "\x03";

const isPressed = (button: HTMLElement): boolean => button.getAttribute("aria-pressed") === "true";

/** What the keyboard sends for a character with Control held. Other input stays as it is. */
function withControl(input: string): string {
  if (/^[@-_a-z ]$/.test(input)) return String.fromCharCode(input.charCodeAt(0) & 0x1f);
  return input.replace(/^\x1b[[O]([A-D])$/, "\x1b[1;5$1");
}

/** Ctrl on the bar applies to the next key, from whichever keyboard. Every listener to `onData` sees the result. */
function applyControl(terminal: Terminal, button: HTMLElement, copy: (text: string) => void): void {
  const { onData } = terminal;
  let latest = "";
  // By the time of the next key, xterm.js has cleared the selection.
  let selected = "";
  button.addEventListener("click", () => (selected = terminal.getSelection()));
  onData((input) => {
    // Mouse reports and the terminal's own answers are not keys.
    const isKey = !/^\x1b\[.../.test(input);
    latest = isKey && isPressed(button) ? withControl(input) : input;
    if (latest === CONTROL_C && isPressed(button) && selected) {
      copy(selected);
      latest = "";
    }
    if (isKey) button.setAttribute("aria-pressed", "false");
  });
  const value: Terminal["onData"] = (listener) => onData(() => latest && listener(latest, undefined));
  Object.defineProperty(terminal, "onData", { value, configurable: true });
}

/** Where an on-screen keyboard covers the bottom of the terminal, the bar rides on top of it. */
function stayAboveKeyboard(terminal: Terminal, bar: HTMLElement, signal: AbortSignal): void {
  const viewport = visualViewport;
  const place = (): void => {
    bar.style.transform = "";
    if (!viewport || viewport.scale > 1 || !terminal.textarea?.matches(":focus")) return;
    const covered = bar.getBoundingClientRect().bottom - (viewport.offsetTop + viewport.height);
    if (covered > 0 && viewport.height < innerHeight - 1)
      bar.style.transform = `translateY(${-covered / scaleOf(bar.parentElement as HTMLElement).y}px)`;
  };
  for (const type of ["resize", "scroll"]) viewport?.addEventListener(type, place, { signal });
  for (const type of ["focus", "blur"]) terminal.textarea?.addEventListener(type, place, { signal });
}

/** Returns what tells whether the bar's Ctrl is waiting for a key. */
export function addKeyBar(
  terminal: Terminal,
  parent: HTMLElement,
  always: boolean,
  copy: (text: string) => void,
  signal: AbortSignal,
): () => boolean {
  const bar = add(parent, "div", { className: always ? "nw-keys" : "nw-keys nw-touch-only" });
  bar.setAttribute("role", "group");
  bar.setAttribute("aria-label", "Terminal keys");
  // The focus stays in the terminal, or the phone's keyboard would close.
  bar.addEventListener("mousedown", (event) => event.preventDefault(), { signal });
  addButton(bar, "Esc", () => terminal.input("\x1b"), "Escape");
  addButton(bar, "Tab", () => terminal.input("\t"));
  const control = addButton(bar, "Ctrl", () => {
    control.setAttribute("aria-pressed", String(!isPressed(control)));
    terminal.focus();
  });
  control.setAttribute("aria-pressed", "false");
  for (const [symbol, name, letter] of ARROWS) {
    const press = (): void => terminal.input(`\x1b${terminal.modes.applicationCursorKeysMode ? "O" : "["}${letter}`);
    addButton(bar, symbol, press, `${name} arrow`);
  }
  applyControl(terminal, control, copy);
  stayAboveKeyboard(terminal, bar, signal);
  return () => isPressed(control);
}
