import { asCall } from "../../base/errors.js";
import type { App } from "../../runtime/format.js";
import { type AppOptions, runApp, type ScreenApp } from "../app/run-app.js";
import { openTestTerminal, type TestTerminal, type TestTerminalOptions } from "./test-terminal.js";

/** Options of `launch`: the terminal's size, and those of `createScreen` or `runProgram`. */
export interface LaunchOptions extends TestTerminalOptions, AppOptions {}

/** A test terminal with an app running on it. */
export interface LaunchedTerminal<Result = unknown> extends TestTerminal {
  /**
   * The app's result, or a C program's status. It rejects with the app's error, and gives `undefined` if the terminal
   * is disposed of first.
   */
  readonly done: Promise<Result | undefined>;
}

/** Starts an app on a new test terminal, as `mount` and `run` would. An error in the app fails every wait at once. */
export function launch<Result>(app: ScreenApp<Result>, options?: LaunchOptions): Promise<LaunchedTerminal<Result>>;
/** Starts a compiled C program on a new test terminal. */
export function launch(app: App, options?: LaunchOptions): Promise<LaunchedTerminal<number>>;
export function launch(app: ScreenApp | App, options: LaunchOptions = {}): Promise<LaunchedTerminal> {
  return asCall("launch", async () => {
    const terminal = await openTestTerminal(options);
    const { emulator, waits } = terminal._parts;
    const stopper = new AbortController();
    const stop = (): void => stopper.abort(options.signal?.reason);
    options.signal?.addEventListener("abort", stop);
    if (options.signal?.aborted) stop();
    terminal.onClose(stop);

    let onStart = (): void => {};
    const started = new Promise<void>((resolve) => {
      onStart = resolve;
    });
    const running = runApp(terminal, app, { ...options, signal: stopper.signal }, onStart);
    const done = running.catch((error) => (emulator.disposed ? undefined : Promise.reject(error)));
    void done
      .then(
        () => waits.appEnded({ failed: false }),
        (error) => waits.appEnded(stopper.signal.aborted ? { failed: false } : { failed: true, error }),
      )
      .finally(() => options.signal?.removeEventListener("abort", stop));
    try {
      await Promise.race([started, running]);
    } catch (error) {
      emulator.dispose();
      throw error;
    }
    const watchDone = (): Promise<unknown> => {
      waits.excuseError();
      return done;
    };
    return Object.defineProperty(terminal, "done", { get: watchDone }) as LaunchedTerminal;
  });
}
