/** What `stdioTerminal` needs of an input stream: `process.stdin` and `tty.ReadStream` have it. */
export interface InputStream {
  isTTY?: boolean;
  isRaw?: boolean;
  readableEnded?: boolean;
  setRawMode?(raw: boolean): unknown;
  on(event: string, listener: (chunk: Uint8Array) => void): unknown;
  off(event: string, listener: (chunk: Uint8Array) => void): unknown;
  pause(): unknown;
  resume(): unknown;
}

/** What `stdioTerminal` needs of an output stream: `process.stdout` and `tty.WriteStream` have it. */
export interface OutputStream {
  isTTY?: boolean;
  rows?: number;
  columns?: number;
  write(data: Uint8Array, callback: () => void): unknown;
  on(event: string, listener: () => void): unknown;
  off(event: string, listener: () => void): unknown;
}

/** Options of `stdioTerminal`, which `run` takes too. */
export interface StdioOptions {
  /** `process.stdin` by default. */
  input?: InputStream;
  /** `process.stdout` by default. */
  output?: OutputStream;
  /** The terminal's `TERM`. By default the process's, or `"xterm-256color"` for an output of your own that is no TTY. */
  term?: string;
  /** The colours that the terminal's user allows. By default what the process's `NO_COLOR` and `COLORTERM` say. */
  colors?: "none" | "direct";
}
