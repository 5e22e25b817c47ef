import { normalised } from "../../runtime/files/volume.js";
import { EMBEDDED_FILE } from "../../runtime/format.js";
import type { LinkRequest, Tools } from "../toolchain.js";
import { customSection, type Section } from "../wasm/sections.js";
import { LinkFailure } from "./options.js";

/** A section for each file of `--embed-file`'s files and folders. */
export function embeddedFiles(tools: Tools, embed: LinkRequest["embed"], cwd: string): Section[] {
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
      found[normalised(place + name)] = tools.files.read(whole);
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
  return Object.entries(found).map(([path, content]) =>
    customSection(EMBEDDED_FILE, new TextEncoder().encode(`${path}\0`), content),
  );
}
