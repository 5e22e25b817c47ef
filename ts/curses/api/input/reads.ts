// The reads of `Window`, which give `null` where C gives `ERR`.

import { ERR } from "../../../base/generated/constants.js";
import { Read } from "../../../base/generated/enums.js";
import { int } from "../../bindings/arguments.js";
import { readByte, readCharacter, readLine } from "../../bindings/keys.js";
import type { Session } from "../../bindings/session.js";
import type { Err, WaitOptions } from "../../bindings/types.js";
import { type At, at } from "../window/position.js";

type Wait = [options?: WaitOptions];

function orNull<T>(result: T | Err): T | null {
  return result === ERR ? null : (result as T);
}

export async function byte(session: Session, window: number, args: At<Wait>): Promise<number | null> {
  return orNull(await at(session, window, args, 1, readByte));
}

export async function character(session: Session, window: number, args: At<Wait>): Promise<string | number | null> {
  return orNull(await at(session, window, args, 1, readCharacter));
}

export async function keyName(session: Session, window: number, args: At<Wait>): Promise<string | null> {
  const key = await character(session, window, args);
  return typeof key === "number" ? (session.heap.utf8OrNull(session.wasm.keyname(key)) ?? `KEY_${key}`) : key;
}

export async function line(session: Session, window: number, args: unknown[]): Promise<string | null> {
  const hasOptions = args.length > 0 && typeof args.at(-1) !== "number";
  const options = (hasOptions ? args.pop() : undefined) as WaitOptions | undefined;
  const read = (_: Session, __: number, n = -1): Promise<string | Err> =>
    readLine(session, window, Read.wideLine, int(n, "n"), options);
  return orNull(await at(session, window, args as [], 1, read));
}
