// The entry points that users import.
import { join } from "node:path";
import { writeIfChanged } from "../paths.js";
import { bundle, DIST } from "./bundle.js";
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

/** For the entries that can load ncurses in a page. ts/development.ts says why. */
function writeDevelopmentEntries(): string[] {
  return ["index", "browser", "element", "testing"].map((name) => {
    const path = join(DIST, `${name}.development.js`);
    writeIfChanged(path, `import "./development.js";\nexport * from "./${name}.js";\n`);
    return path;
  });
}

export async function writeLibrary(wasm: Buffer): Promise<string[]> {
  const written = await Promise.all([
    bundle({
      entryPoints: { ...ENTRIES, development: "ts/development.ts" },
      splitting: true,
      sourcemap: true,
      packages: "external",
      external: ["./inline.js"],
      plugins: [elementWithoutPackages],
      loader: { ".css": "text" },
    }),
    bundle({ entryPoints: ["ts/inline.ts"], define: { WASM_AS_BASE64: JSON.stringify(wasm.toString("base64")) } }),
  ]);
  return [...written.flat(), ...writeDevelopmentEntries()];
}
