import { Emitter } from "../device/emitter.js";
import type { Size, Subscription, Terminal } from "../device/terminal.js";

/** What `stdioTerminal` needs of an input stream: `process.stdin` and `tty.ReadStream` have it. */
export interface InputStream {
  isTTY?: boolean;
  isRaw?: boolean;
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

/** Options of `stdioTerminal`. */
export interface StdioOptions {
  /** `process.stdin` by default. */
  input?: InputStream;
  /** `process.stdout` by default. */
  output?: OutputStream;
}

const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
let shared: Terminal | undefined;

/** Node's raw mode still turns a line feed into CR LF, which would move the cursor sideways. Index does not. */
function withoutBareLineFeeds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(10)) return bytes;
  return Buffer.from(
    Buffer.from(bytes)
      .toString("latin1")
      .replace(/(?<!\r)\n/g, "\x1bD"),
    "latin1",
  );
}

function fromEnvironment(name: string, fallback: number): number {
  return /^[1-9]\d{0,2}$/.test(process.env[name] ?? "") ? Number(process.env[name]) : fallback;
}

class StdioTerminal implements Terminal {
  readonly term = process.env.TERM === "vt100" ? "vt100" : "xterm-256color";
  readonly #ended = new Emitter();
  readonly #closing = new Emitter();

  constructor(
    private readonly input: InputStream,
    private readonly output: OutputStream,
  ) {}

  get rows(): number {
    return this.output.rows || fromEnvironment("LINES", 24);
  }

  get cols(): number {
    return this.output.columns || fromEnvironment("COLUMNS", 80);
  }

  write(data: Uint8Array, callback: () => void): void {
    this.output.write(this.output.isTTY ? withoutBareLineFeeds(data) : data, () => callback());
  }

  /** The process is taken over only while something listens. */
  onData(listener: (data: string) => void): Subscription {
    const { input, output } = this;
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const receive = (chunk: Uint8Array | string): void =>
      listener(typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
    const end = (): void => void this.#ended.fire();
    const close = (): void => void this.#closing.fire();
    const wasRaw = input.isRaw === true;
    const listen = (method: "on" | "off"): void => {
      input[method]("data", receive);
      input[method]("end", end);
      input[method]("error", end);
      output[method]("error", close);
      process[method]("exit", close);
      for (const signal of FATAL_SIGNALS) process[method](signal, this.#die);
    };
    if (input.isTTY) input.setRawMode?.(true);
    listen("on");
    input.resume();
    return {
      dispose(): void {
        // A terminal that has hung up reports that as an error, which the listeners above are there to take.
        if (input.isTTY) input.setRawMode?.(wasRaw);
        listen("off");
        input.pause();
      },
    };
  }

  onResize(listener: (size: Size) => void): Subscription {
    const resized = (): void => listener({ rows: this.rows, cols: this.cols });
    this.output.on("resize", resized);
    return { dispose: () => void this.output.off("resize", resized) };
  }

  onEnd(listener: () => void): Subscription {
    return this.#ended.listen(listener);
  }

  onClose(listener: () => void): Subscription {
    return this.#closing.listen(listener);
  }

  /** Raw mode has kept Ctrl-C from becoming a signal, so it is made one here. */
  interrupt(): void {
    process.emit("SIGINT", "SIGINT");
  }

  /** Does what the signal would have done, after restoring the terminal, unless the application handles it. */
  readonly #die = (signal: NodeJS.Signals): void => {
    if (process.listenerCount(signal) > 1) return;
    this.#closing.fire();
    process.kill(process.pid, signal);
  };
}

/** The terminal that Node runs in. It is in raw mode while a screen or program uses it, and restored on any exit. */
export function stdioTerminal(options: StdioOptions = {}): Terminal {
  const { input = process.stdin, output = process.stdout } = options;
  if (input !== process.stdin || output !== process.stdout) return new StdioTerminal(input, output);
  // One object, so that a second screen on the same streams is refused.
  shared ??= new StdioTerminal(input, output);
  return shared;
}
