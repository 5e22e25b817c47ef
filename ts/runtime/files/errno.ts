/** By WASI's numbers, which every Emscripten's libc uses, and so does LLVM from npm. */
export const ERRNO = {
  EACCES: 2,
  EAGAIN: 6,
  EBADF: 8,
  EBUSY: 10,
  EDQUOT: 19,
  EEXIST: 20,
  EFBIG: 22,
  EINVAL: 28,
  EIO: 29,
  EISDIR: 31,
  ELOOP: 32,
  EMFILE: 33,
  EMLINK: 34,
  ENAMETOOLONG: 37,
  ENFILE: 41,
  ENODEV: 43,
  ENOENT: 44,
  ENOMEM: 48,
  ENOSPC: 51,
  ENOSYS: 52,
  ENOTDIR: 54,
  ENOTEMPTY: 55,
  ENXIO: 60,
  EPERM: 63,
  EPIPE: 64,
  EROFS: 69,
  ESPIPE: 70,
  ETXTBSY: 74,
  EXDEV: 75,
} as const;

export type ErrorName = keyof typeof ERRNO;

/** A failure that the program is to be told of. It is no `Error`, as a stack trace would cost more than the call. */
export class SystemError {
  constructor(readonly code: ErrorName) {}
}

export function deny(code: ErrorName): never {
  throw new SystemError(code);
}

/** The errno of one of our failures, or of Node's. Any other error is a fault, and has none. */
export function errnoOf(error: unknown): number | undefined {
  const { code, syscall } = (error ?? {}) as { code?: string; syscall?: string };
  return error instanceof SystemError || syscall ? (ERRNO[code as ErrorName] ?? ERRNO.EIO) : undefined;
}

/** Gives undefined if the work fails with one of these errors, or with any errno if none is named. */
export function unless<T>(codes: ErrorName[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    const errno = errnoOf(error);
    if (errno === undefined || (codes.length && !codes.some((code) => ERRNO[code] === errno))) throw error;
    return undefined;
  }
}

/** Gives undefined if the work fails with any errno. */
export const attempt = <T>(work: () => T): T | undefined => unless([], work);
