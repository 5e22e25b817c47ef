/** The version of what `ncurses-wasm cc` writes. Every later release runs every earlier version. */
export const FORMAT = 2;

/** The default export of a module made by `ncurses-wasm cc`. */
export interface App {
  readonly format: number;
  /** The program's `argv[0]`. */
  readonly name: string;
}

/** @internal Format 2. The module's imports are those of wasm/runtime/host.h and abi.ts. */
export interface CompiledApp extends App {
  /** The WebAssembly, gzipped and in base 64. */
  wasm: string;
}

/** @internal The name of the custom sections that hold embedded files: each is a path, a NUL and the content. */
export const EMBEDDED_FILE = "ncurses-wasm.file";

/** @internal What needs another process or a network, and so always fails. A link warns of them. */
export const IMPOSSIBLE_CALLS: readonly string[] = [
  ...["fork", "vfork", "forkpty", "openpty", "daemon", "system", "popen", "posix_spawn", "posix_spawnp"],
  ...["execl", "execle", "execlp", "execv", "execve", "execvp", "execvpe", "socket", "socketpair", "dlopen"],
];
