import { encoder } from "../../device/device.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A program's memory. Pointers and sizes arrive signed. */
export class ProgramMemory {
  constructor(private readonly source: () => WebAssembly.Memory) {}

  get buffer(): ArrayBuffer {
    return this.source().buffer;
  }

  /** As much of the range as there is, for a program may offer more room than it has. */
  bytes(pointer: number, count: number): Uint8Array {
    const { buffer } = this;
    return new Uint8Array(buffer, pointer >>> 0, Math.min(count >>> 0, buffer.byteLength - (pointer >>> 0)));
  }

  text(pointer: number): string {
    const rest = this.bytes(pointer, -1);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** Copies what fits, and returns the whole length. */
  putText(pointer: number, room: number, text: string): number {
    const bytes = encoder.encode(text);
    this.bytes(pointer, room).set(bytes.subarray(0, room >>> 0));
    return bytes.length;
  }

  integers(pointer: number, count: number): Int32Array {
    return new Int32Array(this.buffer, pointer >>> 0, count);
  }

  doubles(pointer: number, count: number): Float64Array {
    return new Float64Array(this.buffer, pointer >>> 0, count);
  }
}
