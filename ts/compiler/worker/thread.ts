// Starts the worker, in Node or in a page.
import { fail } from "../../base/errors.js";
import { importFromNode, inNode } from "../../base/node.js";
import { INSTALL_COMMAND, LLVM_FILE, LLVM_PACKAGE } from "../llvm/package.js";
import type { Job, Report } from "./messages.js";

/** Where a page gets the compiler's three files. The two large ones may be gzipped. Node has no use for these. */
export interface CompilerUrls {
  /** `dist/cc/worker.js` of this package. */
  worker?: string | URL;
  /** `dist/cc/sysroot.pack` of this package. */
  sysroot?: string | URL;
  /** `gen/llvm.core.wasm` of `@yowasp/clang`. */
  llvm?: string | URL;
}

/** @internal */
export interface Thread {
  send(job: Omit<Job, "sources">, listener: (report: Report) => void): void;
  /** Lets Node end while there is no job. */
  rest(): void;
  stop(): void;
}

/** clang recurses as deeply as the source nests. */
const STACK_MB = 64;

async function nodeThread(): Promise<Thread> {
  const { Worker } = await importFromNode<typeof import("node:worker_threads")>("worker_threads");
  const { createRequire } = await importFromNode<typeof import("node:module")>("module");
  const { join } = await importFromNode<typeof import("node:path")>("path");
  const { resolve } = createRequire(import.meta.url);
  const files = join(resolve("ncurses-wasm/package.json"), "../dist/cc");
  let llvm: string;
  try {
    llvm = join(resolve(LLVM_PACKAGE), "..", LLVM_FILE);
  } catch {
    return fail("load", `the compiler, which is 100 MB, is not installed. Install it with:\n  ${INSTALL_COMMAND}`);
  }
  const worker = new Worker(join(files, "worker.js"), { execArgv: [], resourceLimits: { stackSizeMb: STACK_MB } });
  let listen: (report: Report) => void;
  worker.on("message", (report) => listen(report)).on("error", ({ message }) => listen({ cannotLoad: message }));
  return {
    send(job, listener) {
      listen = listener;
      worker.ref();
      worker.postMessage({ ...job, sources: { llvm, sysroot: join(files, "sysroot.pack") } });
    },
    rest: () => worker.unref(),
    stop: () => void worker.terminate(),
  };
}

/** A worker's own script must be of the page's origin, but it may import one from anywhere. */
function workerAt(url: URL): Worker {
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  const script = new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(script), { type: "module" });
}

/** The dev server of Vite 5 to 7 moves this script to `node_modules/.vite/deps`, and leaves the files where they were. */
function whereViteLeftIt(url: URL): string {
  return url.href.replace("/node_modules/.vite/deps/cc/", "/node_modules/ncurses-wasm/dist/cc/");
}

/** Bundlers know `new URL("…", import.meta.url)`, and copy the file. These paths are from `dist`. */
function pageThread(urls: CompilerUrls): Thread {
  const whole = (url: string | URL): URL => new URL(url, globalThis.document?.baseURI ?? location.href);
  const script = whole(urls.worker ?? whereViteLeftIt(new URL("./cc/worker.js", import.meta.url)));
  const sources = {
    sysroot: whole(urls.sysroot ?? whereViteLeftIt(new URL("./cc/sysroot.pack", import.meta.url))).href,
    llvm: whole(urls.llvm ?? new URL("../../@yowasp/clang/gen/llvm.core.wasm", import.meta.url)).href,
  };
  const worker = workerAt(script);
  return {
    send(job, listener) {
      worker.onmessage = ({ data }) => listener(data);
      worker.onerror = ({ message }) => listener({ cannotLoad: message ?? `cannot load ${script}` });
      worker.postMessage({ ...job, sources });
    },
    rest() {},
    stop: () => worker.terminate(),
  };
}

/** @internal */
export async function startThread(urls: CompilerUrls): Promise<Thread> {
  return inNode() ? nodeThread() : pageThread(urls);
}
