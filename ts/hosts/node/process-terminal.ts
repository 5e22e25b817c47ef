// The terminal of `run` and `ncurses-wasm run`: that of `stdioTerminal`, with job control.
import { isatty } from "node:tty";
import { fail } from "../../base/errors.js";
import { Emitter } from "../../device/emitter.js";
import type { Subscription, Terminal } from "../../device/terminal.js";
import { describe, describeForApp } from "./description.js";
import { holdOutput } from "./held-output.js";
import { checkStreams } from "./stdio-terminal.js";
import { isTaken, StreamTerminal, type StreamTerminalParts } from "./stream-terminal.js";
import type { StdioOptions } from "./streams.js";
import { hasControllingTerminal, isOwnTerminal, openControllingInput, openControllingOutput } from "./tty.js";

export interface ProcessTerminalOptions extends StdioOptions {
  /** Uses the controlling terminal, if there is one, in place of a standard stream that is not a terminal. */
  controlling: boolean;
  /** For `run`: holds what the process prints, follows `NO_COLOR`, and refuses a terminal that cannot be drawn on. */
  forApp?: boolean;
}

export interface ProcessTerminal extends Terminal {
  /** Closes the streams that were opened for it. */
  close(): void;
}

/** Ctrl-Z, and a SIGTSTP from elsewhere. */
function jobControl(): Pick<StreamTerminalParts, "stop" | "onStop"> & { watch(): Subscription } {
  const asked = new Emitter();
  const ask = (): void => void asked.fire();
  return {
    // The whole group, as a tty would: the shell waits for `npx`, or for the rest of a pipeline, too.
    stop: () => void process.kill(0, "SIGTSTP"),
    onStop: (listener) => asked.listen(listener),
    watch(): Subscription {
      // An application that listens for the signal has its own plans for it.
      if (!process.listenerCount("SIGTSTP")) process.on("SIGTSTP", ask);
      return { dispose: () => void process.off("SIGTSTP", ask) };
    },
  };
}

export function processTerminal(options: ProcessTerminalOptions): ProcessTerminal {
  const controlled = hasControllingTerminal();
  const description = (options.forApp ? describeForApp : describe)(options.output ?? process.stdout, options);
  const opensOwn = options.controlling && controlled;
  const ownInput = opensOwn && !options.input && !isatty(0) ? openControllingInput() : undefined;
  const ownOutput = opensOwn && !options.output && !isatty(1) ? openControllingOutput() : undefined;
  const close = (): void => {
    ownInput?.destroy();
    ownOutput?.destroy();
  };
  try {
    const { input = ownInput ?? process.stdin, output = ownOutput ?? process.stdout } = options;
    checkStreams(input, output);
    if (isTaken(input)) fail("argument", "the terminal already has a screen or program; dispose of that first");
    const isOwn = isOwnTerminal(input);
    const ownsProcess = isOwn || !options.input || input === process.stdin;
    const { watch, ...jobs } = isOwn && controlled ? jobControl() : { watch: undefined };
    const holds = options.forApp && (isOwn || output === process.stdout || output === ownOutput);
    const whileTaken = (): Subscription[] => [...(watch ? [watch()] : []), ...(holds ? [holdOutput()] : [])];
    const terminal = new StreamTerminal({ input, output, ownsProcess, whileTaken, ...description, ...jobs });
    return Object.assign(terminal, { close });
  } catch (error) {
    close();
    throw error;
  }
}
