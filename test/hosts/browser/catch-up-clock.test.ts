import { expect, test } from "vitest";
import { catchUpClock } from "../../../ts/hosts/browser/catch-up-clock.js";

/** Sleeps for 30 ms over and over, on a thread that is kept busy for `stall` once. Returns the times of each waking. */
function wakings(stall: number, count: number) {
  let time = 0;
  let stalls = stall;
  const clock = catchUpClock({
    now: () => time,
    after(ms, callback) {
      time += Math.max(ms, stalls, 0);
      stalls = 0;
      callback();
      return () => {};
    },
  });
  return Array.from({ length: count }, () => {
    clock.after(30, () => {}, "sleep");
    return { real: time, apps: clock.now() };
  });
}

test("after a slow paint, an app gets back to its pace, and by its own clock each sleep is whole", () => {
  const times = wakings(100, 5);
  expect(times.map(({ real }) => real)).toEqual([100, 100, 100, 120, 150]);
  expect(times.map(({ apps }) => apps)).toEqual([30, 60, 90, 120, 150]);
});

test("only a quarter of a second of a long stall is made up for", () => {
  expect(wakings(10_000, 12).filter(({ real }) => real === 10_000)).toHaveLength(1 + Math.floor(250 / 30));
});
