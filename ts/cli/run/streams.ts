// The standard streams of this process that are not a terminal, as a program's files. Bytes pass unchanged.
import { constants, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { attempt, deny } from "../../runtime/files/errno.js";
import { Outflow } from "../../runtime/files/outflow.js";
import { makePipe } from "../../runtime/files/pipe.js";
import type { Retries } from "../../runtime/files/retries.js";
import { type OpenFile, Poll } from "../../runtime/files/volume.js";
import type { StandardStreams } from "../../runtime/setup.js";

/** Node has no lseek. The offset that is shared with other processes is used until the program seeks. */
function offsets(): (offset: number, transfer: (position: number | null) => number) => number {
  let shared: number | undefined = 0;
  return (offset, transfer) => {
    if (offset !== shared) shared = undefined;
    const count = transfer(shared === undefined ? offset : null);
    if (shared !== undefined) shared += count;
    return count;
  };
}

/** Linux can open a pipe afresh, so that it does not block while other processes' descriptors of it still do. */
function outflowTo(fd: number, retries: Retries): Outflow {
  const reopens = process.platform === "linux" && fstatSync(fd).isFIFO();
  const own = reopens ? attempt(() => openSync(`/proc/self/fd/${fd}`, constants.O_WRONLY | constants.O_NONBLOCK)) : fd;
  return new Outflow((bytes) => writeSync(own ?? fd, bytes), retries);
}

/** A write to an `outflow` never fails for want of room: the whole program waits, and takes only signals. */
function directFile(fd: number, seekable: boolean, outflow?: Outflow): OpenFile {
  const at = offsets();
  return {
    seekable,
    status: () => fstatSync(fd),
    read: (bytes, offset) => at(offset, (position) => readSync(fd, bytes, 0, bytes.length, position)),
    write: (bytes, offset) =>
      outflow?.write(bytes, true) ?? at(offset, (position) => writeSync(fd, bytes, 0, bytes.length, position)),
  };
}

/** It takes nothing from the pipe until the program asks, as another command may be meant to have it. */
function pipedInput(wake: () => void): OpenFile {
  const { reader, writer } = makePipe();
  let started = false;
  const ask = (): void => {
    if (!started) {
      const end = (): void => {
        writer.close();
        wake();
      };
      process.stdin.on("end", end).on("error", end);
      process.stdin.on("data", (bytes: Buffer) => {
        writer.write(bytes, 0, true);
        if (!(writer.poll() & Poll.out)) process.stdin.pause();
        wake();
      });
    }
    started = true;
    if (!reader.unread()) process.stdin.resume();
  };
  return {
    status: () => fstatSync(0),
    read(bytes): number {
      ask();
      return reader.read(bytes, 0);
    },
    write: () => deny("EBADF"),
    poll(): number {
      ask();
      return reader.poll();
    },
    unread: () => reader.unread(),
    close: () => void (started && process.stdin.destroy()),
  };
}

export function openStreams(retries: Retries): StandardStreams {
  const outflows: Outflow[] = [];
  const files = [0, 1, 2].map((fd) => {
    if (isatty(fd)) return undefined;
    const status = fstatSync(fd);
    if (status.isFile()) return directFile(fd, true);
    if (fd === 0) return status.isCharacterDevice() ? directFile(fd, false) : pipedInput(retries.wake);
    outflows.push(outflowTo(fd, retries));
    return directFile(fd, false, outflows.at(-1));
  });
  return {
    files,
    areBehind: () => outflows.some((outflow) => outflow.isBehind),
    abandon(): void {
      for (const outflow of outflows) outflow.abandon();
    },
  };
}
