import { normalPath } from "../llvm/memory-files.js";
import type { LinkRequest, Tools } from "../toolchain.js";
import { LinkFailure } from "./options.js";

/** The contents of `--embed-file`'s files and folders, by the absolute path at which the program finds each. */
export function embeddedFiles(tools: Tools, embed: LinkRequest["embed"], cwd: string): Record<string, Uint8Array> {
  const found: Record<string, Uint8Array> = {};
  const add = (path: string, place: string, above: string[]): void => {
    const whole = tools.resolve(cwd, path);
    const status = tools.files.status(whole);
    if (!status) throw new LinkFailure(`cannot embed ${path}: no such file or folder`);
    if (above.includes(status.id))
      throw new LinkFailure(`cannot embed ${path}: it is a link to a folder that holds it`);
    if (status.isFolder) {
      for (const name of tools.files.list(whole).sort())
        add(`${path}/${name}`, `${place}/${name}`, [...above, status.id]);
    } else {
      const name = place.endsWith("/") ? path.split(/[\\/]/).pop() : "";
      found[normalPath(place + name)] = tools.files.read(whole);
    }
  };
  for (const { path, place } of embed) {
    try {
      add(path, place, []);
    } catch (error) {
      if (error instanceof LinkFailure) throw error;
      throw new LinkFailure(`cannot embed ${path}: ${(error as Error).message}`);
    }
  }
  return found;
}
