// The frame has no origin, so it cannot fetch modules or wasm: everything is in this one classic script.
import * as ncurses from "ncurses-wasm";
import { mount, mountTerminal } from "ncurses-wasm/browser";
import { wasm } from "ncurses-wasm/inline";
import { byId } from "../shared/dom.js";
import { expose, SITE_LOOK } from "../shared/look.js";
import type { Outcome, RunRequest } from "./messages.js";

const FILE_NAME = "playground.ts";
// Deep enough to reach the user's line from inside the library.
Error.stackTraceLimit = 50;
const box = byId("terminal");
const library: typeof ncurses = {
  ...ncurses,
  createScreen: (options) => ncurses.createScreen({ wasm, ...options }),
  wrapper: (options, app) => ncurses.wrapper({ wasm, ...options }, app),
};

function tell(outcome: Outcome): void {
  parent.postMessage(outcome, "*");
}

function tellError(error: unknown): void {
  const line = (error instanceof Error ? error.stack : "")?.match(/playground\.ts:(\d+)/)?.[1];
  tell({ type: "error", message: String(error), line: line ? Number(line) : undefined });
}

function require(name: string): unknown {
  if (name !== "ncurses-wasm") throw new Error(`only "ncurses-wasm" can be imported here, not ${JSON.stringify(name)}`);
  return library;
}

async function run({ app, focus }: RunRequest): Promise<void> {
  const options = { minRows: 16, minCols: 50, xterm: SITE_LOOK, focus };
  if (typeof app !== "string") {
    // Curses programs take this much for granted.
    return tell({
      type: "finished",
      status: await expose(box, mount(box, app, { ...options, minRows: 24, minCols: 80, controls: false })).done,
    });
  }
  const { terminal } = expose(box, mountTerminal(box, options));
  // biome-ignore lint/security/noGlobalEval: running the user's code is what this frame is for
  const program = globalThis.eval(`(async (require, exports, terminal) => {${app}\n})\n//# sourceURL=${FILE_NAME}`);
  await program(require, {}, terminal);
  tell({ type: "finished" });
}

/**
 * Any page can frame this one, and it is that page which gives or leaves out the `sandbox` attribute. `location.origin`
 * would not tell, as it is only a part of the address. A file says "null" too, yet shares its storage with other files.
 */
function hasNoOrigin(): boolean {
  return window.origin === "null" && location.protocol !== "file:";
}

if (hasNoOrigin() && parent !== window) {
  addEventListener("error", ({ error }) => error && tellError(error));
  addEventListener("unhandledrejection", ({ reason }) => tellError(reason));
  addEventListener("message", ({ source, data }) => source === parent && run(data).catch(tellError));
} else box.textContent = "This page runs code only in a sandboxed frame, such as the playground's.";
