// Keeps what the process prints off the screen, and prints it afterwards.
import { fstatSync } from "node:fs";
import type { Subscription } from "../../device/terminal.js";
import { writeSynchronously } from "./tty.js";

type Stream = typeof process.stdout | typeof process.stderr;

let passing = false;

/** Lets the writes that `work` makes through, whatever is being held. */
export function unheld(work: () => void): void {
  const before = passing;
  passing = true;
  try {
    work();
  } finally {
    passing = before;
  }
}

/** A file or another terminal is where a user watches a log. A pipe may well lead back to this terminal. */
function mayReachScreen(stream: Stream): boolean {
  try {
    const target = fstatSync(stream.fd);
    if (!stream.isTTY) return !target.isFile() && !target.isCharacterDevice();
    return !process.stdout.isTTY || target.rdev === fstatSync(process.stdout.fd).rdev;
  } catch {
    return true;
  }
}

function divert(stream: Stream, keep: (bytes: Buffer) => void): Subscription {
  const original = stream.write;
  const wasOwn = Object.hasOwn(stream, "write");
  let holding = true;
  function write(...args: unknown[]): boolean {
    const [chunk, encoding] = args;
    const isData = typeof chunk === "string" || chunk instanceof Uint8Array;
    if (passing || !holding || !isData) return Reflect.apply(original, stream, args);
    keep(Buffer.from(chunk as string, typeof encoding === "string" ? (encoding as BufferEncoding) : undefined));
    const callback = args.at(-1);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  }
  stream.write = write;
  return {
    dispose(): void {
      holding = false;
      // If another library has wrapped it since, it stays in place and passes everything on.
      if (stream.write !== write) return;
      if (wasOwn) stream.write = original;
      else Reflect.deleteProperty(stream, "write");
    },
  };
}

/** Holds what is written to `process.stdout` and `process.stderr`, and writes it, in order, when disposed. */
export function holdOutput(): Subscription {
  const held: [Stream, Buffer][] = [];
  const diversions = [process.stdout, process.stderr]
    .filter(mayReachScreen)
    .map((stream) => divert(stream, (bytes) => held.push([stream, bytes])));
  return {
    dispose(): void {
      for (const diversion of diversions) diversion.dispose();
      for (const [stream, bytes] of held.splice(0)) writeSynchronously(stream, bytes);
    },
  };
}
