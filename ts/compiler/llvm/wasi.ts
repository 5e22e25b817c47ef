// As much of WASI as LLVM uses. A file is read whole when it is opened, and written whole when it is closed.
// docs/architecture.md says why it is not a library's.
import { concat } from "../../base/bytes.js";
import { deny, ERRNO, type ErrorName } from "../../runtime/files/errno.js";
import type { Files } from "../toolchain.js";
import { APPEND, dirent, FileType, fdstat, filestat, OpenFlag, POINTER_SIZE, prestat, Rights } from "./wasi-types.js";

/** The one folder that is open from the start, after the standard streams. Every path is from there. */
const ROOT = { fd: 3, name: "/" };
const NANOSECONDS_A_MS = 1e6;

type Call = (...args: never[]) => void;
type Status = NonNullable<ReturnType<Files["status"]>>;

export class Exit {
  constructor(readonly status: number) {}
}

/** An open file, folder or stream. */
class Opened {
  position = 0;
  size: number;

  constructor(
    private buffer: Uint8Array,
    readonly path?: string,
    readonly isWritten: boolean = false,
  ) {
    this.size = buffer.length;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  resize(size: number): void {
    if (size > this.buffer.length) this.buffer = concat([this.buffer, new Uint8Array(size)]);
    this.size = size;
  }

  write(bytes: Uint8Array): void {
    this.resize(Math.max(this.size, this.position + bytes.length));
    this.buffer.set(bytes, this.position);
    this.position += bytes.length;
  }
}

/** The system that one run of a tool sees. */
export class Wasi {
  readonly stdout: Opened = new Opened(new Uint8Array());
  readonly stderr: Opened = new Opened(new Uint8Array());
  private readonly opened: (Opened | undefined)[];
  private readonly inodes = new Map<string, number>();

  constructor(
    private readonly memory: () => ArrayBuffer,
    private readonly files: Files,
    private readonly args: readonly string[],
    private readonly env: readonly string[],
    stdin: Uint8Array,
  ) {
    this.opened = [new Opened(stdin), this.stdout, this.stderr, new Opened(new Uint8Array(), ROOT.name)];
  }

  /** The imports of these names. Each gives 0 or the number of an error. */
  imports(names: readonly string[]): Record<string, Call> {
    const calls: Record<string, Call> = { ...this.processCalls(), ...this.descriptorCalls(), ...this.pathCalls() };
    const answering =
      (call?: Call): Call =>
      (...args) => {
        try {
          call?.(...args);
          return call ? 0 : ERRNO.ENOSYS;
        } catch (error) {
          const { code } = error as { code?: unknown };
          if (typeof code !== "string") throw error;
          return ERRNO[code as ErrorName] ?? ERRNO.EIO;
        }
      };
    return Object.fromEntries(names.map((name) => [name, answering(calls[name])]));
  }

  closeAll(): void {
    for (const [fd, file] of this.opened.entries()) if (file) this.close(fd);
  }

  private get view(): DataView {
    return new DataView(this.memory());
  }

  private bytes(at: number, count: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.memory(), at >>> 0, count);
  }

  private put(at: number, bytes: Uint8Array): void {
    this.bytes(at, bytes.length).set(bytes);
  }

  private set32(at: number, value: number): void {
    this.view.setUint32(at >>> 0, value, true);
  }

  private set64(at: number, value: number): void {
    this.view.setBigUint64(at >>> 0, BigInt(Math.floor(value)), true);
  }

  /** Each `iovec` is a pointer and a size. */
  private vectors(at: number, count: number): Uint8Array[] {
    const word = (index: number): number => this.view.getUint32((at >>> 0) + index * POINTER_SIZE, true);
    return Array.from({ length: count }, (_, index) => this.bytes(word(index * 2), word(index * 2 + 1)));
  }

  private file(fd: number): Opened {
    return this.opened[fd] ?? deny("EBADF");
  }

  private path(at: number, length: number): string {
    return `/${new TextDecoder().decode(this.bytes(at, length))}`;
  }

  private status(path: string): Status {
    return this.files.status(path) ?? deny("ENOENT");
  }

  private filestatOf(status?: Status): Uint8Array {
    if (!status) return filestat({});
    const { id, isFolder, size, modified } = status;
    if (!this.inodes.has(id)) this.inodes.set(id, this.inodes.size + 1);
    const filetype = isFolder ? FileType.folder : FileType.file;
    return filestat({ ino: this.inodes.get(id), filetype, size, mtim: Math.max(modified, 0) * NANOSECONDS_A_MS });
  }

  private close(fd: number): void {
    const { isWritten, path, bytes } = this.file(fd);
    this.opened[fd] = undefined;
    if (isWritten && path) this.files.write(path, bytes);
  }

  private open(path: string, how: number, isWritten: boolean): Opened {
    if (path === "/dev/null") return new Opened(new Uint8Array());
    const status = how & OpenFlag.create ? this.files.status(path) : this.status(path);
    if (status && how & OpenFlag.exclusive) deny("EEXIST");
    if (status?.isFolder && isWritten) deny("EISDIR");
    if (!status?.isFolder && how & OpenFlag.folder) deny("ENOTDIR");
    const isNew = !status || how & OpenFlag.truncate;
    if (isNew) this.files.write(path, new Uint8Array());
    const bytes = isNew || status.isFolder ? new Uint8Array() : this.files.read(path);
    return new Opened(isWritten ? Uint8Array.from(bytes) : bytes, path, isWritten);
  }

