import type { Screen } from "../../curses/api/screen/screen.js";
import { wrapper } from "../../curses/api/screen/start.js";
import type { Terminal } from "../../device/terminal.js";
import type { AppOptions, ScreenApp } from "./app-types.js";

/** An app may be waiting for something that disposing of its screen does not end, such as a `fetch`. */
async function unlessAborted<Result>(signal: AbortSignal | undefined, work: () => Result): Promise<Awaited<Result>> {
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = (): void => reject(signal?.reason);
  });
  signal?.throwIfAborted();
  signal?.addEventListener("abort", abort);
  try {
    return await Promise.race([aborted, (async () => work())()]);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** @internal `runApp` for an app in JavaScript. */
export function runScreenApp<Result>(
  terminal: Terminal,
  app: ScreenApp<Result>,
  options: AppOptions,
  onStart?: (screen: Screen) => void,
): Promise<Result> {
  return wrapper({ ...options, graphemes: options.graphemes ?? true, terminal }, (screen) => {
    screen._useBestColors();
    // A new stdscr counts as changed, so the first read from it would paint its blanks over every other window.
    screen.stdscr.refresh();
    onStart?.(screen);
    return unlessAborted(options.signal, () => app(screen));
  });
}
