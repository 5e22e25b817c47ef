// The imports that work on descriptors. wasm/runtime/host.h says what each means.
import type { ProgramHost } from "../../base/generated/wasm.js";
import { Description } from "../files/descriptors.js";
import { deny } from "../files/errno.js";
import { makePipe } from "../files/pipe.js";
import { Open, Poll, writes } from "../files/volume.js";
import type { ProgramMemory } from "./memory.js";
import type { Files } from "./program-files.js";

/** One that returns nothing has succeeded. */
export type SystemCalls = { [Name in keyof ProgramHost]?: (...args: Parameters<ProgramHost[Name]>) => unknown };

export function descriptorCalls(files: Files, memory: ProgramMemory): SystemCalls {
  const { descriptors } = files;
  const { regularFiles } = files.system;
  const poll = (fd: number, wanted?: number): number => {
    const file = descriptors.find(fd)?.file;
    return file ? (file.poll?.(wanted) ?? Poll.in | Poll.out) : Poll.invalid;
  };
  return {
    host_pipe(ends): void {
      const { reader, writer } = makePipe();
      const first = descriptors.free();
      const second = descriptors.free(first + 1);
      descriptors.set(first, new Description(reader, Open.readOnly));
      descriptors.set(second, new Description(writer, Open.writeOnly));
      memory.integers(ends, 2).set([first, second]);
    },
    host_close: (fd) => descriptors.close(fd),
    host_duplicate: (fd, to, exactly) => descriptors.set(exactly ? to : descriptors.free(to), descriptors.get(fd)),
    host_flags(fd, flags): number {
      const description = descriptors.get(fd);
      if (flags >= 0) description.flags = flags;
      return description.flags;
    },
    host_is_terminal: (fd) => descriptors.get(fd).file.isTerminal ?? false,
    host_read_from: (fd, bytes, count, offset) => descriptors.get(fd).read(memory.bytes(bytes, count), offset),
    host_write_to: (fd, bytes, count, offset, forced) =>
      descriptors.get(fd).write(memory.bytes(bytes, count), offset, Boolean(forced)),
    host_seek: (fd, offset, whence) => descriptors.get(fd).seek(offset, whence),
    host_poll: (fd) => poll(fd),
    host_poll_for: poll,
    host_is_opening: (fd) => descriptors.get(fd).file.isOpening?.() ?? false,
    host_unread(fd): number {
      const { file, offset } = descriptors.get(fd);
      return file.unread?.() ?? Math.max(file.status().size - offset, 0);
    },
    host_truncate(fd, size): void {
      const { file, flags } = descriptors.get(fd);
      if (!writes(flags) || !file.truncate) deny("EINVAL");
      file.truncate(size);
    },
    host_sync: (fd) => (fd >= 0 ? descriptors.get(fd).file.sync?.() : regularFiles.syncAll()),
    host_saving: () => files.saver?.takeOutcome() ?? 0,
    host_hold_file: (fd) => regularFiles.hold(descriptors.get(fd).file),
    host_map: (file, start, size, offset, writable) =>
      regularFiles.map(file, start >>> 0, offset, size >>> 0, Boolean(writable)),
    host_sync_mapped: (file, size, offset, toDisk) =>
      regularFiles.syncMapped(file, offset, size >>> 0, Boolean(toDisk)),
    host_unmap: (file, start, size, offset) => regularFiles.unmap(file, start >>> 0, offset, size >>> 0),
  };
}
