/** `emscripten` runs the clang and linker of the `emcc` on the PATH. `node` runs them as WebAssembly, from npm. */
export type ToolchainName = "emscripten" | "node";

/** What a tool did. */
export interface Result {
  status: number;
  stdout: Uint8Array;
  stderr: string;
}

export interface ClangOptions {
  cwd: string;
  /** Whether to act as `clang++`. */
  cpp: boolean;
  stdin?: Uint8Array;
  env?: Record<string, string | undefined>;
}

export interface LinkRequest {
  /** Objects and archives, in order. */
  inputs: readonly string[];
  /** As a compiler takes them: `-O2`, `-g`, `-Wl,…`, `-r`, and Emscripten's `-s` settings for memory. */
  flags: readonly string[];
  /** Files and folders, each with the path at which the program finds it. */
  embed: readonly { path: string; place: string }[];
  cwd: string;
  /** Whether it is only a build system's test, whose size does not matter and which needs no warnings. */
  probe?: boolean;
  /** Whether JavaScript in the source is an error. */
  refusesScripts?: boolean;
}

/** On success, `wasm` is a program's module, or after `-r` an object. */
export interface Linked extends Result {
  wasm?: Uint8Array;
  /** Only from emcc's link: the JavaScript that goes with the module. */
  script?: string;
}

/** Compiles and links against ncurses. It uses none of the process's state, so one serves many commands at once. */
export interface Toolchain {
  readonly name: ToolchainName;
  /** The folder that holds `curses.h`. */
  readonly includeFolder: string;
  /** clang's driver, with our target and headers, for one source. It never links. */
  clang(args: readonly string[], options: ClangOptions): Promise<Result>;
  link(request: LinkRequest): Promise<Linked>;
}

/** What wasm-ld did. Its output is in `stdout`. */
export interface MappedResult extends Result {
  /** Its map of that output, which says where each function and variable came from. */
  map: string;
}

/** Files by absolute path. A call that cannot be done throws an error with Node's `code`. */
export interface Files {
  /** Two paths of one file give the same `id`. */
  status(path: string): { id: string; isFolder: boolean; size: number; modified: number } | undefined;
  read(path: string): Uint8Array;
  list(path: string): string[];
  write(path: string, bytes: Uint8Array): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
}

/** All that differs from one toolchain to the other: how clang and wasm-ld are run, and on which files. */
export interface Tools {
  readonly name: ToolchainName;
  /** Holds our headers in `include` and our libraries in `lib`. */
  readonly sysroot: string;
  readonly files: Files;
  /** `path` as seen from `folder`. */
  resolve(folder: string, path: string): string;
  clang(args: readonly string[], options: ClangOptions): Promise<Result>;
  /** Runs wasm-ld. It reads `replaced` in place of the files of those names in `args`. */
  link(args: readonly string[], cwd: string, replaced: ReadonlyMap<string, Uint8Array>): Promise<MappedResult>;
}
