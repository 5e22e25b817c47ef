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
  | "load";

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

// Each public function notes its name on entry, so that checks need not pass it down.
let currentCall = "";

export function beginCall(name: string): void {
  currentCall = name;
}

export function currentCallName(): string {
  return currentCall;
}

export function fail(code: CursesErrorCode, cause: string): never {
  throw new CursesError(code, `${currentCall}: ${cause}`);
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
