import { CursesError } from "../../base/errors.js";
import type { Terminal } from "../../device/terminal.js";
import type { Program } from "../../runtime/run.js";
import type { AppOptions } from "../app/app-types.js";
import { catchUpClock } from "./catch-up-clock.js";
import { Controls } from "./controls.js";
import { onAbort } from "./dom.js";
import { FilesPanel } from "./files/files-panel.js";
import { SavedFiles } from "./files/saved-files.js";
import { FramePacer } from "./frame-pacer.js";
import type { MountOptions } from "./options.js";
import type { TerminalBox } from "./terminal-box.js";

/** @internal Runs the app once. It is a parameter so that a C program's page carries none of the TypeScript API. */
export type Start<Result> = (
  terminal: Terminal,
  options: AppOptions,
  onStart: (started: object) => void,
) => Promise<Result>;

/** What `runProgram` sets, unless `env` says otherwise. */
const HOME = "/home/web_user";

/** Ctrl-C and Ctrl-\. */
const STOP_KEYS = ["\x03", "\x1c"];
const INTERRUPTED = "Stopped by Ctrl-C.";

/** xterm.js itself, so that the device can give it our widths, but with output and time that follow the page. */
function paced(box: TerminalBox): Terminal {
  const pacer = new FramePacer(box.terminal, box.signal);
  const write: Terminal["write"] = (data, done) => pacer.write(data, done);
  return Object.assign(Object.create(box.terminal), { write, paced: true, clock: catchUpClock() });
}

function messageOf(error: unknown): string {
  if (error instanceof CursesError) return error.message;
  try {
    return String(error);
  } catch {
    return "The app failed.";
  }
}

/** Runs an app in a box, and again when the user asks. */
export class Runner<Result> {
  done: Promise<Result | undefined>;
  readonly #device: Terminal;
  readonly #controls?: Controls;
  readonly #disposed: Promise<undefined>;
  #files?: SavedFiles;
  /** The C program, while it runs. */
  #program?: Program;
  /** An app may handle such a key itself, and then end as if all were well. */
  #askedToStop = false;

  constructor(
    private readonly box: TerminalBox,
    private readonly start: Start<Result>,
    private readonly options: MountOptions,
    private readonly name: string,
  ) {
    this.#device = paced(box);
    this.#disposed = new Promise((resolve) => onAbort(box.signal, () => resolve(undefined)));
    const { controls, persist } = options;
    if (controls ?? true)
      this.#controls = new Controls(
        box.terminal,
        box.layout,
        !!(controls ?? persist),
        () => this.#runAgain(),
        box.signal,
      );
    box.terminal.onData((input) => {
      // Mouse reports and the terminal's own answers start so, and say nothing of why an app ends.
      if (!input.startsWith("\x1b[")) this.#askedToStop = STOP_KEYS.includes(input);
    });
    this.done = this.#run();
  }

  #runAgain(): void {
    const { terminal } = this.box;
    // Before the button goes, or the reader would seem to have left.
    terminal.focus();
    this.#askedToStop = false;
    this.box.clearMessages();
    this.#controls?.showRunning();
    terminal.options.disableStdin = this.options.xterm?.disableStdin ?? false;
    terminal.options.reflowCursorLine = this.options.xterm?.reflowCursorLine ?? false;
    terminal.reset();
    this.done = this.#run();
  }

  #run(): Promise<Result | undefined> {
    const outcome = Promise.race([this.#disposed, this.#runToEnd()]);
    // The error is in the box and in the console, so a page need not listen for it.
    outcome.catch(() => {});
    return outcome;
  }

  async #runToEnd(): Promise<Result | undefined> {
    const { box, name } = this;
    const { signal } = box;
    // React's StrictMode disposes of a first view at once, and its app should never start.
    await undefined;
    if (signal.aborted) return undefined;
    // The caller may have put the element in the page since.
    box.fit.now();
    try {
      const store = this.options.persist ? await this.#openFiles(this.options.persist) : undefined;
      const result = await this.start(this.#device, { ...this.options, signal, ...(store && { store }) }, (started) => {
        if ("writeFile" in started) this.#program = started as Program;
      });
      const how = typeof result === "number" ? `${name} ended with status ${result}.` : `${name} has ended.`;
      this.#ended(how, this.#askedToStop || (!!this.#program && result !== 0));
      return result;
    } catch (error) {
      if (signal.aborted) return undefined;
      this.#failed(error);
      throw error;
    }
  }

  #failed(error: unknown): void {
    const interrupted = error instanceof CursesError && error.code === "interrupted";
    // One strip over the terminal is enough.
    if (interrupted && this.#controls?.always === false) {
      this.#ended(INTERRUPTED, true, "alert");
      return;
    }
    if (interrupted) {
      this.box.say(INTERRUPTED, "notice");
    } else {
      this.box.say(messageOf(error), "error");
      console.error(error);
    }
    this.#ended(`${this.name} has stopped.`, true);
  }

  async #openFiles(name: string): Promise<SavedFiles> {
    if (this.#files) return this.#files;
    const { box, options } = this;
    const say = (message: string): void => box.say(message, "notice");
    const files = new SavedFiles(name, say, box.signal);
    this.#files = files;
    await files.loaded;
    box.signal.throwIfAborted();
    const addFile = (path: string, bytes: Uint8Array): void | Promise<void> =>
      this.#program
        ? this.#program.writeFile(path, bytes)
        : files.save(new Map([[path, { bytes, mode: 0o644, mtime: Date.now() }]]));
    const folders = [options.cwd ?? "/", options.env?.HOME ?? HOME].map((path) => path.replace(/^\/?/, "/"));
    const closed = (): void => box.terminal.focus();
    if (this.#controls) new FilesPanel(this.#controls.bar, { files, folders, addFile, say, closed });
    return files;
  }

  #ended(how: string, wasCutShort: boolean, role?: "alert"): void {
    this.#program = undefined;
    if (this.box.signal.aborted) return;
    // With nothing to read them, Tab and every other key are the browser's again.
    this.box.terminal.options.disableStdin = true;
    // Nothing will draw the last line again, so a narrower terminal must wrap it.
    this.box.terminal.options.reflowCursorLine = true;
    this.#controls?.showEnded(how, wasCutShort, role);
  }
}
