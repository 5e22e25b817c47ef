export type { AppOptions, ScreenApp } from "../app/run-app.js";
export { mount, mountTerminal } from "./mount.js";
export type { MountOptions, TerminalOptions } from "./options.js";
export type { TerminalView, View } from "./view.js";
