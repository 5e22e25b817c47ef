import { attempt, deny, unless } from "../errno.js";
import { isSame, Kind, kindOf, Open, type OpenFile, Poll, type Status, writes } from "../volume.js";
import type { Disk } from "./disk.js";
import { RealStream } from "./stream.js";

/** Node's values differ from one system to the next, and Windows lacks some. */
function nativeFlags({ fs: { constants } }: Disk, flags: number): number {
  const when = (bit: number, native = 0): number => (flags & bit ? native : 0);
  return (
    (flags & Open.accessMode) |
    when(Open.create, constants.O_CREAT) |
    when(Open.exclusive, constants.O_EXCL) |
    when(Open.truncate, constants.O_TRUNC) |
    when(Open.append, constants.O_APPEND) |
    when(Open.noFollow, constants.O_NOFOLLOW) |
    when(Open.nonBlocking, constants.O_NONBLOCK) |
    (constants.O_NOCTTY ?? 0)
  );
}

/** `appending` is a descriptor with O_APPEND, which can write nowhere else. */
function regularFile(disk: Disk, fd: number, appending?: number): OpenFile {
  const { fs, removals, retries } = disk;
  /** Some files of /proc wait for news. */
  let isStalled = false;
  const stall = (): never => {
    isStalled = true;
    retries.soon(() => {
      isStalled = false;
    });
    return deny("EAGAIN");
  };
  const changing = (): number => {
    removals.beforeChange(fd);
    return fd;
  };
  const file: OpenFile = {
    seekable: true,
    identity(): string {
      const { dev, ino } = fs.fstatSync(fd, { bigint: true });
      return `${dev}:${ino}`;
    },
    status: () => fs.fstatSync(fd),
    read: (bytes, offset) => unless(["EAGAIN"], () => fs.readSync(fd, bytes, 0, bytes.length, offset)) ?? stall(),
    write: (bytes, offset) => fs.writeSync(changing(), bytes, 0, bytes.length, offset),
    poll: () => (isStalled ? 0 : Poll.in | Poll.out),
    truncate: (size) => fs.ftruncateSync(changing(), size),
    setMode: (mode) => fs.fchmodSync(changing(), mode),
    setTimes: (accessed, modified) => fs.futimesSync(changing(), accessed / 1000, modified / 1000),
    sync: () => fs.fsyncSync(fd),
    close(): void {
      for (const each of new Set([fd, appending ?? fd])) fs.closeSync(each);
    },
  };
  if (appending === undefined) return file;
  const append = (bytes: Uint8Array): number => {
    changing();
    return fs.writeSync(appending, bytes);
  };
  return { ...file, append };
}

/** Only the name of an inherited descriptor, such as /dev/fd/63, is followed. */
export function openReal(disk: Disk, path: string, flags: number, mode: number, isInherited: boolean): OpenFile {
  const { fs } = disk;
  const status = (isInherited ? fs.statSync : fs.lstatSync)(path, { throwIfNoEntry: false });
  const open = (how: number): number =>
    fs.openSync(path, nativeFlags(disk, isInherited ? how & ~Open.noFollow : how | Open.noFollow), mode);
  const openAgain = (expected: Status, more = 0): number => {
    const fd = open((flags & Open.accessMode) | more);
    if (isSame(fs.fstatSync(fd), expected)) return fd;
    fs.closeSync(fd);
    return deny("ENOENT");
  };
  if (status && kindOf(status) !== Kind.file) {
    return new RealStream(disk, () => openAgain(status, Open.nonBlocking), flags, status, isInherited);
  }
  // With content it is an ordinary file, whose open waits only for a file server to give it up.
  const fd = open(status?.size ? flags & ~Open.nonBlocking : flags | Open.nonBlocking);
  if (!(flags & Open.append && writes(flags))) return regularFile(disk, fd);
  return regularFile(disk, attempt(() => openAgain(fs.fstatSync(fd))) ?? fd, fd);
}
