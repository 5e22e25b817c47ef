// The terminal of a program that may never use it, as in a pipeline or a build.
import { isatty } from "node:tty";
import type { Subscription, Terminal } from "../../device/terminal.js";
import { processTerminal } from "../../hosts/node/process-terminal.js";
import { hasControllingTerminal } from "../../hosts/node/tty.js";

export interface LateTerminal {
  terminal: Terminal;
  exists: boolean;
  /** Until this is called, the real tty keeps its modes and its input. */
  needsInput(): void;
  close(): void;
}

export function lateTerminal(): LateTerminal {
  const exists = hasControllingTerminal() || [0, 1, 2].some(isatty);
  const output = hasControllingTerminal() || isatty(1) || !isatty(2) ? undefined : process.stderr;
  const real = processTerminal({ controlling: true, output });
  const waiting = new Set<() => void>();
  let isNeeded = false;
  const onceNeeded = (subscribe: () => Subscription | undefined): Subscription => {
    let subscription = isNeeded ? subscribe() : undefined;
    const start = (): void => {
      subscription = subscribe();
    };
    if (!isNeeded) waiting.add(start);
    return { dispose: () => void (waiting.delete(start) || subscription?.dispose()) };
  };
  const { term, terminfo, colors, stop, onStop } = real;
  const terminal: Terminal = {
    ...{ term, terminfo, colors, stop, onStop },
    get rows(): number {
      return real.rows;
    },
    get cols(): number {
      return real.cols;
    },
    write: (bytes, done) => real.write(bytes, done),
    onData: (listener) => onceNeeded(() => real.onData(listener)),
    onBinary: (listener) => onceNeeded(() => real.onBinary?.(listener)),
    onResize: (listener) => real.onResize(listener),
    onEnd: (listener) => real.onEnd?.(listener) as Subscription,
    onClose: (listener) => real.onClose?.(listener) as Subscription,
  };
  function needsInput(): void {
    isNeeded = true;
    for (const start of waiting) if (waiting.delete(start)) start();
  }
  return { terminal, exists, needsInput, close: () => real.close() };
}
