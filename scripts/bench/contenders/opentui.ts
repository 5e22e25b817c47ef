// OpenTUI, whose core is native code, under Bun. The two are large, so only the benchmark installs them, in the cache.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../../../ts/compiler/machine/cache.js";
import { run } from "../../../ts/compiler/machine/process.js";
import { inProject } from "../../paths.js";
import { isOneUnitToAColumn, withoutLines } from "./glyphs.js";
import { type Contender, inChildProcess } from "./runner.js";
import { scratchFile } from "./scratch.js";

const PACKAGES = { "@opentui/core": "0.5.10", bun: "1.5.0" };
const WAYS = ["drawText", "setCell", "buffers"] as const;
export type Way = (typeof WAYS)[number];

function installed(): Promise<string> {
  return cached({ name: "opentui", key: PACKAGES, title: "Installing OpenTUI and Bun" }, async (cwd) => {
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ dependencies: PACKAGES, allowScripts: { bun: true } }));
    await run("npm", ["install", "--no-audit", "--no-fund"], { cwd });
  });
}

export const opentui: Contender[] = WAYS.map((way) => ({
  name: `OpenTUI ${way}`,
  async start(scene) {
    // It starts each frame from a blank buffer.
    if (scene.backdrop.length) return;
    const frames = scene.frames.map(withoutLines);
    // Only drawText can place a wide character or a combining mark.
    if (way !== "drawText" && !isOneUnitToAColumn(frames.flat())) return;
    const modules = join(await installed(), "node_modules");
    const args = [
      inProject("scripts/bench/contenders/opentui-player.ts"),
      join(modules, "@opentui/core/index.bun.js"),
      scratchFile("json", JSON.stringify({ ...scene, frames })),
      way,
    ];
    const env = { ...process.env, TERM: "xterm-256color", COLORTERM: "truecolor" };
    return inChildProcess(join(modules, ".bin/bun"), args, env);
  },
}));
