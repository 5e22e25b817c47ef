// Scripts that a page loads as they are, with no bundler.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { bundle } from "./bundle.js";

const OWN_COPY = "?element";

/**
 * A page with no import map cannot import xterm.js by its package's name. So the element gets its own copy of
 * ts/hosts/browser, which imports `dist/xterm.js`, and shares all the rest with the other entry points.
 */
export const elementWithoutPackages: Plugin = {
  name: "element-without-packages",
  setup(build): void {
    const resolve = ({ path, importer, pluginData, resolveDir }: OnResolveArgs): OnResolveResult | undefined => {
      const file = join(resolveDir, path.replace(/\.js$/, ".ts"));
      const fromElement = pluginData === OWN_COPY || importer.endsWith(join("browser", "element.ts"));
      if (!fromElement || !file.includes(join("hosts", "browser"))) return undefined;
      return file.endsWith("xterm.ts") ? { path: "./xterm.js", external: true } : { path: file, suffix: OWN_COPY };
    };
    build.onResolve({ filter: /^\..*\.js$/ }, resolve);
    build.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) =>
      suffix === OWN_COPY ? { contents: readFileSync(path), loader: "ts", pluginData: OWN_COPY } : undefined,
    );
  },
};

export async function writeStandalone(): Promise<string[]> {
  const written = await Promise.all([
    bundle({
      entryPoints: { "cc/page": "ts/hosts/browser/program-page.ts" },
      format: "iife",
      globalName: "ncursesPage",
      minify: true,
      loader: { ".css": "text" },
    }),
    bundle({ entryPoints: ["ts/hosts/browser/xterm.ts"], minify: true }),
  ]);
  return written.flat();
}
