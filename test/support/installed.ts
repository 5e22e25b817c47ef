import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { SHIPPED } from "../../scripts/package/tarball.js";
import { inProject } from "../../scripts/paths.js";
import { digestOf } from "../../ts/compiler/machine/cache.js";
import { scratchFolder } from "./scratch.js";

export const bin = (name: string) => inProject("node_modules/.bin", name);

/** The tarball that `make package` would write. Tests share it for as long as what ships stays the same. */
export function packedTarball() {
  const contents = digestOf(...["package.json", ...SHIPPED].map((name) => inProject(name)));
  const folder = inProject("build/packed", contents.slice(0, 16));
  if (!existsSync(folder)) {
    const draft = `${folder}.partial-${process.pid}`;
    mkdirSync(draft, { recursive: true });
    execFileSync(bin("tsx"), [inProject("scripts/pack.ts"), draft]);
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  }
  return join(folder, readdirSync(folder)[0]);
}

/**
 * An empty project with the tarball unpacked where npm would put it. Its dependencies are copied from ours, and
 * `others` are linked, so no network is needed. package.spec.ts tries npm itself.
 */
export function installedPackage(others: string[] = []) {
  const folder = scratchFolder({ "package.json": '{ "type": "module" }' });
  const place = (name: string) => {
    const path = join(folder.path, "node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    return path;
  };
  const manifestOf = (name: string) => JSON.parse(readFileSync(place(`${name}/package.json`), "utf8"));
  const copyDependencies = (of: string) => {
    for (const name of Object.keys(manifestOf(of).dependencies ?? {}).filter((name) => !existsSync(place(name)))) {
      cpSync(inProject("node_modules", name), place(name), { recursive: true });
      copyDependencies(name);
    }
  };

  const tarball = packedTarball();
  folder.run("tar", ["xzf", tarball]);
  renameSync(join(folder.path, "package"), place("ncurses-wasm"));
  copyDependencies("ncurses-wasm");
  for (const [name, file] of Object.entries(manifestOf("ncurses-wasm").bin)) {
    symlinkSync(`../ncurses-wasm/${file}`, place(`.bin/${name}`));
  }
  for (const name of others) if (!existsSync(place(name))) symlinkSync(inProject("node_modules", name), place(name));
  return { ...folder, tarball };
}
