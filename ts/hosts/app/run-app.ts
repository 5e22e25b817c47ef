// What `mount`, `run` and `launch` share, so that a test sees what the page shows.

import { objectOf, refuse } from "../../base/errors.js";
import type { Screen } from "../../curses/api/screen/screen.js";
import type { Terminal } from "../../device/terminal.js";
import type { App } from "../../runtime/format.js";
import type { Program } from "../../runtime/run.js";
import type { AppOptions, ScreenApp } from "./app-types.js";
import { runScreenApp } from "./screen-app.js";

export type { AppOptions, ScreenApp };

/**
 * @internal Resolves to the app's result, or to a C program's status, once the terminal has been restored.
 * Aborting `options.signal` ends the app and rejects with the signal's reason, whatever the app is waiting for.
 */
export async function runApp<Result>(
  terminal: Terminal,
  app: ScreenApp<Result> | App,
  options: AppOptions = {},
  onStart?: (started: Screen | Program) => void,
): Promise<Result | number> {
  objectOf(options, "options");
  if (typeof app === "function") return runScreenApp(terminal, app, options, onStart);
  if (typeof app?.format !== "number")
    refuse("app", "a function, or the default export of a module made by `ncurses-wasm cc`", app);
  // Imported late, so that a bundle whose app is JavaScript does not load the runtime of C programs.
  const { runProgramApp } = await import("./program-app.js");
  return runProgramApp(terminal, app, options, onStart);
}
