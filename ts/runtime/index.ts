export type { App } from "./format.js";
export { type Program, type ProgramOptions, runProgram } from "./run.js";
export type { Signal } from "./signals.js";
