// The entry points that users import.
import { bundle } from "./bundle.js";
import { elementWithoutPackages } from "./standalone.js";

export const ENTRIES = {
  index: "ts/index.ts",
  browser: "ts/hosts/browser/index.ts",
  element: "ts/hosts/browser/element.ts",
  node: "ts/hosts/node/index.ts",
  testing: "ts/hosts/testing/index.ts",
  program: "ts/runtime/index.ts",
  compiler: "ts/compiler/index.ts",
};

export async function writeLibrary(wasm: Buffer): Promise<string[]> {
  const written = await Promise.all([
    bundle({
      entryPoints: ENTRIES,
      splitting: true,
      sourcemap: true,
      packages: "external",
      plugins: [elementWithoutPackages],
      loader: { ".css": "text" },
    }),
    bundle({ entryPoints: ["ts/inline.ts"], define: { WASM_AS_BASE64: JSON.stringify(wasm.toString("base64")) } }),
  ]);
  return written.flat();
}
