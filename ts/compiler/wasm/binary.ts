// WebAssembly's binary format: numbers, names and lists.
import { concat } from "../../base/bytes.js";

/** A LEB128 has seven bits of the number in each byte, lowest first. The eighth says that more follow. */
export const LEB = { bits: 7, value: 0x7f, more: 0x80, sign: 0x40 } as const;

const decoder = new TextDecoder();

export const textOf = (bytes: Uint8Array): string => decoder.decode(bytes);

export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    const value = this.bytes[this.at++];
    if (value === undefined) throw new RangeError("the WebAssembly is cut short");
    return value;
  }

  /** An unsigned LEB128. It also passes over a signed one. */
  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 1 << LEB.bits) {
      const byte = this.byte();
      value += (byte & LEB.value) * scale;
      if (!(byte & LEB.more)) return value;
    }
  }

  /** Bytes that follow their count. */
  sized(): Uint8Array {
    const size = this.number();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  name(): string {
    return textOf(this.sized());
  }

  list<T>(item: () => T): T[] {
    return Array.from({ length: this.number() }, item);
  }
}

export function unsigned(value: number): number[] {
  return value < LEB.more ? [value] : [(value & LEB.value) | LEB.more, ...unsigned(value >>> LEB.bits)];
}

/** The signed LEB128 of a number that is not negative. */
export function signed(value: number): number[] {
  return value < LEB.sign ? [value] : [(value & LEB.value) | LEB.more, ...signed(value >>> LEB.bits)];
}

export function sized(bytes: ArrayLike<number>): Uint8Array {
  return concat([unsigned(bytes.length), bytes]);
}
