import { inNode } from "../base/node.js";

/** Gives the text of so many UTF-16 units at a byte offset. */
export type ReadUtf16 = (offset: number, length: number) => string;

interface NodeBuffer {
  from(memory: ArrayBufferLike): { toString(encoding: string, start: number, end: number): string };
}

let decoder: TextDecoder | undefined;

/** The text must be well formed. Node's `TextDecoder` takes three times as long for a row as its `Buffer` does. */
export function utf16Reader(memory: ArrayBufferLike): ReadUtf16 {
  const bytes = inNode() && (globalThis as { Buffer?: NodeBuffer }).Buffer?.from(memory);
  if (bytes) return (offset, length) => bytes.toString("utf16le", offset, offset + 2 * length);
  return (offset, length) => {
    decoder ??= new TextDecoder("utf-16le", { ignoreBOM: true });
    return decoder.decode(new Uint16Array(memory, offset, length));
  };
}
