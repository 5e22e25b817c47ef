import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../../ts/compiler/machine/process.js";
import { inProject } from "../paths.js";

const {
  scripts: _scripts,
  devDependencies: _tools,
  ...manifest
} = JSON.parse(readFileSync(inProject("package.json"), "utf8"));

/** The files and folders that ship, beside the manifest. */
export const SHIPPED: string[] = [...manifest.files, "README.md", "LICENSE"];

/**
 * Packs what has been built into `folder`, and returns the tarball's path. It packs a copy, so as to leave out of the
 * manifest the `prepare` script, which only an install from git needs and which npm flags in any other.
 */
export async function packInto(folder: string): Promise<string> {
  const copy = mkdtempSync(join(tmpdir(), "ncurses-wasm-pack-"));
  try {
    for (const name of SHIPPED) cpSync(inProject(name), join(copy, name), { recursive: true });
    writeFileSync(join(copy, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    await run("npm", ["pack", "--silent", "--pack-destination", folder], { cwd: copy });
  } finally {
    rmSync(copy, { recursive: true });
  }
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}
