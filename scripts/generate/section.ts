const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;

function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)];
}

function endOfExports(wasm: Buffer): number {
  for (let at = HEADER_BYTES; ; ) {
    const id = wasm.readUInt8(at++);
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = wasm.readUInt8(at) >= 0x80;
      size |= (wasm.readUInt8(at++) & 0x7f) << shift;
    }
    at += size;
    if (id === EXPORT_SECTION) return at;
  }
}

/** Adds a custom section right after the exports, where gzip can share their names with it. */
export function withSection(wasm: Buffer, name: string, text: string): Buffer {
  const content = Buffer.concat([Buffer.from(leb128(name.length)), Buffer.from(name + text)]);
  const at = endOfExports(wasm);
  return Buffer.concat([wasm.subarray(0, at), Buffer.from([0, ...leb128(content.length)]), content, wasm.subarray(at)]);
}
