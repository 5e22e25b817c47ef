import { realClock } from "../../device/clock.js";
import type { Clock } from "../../device/terminal.js";

/** Lateness beyond this is not made up for, or a game would race after a long stall. */
const MOST_LAG_MS = 250;

/**
 * Real time, for an app that shares its thread with a slow renderer. When a paint makes a sleep end late, the app's
 * time falls behind by that much and its next sleeps are cut short, so a loop of draw and sleep keeps its pace.
 * By this clock, no sleep ends early and time never goes back.
 */
export function catchUpClock(real: Clock = realClock): Clock {
  let lag = 0;
  let latest = Number.NEGATIVE_INFINITY;
  const now = (): number => {
    latest = Math.max(latest, real.now() - lag);
    return latest;
  };
  return {
    now,
    after(ms, callback, reason) {
      // The wait for the rest of a key is not the app's pace, and neither is a mere turn for the page.
      if (reason === "key" || ms <= 0 || !Number.isFinite(ms)) return real.after(ms, callback, reason);
      const due = now() + ms;
      const wake = (): void => {
        latest = Math.max(latest, due);
        lag = Math.min(Math.max(real.now() - latest, 0), MOST_LAG_MS);
        callback();
      };
      return real.after(due - real.now(), wake, reason);
    },
  };
}
