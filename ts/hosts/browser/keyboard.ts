// Which keys are the app's, and which stay the browser's.
import type { Terminal } from "@xterm/xterm";
import { add } from "./dom.js";

export const HOW_TO_LEAVE = "Press Escape and then Tab to leave.";
const MODIFIERS = ["Control", "Alt", "Shift", "Meta"];
const RELOAD_AND_ZOOM = ["r", "+", "=", "-", "0"];

/** A letter is named by its place when the layout is not Latin, as browsers do for their own shortcuts. */
function keyOf({ key, code }: KeyboardEvent): string {
  const place = /^Key([A-Z])$/.exec(code)?.[1];
  return (place && /^[^ -~]$/.test(key) ? place : key).toLowerCase();
}

function isChord(event: KeyboardEvent, chord: string): boolean {
  const parts = chord.split(/\+(?!$)/);
  return (
    parts.pop()?.toLowerCase() === keyOf(event) &&
    MODIFIERS.every((modifier) => parts.includes(modifier) === event.getModifierState(modifier))
  );
}

/** On Apple's systems these go with Command, which xterm.js leaves alone, so Control is all the app's. */
function isForBrowser(event: KeyboardEvent, terminal: Terminal): boolean {
  if (/^(Mac|iP)/.test(navigator.platform) || event.altKey || event.metaKey) return false;
  const key = keyOf(event);
  if (key === "f5") return true;
  return event.ctrlKey && (key === "v" || RELOAD_AND_ZOOM.includes(key) || (key === "c" && terminal.hasSelection()));
}

/** Someone who arrives with Tab sees how to go on, as the next Tab will be the app's. */
function showHintOnArrival(terminal: Terminal, frame: HTMLElement, signal: AbortSignal): void {
  const hint = add(frame, "div", { className: "nw-hint", textContent: HOW_TO_LEAVE, hidden: true });
  const textarea = terminal.textarea as HTMLTextAreaElement;
  let pressedHere = false;
  const listen = (type: "keydown" | "keyup" | "blur", listener: (event: Partial<KeyboardEvent>) => void): void =>
    textarea.addEventListener(type, listener, { capture: true, signal });
  listen("keydown", () => {
    pressedHere = hint.hidden = true;
  });
  listen("keyup", ({ key }) => {
    if (key === "Tab" && !pressedHere && !terminal.options.disableStdin) hint.hidden = false;
  });
  listen("blur", () => {
    pressedHere = false;
    hint.hidden = true;
  });
}

export function shareKeys(
  terminal: Terminal,
  frame: HTMLElement,
  appKeys: readonly string[],
  signal: AbortSignal,
): void {
  const box = terminal.element as HTMLElement;
  let afterEscape = false;
  // Caught on the way down, so that `attachCustomKeyEventHandler` stays free for the page.
  const onKey = (event: KeyboardEvent): void => {
    const leaves = event.key === "Tab" && afterEscape;
    if (!MODIFIERS.includes(event.key)) afterEscape = event.key === "Escape";
    const kept = isForBrowser(event, terminal) && !appKeys.some((chord) => isChord(event, chord));
    if (!(leaves || kept || terminal.options.disableStdin)) return;
    event.stopPropagation();
    // Browsers take Ctrl-Shift-C for their inspector, but in a terminal it copies.
    if (kept && event.shiftKey && keyOf(event) === "c") {
      event.preventDefault();
      box.ownerDocument.execCommand("copy");
    }
  };
  box.addEventListener("keydown", onKey, { capture: true, signal });
  box.addEventListener("focusout", () => (afterEscape = false), { signal });
  // After xterm.js has filled the clipboard. The next Ctrl-C is the app's again.
  frame.addEventListener("copy", () => terminal.clearSelection(), { signal });
  // Ctrl with the wheel, which is also what a pinch on a trackpad sends, zooms the page.
  frame.addEventListener("wheel", (event) => event.ctrlKey && event.stopPropagation(), {
    capture: true,
    passive: true,
    signal,
  });
  showHintOnArrival(terminal, frame, signal);
}
