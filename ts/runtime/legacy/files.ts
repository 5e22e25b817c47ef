import { bytesOf, onPath } from "../files/on-path.js";
import type { ProgramFiles, Setup } from "../setup.js";
import { guardFiles } from "./guards.js";
import type { EmscriptenFiles } from "./module.js";
import { restore } from "./saves.js";

function makeFolder(fs: EmscriptenFiles, path: string): void {
  const parts = path.split("/");
  for (let count = 1; count <= parts.length; count++) {
    const folder = parts.slice(0, count).join("/");
    if (folder && !fs.analyzePath(folder).exists) fs.mkdir(folder);
  }
}

/** Fills Emscripten's file system. */
export function prepareFiles(fs: EmscriptenFiles, setup: Setup): ProgramFiles {
  const { grants, cwd, files, store } = setup;
  const write = (path: string, bytes: Uint8Array): void => {
    makeFolder(fs, path.slice(0, Math.max(path.lastIndexOf("/"), 0)));
    fs.writeFile(path, bytes);
  };
  for (const { place, real } of grants) {
    onPath(real, () => {
      makeFolder(fs, place);
      fs.mount(fs.filesystems.NODEFS as object, { root: real }, place);
    });
  }
  onPath(cwd, () => {
    makeFolder(fs, cwd);
    fs.chdir(cwd);
  });
  for (const [path, content] of Object.entries(files)) onPath(path, () => write(path, bytesOf(path, content)));
  if (store) restore(fs, store, (path) => makeFolder(fs, path));
  guardFiles(fs, setup);
  return { read: (path) => fs.readFile(path), write };
}
