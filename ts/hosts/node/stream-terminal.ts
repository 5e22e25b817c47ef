import { soon } from "../../device/clock.js";
import { Emitter } from "../../device/emitter.js";
import type { Size, Subscription, Terminal } from "../../device/terminal.js";
import { unheld } from "./held-output.js";
import { beforeProcessEnds, ignoreKeyboardSignals, processInterrupt } from "./process-end.js";
import type { InputStream, OutputStream } from "./streams.js";
import { expectError, isOwnTerminal, refreshSize, stopReading } from "./tty.js";

/** What a `StreamTerminal` is made of. */
export interface StreamTerminalParts extends Pick<Terminal, "term" | "terminfo" | "colors" | "stop" | "onStop"> {
  input: InputStream;
  output: OutputStream;
  /** Whether its user is the one who started the process, and so may interrupt it. */
  ownsProcess: boolean;
  /** Starts whatever else is to last for as long as the terminal is taken. */
  whileTaken?(): Subscription[];
}

const taken = new WeakSet<InputStream>();

/** Whether a screen or program is reading from the stream now. */
export function isTaken(input: InputStream): boolean {
  return taken.has(input);
}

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

/** A terminal at the other end of two streams. It is taken, and in raw mode, only while something listens for data. */
export class StreamTerminal implements Terminal {
  readonly term: Terminal["term"];
  readonly terminfo: Terminal["terminfo"];
  readonly colors: Terminal["colors"];
  readonly stop: Terminal["stop"];
  readonly onStop: Terminal["onStop"];
  readonly lend: Terminal["lend"];
  readonly #parts: StreamTerminalParts;
  readonly #data = new Emitter<string>();
  readonly #binary = new Emitter<string>();
  readonly #ended = new Emitter();
  readonly #closing = new Emitter();
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #taking?: Subscription;

  constructor(parts: StreamTerminalParts) {
    this.#parts = parts;
    this.term = parts.term;
    this.terminfo = parts.terminfo;
    this.colors = parts.colors;
    this.stop = parts.stop;
    this.onStop = parts.onStop;
    this.lend = parts.ownsProcess ? ignoreKeyboardSignals : undefined;
  }

  get rows(): number {
    return this.#parts.output.rows || fromEnvironment("LINES", 24);
  }

  get cols(): number {
    return this.#parts.output.columns || fromEnvironment("COLUMNS", 80);
  }

  get interrupt(): Terminal["interrupt"] {
    return this.#parts.ownsProcess ? processInterrupt() : undefined;
  }

  write(data: Uint8Array, callback: () => void): void {
    const { output } = this.#parts;
    const written = (error?: unknown): void => {
      if (error) expectError(output);
      callback();
    };
    unheld(() => output.write(output.isTTY ? withoutBareLineFeeds(data) : data, written));
  }

  onData(listener: (data: string) => void): Subscription {
    const subscription = this.#data.listen(listener);
    this.#taking ??= this.#take();
    return {
      dispose: () => {
        subscription.dispose();
        if (this.#data.size) return;
        this.#taking?.dispose();
        this.#taking = undefined;
      },
    };
  }

  /** While this has a listener, bytes go to it and not to `onData`: an X10 mouse report is not UTF-8. */
  onBinary(listener: (data: string) => void): Subscription {
    return this.#binary.listen(listener);
  }

  onResize(listener: (size: Size) => void): Subscription {
    const { output } = this.#parts;
    const resized = (): void => listener({ rows: this.rows, cols: this.cols });
    const refresh = (): void => refreshSize(output);
    output.on("resize", resized);
    if (isOwnTerminal(output)) process.on("SIGWINCH", refresh);
    return {
      dispose(): void {
        output.off("resize", resized);
        process.off("SIGWINCH", refresh);
      },
    };
  }

  onEnd(listener: () => void): Subscription {
    return this.#ended.listen(listener);
  }

  onClose(listener: () => void): Subscription {
    return this.#closing.listen(listener);
  }

  #take(): Subscription {
    const { input, output, whileTaken } = this.#parts;
    const receive = (chunk: Uint8Array | string): void => this.#receive(chunk);
    const end = (): void => void this.#ended.fire();
    const close = (): void => void this.#closing.fire();
    const listen = (method: "on" | "off"): void => {
      input[method]("data", receive);
      for (const event of ["end", "error", "close"]) input[method](event, end);
      for (const event of ["error", "close"]) output[method](event, close);
    };
    const wasRaw = input.isRaw === true;
    listen("on");
    if (input.isTTY) input.setRawMode?.(true);
    const subscriptions = [beforeProcessEnds(close), ...(whileTaken?.() ?? [])];
    taken.add(input);
    input.resume();
    if (input.readableEnded) soon(end);
    // A process that is stopped, or in the background, is not told of a new size.
    refreshSize(output);
    return {
      dispose(): void {
        // A terminal that has hung up reports that as an error, which the listeners above are there to take.
        if (input.isTTY) input.setRawMode?.(wasRaw);
        listen("off");
        stopReading(input);
        taken.delete(input);
        for (const subscription of subscriptions) subscription.dispose();
      },
    };
  }

  #receive(chunk: Uint8Array | string): void {
    if (typeof chunk === "string") this.#data.fire(chunk);
    else if (this.#binary.size) this.#binary.fire(Buffer.from(chunk).toString("latin1"));
    else this.#data.fire(this.#decoder.decode(chunk, { stream: true }));
  }
}
