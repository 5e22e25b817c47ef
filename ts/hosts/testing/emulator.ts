import type { IBuffer, Terminal as Xterm } from "@xterm/headless";
import { fromBase64 } from "../../base/latin1.js";
import { Emitter } from "../../device/emitter.js";
import { matchWidths } from "../../device/xterm.js";
import type { Cursor } from "./cell-types.js";
import { readLines } from "./cells.js";
import { Recording } from "./recording.js";
import { Scheduler } from "./scheduler.js";

const SHOW_CURSOR = 25;
const SGR_MOUSE = 1006;
const ALTERNATE_SCREEN = 1049;
const SET_CLIPBOARD = 52;

/** The side of a test terminal that faces the application: `@xterm/headless` on a virtual clock. */
export class Emulator {
  readonly data = new Emitter<string>();
  readonly binary = new Emitter<string>();
  readonly pauses = new Emitter();
  readonly closing = new Emitter();
  readonly scheduler = new Scheduler({ canSend: () => this.data.size > 0, pause: () => this.pauses.fire() });
  readonly recording: Recording;
  /** Goes up whenever the picture may have changed. */
  version = 0;
  /** The rows of the alternate screen when the application last left it. */
  partingLines?: string[];
  title = "";
  clipboard = "";
  disposed = false;
  /** The private modes that are set and that xterm.js does not tell. */
  readonly #modes = new Set([SHOW_CURSOR]);
  readonly #unparsed: { bytes: Uint8Array; callback?: () => void }[] = [];

  constructor(readonly xterm: Xterm) {
    this.recording = new Recording(xterm);
    matchWidths(xterm);
    xterm.onData((reply) => reply && this.data.fire(reply));
    xterm.onTitleChange((title) => (this.title = title));
    xterm.parser.registerOscHandler(SET_CLIPBOARD, (command) => this.#copy(command.slice(command.indexOf(";") + 1)));
    for (const final of ["h", "l"]) {
      xterm.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        for (const mode of modes.flat()) this.#setMode(mode, final === "h");
        return false;
      });
    }
  }

  get buffer(): IBuffer {
    return this.xterm.buffer.active;
  }

  get lines(): string[] {
    return readLines(this.buffer, this.xterm);
  }

  get cursor(): Cursor {
    const { cursorY, cursorX } = this.buffer;
    return { y: cursorY, x: Math.min(cursorX, this.xterm.cols - 1), visible: this.#modes.has(SHOW_CURSOR) };
  }

  get sgrMouse(): boolean {
    return this.#modes.has(SGR_MOUSE);
  }

  /** xterm.js would put off a write that is made during another with `setTimeout`, which a test may have faked. */
  write(bytes: Uint8Array, callback?: () => void): void {
    if (this.disposed) return void callback?.();
    this.recording.output(this.scheduler.now(), bytes);
    if (this.#unparsed.push({ bytes, callback }) > 1) return;
    try {
      for (const next of this.#unparsed) {
        // After input, xterm.js parses at once and not on a timer.
        this.xterm.input("", true);
        this.xterm.write(next.bytes);
        this.version++;
        next.callback?.();
      }
    } finally {
      this.#unparsed.length = 0;
      this.scheduler.poke();
    }
  }

  /** Gives the application input, to which more may belong until `pauses` fires. */
  send(data: string, isBinary = false): void {
    if (!data) return;
    this.recording.action(this.scheduler.now(), "i", data);
    (isBinary ? this.binary : this.data).fire(data);
  }

  resize(cols: number, rows: number): void {
    this.recording.action(this.scheduler.now(), "r", `${cols}x${rows}`);
    this.version++;
    this.xterm.resize(cols, rows);
  }

  dispose(): void {
    if (this.disposed) return;
    this.closing.fire();
    this.disposed = true;
    this.scheduler.stop();
    this.xterm.dispose();
  }

  /** As in xterm, `?` asks for the clipboard, which is not answered, and anything else but base 64 empties it. */
  #copy(base64: string): boolean {
    if (base64 === "?") return true;
    try {
      this.clipboard = new TextDecoder("utf-8", { ignoreBOM: true }).decode(fromBase64(base64));
    } catch {
      this.clipboard = "";
    }
    return true;
  }

  #setMode(mode: number, on: boolean): void {
    if (mode === ALTERNATE_SCREEN && !on && this.#modes.has(mode)) this.partingLines = this.lines;
    this.#modes[on ? "add" : "delete"](mode);
  }
}
