import { deny } from "./errno.js";
import { Kind, newStatus, type OpenFile, Poll } from "./volume.js";

/** Linux's: what a pipe holds, and the longest write that is never split. */
const CAPACITY = 65_536;
const WHOLE_WRITE = 4096;

export interface Pipe {
  reader: OpenFile & Required<Pick<OpenFile, "poll" | "unread" | "close">>;
  writer: OpenFile & Required<Pick<OpenFile, "poll" | "close">>;
}

export function makePipe(): Pipe {
  const status = newStatus(Kind.pipe | 0o600);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let [hasReader, hasWriter] = [true, true];
  const end = { status: () => status, read: () => deny("EBADF"), write: () => deny("EBADF") };
  return {
    reader: {
      ...end,
      read(bytes): number {
        if (!size) return hasWriter ? deny("EAGAIN") : 0;
        let count = 0;
        for (let chunk = chunks[0]; chunk && count < bytes.length; chunk = chunks[0]) {
          const part = chunk.subarray(0, bytes.length - count);
          bytes.set(part, count);
          count += part.length;
          if (part.length === chunk.length) chunks.shift();
          else chunks[0] = chunk.subarray(part.length);
        }
        size -= count;
        return count;
      },
      poll: () => (size ? Poll.in : 0) | (hasWriter ? 0 : Poll.hangUp),
      unread: () => size,
      close(): void {
        hasReader = false;
      },
    },
    writer: {
      ...end,
      write(bytes, _, forced): number {
        if (!hasReader) deny("EPIPE");
        const room = forced ? bytes.length : CAPACITY - size;
        if (room < Math.min(bytes.length, WHOLE_WRITE)) deny("EAGAIN");
        const part = new Uint8Array(bytes.subarray(0, room));
        chunks.push(part);
        size += part.length;
        return part.length;
      },
      poll: () => (CAPACITY - size >= WHOLE_WRITE ? Poll.out : 0) | (hasReader ? 0 : Poll.error),
      close(): void {
        hasWriter = false;
      },
    },
  };
}
