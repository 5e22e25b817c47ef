import { join } from "node:path";
import { afterAll } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { importApp, scratchFolder } from "../support/scratch.js";

/** Builds tool.c. */
export async function buildTool() {
  const folder = scratchFolder();
  afterAll(folder.remove);
  const { stderr } = folder.attempt(process.execPath, [CLI, "cc", inProject("test/runtime/tool.c"), "-o", "tool.mjs"]);
  return { path: join(folder.path, "tool.mjs"), app: await importApp(folder.path, "tool.mjs"), warnings: stderr };
}
