// Format 1: a module with Emscripten's JavaScript. `cc` writes it when emcc does the link.
import type { App } from "../format.js";

/** @internal */
export interface EmscriptenApp extends App {
  /** The WebAssembly, in base 64. */
  wasm: string;
  /** Runs Emscripten's JavaScript. In Node it is given `require`. */
  load(require: unknown): (settings: object) => Promise<EmscriptenModule>;
}

/** @internal The documented parts of an Emscripten module that `cc` asks for. */
export interface EmscriptenModule {
  ENV: Record<string, string>;
  FS: EmscriptenFiles;
  ccall(
    name: string,
    result: "number",
    types: string[],
    args: number[],
    options?: { async: boolean },
  ): Promise<number> | number;
}

/** @internal */
export interface EmscriptenStream {
  flags: number;
  node: { mode: number };
}

/** @internal */
export interface EmscriptenNode {
  mode: number;
  mount: { type: object };
}

/** @internal */
export interface EmscriptenFiles {
  filesystems: { NODEFS?: { node_ops: { setattr(node: EmscriptenNode, changes: object): void } } };
  ErrnoError: new (errno: number) => Error;
  streams: (EmscriptenStream | null)[];
  analyzePath(
    path: string,
    keepsLastLink?: boolean,
  ): { exists: boolean; path?: string; object?: EmscriptenNode; parentPath?: string; parentObject?: EmscriptenNode };
  chdir(path: string): void;
  chmod(path: string, mode: number): void;
  close(stream: EmscriptenStream): void;
  getPath(node: object): string;
  lstat(path: string): { mode: number; mtime: Date };
  mkdir(path: string, mode?: number): void;
  mknod(path: string, mode: number, device: number): EmscriptenNode;
  mmap(stream: EmscriptenStream, ...rest: number[]): unknown;
  mount(type: object, options: object, path: string): void;
  msync(stream: EmscriptenStream, bytes: Uint8Array, position: number, length: number, flags: number): number;
  read(stream: EmscriptenStream, bytes: Uint8Array, offset: number, length: number, position: number): number;
  readdir(path: string): string[];
  readFile(path: string): Uint8Array;
  readlink(path: string): string;
  rename(path: string, newPath: string): void;
  rmdir(path: string): void;
  symlink(target: string, path: string): void;
  unlink(path: string): void;
  writeFile(path: string, data: Uint8Array): void;
}
