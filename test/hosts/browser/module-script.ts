// One of our source modules, as a script that gives a page its exports in `tested`.
import { buildSync } from "esbuild";
import { inProject } from "../../../scripts/paths.js";

export const scriptOf = (path: string) =>
  buildSync({ entryPoints: [inProject(path)], bundle: true, globalName: "tested", write: false }).outputFiles[0].text;
