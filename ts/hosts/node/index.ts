export { type RunOptions, run } from "./run.js";
export { stdioTerminal } from "./stdio-terminal.js";
export type { InputStream, OutputStream, StdioOptions } from "./streams.js";
