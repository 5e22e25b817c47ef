import { rmSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../../scripts/paths.js";
import { cached } from "../../ts/compiler/machine/cache.js";
import { run } from "../../ts/compiler/machine/process.js";

/** docs/releasing.md has the same list. */
const COMMITS = {
  "0.1": "53df51224cce4f75883b6b1f3f164c9256f14a69",
  "0.2": "e15ff4c263ad5d6788df120316ea9078c42b80cb",
};

export type Release = keyof typeof COMMITS;
export const RELEASES = Object.keys(COMMITS) as Release[];

/** Returns a folder with a release, taken from git's history and built by its own scripts with its own packages. */
export function builtRelease(release: Release) {
  const entry = { name: `release-${release}`, key: COMMITS[release], title: `Building release ${release}` };
  return cached(entry, async (cwd) => {
    await run("git", ["archive", "--output", join(cwd, "source.tar"), COMMITS[release]], { cwd: inProject() });
    await run("tar", ["xf", "source.tar"], { cwd });
    await run("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd });
    await run("node_modules/.bin/tsx", ["scripts/build.ts", "--types"], { cwd });
    rmSync(join(cwd, "source.tar"));
  });
}

/** The path of a release's `ncurses-wasm`, for Node to run. */
export async function commandOf(release: Release) {
  return join(await builtRelease(release), "dist/cli.js");
}
