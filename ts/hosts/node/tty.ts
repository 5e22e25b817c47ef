// What Node does for its standard streams and offers for no others. Each use of its internals is here, and optional.
import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { isatty, ReadStream, WriteStream } from "node:tty";
import type { InputStream, OutputStream } from "./streams.js";

const CONTROLLING_TERMINAL = "/dev/tty";

interface Internals {
  _handle?: { fd?: number; reading?: boolean; readStop?(): void; setBlocking?(blocking: boolean): void };
  _readableState?: { reading: boolean };
  _refreshSize?(): void;
  readableFlowing?: boolean;
}

function descriptorOf(stream: object): number | undefined {
  return (stream as Internals)._handle?.fd;
}

/** Whether the stream is the terminal that this process was started in, and not some other user's. */
export function isOwnTerminal(stream: InputStream | OutputStream): boolean {
  const fd = descriptorOf(stream);
  if (!stream.isTTY || fd === undefined) return false;
  try {
    const own = [statSync(CONTROLLING_TERMINAL), ...[0, 1, 2].filter(isatty).map((standard) => fstatSync(standard))];
    return own.some(({ rdev }) => rdev === fstatSync(fd).rdev);
  } catch {
    return false;
  }
}

function openDescriptor(flags: "r" | "w"): number | undefined {
  try {
    return openSync(CONTROLLING_TERMINAL, flags);
  } catch {
    return undefined;
  }
}

export function hasControllingTerminal(): boolean {
  const fd = openDescriptor("r");
  if (fd !== undefined) closeSync(fd);
  return fd !== undefined;
}

function openStream<Stream extends object>(flags: "r" | "w", create: (fd: number) => Stream): Stream {
  const fd = openSync(CONTROLLING_TERMINAL, flags);
  const stream = create(fd);
  // libuv opens a terminal anew where it can, and then closes only its own descriptor.
  if ((descriptorOf(stream) ?? fd) !== fd) closeSync(fd);
  return stream;
}

export function openControllingInput(): ReadStream {
  return openStream("r", (fd) => new ReadStream(fd));
}

export function openControllingOutput(): WriteStream {
  return openStream("w", (fd) => new WriteStream(fd));
}

/** A stream that is only paused takes one more chunk, which may be meant for another program. */
export function stopReading(input: InputStream): void {
  input.pause();
  if (!input.isTTY) return;
  process.nextTick(() => {
    const { _handle: handle, _readableState: state, readableFlowing } = input as Internals;
    if (!handle?.reading || !state || readableFlowing) return;
    handle.reading = state.reading = false;
    handle.readStop?.();
  });
}

/** Has a TTY look at its size again, and emit "resize" if that has changed. */
export function refreshSize(output: OutputStream): void {
  if (output.isTTY) (output as Internals)._refreshSize?.();
}

/** What is queued for a full pipe is lost if the process is about to end. */
export function writeSynchronously(stream: NodeJS.WriteStream, bytes: Uint8Array): void {
  (stream as Internals)._handle?.setBlocking?.(true);
  stream.write(bytes, (error) => error && expectError(stream));
}

/** A failed write is also emitted as an "error", which would end the process if nobody listened. */
export function expectError(output: OutputStream): void {
  const ignore = (): void => void output.off("error", ignore);
  output.on("error", ignore);
}
