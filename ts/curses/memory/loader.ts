import { CursesError, fail, refuse } from "../../base/errors.js";
import type { FacadeHost, Wasm } from "../../base/generated/wasm.js";
import { importFromNode, inNode } from "../../base/node.js";

/** Where the WebAssembly comes from: a URL (in Node also a path), its bytes, or a compiled module. */
export type WasmSource = string | URL | BufferSource | WebAssembly.Module;

const byAddress = new Map<string, Promise<WebAssembly.Module>>();
const byBytes = new WeakMap<BufferSource, Promise<WebAssembly.Module>>();
const ENOSYS = 52;
let defaultSource: WasmSource | undefined;

/** @internal Takes the place of the file beside the JavaScript. */
export function useByDefault(source: WasmSource): void {
  defaultSource = source;
}

/** On a server, Next.js' webpack build turns the URL into a path on the site, but remembers where this file was. */
function besideThisFile(): WasmSource {
  const url = new URL("./ncurses.wasm", import.meta.url);
  return inNode() && String(url).startsWith("/") ? import.meta.url.replace(/[^/]*$/, "ncurses.wasm") : url;
}

/** Compiles each source once; only the compiled module is shared between screens. */
export function compile(source: WasmSource = defaultSource ?? besideThisFile()): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return Promise.resolve(source);
  if (typeof source === "string" || source instanceof URL) {
    return once(byAddress, String(source), String(source), download);
  }
  if (ArrayBuffer.isView(source) || (source as unknown) instanceof ArrayBuffer) {
    return once(byBytes, source as BufferSource, "the given bytes", async (bytes) => bytes);
  }
  return refuse("wasm", "a URL, bytes or a compiled module", source);
}

interface Cache<Key> {
  get(key: Key): Promise<WebAssembly.Module> | undefined;
  set(key: Key, module: Promise<WebAssembly.Module>): unknown;
  delete(key: Key): unknown;
}

function once<Key>(
  cache: Cache<Key>,
  key: Key,
  name: string,
  read: (key: Key) => Promise<BufferSource>,
): Promise<WebAssembly.Module> {
  // Not compileStreaming, which insists on a MIME type that many static hosts get wrong.
  const module =
    cache.get(key) ??
    read(key)
      .then((bytes) => WebAssembly.compile(bytes))
      .catch((cause: Error) => {
        cache.delete(key);
        const advice = /Content.Security.Policy|CSP/i.test(cause.message)
          ? "The policy's script-src needs 'wasm-unsafe-eval'."
          : 'Name its place with the "wasm" option, or pass the one from "ncurses-wasm/inline".';
        throw new CursesError("load", `cannot load ncurses from ${name}: ${cause.message}. ${advice}`, { cause });
      });
  cache.set(key, module);
  return module;
}

async function download(address: string): Promise<BufferSource> {
  if (inNode() && !/^(https?|data|blob):/.test(address)) {
    const files = await importFromNode<{ readFile(path: string | URL): Promise<BufferSource> }>("fs/promises");
    return files.readFile(address.startsWith("file:") ? new URL(address) : address);
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.arrayBuffer();
}

/** What Emscripten's libc imports, and a screen has to act on. */
interface SystemHost {
  emscripten_notify_memory_growth(): void;
  proc_exit(): never;
}

/**
 * Each of our own imports must be in `host`. The rest are libc's, which differ between Emscripten's versions.
 * None of those is needed, so each answers "not supported".
 */
export async function instantiate(module: WebAssembly.Module, host: FacadeHost & SystemHost): Promise<Wasm> {
  const imports: WebAssembly.ModuleImports = { ...host };
  for (const { name } of WebAssembly.Module.imports(module)) {
    if (name in imports) continue;
    if (name.startsWith("host_"))
      fail("load", `the WebAssembly module needs ${name}, which this package does not have`);
    imports[name] = (): number => ENOSYS;
  }
  const { exports } = await WebAssembly.instantiate(module, { env: imports, wasi_snapshot_preview1: imports });
  if (!exports.nw_start) fail("load", "the WebAssembly module is not this package's ncurses.wasm");
  (exports._initialize as () => void)();
  return { ...exports, stackPointer: exports.__stack_pointer } as unknown as Wasm;
}
