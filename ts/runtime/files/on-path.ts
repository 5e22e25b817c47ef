import { fail, refuse } from "../../base/errors.js";
import { encoder } from "../../device/device.js";
import { checkText } from "../../text/cell.js";
import { ERRNO, errnoOf } from "./errno.js";

const CAUSES: Record<number, string> = {
  [ERRNO.EACCES]: "permission denied",
  [ERRNO.EBUSY]: "it is in use",
  [ERRNO.EFBIG]: "it is too large",
  [ERRNO.EISDIR]: "it is a folder",
  [ERRNO.ENOENT]: "no such file",
  [ERRNO.ENOTDIR]: "a part of it is not a folder",
  [ERRNO.EROFS]: "it is read-only",
};

/** Gives a file system's bare error numbers a message. Emscripten's has the same numbers as ours. */
export function onPath<T>(path: string, work: () => T): T {
  checkText(path, "a path");
  try {
    return work();
  } catch (error) {
    const errno = errnoOf(error) ?? (error as { errno?: number }).errno;
    if (errno === undefined) throw error;
    return fail("failed", `${JSON.stringify(path)}: ${CAUSES[errno] ?? `file system error ${errno}`}`);
  }
}

export function bytesOf(path: string, content: string | Uint8Array): Uint8Array {
  if (typeof content === "string") return encoder.encode(content);
  return content instanceof Uint8Array
    ? content
    : refuse(`the content of ${path}`, "a string or a Uint8Array", content);
}
