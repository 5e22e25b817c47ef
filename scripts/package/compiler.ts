// What C programs are compiled and linked with.
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { sha256 } from "../../ts/compiler/machine/cache.js";
import type { Tables } from "../generate/tables.js";
import { buildSysroot } from "../sysroot/sysroot.js";
import { bundle, DIST } from "./bundle.js";

const FILES = join(DIST, "cc");

/** Returns the paths of the scripts that it has written. */
export async function writeCompilerFiles(tables: Tables): Promise<string[]> {
  const built = await buildSysroot(tables.c);
  const [packed, copy] = [readFileSync(join(built, "sysroot.pack")), join(FILES, "sysroot.pack")];
  if (!existsSync(copy) || !packed.equals(readFileSync(copy))) {
    rmSync(join(FILES, "sysroot"), { recursive: true, force: true });
    for (const name of ["sysroot", "sysroot.pack"]) cpSync(join(built, name), join(FILES, name), { recursive: true });
  }
  const content = gunzipSync(packed);
  const asset = { version: sha256(packed), size: content.length, sha256: sha256(content) };
  return bundle({
    entryPoints: { "cc/worker": "ts/compiler/worker/main.ts" },
    define: { SYSROOT_PACK: JSON.stringify(asset) },
  });
}
