export type { App } from "./format.js";
export { type Program, type ProgramOptions, runProgram, type Signal } from "./run.js";
