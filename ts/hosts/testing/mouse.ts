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
/** A report's code is: wheel | motion | Control, Alt, Shift | the button, 2 bits. */
const [BUTTON_MASK, NO_BUTTON, MODIFIER_MASK, MODIFIER_SHIFT] = [3, 3, 7, 2];
const MOTION = 32;
const WHEEL = 64;
/** X10 sends each number as a character past the controls, and counts places from 1. */
const X10_ZERO = 32;
const LAST_X10_POSITION = 222;

export function buttonCode({ button = "left", modifiers = [] }: MouseOptions): number {
  if (!BUTTONS.includes(button)) refuse("button", '"left", "middle" or "right"', button);
  return BUTTONS.indexOf(button) | ((modifierBits(modifiers) & MODIFIER_MASK) << MODIFIER_SHIFT);
}

export function wheelCode(direction: "up" | "down", options: MouseOptions): number {
  if (direction !== "up" && direction !== "down") refuse("direction", '"up" or "down"', direction);
  return WHEEL | Number(direction === "down") | (buttonCode(options) & ~BUTTON_MASK);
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
  const numbers = [action === "release" ? button | NO_BUTTON : button, x + 1, y + 1];
  return `\x1b[M${String.fromCharCode(...numbers.map((number) => X10_ZERO + number))}`;
}
