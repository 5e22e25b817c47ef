export type { Color, Cursor, TerminalCell } from "./cell-types.js";
export type { Modifier } from "./keys.js";
export type { MouseOptions } from "./mouse.js";
export type { Patience } from "./scheduler.js";
export { createTestTerminal, TestTerminal, type TestTerminalOptions } from "./test-terminal.js";
