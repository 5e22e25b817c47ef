import { cpSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { inProject } from "../../scripts/paths.js";
import { serve } from "../../scripts/serve.js";
import { scratchFolder } from "./scratch.js";

/** Serves a page beside `ncurses.wasm`. The script is bundled as `stdin.js`, and any styles as `stdin.css`. */
export async function serveScriptPage(html: string, script: string) {
  const folder = scratchFolder({ "index.html": html });
  await build({
    stdin: { contents: script, resolveDir: inProject() },
    bundle: true,
    format: "esm",
    outdir: folder.path,
  });
  cpSync(inProject("dist/ncurses.wasm"), join(folder.path, "ncurses.wasm"));
  const server = await serve(folder.path);
  return {
    ...folder,
    url: server.url,
    close() {
      server.close();
      folder.remove();
    },
  };
}
