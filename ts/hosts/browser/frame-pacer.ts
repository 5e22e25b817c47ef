import type { Terminal } from "@xterm/xterm";
import { nextTask } from "../../device/clock.js";
import { onAbort } from "./dom.js";

/** While nobody can see the terminal, the pause after each write doubles, up to the longest. */
const HIDDEN_PAUSE_MS = { first: 16, longest: 1000 };

type Write = [data: Uint8Array, done: () => void];

/**
 * Gives xterm.js output no faster than the page paints it. While a write has not been called back, the screen or
 * program above carries on at its own pace and keeps its frames to itself; then it sends only the newest.
 */
export class FramePacer {
  /** Writes that xterm.js has not been given yet. */
  readonly #queued: Write[] = [];
  /** Callbacks of writes that have been parsed, and of those that are being parsed. */
  readonly #parsed: (() => void)[] = [];
  readonly #parsing = new Set<() => void>();
  #cancelWait?: () => void;
  #callingBack = false;
  #inView = true;
  #hiddenPause = HIDDEN_PAUSE_MS.first;
  /** Output that follows input in the same task is its answer. */
  #answering = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly signal: AbortSignal,
  ) {
    const box = terminal.element as HTMLElement;
    const observer = new IntersectionObserver((entries) => {
      this.#inView = entries.at(-1)?.isIntersecting ?? true;
      this.#release();
    });
    observer.observe(box);
    box.ownerDocument.addEventListener("visibilitychange", () => this.#release(), { signal });
    terminal.onData(() => this.#hurry());
    onAbort(signal, () => {
      observer.disconnect();
      this.#parsed.push(...this.#parsing, ...this.#queued.splice(0).map(([, done]) => done));
      this.#parsing.clear();
      this.#release();
    });
  }

  write(data: Uint8Array, done: () => void): void {
    if (this.signal.aborted) {
      queueMicrotask(done);
    } else if (this.#callingBack && !this.#queued.length) {
      // The writer had this ready and was waiting, so it is ahead of the page, and this is its newest picture.
      this.#parse(data, () => this.#parsed.push(done), done);
    } else {
      // This may be the first of several refreshes that make one picture, so the rest must join it before a paint.
      this.#queued.push([data, done]);
      if (!this.#cancelWait || this.#answering) queueMicrotask(() => this.#sendQueued());
    }
  }

  #sendQueued(): void {
    for (const [data, done] of this.#queued.splice(0)) this.#parse(data, () => this.#callBack(done), done);
  }

  #parse(data: Uint8Array, parsed: () => void, done: () => void): void {
    const abandon = (): void => done();
    this.#parsing.add(abandon);
    this.terminal.write(data, () => {
      if (!this.#parsing.delete(abandon)) return;
      parsed();
      this.#waitForPaint();
    });
  }

  #callBack(done: () => void): void {
    this.#callingBack = true;
    try {
      done();
    } finally {
      this.#callingBack = false;
    }
  }

  #waitForPaint(): void {
    if (this.#cancelWait || this.signal.aborted) return;
    if (this.#inView && !this.terminal.element?.ownerDocument.hidden) {
      this.#hiddenPause = HIDDEN_PAUSE_MS.first;
      // xterm.js draws in the next animation frame, and a task that is queued from there runs after the paint.
      const request = requestAnimationFrame(() => nextTask(() => this.#release()));
      this.#cancelWait = (): void => cancelAnimationFrame(request);
    } else {
      const timer = setTimeout(() => this.#release(), this.#hiddenPause);
      this.#hiddenPause = Math.min(this.#hiddenPause * 2, HIDDEN_PAUSE_MS.longest);
      this.#cancelWait = (): void => clearTimeout(timer);
    }
  }

  /** The answer to a key does not wait for the paint of an older frame, but takes its place. */
  #hurry(): void {
    if (this.#answering) return;
    this.#answering = true;
    nextTask(() => {
      this.#answering = false;
      this.#release();
    });
  }

  #release(): void {
    this.#cancelWait?.();
    this.#cancelWait = undefined;
    for (const done of this.#parsed.splice(0)) this.#callBack(done);
    this.#sendQueued();
  }
}
