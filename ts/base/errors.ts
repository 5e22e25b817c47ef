/** Why a call failed. */
export type CursesErrorCode =
  /** An argument that C could not have been given. */
  | "argument"
  /** The screen or object has been disposed, or its terminal has. */
  | "disposed"
  /** The object belongs to another screen. */
  | "foreign"
  /** Past one of the stated limits. */
  | "limit"
  /** ncurses refused the call. */
  | "failed"
  /** Ctrl-C was pressed in cooked or cbreak mode. */
  | "interrupted"
  /** Input has ended, so a read would wait for ever. */
  | "ended"
  /** A test terminal's wait was not met. */
  | "timeout"
  /** A C program has crashed. */
  | "crashed"
  /** The WebAssembly module could not be loaded. */
  | "load"
  /** C source could not be compiled or linked. */
  | "compile";

/** Every error that this package throws. The message names the call and the cause. */
export class CursesError extends Error {
  override name = "CursesError";

  constructor(
    readonly code: CursesErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Checks do not know whose arguments they check. The public call adds its name as the error leaves it. */
const unnamed = new WeakSet<CursesError>();

/** @internal An error that has yet to be given the name of its call. */
export function failure(code: CursesErrorCode, cause: string): CursesError {
  const error = new CursesError(code, cause);
  unnamed.add(error);
  return error;
}

/** @internal */
export function fail(code: CursesErrorCode, cause: string): never {
  throw failure(code, cause);
}

/** @internal Puts the call's name in front of an error from `fail`. Any other error passes unchanged. */
export function withCallName(call: string, error: unknown): unknown {
  if (!(error instanceof CursesError && unnamed.delete(error))) return error;
  const { message, stack } = error;
  error.message = `${call}: ${message}`;
  error.stack = stack?.replace(`: ${message}`, () => `: ${error.message}`);
  return error;
}

function namingRejections<T>(call: string, result: T): T {
  if (!(result instanceof Promise)) return result;
  return result.catch((error) => Promise.reject(withCallName(call, error))) as T;
}

/** @internal Does the work of a public function, whose errors and rejections then bear its name. */
export function asCall<T>(call: string, work: () => T): T {
  try {
    return namingRejections(call, work());
  } catch (error) {
    throw withCallName(call, error);
  }
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

function namedMethod(call: string, method: Method): Method {
  return function named(...args) {
    try {
      return namingRejections(call, method.apply(this, args));
    } catch (error) {
      throw withCallName(call, error);
    }
  };
}

/** @internal Makes each public method and accessor of a class a call in the sense of `asCall`. */
export function nameErrorsOf({ prototype }: { prototype: object }): void {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (name === "constructor" || name.startsWith("_")) continue;
    for (const part of ["value", "get", "set"] as const)
      if (member[part]) member[part] = namedMethod(name, member[part]);
    Object.defineProperty(prototype, name, member);
  }
}

export function refuse(name: string, expected: string, value: unknown): never {
  return fail("argument", `${name} must be ${expected}, not ${describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "number" || typeof value === "boolean" || value == null) return String(value);
  return Array.isArray(value) ? "an array" : `a value of type ${typeof value}`;
}

export function integerIn(value: unknown, name: string, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  return refuse(name, `an integer from ${min} to ${max}`, value);
}

export function callable<T>(value: T, name: string): T {
  return typeof value === "function" ? value : refuse(name, "a function", value);
}

export function objectOf<T>(value: T, name: string): T & object {
  return typeof value === "object" && value ? value : refuse(name, "an object", value);
}
