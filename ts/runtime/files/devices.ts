import { deny } from "./errno.js";
import type { MemoryVolume } from "./memory-volume.js";
import type { OpenFile, Status } from "./volume.js";

const MOST_RANDOM_BYTES = 65_536;

export function fillRandomly(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at += MOST_RANDOM_BYTES) {
    crypto.getRandomValues(bytes.subarray(at, at + MOST_RANDOM_BYTES) as Uint8Array<ArrayBuffer>);
  }
  return bytes.length;
}

const READERS: Record<string, (bytes: Uint8Array) => number> = {
  null: () => 0,
  zero: (bytes) => bytes.fill(0).length,
  random: fillRandomly,
  urandom: fillRandomly,
};

/** Makes `/dev`. Without a `terminal`, the program has none to open. */
export function addDevices(memory: MemoryVolume, terminal: OpenFile | undefined): void {
  for (const [name, read] of Object.entries(READERS)) {
    const status = (): Status => memory.status(`/dev/${name}`) ?? deny("EIO");
    memory.put(`/dev/${name}`, () => ({ seekable: true, status, read, write: (bytes) => bytes.length }));
  }
  memory.put("/dev/tty", () => terminal ?? deny("ENXIO"));
}

/** The descriptor of which a path such as `/dev/stdin` is another name. */
export function descriptorNamedBy(path: string): number | undefined {
  const standard = ["/dev/stdin", "/dev/stdout", "/dev/stderr"].indexOf(path);
  const number = /^\/dev\/fd\/([012])$/.exec(path)?.[1];
  return standard >= 0 ? standard : number === undefined ? undefined : Number(number);
}
