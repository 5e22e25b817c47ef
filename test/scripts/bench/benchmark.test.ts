import { expect, test } from "vitest";
import { BUDGET, downloadSizes } from "../../../scripts/bench/footprint.js";
import { inProject } from "../../../scripts/paths.js";
import { run } from "../../../ts/compiler/machine/process.js";

test("each download is within its budget", async () => {
  for (const [part, size] of Object.entries(await downloadSizes()))
    expect(size, part).toBeLessThanOrEqual(BUDGET[part]);
});

// The benchmark stops when a way in sends other bytes than native ncurses does.
test.each(["typescript", "programs"])("the benchmark's part %s matches native's bytes in every scene", async (part) => {
  const main = inProject("scripts/bench/main.ts");
  const report = await run(inProject("node_modules/.bin/tsx"), [main, "--quick", part]);
  const scenes = Array.from(report.matchAll(/^\| ([^|]+)( \| [\d,.]+){3,} \|$/gm), ([, title]) => title);
  expect(scenes).toEqual(expect.arrayContaining(["ASCII", "Hangul", "Emoji", "Dashboard", "Scroll by one line"]));
});
