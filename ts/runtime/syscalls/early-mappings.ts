// The first programs of format 2 have no imports for mappings, and write a whole mapping over its file, undoing later
// writes. Their mmap of a shared, writable file is known by its calls, and is given the present behaviour:
//
//   mmap     a read at an offset into a block that starts at 64 KiB, then a duplicate of that descriptor from 512 on
//   msync    a write of that block to the duplicate; munmap and exit start likewise
//   munmap   a close of the duplicate
//
// This assumes that no such program makes those two calls of mmap for a reason of its own.
import { PAGE } from "../files/mapped-file.js";
import { RegularFile } from "../files/regular-file.js";
import { Open } from "../files/volume.js";
import type { SystemCalls } from "./descriptor-calls.js";
import type { Files } from "./program-files.js";

const BLOCK_ALIGNMENT = 65_536;
const OUT_OF_THE_WAY = 512;
/** Every later program that can open a file imports this. */
const LATER_IMPORT = "host_is_opening";

interface Part {
  address: number;
  offset: number;
  size: number;
}

/** What is to replace some of `calls`. */
export function earlyMappingCalls(module: WebAssembly.Module, files: Files, calls: SystemCalls): SystemCalls {
  if (WebAssembly.Module.imports(module).some(({ name }) => name === LATER_IMPORT)) return {};
  const { host_read_from, host_write_to, host_duplicate, host_close } = calls as Required<SystemCalls>;
  const { regularFiles } = files.system;
  const mappings = new Map<number, Part & { file: number }>();
  let lastRead: (Part & { fd: number }) | undefined;
  return {
    host_read_from(fd, address, count, offset): unknown {
      const couldMap = address % BLOCK_ALIGNMENT === 0 && offset % PAGE === 0;
      lastRead = couldMap ? { fd, address, offset, size: Math.ceil(count / PAGE) * PAGE } : undefined;
      return host_read_from(fd, address, count, offset);
    },
    host_duplicate(fd, to, exactly): unknown {
      const [part, { file, flags }] = [lastRead, files.descriptors.get(fd)];
      const duplicate = host_duplicate(fd, to, exactly) as number;
      const canShare = file instanceof RegularFile && (flags & Open.accessMode) === Open.readWrite;
      lastRead = undefined;
      if (part?.fd !== fd || to !== OUT_OF_THE_WAY || exactly || !canShare) return duplicate;
      const mapping = { ...part, file: regularFiles.hold(file) };
      regularFiles.map(mapping.file, part.address, part.offset, part.size, true);
      mappings.set(duplicate, mapping);
      return duplicate;
    },
    host_write_to(fd, address, count, offset, forced): unknown {
      const mapping = mappings.get(fd);
      if (mapping?.address !== address) return host_write_to(fd, address, count, offset, forced);
      regularFiles.syncMapped(mapping.file, mapping.offset, mapping.size, false);
      return count;
    },
    host_close(fd): unknown {
      const mapping = mappings.get(fd);
      mappings.delete(fd);
      try {
        if (mapping) regularFiles.unmap(mapping.file, mapping.address, mapping.offset, mapping.size);
      } finally {
        host_close(fd);
      }
      return 0;
    },
  };
}
