import { encoder } from "../device/device.js";
import { fail, refuse } from "../errors.js";
import { checkText } from "../text/cell.js";
import type { EmscriptenModule } from "./format.js";

type FileSystem = EmscriptenModule["FS"];

/** By the numbers of Emscripten's libc. */
const CAUSES: Record<number, string> = {
  2: "permission denied",
  10: "it is in use",
  31: "it is a folder",
  44: "no such file",
  54: "a part of it is not a folder",
};

/** Gives the file system's bare error numbers a message. */
export function onPath<T>(path: string, work: () => T): T {
  checkText(path, "a path");
  try {
    return work();
  } catch (error) {
    const { errno } = error as { errno?: number };
    if (errno === undefined) throw error;
    return fail("failed", `${JSON.stringify(path)}: ${CAUSES[errno] ?? `file system error ${errno}`}`);
  }
}

export function makeFolder(fs: FileSystem, path: string): void {
  const parts = path.split("/");
  for (let count = 1; count <= parts.length; count++) {
    const folder = parts.slice(0, count).join("/");
    if (folder && !fs.analyzePath(folder).exists) fs.mkdir(folder);
  }
}

export function writeFile(fs: FileSystem, path: string, content: string | Uint8Array): void {
  if (typeof content !== "string" && !(content instanceof Uint8Array))
    refuse(`the content of ${path}`, "a string or a Uint8Array", content);
  onPath(path, () => {
    makeFolder(fs, path.slice(0, Math.max(path.lastIndexOf("/"), 0)));
    fs.writeFile(path, typeof content === "string" ? encoder.encode(content) : content);
  });
}

export function mount(fs: FileSystem, path: string, hostFolder: string): void {
  const type = fs.filesystems.NODEFS as object;
  onPath(hostFolder, () => {
    makeFolder(fs, path);
    fs.mount(type, { root: hostFolder }, path);
  });
}
