import { unlessAborted } from "../../base/abort.js";
import type { Screen } from "../../curses/api/screen/screen.js";
import { wrapper } from "../../curses/api/screen/start.js";
import type { Terminal } from "../../device/terminal.js";
import type { AppOptions, ScreenApp } from "./app-types.js";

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
    options.signal?.throwIfAborted();
    // An app may be waiting for something that disposing of its screen does not end, such as a `fetch`.
    return unlessAborted((async () => app(screen))(), options.signal);
  });
}
