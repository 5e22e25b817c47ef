import { integerIn, refuse } from "../../base/errors.js";
import { checkScreenSize, LIMITS } from "../../base/limits.js";
import { PASTE_END, PASTE_START } from "../../device/line-discipline.js";
import type { Position } from "./cell-types.js";
import type { Emulator } from "./emulator.js";
import { encodeKey } from "./keys.js";
import {
  buttonCode,
  type ClickOptions,
  encodeMouse,
  hoverCode,
  type MotionOptions,
  type MouseOptions,
  type MouseReport,
  wheelCode,
} from "./mouse.js";

function checkString(value: unknown): string {
  return typeof value === "string" ? value : refuse("text", "a string", value);
}

const withEnters = (text: string): string => checkString(text).replace(/\r?\n/g, "\r");
const clickGesture = ({ y, x }: Position, code: number): string => `click ${y} ${x} ${code}`;

/** xterm.js has at least two columns. */
export function checkSize(rows: unknown, cols: unknown): void {
  checkScreenSize(integerIn(rows, "rows", 1, 2 ** 31), integerIn(cols, "cols", 2, 2 ** 31));
}

/** What a user does. Actions are sent in order, each when the application is ready, and encoded for its modes then. */
export class Actions {
  /** How many actions sent nothing, as the application had not asked for their kind of report. */
  readonly ignored = { buttons: 0, hovers: 0 };

  constructor(private readonly emulator: Emulator) {}

  type(text: string): void {
    const typed = withEnters(text);
    this.#keys(() => typed);
  }

  press(key: string): void {
    const [normal, application] = [encodeKey(key, false), encodeKey(key, true)];
    this.#keys(() => (this.emulator.xterm.modes.applicationCursorKeysMode ? application : normal));
  }

  paste(text: string): void {
    const pasted = withEnters(text);
    this.#keys(() => (this.emulator.xterm.modes.bracketedPasteMode ? PASTE_START + pasted + PASTE_END : pasted));
  }

  send(data: string): void {
    checkString(data);
    this.emulator.scheduler.queue(() => this.emulator.send(data));
  }

  /** No pause comes between clicks in one place, so ncurses may take them for a double click. */
  click(y: number, x: number, options: ClickOptions): void {
    const at = { code: buttonCode(options), ...this.#position(y, x) };
    const clicks = Array.from({ length: integerIn(options.clickCount ?? 1, "clickCount", 1, 3) });
    const reports = clicks.flatMap((): MouseReport[] => [
      { action: "press", ...at },
      { action: "release", ...at },
    ]);
    this.#mouse(reports, "buttons", clickGesture(at, at.code));
  }

  /** Whether a click now would follow the same click with no pause. */
  wouldClickAgain(at: Position, options: ClickOptions): boolean {
    return this.emulator.scheduler.openGesture === clickGesture(at, buttonCode(options));
  }

  drag(fromY: number, fromX: number, toY: number, toX: number, options: MouseOptions): void {
    const code = buttonCode(options);
    const [from, to] = [this.#position(fromY, fromX), this.#position(toY, toX)];
    this.#mouse([{ action: "press", code, ...from }], "buttons");
    this.#mouse([{ action: "drag", code, ...to }]);
    this.#mouse([{ action: "release", code, ...to }]);
  }

  hover(y: number, x: number, options: MotionOptions): void {
    this.#mouse([{ action: "move", code: hoverCode(options), ...this.#position(y, x) }], "hovers");
  }

  wheel(y: number, x: number, direction: "up" | "down", options: MotionOptions): void {
    this.#mouse([{ action: "press", code: wheelCode(direction, options), ...this.#position(y, x) }], "buttons");
  }

  resize(cols: number, rows: number): void {
    checkSize(rows, cols);
    const { emulator } = this;
    if (emulator.scheduler.clear) emulator.resize(cols, rows);
    else emulator.scheduler.queue(() => emulator.resize(cols, rows));
  }

  /** A resize may be waiting its turn, so then only the limits apply. */
  #position(y: number, x: number): Position {
    const { scheduler, xterm } = this.emulator;
    const { rows, cols } = scheduler.clear ? xterm : { rows: LIMITS.screenSide, cols: LIMITS.screenSide };
    return { y: integerIn(y, "y", 0, rows - 1), x: integerIn(x, "x", 0, cols - 1) };
  }

  #keys(encode: () => string): void {
    const { emulator } = this;
    emulator.scheduler.queue(() => {
      const data = encode();
      emulator.send(data);
      if (data) emulator.pauses.fire();
    });
  }

  #mouse(reports: MouseReport[], kind?: keyof Actions["ignored"], gesture?: string): void {
    const { emulator } = this;
    emulator.scheduler.queue(() => {
      const modes = { tracking: emulator.xterm.modes.mouseTrackingMode, sgr: emulator.sgrMouse };
      const data = reports.map((report) => encodeMouse(report, modes)).join("");
      if (!data && kind) this.ignored[kind]++;
      emulator.send(data, !modes.sgr);
      if (data && !gesture) emulator.pauses.fire();
    }, gesture);
  }
}