  private read(file: Opened, from: number, into: Uint8Array[], result: number): number {
    let count = 0;
    for (const part of into) {
      const bytes = file.bytes.subarray(from + count, from + count + part.length);
      part.set(bytes);
      count += bytes.length;
    }
    this.set32(result, count);
    return count;
  }

  private processCalls(): Record<string, Call> {
    const encode = (list: readonly string[]): Uint8Array[] => list.map((text) => new TextEncoder().encode(`${text}\0`));
    const sizes =
      (list: Uint8Array[]) =>
      (count: number, size: number): void => {
        this.set32(count, list.length);
        this.set32(size, concat(list).length);
      };
    const texts =
      (list: Uint8Array[]) =>
      (pointers: number, start: number): void => {
        let at = start;
        for (const [index, bytes] of list.entries()) {
          this.set32(pointers + index * POINTER_SIZE, at);
          this.put(at, bytes);
          at += bytes.length;
        }
      };
    const [args, env] = [encode(this.args), encode(this.env)];
    return {
      args_sizes_get: sizes(args),
      args_get: texts(args),
      environ_sizes_get: sizes(env),
      environ_get: texts(env),
      clock_time_get: (_clock: number, _precision: bigint, result: number) =>
        this.set64(result, Date.now() * NANOSECONDS_A_MS),
      random_get: (at: number, count: number) => crypto.getRandomValues(this.bytes(at, count)),
      proc_exit: (status: number) => {
        throw new Exit(status);
      },
    };
  }

  private descriptorCalls(): Record<string, Call> {
    const statusOf = ({ path }: Opened): Status | undefined => (path ? this.files.status(path) : undefined);
    return {
      fd_prestat_get: (fd: number, result: number) =>
        fd === ROOT.fd ? this.put(result, prestat({ nameLength: ROOT.name.length })) : deny("EBADF"),
      fd_prestat_dir_name: (_fd: number, at: number) => this.put(at, new TextEncoder().encode(ROOT.name)),
      fd_close: (fd: number) => this.close(fd),
      fd_fdstat_get: (fd: number, result: number) => {
        const filetype = fd === ROOT.fd ? FileType.folder : this.file(fd).path ? FileType.file : FileType.unknown;
        this.put(result, fdstat({ filetype, rights: Rights.all, inheritedRights: Rights.all }));
      },
      fd_filestat_get: (fd: number, result: number) => this.put(result, this.filestatOf(statusOf(this.file(fd)))),
      fd_filestat_set_size: (fd: number, size: bigint) => this.file(fd).resize(Number(size)),
      fd_read: (fd: number, parts: number, count: number, result: number) => {
        const file = this.file(fd);
        file.position += this.read(file, file.position, this.vectors(parts, count), result);
      },
      fd_pread: (fd: number, parts: number, count: number, from: bigint, result: number) =>
        this.read(this.file(fd), Number(from), this.vectors(parts, count), result),
      fd_write: (fd: number, parts: number, count: number, result: number) => {
        const bytes = concat(this.vectors(parts, count));
        this.file(fd).write(bytes);
        this.set32(result, bytes.length);
      },
      fd_seek: (fd: number, offset: bigint, whence: number, result: number) => {
        const file = this.file(fd);
        const origins = [0, file.position, file.size];
        file.position = Number(offset) + (origins[whence] as number);
        this.set64(result, file.position);
      },
      fd_readdir: (fd: number, at: number, room: number, cookie: bigint, result: number) => {
        const { path = "" } = this.file(fd);
        const entries = this.files.list(path).map((name, index) => folderEntry(name, index));
        const bytes = concat(entries.slice(Number(cookie))).subarray(0, room);
        this.put(at, bytes);
        this.set32(result, bytes.length);
      },
    };
  }

  private pathCalls(): Record<string, Call> {
    return {
      path_open: (
        _root: number,
        _links: number,
        at: number,
        length: number,
        how: number,
        rights: bigint,
        _inherited: bigint,
        flags: number,
        result: number,
      ) => {
        const file = this.open(this.path(at, length), how, Boolean(rights & Rights.write));
        if (flags & APPEND) file.position = file.size;
        this.set32(result, this.opened.push(file) - 1);
      },
      path_filestat_get: (_root: number, _links: number, at: number, length: number, result: number) => {
        const path = this.path(at, length);
        this.put(result, this.filestatOf(path === "/dev/null" ? undefined : this.status(path)));
      },
      // Links are followed by `files`, so here nothing is one.
      path_readlink: (_root: number, at: number, length: number) =>
        deny(this.files.status(this.path(at, length)) ? "EINVAL" : "ENOENT"),
      path_unlink_file: (_root: number, at: number, length: number) => this.files.remove(this.path(at, length)),
      path_rename: (_root: number, from: number, fromLength: number, _other: number, to: number, toLength: number) =>
        this.files.rename(this.path(from, fromLength), this.path(to, toLength)),
    };
  }
}

/** Its type is left unknown, which makes LLVM ask. */
function folderEntry(name: string, index: number): Uint8Array {
  const bytes = new TextEncoder().encode(name);
  return concat([dirent({ next: index + 1, ino: index + 1, nameLength: bytes.length }), bytes]);
}
