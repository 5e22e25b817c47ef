// What `runProgram` hands to the code that starts a program of either format.
import type { FileStore } from "./file-store.js";
import type { Retries } from "./files/retries.js";
import type { OpenFile } from "./files/volume.js";

/** @internal A real file or folder that the program sees at `place`. */
export interface Grant {
  place: string;
  real: string;
  writable: boolean;
  /**
   * Unless it is a folder. A saved file has the same name in `place` as in `real`, and the program may make new names
   * beside it. A descriptor is one that this process has inherited, such as /dev/fd/63.
   */
  kind?: "file" | "saved file" | "descriptor";
  /** The folder is made when the program first looks at it. */
  madeOnUse?: boolean;
}

/** @internal */
export interface StandardStreams {
  files: (OpenFile | undefined)[];
  /** Whether output that the program has written still waits for room in a pipe. */
  areBehind(): boolean;
  abandon(): void;
}

/** @internal What `ncurses-wasm run` gives a program, so that it is much like a process of this machine. */
export interface Machine {
  grants: readonly Grant[];
  /** The real paths of the files that the user has named, whose old content a failed save must not lose. */
  named: readonly string[];
  /** Only the grants and `/tmp` can be written, as anything else would be lost at exit. */
  sealed: boolean;
  /** The standard streams that are not the terminal. */
  openStreams(retries: Retries): StandardStreams;
  hasTerminal: boolean;
  /** Called whenever the program reads the terminal or changes its modes. */
  needsInput(): void;
  /** The program could not open, enter or make `path`, which is absolute but may hold `..`. */
  refused(path: string, writes: boolean): void;
  /** For the user, at the end. It follows the program's name. */
  tell(message: string): void;
  /** Keeps files of the program's /tmp, by their paths within it. Returns a message for `tell`. */
  rescue(files: ReadonlyMap<string, Uint8Array>): string;
  /** As umask(2), but a negative mask changes nothing. */
  creationMask(mask: number): number;
}

/** @internal */
export interface Setup {
  argv: string[];
  env: Record<string, string>;
  cwd: string;
  files: Readonly<Record<string, string | Uint8Array>>;
  grants: readonly Grant[];
  store?: FileStore;
  machine?: Machine;
}

/** @internal A program's files, as its host reaches them. */
export interface ProgramFiles {
  read(path: string): Uint8Array;
  /** Makes missing folders too. */
  write(path: string, bytes: Uint8Array): void;
}
