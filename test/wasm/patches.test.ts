import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.js";
import { textOf } from "../support/examples.js";

const FIXES = inProject("wasm/patches/fixes");

test.each(readdirSync(FIXES))("%s says whether upstream has fixed its fault, and the manual lists it", (name) => {
  const [description] = readFileSync(`${FIXES}/${name}`, "utf8").split(/^--- a\//m);
  expect(description).toMatch(/^Upstream: .*\b20\d{6}\b/m);
  expect(textOf("docs/limits.md").includes(`\`${name.replace(".patch", "")}\``), "listed in limits.md").toBe(true);
});
