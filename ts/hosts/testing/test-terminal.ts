import type { Terminal as Xterm } from "@xterm/headless";
import { DISPOSE } from "../../base/dispose.js";
import { asCall, CursesError, integerIn, nameErrorsOf, objectOf } from "../../base/errors.js";
import type { Clock, Size, Subscription, Terminal } from "../../device/terminal.js";
import { checkPattern } from "../../text/patterns.js";
import { mapRows, type TerminalCell } from "../../text/pictures/picture.js";
import { toSvg } from "../../text/pictures/svg.js";
import { Actions, checkSize } from "./actions.js";
import type { Cursor } from "./cell-types.js";
import { pictureOf, readCell } from "./cells.js";
import { Emulator } from "./emulator.js";
import { Locator, type Parts } from "./locator.js";
import type { ClickOptions, MotionOptions, MouseOptions } from "./mouse.js";
import type { Patience } from "./scheduler.js";
import { quoted, Search } from "./search.js";
import { toStyledText } from "./styled-text.js";
import { Waits } from "./waits.js";

/** Options of `createTestTerminal`. */
export interface TestTerminalOptions {
  /** 24 by default. */
  rows?: number;
  /** 80 by default. */
  cols?: number;
}

/**
 * A terminal for tests. Actions are sent in order, each when the application is ready for it.
 * Each look at the screen comes after the actions before it have had their effect.
 */
export class TestTerminal implements Terminal {
  static {
    nameErrorsOf(TestTerminal);
  }

  /** @internal A screen switches its width provider. */
  readonly _xterm: Xterm;
  /** @internal */
  readonly _parts: Parts;
  readonly #emulator: Emulator;

  /** @internal */
  constructor(xterm: Xterm) {
    const emulator = new Emulator(xterm);
    const actions = new Actions(emulator);
    this._xterm = xterm;
    this._parts = { emulator, actions, waits: new Waits(emulator, actions) };
    this.#emulator = emulator;
  }

  // The side that faces the application.

  /** The virtual clock. It starts at 0, and jumps to the next timer whenever nothing else can happen. */
  get clock(): Clock {
    return this.#emulator.scheduler;
  }

  /** The height. */
  get rows(): number {
    return this._xterm.rows;
  }

  /** The width. */
  get cols(): number {
    return this._xterm.cols;
  }

  /** Takes output, as any terminal does. */
  write(data: Uint8Array | string, callback?: () => void): void {
    this.#emulator.write(typeof data === "string" ? new TextEncoder().encode(data) : data, callback);
  }

  onData(listener: (data: string) => void): Subscription {
    this.#emulator.scheduler.poke();
    return this.#emulator.data.listen(listener);
  }

  onBinary(listener: (data: string) => void): Subscription {
    return this.#emulator.binary.listen(listener);
  }

  onResize(listener: (size: Size) => void): Subscription {
    return this._xterm.onResize(listener);
  }

  onPause(listener: () => void): Subscription {
    return this.#emulator.pauses.listen(listener);
  }

  onClose(listener: () => void): Subscription {
    return this.#emulator.closing.listen(listener);
  }

  // Acting.

  /** Types text. A line break is the Enter key. */
  type(text: string): void {
    this.#actions.type(text);
  }

  /** Presses a key, named as in Playwright: `"ArrowUp"`, `"F5"`, `"Control+c"`, `"Shift+Tab"`. */
  press(key: string): void {
    this.#actions.press(key);
  }

  /** Pastes text, in brackets if the application has asked for them. */
  paste(text: string): void {
    this.#actions.paste(text);
  }

  /** Sends input exactly as given. The next action may complete an escape sequence that this one starts. */
  send(data: string): void {
    this.#actions.send(data);
  }

  /** Presses and releases a mouse button, `clickCount` times. Two clicks in a row, in one place, are a double click. */
  click(y: number, x: number, options: ClickOptions = {}): void {
    this.#actions.click(y, x, options);
  }

  /** Presses a mouse button at one position, moves to another and releases it there. */
  drag(fromY: number, fromX: number, toY: number, toX: number, options: MouseOptions = {}): void {
    this.#actions.drag(fromY, fromX, toY, toX, options);
  }

  /** Moves the mouse with no button down. */
  hover(y: number, x: number, options: MotionOptions = {}): void {
    this.#actions.hover(y, x, options);
  }

  /** Turns the wheel by one notch. */
  wheel(y: number, x: number, direction: "up" | "down", options: MotionOptions = {}): void {
    this.#actions.wheel(y, x, direction, options);
  }

  /** Resizes the terminal. Columns come first, as in xterm.js. */
  resize(cols: number, rows: number): void {
    this.#actions.resize(cols, rows);
  }

  // Looking.

  /** The rows as the user sees them, right-trimmed and joined by `\n`. */
  text(): Promise<string> {
    return this.#look("text", () => this.#emulator.lines.join("\n"));
  }

