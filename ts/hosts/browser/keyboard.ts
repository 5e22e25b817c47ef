// Which keys are the app's, and which stay the browser's.
import type { Terminal } from "@xterm/xterm";
import { insidesOf } from "../app/xterm-insides.js";

export const HOW_TO_LEAVE = "Press Escape and then Tab to leave.";
export const MODIFIERS = ["Control", "Alt", "Shift", "Meta"];
/** The `keyCode` of any key that an input method has dealt with. */
export const TAKEN_BY_INPUT_METHOD = 229;
const RELOAD_AND_ZOOM = ["r", "+", "=", "-", "0"];

export const isApple = (): boolean => /^(Mac|iP)/.test(navigator.platform);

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
  if (isApple() || event.altKey || event.metaKey) return false;
  const key = keyOf(event);
  if (key === "f5") return true;
  return event.ctrlKey && (key === "v" || RELOAD_AND_ZOOM.includes(key) || (key === "c" && terminal.hasSelection()));
}

export function shareKeys(terminal: Terminal, appKeys: readonly string[], signal: AbortSignal): void {
  const box = terminal.element as HTMLElement;
  let afterEscape = false;
  let kept = false;
  // In place of xterm.js' listener, so that `attachCustomKeyEventHandler` stays free and the page's listeners get the key.
  const insides = insidesOf(terminal);
  const giveToApp = insides._keyDown.bind(insides);
  insides._keyDown = (event): void => {
    const leaves = event.key === "Tab" && afterEscape;
    if (!MODIFIERS.includes(event.key)) afterEscape = event.key === "Escape" && event.keyCode !== TAKEN_BY_INPUT_METHOD;
    // A held Ctrl-C has ended the selection by the time that it repeats, and must not stop the app then.
    const copiesAgain = kept && event.repeat && event.ctrlKey;
    kept = copiesAgain || (isForBrowser(event, terminal) && !appKeys.some((chord) => isChord(event, chord)));
    if (!(leaves || kept || terminal.options.disableStdin)) giveToApp(event);
    // Browsers take Ctrl-Shift-C for their inspector, but in a terminal it copies.
    if (kept && event.shiftKey && keyOf(event) === "c") {
      event.preventDefault();
      box.ownerDocument.execCommand("copy");
    }
  };
  box.addEventListener("focusout", () => (afterEscape = false), { signal });
}
