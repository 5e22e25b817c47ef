export type { Color, TerminalCell } from "../../text/pictures/picture.js";
export type { Cursor, Position } from "./cell-types.js";
export type { Modifier } from "./keys.js";
export { type LaunchedTerminal, type LaunchOptions, launch } from "./launch.js";
export { Locator, type WaitForOptions } from "./locator.js";
export type { ClickOptions, MotionOptions, MouseOptions } from "./mouse.js";
export type { Patience } from "./scheduler.js";
export { createTestTerminal, TestTerminal, type TestTerminalOptions } from "./test-terminal.js";
