export { type InputStream, type OutputStream, type StdioOptions, stdioTerminal } from "./stdio-terminal.js";
