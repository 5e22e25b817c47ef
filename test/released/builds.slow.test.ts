// Each build gives the same result with the release that it was written for, and with the present code.
import { describe, expect, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { commandOf } from "./build.js";
import { buildFolder } from "./builds.js";
import { BUILDS_0_1 } from "./builds-0.1.js";
import { BUILDS_0_2 } from "./builds-0.2.js";

const [first, second] = [await commandOf("0.1"), await commandOf("0.2")];

describe.each([
  ["0.1", first, BUILDS_0_1],
  ["0.2", second, BUILDS_0_2],
])("a build of release %s", (_, earlier, builds) => {
  test.each(Object.entries(builds))("%s: then", (_, build) => {
    buildFolder(build.files, earlier).expectToWork(build);
  });

  test.each(Object.entries(builds))("%s: now", (_, build) => {
    const folder = buildFolder(build.files, CLI, { earlier });
    folder.expectToWork(build);
    expect(folder.format()).toBe(build.format);
  });
});

test.each(Object.entries(BUILDS_0_2))("without Emscripten, a build of release 0.2: %s", (_, build) => {
  const folder = buildFolder(build.files, CLI, { earlier: second, hasEmscripten: false });
  folder.expectToWork(build);
  expect(folder.format()).toBe(2);
});
