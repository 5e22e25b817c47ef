// Restores every open terminal before the process ends, and otherwise leaves signals to the application.
import { Emitter } from "../../device/emitter.js";
import type { Subscription } from "../../device/terminal.js";

const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const KEYBOARD_SIGNALS = ["SIGINT", "SIGQUIT"] as const;
/** Marks the listener below, so that two copies of this package do not each wait for the other. */
const ONLY_RESTORES = Symbol.for("ncurses-wasm only restores");

const ending = new Emitter();
let loans = 0;

/** signal-exit, which execa and many more load, acts on a signal only when nobody else listens for it. */
function signalExitListeners(): number {
  const version4 = Reflect.get(globalThis, Symbol.for("signal-exit emitter"));
  const version3 = Reflect.get(process, "__signal_exit_emitter__");
  return (version4?.count ?? 0) + (version3?.count ?? 0);
}

function onFatalSignal(signal: NodeJS.Signals): void {
  const others = process.listeners(signal).filter((listener) => !(ONLY_RESTORES in listener));
  if (others.length > signalExitListeners()) return;
  ending.fire();
  watch(false);
  // Any listener that is left is called next, finds itself alone, and ends the process.
  if (!process.listenerCount(signal)) process.kill(process.pid, signal);
}
Object.assign(onFatalSignal, { [ONLY_RESTORES]: true });

function onExit(): void {
  ending.fire();
}

function watch(on: boolean): void {
  process.off("exit", onExit);
  for (const signal of FATAL_SIGNALS) process.off(signal, onFatalSignal);
  if (!on) return;
  // First in line: a listener added with `once` is gone by the time that later ones are called.
  process.prependListener("exit", onExit);
  for (const signal of FATAL_SIGNALS) process.prependListener(signal, onFatalSignal);
}

/** Calls `restore` when the process exits, or gets a fatal signal that the application does not handle. */
export function beforeProcessEnds(restore: () => void): Subscription {
  const subscription = ending.listen(restore);
  if (ending.size === 1) watch(true);
  return {
    dispose(): void {
      subscription.dispose();
      if (!ending.size) watch(false);
    },
  };
}

/** As C's `system` does while it waits: Ctrl-C and Ctrl-\ are then meant for the other program. */
export function ignoreKeyboardSignals(): Subscription {
  const ignore = (): void => {};
  for (const signal of KEYBOARD_SIGNALS) process.on(signal, ignore);
  loans++;
  const stopIgnoring = (): void => {
    for (const signal of KEYBOARD_SIGNALS) process.off(signal, ignore);
  };
  return {
    dispose(): void {
      loans--;
      // A signal that came during `spawnSync` is delivered only in the event loop's next whole turn.
      setImmediate(() => setImmediate(stopIgnoring));
    },
  };
}

/** Raw mode has kept Ctrl-C from becoming a signal, so it is made one here. Nothing while signals are ignored. */
export function processInterrupt(): (() => void) | undefined {
  return loans ? undefined : () => void process.emit("SIGINT", "SIGINT");
}
