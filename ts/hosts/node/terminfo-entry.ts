// The little that Node has to know of a compiled terminfo entry, as term(5) lays it out. ncurses reads the rest.

/** The size of a number, by the magic number of each format. */
const NUMBER_BYTES = new Map([
  [0o432, 2],
  [0o1036, 4],
]);
const HEADER_BYTES = 12;
const EXTENDED_HEADER_BYTES = 10;
const ABSENT = -1;
/** Places in the list of string capabilities. */
const CURSOR_ADDRESS = 10;
const SETS_COLORS = { scp: 301, setf: 302, setb: 303, setaf: 359, setab: 360 };
const SETS_PALETTE = { op: 297, oc: 298, initc: 299, initp: 300 };

interface Layout {
  /** Where the strings' offsets start, and how many there are. */
  offsets: number;
  count: number;
  tableSize: number;
}

const even = (size: number): number => size + (size % 2);

function shortsAt(entry: Buffer, start: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => entry.readInt16LE(start + 2 * index));
}

function hasWholeExtensions(entry: Buffer, start: number, numberBytes: number): boolean {
  if (start >= entry.length) return true;
  if (start + EXTENDED_HEADER_BYTES > entry.length) return false;
  const sizes = shortsAt(entry, start, EXTENDED_HEADER_BYTES / 2);
  const [flags = 0, numbers = 0, strings = 0, , tableSize = 0] = sizes;
  const names = flags + numbers + strings;
  const size = EXTENDED_HEADER_BYTES + even(flags) + numbers * numberBytes + (strings + names) * 2 + tableSize;
  return Math.min(...sizes) >= 0 && start + size <= entry.length;
}

function layoutOf(entry: Buffer): Layout | undefined {
  if (entry.length < HEADER_BYTES) return undefined;
  const [magic = 0, ...sizes] = shortsAt(entry, 0, HEADER_BYTES / 2);
  const [names = 0, flags = 0, numbers = 0, count = 0, tableSize = 0] = sizes;
  const numberBytes = NUMBER_BYTES.get(magic);
  if (!numberBytes || Math.min(...sizes) < 0) return undefined;
  const offsets = even(HEADER_BYTES + names + flags) + numbers * numberBytes;
  const end = offsets + count * 2 + tableSize;
  if (end > entry.length || entry[HEADER_BYTES + names - 1] !== 0 || (tableSize && entry[end - 1] !== 0))
    return undefined;
  if (shortsAt(entry, offsets, count).some((offset) => offset < -2 || offset >= tableSize)) return undefined;
  return hasWholeExtensions(entry, even(end), numberBytes) ? { offsets, count, tableSize } : undefined;
}

/** Whether the bytes are an entry in either format, with all of its parts. */
export function isWhole(entry: Buffer): boolean {
  return layoutOf(entry) !== undefined;
}

export function namesOf(entry: Buffer): string[] {
  return entry.toString("latin1", HEADER_BYTES, entry.indexOf(0, HEADER_BYTES)).split("|");
}

export function canMoveCursor(entry: Buffer): boolean {
  const { offsets = 0, count = 0 } = layoutOf(entry) ?? {};
  return count > CURSOR_ADDRESS && entry.readInt16LE(offsets + 2 * CURSOR_ADDRESS) >= 0;
}

/** A copy for which `has_colors` is false and no colour is sent. Calls that define colours still succeed on it. */
export function withoutColors(entry: Buffer): Buffer {
  const { offsets = 0, count = 0, tableSize = 0 } = layoutOf(entry) ?? {};
  const copy = Buffer.from(entry);
  const replace = (places: Record<string, number>, offset: number): void => {
    for (const place of Object.values(places)) {
      const at = offsets + 2 * place;
      if (place < count && copy.readInt16LE(at) >= 0) copy.writeInt16LE(offset, at);
    }
  };
  replace(SETS_COLORS, ABSENT);
  // The table's last byte ends a string, so it is an empty one too.
  replace(SETS_PALETTE, tableSize - 1);
  return copy;
}
