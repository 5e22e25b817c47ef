/** Ends a subscription. */
export interface Subscription {
  dispose(): void;
}

/** The size of a terminal. */
export interface Size {
  rows: number;
  cols: number;
}

/** What a wait is for: the rest of a key's bytes, the user, only for time to pass, or for start-up to finish. */
export type WaitReason = "key" | "input" | "sleep" | "load";

/** Where a screen or program gets its time from. */
export interface Clock {
  /** Milliseconds since any fixed moment. */
  now(): number;
  /** Calls back after `ms`, which may be 0 (the next task) or infinite. Returns what cancels the call. */
  after(ms: number, callback: () => void, reason: WaitReason): () => void;
}

/** What output goes to and input comes from. `@xterm/xterm` and `@xterm/headless` meet it as they are. */
export interface Terminal {
  readonly rows: number;
  readonly cols: number;
  /** Takes UTF-8, and calls back when it is ready for more. */
  write(data: Uint8Array, callback: () => void): void;
  onData(listener: (data: string) => void): Subscription;
  onResize(listener: (size: Size) => void): Subscription;
  /** Input as raw bytes, one to a character. */
  onBinary?(listener: (data: string) => void): Subscription;

  /** For adapters: the terminfo entry to use when the caller names none. */
  readonly term?: string;
  /** For adapters: the compiled terminfo entry that `term` names, as `tic` writes it, unless it is a built-in one. */
  readonly terminfo?: Uint8Array;
  /** For adapters: the colours that the user's settings allow, where they say. */
  readonly colors?: "none" | "direct";
  /** For adapters: it calls back only when it has shown a write, so frames that are drawn meanwhile are skipped. */
  readonly paced?: boolean;
  /** For adapters: puts text on the clipboard, in place of the escape sequence that asks a terminal to. */
  writeClipboard?(text: string): void;
  /** For adapters: replaces real time. */
  readonly clock?: Clock;
  /** For adapters: fires when the input so far is complete, so that nothing waits for the rest of a key. */
  onPause?(listener: () => void): Subscription;
  /** For adapters: fires when no more input will ever come. */
  onEnd?(listener: () => void): Subscription;
  /** For adapters: fires when the terminal is about to go, and should be restored at once. */
  onClose?(listener: () => void): Subscription;
  /** For adapters: what Ctrl-C does when the application has no handler of its own. */
  interrupt?(): void;
  /** For adapters: what Ctrl-Z does, once the terminal has been restored. Returns when the process is continued. */
  stop?(): void;
  /** For adapters: fires when something other than Ctrl-Z asks for a stop. */
  onStop?(listener: () => void): Subscription;
  /** For adapters: `screen.suspend` has lent the terminal to another program, until the result is disposed. */
  lend?(): Subscription;
}
