// Many files as one: their count, then each one's path and content, after its size.
import { concat } from "../base/bytes.js";
import { Reader, sized, unsigned } from "./wasm/binary.js";

export function pack(files: [string, Uint8Array][]): Uint8Array {
  const parts = files.flatMap(([path, bytes]) => [sized(new TextEncoder().encode(path)), sized(bytes)]);
  return concat([unsigned(files.length), ...parts]);
}

export function unpack(bytes: Uint8Array): [string, Uint8Array][] {
  const reader = new Reader(bytes);
  return reader.list(() => [reader.name(), reader.sized()]);
}
