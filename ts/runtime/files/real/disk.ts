import type * as NodeFiles from "node:fs";
import type * as NodeNet from "node:net";
import { importFromNode } from "../../../base/node.js";
import { attempt } from "../errno.js";
import type { Retries } from "../retries.js";
import { childOf, nameOf, parentOf } from "../volume.js";
import { NamedFiles } from "./named-files.js";
import { Removals } from "./removals.js";

/** What all of a program's real volumes share. Its paths have forward slashes, also on Windows. */
export class Disk {
  readonly onWindows = globalThis.process.platform === "win32";
  /** Those that are open. */
  readonly folders = new Set<{ renamed(path: string, newPath: string): void; close(): void }>();
  readonly removals: Removals;
  readonly named: NamedFiles;

  private constructor(
    readonly fs: typeof NodeFiles,
    readonly net: typeof NodeNet,
    readonly retries: Retries,
    named: readonly string[],
  ) {
    this.removals = new Removals(fs);
    this.named = new NamedFiles(named.map((path) => this.withSlashes(path)));
  }

  static async open(retries: Retries, named: readonly string[]): Promise<Disk> {
    return new Disk(await importFromNode("fs"), await importFromNode("net"), retries, named);
  }

  withSlashes(path: string): string {
    return this.onWindows ? path.replaceAll("\\", "/") : path;
  }

  /** With no link in as much of the path as exists. */
  resolved(given: string): string {
    const path = this.withSlashes(given);
    const real = attempt(() => this.fs.realpathSync.native(this.onWindows && path.endsWith(":") ? `${path}/` : path));
    if (real) return this.withSlashes(real);
    return path.includes("/") && path !== "/" ? inFolder(this.resolved(parentOf(path)), nameOf(path)) : path;
  }

  /** Returns what the user must be told. */
  close(endedWell: boolean): string[] {
    const messages = this.removals.finish(endedWell);
    for (const folder of this.folders) folder.close();
    return messages;
  }
}

/** A root, such as `/` or `C:/`, ends in a slash of its own. */
export const inFolder = (folder: string, name: string): string => childOf(folder.replace(/\/$/, ""), name);
