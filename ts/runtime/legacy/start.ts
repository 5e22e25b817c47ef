// Starts a program of format 1. Its C does the waiting, and Emscripten's JavaScript has its files.

import { importFromNode, inNode } from "../../base/node.js";
import { encoder } from "../../device/device.js";
import { Saver } from "../files/saver.js";
import type { Kernel } from "../kernel.js";
import type { ProgramFiles, Setup } from "../setup.js";
import { prepareFiles } from "./files.js";
import type { EmscriptenApp, EmscriptenModule } from "./module.js";
import { watch } from "./saves.js";

/** How older Emscriptens copy the environment: each UTF-16 unit as one byte. Newer ones write UTF-8. */
const COPIES_UNITS = /\+\+[^\]]*\]\s*=\s*\w+\.charCodeAt\(/;

function asBytes(text: string): string {
  return Array.from(encoder.encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** A C++ exception is its address, or in newer Emscriptens an object that holds it. */
function explained(error: unknown): unknown {
  const isException = typeof error === "number" || (error as { excPtr?: number } | undefined)?.excPtr !== undefined;
  return isException ? new Error("an uncaught C++ exception", { cause: error }) : error;
}

class Running {
  memory?: WebAssembly.Memory;
  /** Not called when a signal ends the program. */
  beforeExit?: () => void;
  /** Nothing can suspend while static constructors run. */
  #mainStarted = false;

  constructor(private readonly kernel: Kernel) {}

  host(): object {
    const { kernel } = this;
    const { input } = kernel.device;
    const bytes = (): Uint8Array => new Uint8Array((this.memory as WebAssembly.Memory).buffer);
    const shared = kernel.device.imports(bytes);
    return {
      ...shared,
      ...kernel.imports(),
      host_write: (pointer: number, count: number) => kernel.write(bytes().subarray(pointer, pointer + count)),
      host_read: (pointer: number, count: number) => {
        kernel.checkInput();
        const size = shared.host_read(pointer, count);
        input.commit();
        return size < 0 && input.ended ? 0 : size;
      },
      host_exit: (status: number, signal: number) => {
        if (!signal) this.beforeExit?.();
        kernel.imports().host_exit(status, signal);
      },
      host_readable: () => input.unread || Number(input.readable || input.ended),
      host_needs_turn: () => this.#mainStarted && kernel.needsTurn(),
      host_wait: (ms: number, reason: number, resume: () => void) => {
        if (!this.#mainStarted) throw new Error("it waited before main started");
        kernel.wait(ms, reason, () => {
          try {
            resume();
          } catch (error) {
            throw explained(error);
          }
        });
      },
    };
  }

  async runMain(loaded: EmscriptenModule, argv: string[]): Promise<void> {
    const strings = argv.map((argument) => encoder.encode(`${argument}\0`));
    const tableSize = (argv.length + 1) * 4;
    const size = strings.reduce((sum, { length }) => sum + length, tableSize);
    const table = loaded.ccall("malloc", "number", ["number"], [size]) as number;
    const { buffer } = this.memory as WebAssembly.Memory;
    const pointers = new Uint32Array(buffer, table, argv.length + 1).fill(0);
    let next = table + tableSize;
    strings.forEach((bytes, index) => {
      pointers[index] = next;
      new Uint8Array(buffer).set(bytes, next);
      next += bytes.length;
    });
    this.#mainStarted = true;
    const status = await loaded.ccall("main", "number", ["number", "number"], [argv.length, table], { async: true });
    await loaded.ccall("nw_finish", "number", ["number"], [status], { async: true });
  }
}

async function instantiate(
  app: EmscriptenApp,
  module: WebAssembly.Module,
  running: Running,
  env: Record<string, string>,
): Promise<EmscriptenModule> {
  const require =
    inNode() &&
    (await importFromNode<typeof import("node:module")>("module")).createRequire(globalThis.process.execPath);
  const encode = COPIES_UNITS.test(String(app.load)) ? asBytes : String;
  const variables = Object.fromEntries(Object.entries(env).map((pair) => pair.map((text) => encode(text))));
  return new Promise((resolve, reject) => {
    const settings = {
      host: running.host(),
      thisProgram: app.name,
      // Emscripten reports an abort here as well as throwing it.
      printErr: () => {},
      preRun: [(loaded: EmscriptenModule) => Object.assign(loaded.ENV, variables)],
      instantiateWasm(
        imports: WebAssembly.Imports,
        ready: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
      ): object {
        WebAssembly.instantiate(module, imports)
          .then((instance) => {
            const members = [...Object.values(instance.exports), ...Object.values(imports).flatMap(Object.values)];
            running.memory = members.find((member) => member instanceof WebAssembly.Memory);
            ready(instance, module);
          })
          .catch(reject);
        return {};
      },
    };
    app.load(require)(settings).then(resolve, reject);
  });
}

/** Gives no files if the program ended before it had any. */
export async function startFormat1(
  app: EmscriptenApp,
  module: WebAssembly.Module,
  kernel: Kernel,
  setup: Setup,
): Promise<ProgramFiles | undefined> {
  const running = new Running(kernel);
  const crashed = (error: unknown): undefined => void kernel.crashed(explained(error));
  setup.machine?.needsInput();
  // Static constructors run here, and may exit or crash like any other code.
  const loaded = await instantiate(app, module, running, setup.env).catch(crashed);
  const files = loaded && prepareFiles(loaded.FS, setup);
  if (loaded && setup.store) {
    const saver = new Saver(setup.store, kernel.device);
    running.beforeExit = watch(loaded.FS, saver);
    kernel.onEnd = (): Promise<void> => saver.settled();
  }
  if (loaded && !kernel.ended) running.runMain(loaded, setup.argv).catch(crashed);
  return files;
}