  /** The rows as the user sees them, right-trimmed. */
  lines(): Promise<string[]> {
    return this.#look("lines", () => this.#emulator.lines);
  }

  /** One column's character and style. */
  cellAt(y: number, x: number): Promise<TerminalCell> {
    return this.#look("cellAt", () =>
      readCell(this._xterm, integerIn(y, "y", 0, this.rows - 1), integerIn(x, "x", 0, this.cols - 1)),
    );
  }

  /** Every column of every row. */
  cells(): Promise<TerminalCell[][]> {
    return this.#look("cells", () => mapRows(pictureOf(this._xterm), (cells) => cells));
  }

  /** Where the cursor is, and whether it shows. */
  cursor(): Promise<Cursor> {
    return this.#look("cursor", () => this.#emulator.cursor);
  }

  /** The rows with each styled run as `{bold fg=1|text}`. */
  styledText(): Promise<string> {
    return this.#look("styledText", () => toStyledText(pictureOf(this._xterm)));
  }

  /** A picture of the screen. */
  svg(): Promise<string> {
    return this.#look("svg", () => {
      const { cursor } = this.#emulator;
      return toSvg(pictureOf(this._xterm), cursor.visible ? cursor : undefined);
    });
  }

  /** The title that the application has given the terminal, or `""`. */
  title(): Promise<string> {
    return this.#look("title", () => this.#emulator.title);
  }

  /** The text that the application last copied, or `""`. */
  clipboard(): Promise<string> {
    return this.#look("clipboard", () => this.#emulator.clipboard);
  }

  /** The run so far, as an asciicast v2 recording. */
  asciicast(): Promise<string> {
    return this.#look("asciicast", () => this.#emulator.recording.toString());
  }

  /** Text on the screen, to click, hover over, find or wait for. */
  getByText(text: string | RegExp): Locator {
    return new Locator(this._parts, new Search(this.#emulator, checkPattern(text)));
  }

  // Waiting.

  /** Lets the application run until the text shows. A failure prints the screen. */
  async waitForText(text: string | RegExp, patience: Patience = {}): Promise<void> {
    const search = new Search(this.#emulator, checkPattern(text));
    const shows = (): boolean => this.#emulator.scheduler.settled && search.count > 0;
    await this.#until("waitForText", shows, `${quoted(text)} did not appear`, patience);
  }

  /** Lets the application run, through any sleeps, until it has read all input and waits for more, or has ended. */
  async idle(patience: Patience = {}): Promise<void> {
    await this.#until("idle", () => this.#emulator.scheduler.idle, "the application never waited for input", patience);
  }

  /** Lets the application run for `ms` of virtual time. */
  async advance(ms: number): Promise<void> {
    await this.#look("advance", () => integerIn(ms, "ms", 0, Number.MAX_SAFE_INTEGER));
    // The second timer comes after all that the application has set for that same moment.
    for (const wait of [ms, 0]) await new Promise<void>((resolve) => this.clock.after(wait, resolve, "sleep"));
    this._parts.waits.throwUnseenError();
  }

  /** Ends the screen or program that is attached, and stops the clock. Throws an app's error that nothing else has. */
  dispose(): void {
    this.#emulator.dispose();
    this._parts.waits.throwUnseenError();
  }

  [DISPOSE](): void {
    this.dispose();
  }

  get #actions(): Actions {
    this._parts.waits.checkOpen();
    return this._parts.actions;
  }

  #look<T>(method: Method, read: () => T): Promise<T> {
    return this._parts.waits.look<TestTerminal, T>([this, method], read);
  }

  #until(method: Method, holds: () => boolean, complaint: string, patience: Patience): Promise<true> {
    return this._parts.waits.until<TestTerminal, true>([this, method], () => holds() || undefined, complaint, patience);
  }
}

type Method = keyof TestTerminal & string;

/** @internal */
export async function openTestTerminal(options: TestTerminalOptions): Promise<TestTerminal> {
  const { rows = 24, cols = 80 } = objectOf(options, "options");
  checkSize(rows, cols);
  const headless = await import("@xterm/headless").catch((cause: Error) => {
    throw new CursesError("load", `cannot load @xterm/headless, which this package depends on: ${cause.message}`, {
      cause,
    });
  });
  // Node sees that package as CommonJS, and bundlers as a module.
  const { Terminal } = headless.Terminal ? headless : (headless as unknown as { default: typeof headless }).default;
  return new TestTerminal(new Terminal({ rows, cols, scrollback: 0, allowProposedApi: true, logLevel: "off" }));
}

/** Makes a terminal that needs no pty and no browser. */
export function createTestTerminal(options: TestTerminalOptions = {}): Promise<TestTerminal> {
  return asCall("createTestTerminal", () => openTestTerminal(options));
}
