import { fail } from "../../base/errors.js";
import { ERR, KEY_CODE_YES, OK } from "../../base/generated/constants.js";
import { Read } from "../../base/generated/enums.js";
import { LIMITS, within } from "../../base/limits.js";
import { Word } from "../memory/heap.js";
import type { Reader } from "./reader.js";
import type { Session } from "./session.js";
import type { Err, WaitOptions } from "./types.js";

/** Queues a read on a window, which may be deleted before its turn comes. */
export function readFrom<T>(
  session: Session,
  window: number,
  options: WaitOptions | undefined,
  attempt: () => T,
): Promise<T | Err> {
  const handle = session.handles.object(window, "window");
  if (!handle) return Promise.resolve(ERR);
  return session.reader.read(handle, options, () =>
    handle.disposed ? fail("disposed", "the window has been disposed") : attempt(),
  );
}

export function readByte(session: Session, window: number, options?: WaitOptions): Promise<number> {
  return readFrom(session, window, options, () => session.reader.tryRead(Read.byte, window, 0));
}

/** For use in an attempt. */
export function tryCharacter({ heap, reader }: Session, window: number): string | number {
  const status = reader.tryRead(Read.character, window, heap.out);
  if (status === ERR) return ERR;
  return status === KEY_CODE_YES ? heap.int(heap.out) : heap.codes.textOf(heap.int(heap.out));
}

export function readCharacter(session: Session, window: number, options?: WaitOptions): Promise<string | number> {
  return readFrom(session, window, options, () => tryCharacter(session, window));
}

export function readLine(
  session: Session,
  window: number,
  asked: Read,
  n: number,
  options?: WaitOptions,
): Promise<string | Err> {
  const { heap, reader } = session;
  // Only the wide function keeps a cluster together.
  const kind = heap.graphemes ? Read.wideLine : asked;
  within(n, "lineLength", "n");
  const limit = n < 0 ? LIMITS.lineLength : n;
  return readFrom(session, window, options, () => {
    const buffer = heap.scratch(0, (limit + 2) * Word.bytes);
    if (reader.tryRead(kind, window, buffer, limit) === ERR) return ERR;
    return kind === Read.wideLine ? heap.readWide(buffer) : heap.readUtf8(buffer);
  });
}

export async function nap(reader: Reader, ms: number, options?: WaitOptions): Promise<number> {
  await reader.sleep(ms, options);
  return OK;
}
