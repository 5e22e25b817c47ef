export type { App } from "../runtime/format.js";
export { type CompiledProgram, CompileError, type CompileOptions, compile } from "./compile.js";
export type { Diagnostic } from "./diagnostics.js";
export type { Progress } from "./worker/messages.js";
export type { CompilerUrls } from "./worker/thread.js";
