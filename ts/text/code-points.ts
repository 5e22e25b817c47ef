// Landmarks among the code points, and how UTF-16 and UTF-8 spell one.
//
//   UTF-8   0xxxxxxx   or   110xxxxx, 1110xxxx or 11110xxx, and then one, two or three of 10xxxxxx

// Hot loops compare with these themselves, as even a small function such as `isSurrogate` slows wide text down.
export enum Code {
  tab = 0x09,
  lineFeed = 0x0a,
  carriageReturn = 0x0d,
  escape = 0x1b,
  space = 0x20,
  delete = 0x7f,
  pastAscii = 0x80,
  pastControls = 0xa0,
  /** Below this, a code is a cell as it stands on every screen. */
  firstMark = 0x300,
  firstSurrogate = 0xd800,
  lastSurrogate = 0xdfff,
  lastInOneUnit = 0xffff,
  last = 0x10ffff,
}
/** A byte that follows the first. */
export enum Utf8 {
  tag = 0x80,
  payload = 0x3f,
  bits = 6,
}

/** What a control, such as Ctrl-A, differs from its letter by. */
export const CONTROL_BIT = 0x40;

export const followsLead = (byte: number): boolean => (byte & ~Utf8.payload) === Utf8.tag;
/** The bits of a code that are in the first of its `size` bytes. */
export const leadBits = (byte: number, size: number): number => byte & (Code.delete >> size);
export const withByte = (code: number, byte: number): number => (code << Utf8.bits) | (byte & Utf8.payload);
