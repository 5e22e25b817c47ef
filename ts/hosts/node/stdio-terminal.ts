import { asCall, objectOf, refuse } from "../../base/errors.js";
import type { Terminal } from "../../device/terminal.js";
import { describe } from "./description.js";
import { StreamTerminal } from "./stream-terminal.js";
import type { InputStream, OutputStream, StdioOptions } from "./streams.js";
import { isOwnTerminal } from "./tty.js";

/** The terminals on the standard streams, by their options. A second screen on the same object is refused. */
const shared = new Map<string, Terminal>();

/** @internal */
export function checkStreams(input: InputStream, output: OutputStream): void {
  if (typeof input?.resume !== "function") refuse("input", "a readable stream", input);
  if (typeof output?.write !== "function") refuse("output", "a writable stream", output);
}

/**
 * The terminal that Node runs in, or one at the other end of two streams, with the machine's terminfo entry for it.
 * It is in raw mode while a screen or program uses it, and restored on any exit.
 */
export function stdioTerminal(options: StdioOptions = {}): Terminal {
  return asCall("stdioTerminal", () => {
    const { input = process.stdin, output = process.stdout } = objectOf(options, "options");
    checkStreams(input, output);
    const description = describe(output, options);
    const ownsProcess = input === process.stdin || isOwnTerminal(input);
    const terminal = new StreamTerminal({ input, output, ownsProcess, ...description });
    if (input !== process.stdin || output !== process.stdout) return terminal;
    const key = JSON.stringify([description.term, description.colors]);
    if (!shared.has(key)) shared.set(key, terminal);
    return shared.get(key) as Terminal;
  });
}
