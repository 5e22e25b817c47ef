import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, type InlineConfig } from "vite";
import { inProject } from "../../scripts/paths.js";

/** Vite sets NODE_ENV for good, which would change its own next run and every command that a later test starts. */
async function keepingNodeEnv(work: () => Promise<unknown>) {
  const before = process.env.NODE_ENV;
  try {
    await work();
  } finally {
    if (before === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = before;
  }
}

export const buildWithVite = (config: InlineConfig) => keepingNodeEnv(() => build(config));

/** Serves a folder with Vite's dev server while `visit` runs. */
export function withDevServer(root: string, visit: (url: string) => Promise<void>) {
  return keepingNodeEnv(async () => {
    const server = await createServer({ root, logLevel: "warn", server: { host: "127.0.0.1", port: 0 } });
    try {
      await visit((await server.listen()).resolvedUrls.local[0]);
    } finally {
      await server.close();
    }
  });
}

/** How many of a built site's files hold `ncurses.wasm`, as it is or in base 64. */
export function copiesOfWasmIn(folder: string) {
  const start = readFileSync(inProject("dist/ncurses.wasm")).subarray(0, 300);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name)))
    .filter((bytes) => bytes.includes(start) || bytes.includes(start.toString("base64"))).length;
}
