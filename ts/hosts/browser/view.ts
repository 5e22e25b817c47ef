import type { Terminal as Xterm } from "@xterm/xterm";
import { checkMountOptions, type MountOptions } from "./options.js";
import { Runner, type Start } from "./runner.js";
import { TerminalBox } from "./terminal-box.js";

/** A terminal that is in the page. */
export interface TerminalView {
  /** The xterm.js `Terminal`. */
  readonly terminal: Xterm;
  /** Stops whatever runs on the terminal and empties the element. It can be called at any moment, and again. */
  dispose(): void;
}

/** An app that is in the page. */
export interface View<Result = unknown> extends TerminalView {
  /**
   * The app's result, or a C program's status. It rejects with the app's error, and gives `undefined` if the view
   * is disposed of first. After "Run again" it is a new promise, for the new run.
   */
  readonly done: Promise<Result | undefined>;
}

/** @internal */
export function openView<Result>(
  element: HTMLElement,
  start: Start<Result>,
  options: MountOptions,
  name = "The app",
): View<Result> {
  checkMountOptions(options);
  const box = new TerminalBox(element, options);
  const runner = new Runner(box, start, options, name);
  const dispose = (): void => box.dispose();
  options.signal?.addEventListener("abort", dispose, { signal: box.signal });
  if (options.signal?.aborted) dispose();
  return {
    terminal: box.terminal,
    get done(): Promise<Result | undefined> {
      return runner.done;
    },
    dispose,
  };
}
