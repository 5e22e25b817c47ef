// Mouse events. ncurses' own decoding cannot tell a drag from a hover, so reports are read here.

import * as constants from "../../../base/generated/constants.js";
import type { MEVENT } from "../../bindings/types.js";
import type { MouseEvent } from "./event-types.js";

const BUTTONS = ["left", "middle", "right", "up", "down"] as const;
const BITS_PER_BUTTON = 5;
/** The parts of a report's first number. */
const Report = { button: 3, shift: 4, alt: 8, ctrl: 16, motion: 32, wheel: 64, extraButton: 128 } as const;
const NO_BUTTON = 3;
/** X10 adds this to each number, to make it a printable byte. */
const X10_OFFSET = 32;
const MOST_COORDINATE = 32_767;

type Numbers = [flags: number, x: number, y: number, released: boolean];

function numbersOf(sequence: string): Numbers | undefined {
  const [, flags, x, y, final] = /^\x1b\[<(\d+);(-?\d+);(-?\d+)([Mm])$/.exec(sequence) ?? [];
  if (final) return [Number(flags), Number(x), Number(y), final === "m"];
  if (sequence.length !== 6 || !sequence.startsWith("\x1b[M")) return undefined;
  const number = (index: number): number => (sequence.charCodeAt(index) || 256) - X10_OFFSET;
  return [number(3), number(4), number(5), (number(3) & ~(Report.shift | Report.alt | Report.ctrl)) === NO_BUTTON];
}

function mouseEvent(
  action: MouseEvent["action"],
  button: MouseEvent["button"],
  at: Omit<MEVENT, "id" | "z">,
): MouseEvent {
  const { y, x, bstate } = at;
  const has = (bit: number): boolean => (bstate & bit) !== 0;
  const held = { ctrl: has(constants.BUTTON_CTRL), alt: has(constants.BUTTON_ALT), shift: has(constants.BUTTON_SHIFT) };
  return { type: "mouse", action, button, y, x, bstate, ...held };
}

export class MouseDecoder {
  /** An X10 report of a release does not say of which button. */
  #held = 0;

  /** Nothing if `sequence` is no report, or is one of the sideways wheel or of a button past the third. */
  fromReport(sequence: string): MouseEvent | undefined {
    const [flags = Report.extraButton, x = 0, y = 0, released = false] = numbersOf(sequence) ?? [];
    // rxvt takes the wheel for a button that is still held, when the pointer moves after it has turned.
    const followsWheel = flags & Report.wheel && flags & Report.motion;
    const low = followsWheel ? NO_BUTTON : flags & Report.button;
    const isWheel = !followsWheel && (flags & Report.wheel) !== 0;
    if (flags >= Report.extraButton || (isWheel && (low > 1 || released))) return undefined;
    const moved = !isWheel && !released && (flags & Report.motion || low === NO_BUTTON);
    const index = isWheel ? low + BUTTONS.indexOf("up") : low === NO_BUTTON ? this.#held : low;
    if (!isWheel && !moved) this.#held = index;

    const change = (released ? constants.BUTTON1_RELEASED : constants.BUTTON1_PRESSED) << (index * BITS_PER_BUTTON);
    const bstate =
      (moved ? constants.REPORT_MOUSE_POSITION : change) |
      (flags & Report.shift && constants.BUTTON_SHIFT) |
      (flags & Report.alt && constants.BUTTON_ALT) |
      (flags & Report.ctrl && constants.BUTTON_CTRL);
    const fromZero = (coordinate: number): number => Math.min(Math.max(coordinate - 1, 0), MOST_COORDINATE);
    const at = { y: fromZero(y), x: fromZero(x), bstate };
    if (moved && low === NO_BUTTON) return mouseEvent("move", "none", at);
    const action = moved ? "drag" : isWheel ? "wheel" : released ? "release" : "press";
    return mouseEvent(action, BUTTONS[index] as MouseEvent["button"], at);
  }

  /** For an event that ncurses had in its queue, as after `ungetmouse`. */
  fromQueue(queued: MEVENT): MouseEvent {
    const bitsOf = (index: number): number => (queued.bstate >> (index * BITS_PER_BUTTON)) & (2 ** BITS_PER_BUTTON - 1);
    const index = BUTTONS.findIndex((_, at) => bitsOf(at));
    const released = bitsOf(index) & constants.BUTTON1_RELEASED;
    const action = index < 0 ? "drag" : index > 2 ? "wheel" : released ? "release" : "press";
    if (action === "press") this.#held = index;
    return mouseEvent(action, (BUTTONS[index] ?? BUTTONS[this.#held]) as MouseEvent["button"], queued);
  }
}
