import type { ITerminalOptions } from "@xterm/xterm";
import { integerIn, objectOf, refuse } from "../../base/errors.js";
import { checkScreenSize, LIMITS } from "../../base/limits.js";
import type { AppOptions } from "../app/app-types.js";

/** How a terminal sits in its element: the options of `mountTerminal`, which `mount` also takes. */
export interface TerminalOptions {
  /** A fixed height. Without one, the terminal fits its element and follows it. */
  rows?: number;
  /** A fixed width. Without one, the terminal fits its element and follows it. */
  cols?: number;
  /** The app never sees fewer rows. In too small an element the font shrinks, and then the terminal scrolls. */
  minRows?: number;
  /** The app never sees fewer columns. */
  minCols?: number;
  /** Whether to take the keyboard's focus. By default it is taken, without scrolling, if the terminal is in view and nothing else has it. */
  focus?: boolean;
  /**
   * Who gets the wheel and swipes. With `"entered"`, the app does from when the reader clicks, taps or tabs into it
   * until the reader leaves. `"auto"`, the default, is that, or `"app"` where nothing else can scroll.
   */
  scrolling?: "auto" | "entered" | "app" | "page";
  /** The colours of the terminal and its bars. `"auto"` follows the page around it. `"dark"` by default. */
  theme?: "dark" | "light" | "auto";
  /** xterm.js' own options, such as `fontFamily`, `fontSize` and `theme`. */
  xterm?: ITerminalOptions;
  /** By default, WebGL draws where the machine has a graphics processor, and the DOM draws elsewhere. */
  renderer?: "auto" | "webgl" | "dom";
  /** What a screen reader calls the terminal. An app's title is added to it. "Terminal" by default. */
  label?: string;
  /** Keys that go to the app although the browser has a use for them, such as `"F5"` or `"Control+r"`. */
  appKeys?: readonly string[];
  /** Whether to show the bar with Escape, Tab, Ctrl and the arrows. By default it shows on touch screens. */
  keyBar?: boolean;
}

/** Options of `mount`. It passes those that are not its own on to `createScreen` or `runProgram`. */
export interface MountOptions extends TerminalOptions, AppOptions {
  /** A name under which a C program's files outlive the page, in IndexedDB. */
  persist?: string;
  /**
   * Shows a bar with how the app ended, "Run again", and a C program's files. By default it shows with `persist`, and
   * otherwise once the app has been stopped or has failed.
   */
  controls?: boolean;
}

/** @internal */
export const CHOICES = {
  renderer: ["auto", "webgl", "dom"],
  scrolling: ["auto", "entered", "app", "page"],
  theme: ["dark", "light", "auto"],
};

/** @internal */
export function isChoice<Name extends keyof typeof CHOICES>(
  name: Name,
  value: unknown,
): value is TerminalOptions[Name] {
  return value === undefined || CHOICES[name].includes(value as string);
}

/** @internal */
export function listOf(name: keyof typeof CHOICES): string {
  const quoted = CHOICES[name].map((choice) => `"${choice}"`);
  return `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}`;
}

/** @internal */
export function checkTerminalOptions(element: HTMLElement, options: TerminalOptions): void {
  // Not instanceof, as the element may be in another frame.
  if (element?.nodeType !== 1) refuse("element", "an element of the page", element);
  const { rows, cols, minRows, minCols, xterm = {}, appKeys = [] } = objectOf(options, "options");
  for (const [name, value] of Object.entries({ rows, cols, minRows, minCols })) {
    // xterm.js cannot be narrower than one wide character.
    if (value !== undefined) integerIn(value, name, name === "cols" ? 2 : 1, LIMITS.screenSide);
  }
  checkScreenSize(Math.max(rows ?? 1, minRows ?? 1), Math.max(cols ?? 1, minCols ?? 1));
  const { fontSize = 1 } = objectOf(xterm, "xterm");
  if (!(Number.isFinite(fontSize) && fontSize > 0)) refuse("xterm.fontSize", "a number of pixels", fontSize);
  for (const name of ["renderer", "scrolling", "theme"] as const)
    if (!isChoice(name, options[name])) refuse(name, listOf(name), options[name]);
  if (!Array.isArray(appKeys) || appKeys.some((key) => typeof key !== "string"))
    refuse("appKeys", "an array of strings", appKeys);
}

/** @internal */
export function checkMountOptions(options: MountOptions): void {
  const { persist } = objectOf(options, "options");
  if (persist !== undefined && !(typeof persist === "string" && persist)) refuse("persist", "a name", persist);
}
