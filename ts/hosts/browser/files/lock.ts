import { onAbort } from "../dom.js";

/** A page that has just been reloaded, or a view that has just been disposed of, takes a moment to let go. */
const PATIENCE_MS = 1000;

/**
 * Holds a lock until the signal is aborted. Resolves to false if another page or view has it. Where the browser
 * gives no locks, as on a page without HTTPS, it resolves to true.
 */
export async function holdLock(name: string, signal: AbortSignal): Promise<boolean> {
  const released = new Promise<void>((resolve) => (signal.aborted ? resolve() : onAbort(signal, resolve)));
  const request = (options: LockOptions): Promise<boolean> =>
    new Promise((resolve, reject) => {
      const hold = (lock: Lock | null): Promise<void> | undefined => {
        resolve(lock !== null);
        return lock ? released : undefined;
      };
      navigator.locks.request(name, options, hold).catch(reject);
    });
  try {
    if (await request({ ifAvailable: true })) return true;
  } catch {
    return true;
  }
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  onAbort(signal, () => patience.abort());
  return request({ signal: patience.signal })
    .catch(() => false)
    .finally(() => clearTimeout(timer));
}
