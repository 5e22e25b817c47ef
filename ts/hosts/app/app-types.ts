import type { Screen } from "../../curses/api/screen/screen.js";
import type { ScreenOptions } from "../../curses/api/screen/start.js";
import type { ProgramOptions } from "../../runtime/run.js";

/** An app in JavaScript. The screen ends when it does. */
export type ScreenApp<Result = unknown> = (screen: Screen) => Result | Promise<Result>;

/** What `mount`, `run` and `launch` pass on to `createScreen` or `runProgram`. */
export interface AppOptions extends Omit<ScreenOptions & ProgramOptions, "terminal"> {}
