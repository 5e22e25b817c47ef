import { refuse } from "../../base/errors.js";
import { type Modifier, modifierBits } from "./keys.js";

/** Options of the mouse actions. */
export interface MouseOptions {
  /** `"left"` by default. */
  button?: "left" | "middle" | "right";
  modifiers?: readonly Modifier[];
}

/** Options of `click`. */
export interface ClickOptions extends MouseOptions {
  /** From 1, the default, to 3. */
  clickCount?: number;
}

/** Options of the mouse actions that have no button. */
export type MotionOptions = Pick<MouseOptions, "modifiers">;

export interface MouseReport {
  action: "press" | "release" | "drag" | "move";
  /** xterm's button number, with its modifier bits. */
  code: number;
  y: number;
  x: number;
}

/** The mouse modes that the application has turned on. */
export interface MouseModes {
  tracking: "none" | "x10" | "vt200" | "drag" | "any";
  sgr: boolean;
}

const BUTTONS = ["left", "middle", "right"];
const NO_BUTTON = 3;
const MOTION = 32;
const WHEEL = 64;
const LAST_X10_POSITION = 222;

export function buttonCode({ button = "left", modifiers = [] }: MouseOptions): number {
  const index = BUTTONS.indexOf(button);
  return (
    (index < 0 ? refuse("button", '"left", "middle" or "right"', button) : index) | ((modifierBits(modifiers) & 7) << 2)
  );
}

export function wheelCode(direction: "up" | "down", options: MouseOptions): number {
  if (direction !== "up" && direction !== "down") refuse("direction", '"up" or "down"', direction);
  return WHEEL | Number(direction === "down") | (buttonCode(options) & ~3);
}

export function hoverCode({ modifiers }: MouseOptions): number {
  return buttonCode({ modifiers }) | NO_BUTTON;
}

/** What xterm.js sends for a mouse action, one byte to a character; `""` if the modes leave it out. */
export function encodeMouse({ action, code, y, x }: MouseReport, { tracking, sgr }: MouseModes): string {
  if (tracking === "none" || (tracking === "vt200" && action === "drag")) return "";
  if (action === "move" && tracking !== "any") return "";
  if (tracking === "x10" && (action !== "press" || code & WHEEL)) return "";
  const button = action === "drag" || action === "move" ? code | MOTION : code;
  if (sgr) return `\x1b[<${button};${x + 1};${y + 1}${action === "release" ? "m" : "M"}`;
  if (Math.max(x, y) > LAST_X10_POSITION) return "";
  return `\x1b[M${String.fromCharCode(32 + (action === "release" ? button | NO_BUTTON : button), 33 + x, 33 + y)}`;
}
