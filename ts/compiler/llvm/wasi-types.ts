// WASI's structs and flags, as far as LLVM uses them. See wasi_snapshot_preview1.witx.

export const FileType = { unknown: 0, folder: 3, file: 4 } as const;
export const OpenFlag = { create: 1, folder: 2, exclusive: 4, truncate: 8 } as const;
/** A flag of a descriptor. */
export const APPEND = 1;
export const Rights = { write: 1n << 6n, all: -1 } as const;
export const POINTER_SIZE = 4;

type Struct<Field extends string> = (values: Partial<Record<Field, number>>) => Uint8Array;

const aligned = (offset: number, width: number): number => Math.ceil(offset / width) * width;

/** Takes each field's width in bytes, and lays them out as C does. A field with no value is zero. */
function struct<Field extends string>(widths: Record<Field, number>): Struct<Field> {
  const offsets = new Map<Field, number>();
  let end = 0;
  for (const [field, width] of Object.entries(widths) as [Field, number][]) {
    offsets.set(field, aligned(end, width));
    end = aligned(end, width) + width;
  }
  const size = aligned(end, Math.max(...Object.values<number>(widths)));
  return (values) => {
    // Every field is written as 64 bits. A narrow value spills only zeros, over what is not written yet.
    const view = new DataView(new ArrayBuffer(size + BigUint64Array.BYTES_PER_ELEMENT));
    for (const [field, at] of offsets) view.setBigUint64(at, BigInt(Math.floor(values[field] ?? 0)), true);
    return new Uint8Array(view.buffer, 0, size);
  };
}

/** Times are nanoseconds. */
export const filestat = struct({ dev: 8, ino: 8, filetype: 1, nlink: 8, size: 8, atim: 8, mtim: 8, ctim: 8 });
export const fdstat = struct({ filetype: 1, flags: 2, rights: 8, inheritedRights: 8 });
/** The name follows it. */
export const dirent = struct({ next: 8, ino: 8, nameLength: 4, filetype: 1 });
export const prestat = struct({ kind: 1, nameLength: 4 });
