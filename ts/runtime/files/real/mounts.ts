import type { Grant } from "../../setup.js";
import { Selection } from "../selection.js";
import type { Mount } from "../tree.js";
import { nameOf, parentOf } from "../volume.js";
import type { Disk } from "./disk.js";
import { grantedRoot } from "./folder.js";
import { RealVolume } from "./volume.js";

/** Files that can be saved share a mount if they are in one folder. */
export function mountsOf(disk: Disk, grants: readonly Grant[]): Mount[] {
  const selections = new Map<string, Selection>();
  const selected = new Set<string>();
  return grants.flatMap(({ place, real, writable, kind, madeOnUse }): Mount | [] => {
    if (!kind) {
      return {
        place,
        writable,
        volume: new RealVolume(disk, place, grantedRoot(disk, disk.resolved(real), madeOnUse)),
      };
    }
    const path = disk.withSlashes(real);
    const [folder, name] = [disk.resolved(parentOf(path)), nameOf(path)];
    if (kind !== "saved file") {
      const only = { name, isInherited: kind === "descriptor" };
      return { place, writable, volume: new RealVolume(disk, place, grantedRoot(disk, folder), only) };
    }
    const selection = selections.get(folder) ?? new Selection();
    selections.set(folder, selection);
    selection.grant(name);
    const top = parentOf(place);
    if (selected.has(top)) return [];
    selected.add(top);
    return { place: top, writable, selection, volume: new RealVolume(disk, top, grantedRoot(disk, folder)) };
  });
}
