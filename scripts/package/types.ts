import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../ts/compiler/machine/process.js";
import { inProject } from "../paths.js";
import { DIST } from "./bundle.js";
import { writeCommonJsTypes } from "./commonjs.js";

/** Emits declarations, and keeps those that the entry points lead to. */
export async function writeTypes(): Promise<void> {
  const types = join(DIST, "types");
  rmSync(types, { recursive: true, force: true });
  await run(process.execPath, [inProject("node_modules/typescript/bin/tsc"), "-p", inProject("tsconfig.types.json")]);
  const { exports } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  const reached = new Set(
    Object.values<{ types?: string }>(exports).flatMap((entry) => (entry.types ? inProject(entry.types) : [])),
  );
  for (const file of reached) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/["'](\.[^"']*)\.js["']/g)) {
      const imported = join(file, "..", `${path}.d.ts`);
      if (existsSync(imported)) reached.add(imported);
    }
  }
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts") && !reached.has(join(types, name))) rmSync(join(types, name));
  }
  writeCommonJsTypes(types);
}
