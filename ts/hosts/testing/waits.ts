// Waiting for the application, and saying what went wrong when it does not come.
import { CursesError, fail } from "../../base/errors.js";
import type { Actions } from "./actions.js";
import type { Emulator } from "./emulator.js";
import type { Patience } from "./scheduler.js";

/** The public method that waits, so that a failure can bear its name and point at the line that called it. */
export type Caller<Owner> = readonly [owner: Owner, method: keyof Owner & string];

/** How an app from `launch` ended. */
type Ending = { failed: false } | { failed: true; error: unknown };

/** An error whose trace starts where the method was called. It is taken at once, as a wait fails from a timer. */
function callSite<Owner>([owner, method]: Caller<Owner>): Error {
  const site = new Error();
  Error.captureStackTrace?.(site, owner[method] as () => void);
  return site;
}

export class Waits {
  #ending?: Ending;
  #errorWasSeen = false;

  constructor(
    private readonly emulator: Emulator,
    private readonly actions: Actions,
  ) {}

  checkOpen(): void {
    if (this.emulator.disposed) fail("disposed", "the test terminal has been disposed");
  }

  /** After an app's error every wait fails with it, and after any end none waits for what cannot come. */
  appEnded(ending: Ending): void {
    this.#ending = ending;
    this.emulator.scheduler.poke();
  }

  /** The test will get any error of the app in another way. */
  excuseError(): void {
    this.#errorWasSeen = true;
  }

  /** So that a test which never looked again does not pass. */
  throwUnseenError(): void {
    if (!this.#errorWasSeen) this.#throwError();
  }

  /** Reads the terminal once the actions so far have had their effect. */
  look<Owner, T>(caller: Caller<Owner>, read: () => T): Promise<T> {
    const probe = (): T | undefined => (this.emulator.scheduler.settled ? read() : undefined);
    return this.until(caller, probe, "the application never took its input", {});
  }

  /** Resolves with the first value of `probe` that is not undefined. */
  async until<Owner, T>(
    caller: Caller<Owner>,
    probe: () => T | undefined,
    complaint: string,
    patience: Patience,
  ): Promise<T> {
    this.checkOpen();
    const site = callSite(caller);
    const failure = (): Error => {
      const error = new CursesError("timeout", `${caller[1]}: ${complaint}. ${this.#situation()}`);
      error.stack = `${error}\n${site.stack?.replace(/^Error.*\n/, "")}`;
      return error;
    };
    const probeWhileAppRuns = (): T | undefined => {
      this.#throwError();
      const value = probe();
      if (value === undefined && this.#isOver && this.emulator.scheduler.settled) throw failure();
      return value;
    };
    return this.emulator.scheduler.until(probeWhileAppRuns, failure, patience);
  }

  /** The app has ended, and no other screen has taken its place. */
  get #isOver(): boolean {
    return this.#ending !== undefined && this.emulator.data.size === 0;
  }

  #throwError(): void {
    if (!this.#ending?.failed) return;
    this.#errorWasSeen = true;
    throw this.#ending.error;
  }

  #situation(): string {
    const { lines, partingLines, xterm } = this.emulator;
    const { buttons, hovers } = this.actions.ignored;
    const rule = "─".repeat(xterm.cols);
    const hasLeft = this.#isOver && partingLines && !lines.some(Boolean);
    return [
      hasLeft ? "The app has ended. Its last screen:" : this.#isOver ? "The app has ended. The screen:" : "The screen:",
      rule,
      ...(hasLeft ? partingLines : lines),
      rule,
      ...(buttons ? [`${buttons} mouse action(s) sent nothing: the application had not turned the mouse on.`] : []),
      ...(hovers ? [`${hovers} hover(s) sent nothing: the application had not asked for { mouse: "move" }.`] : []),
    ].join("\n");
  }
}
