import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emscriptenEnv } from "../../ts/compiler/emscripten/emcc.js";
import { run } from "../../ts/compiler/machine/process.js";
import type { Member } from "../../ts/compiler/wasm/archive.js";
import { definitionsOf, weaken } from "../../ts/compiler/wasm/objects.js";
import { readSections, writeSections } from "../../ts/compiler/wasm/sections.js";

/** Sections are emptied rather than dropped, as symbols and relocations go by their numbers. */
function withoutDebugging(object: Uint8Array): Uint8Array {
  const isNeedless = (name = ""): boolean => /^(reloc\.)?\.debug_|^producers$/.test(name);
  return writeSections(
    readSections(object).map(({ id, name, content }) => ({
      id,
      content: isNeedless(name) ? Uint8Array.of(0) : content,
    })),
  );
}

/** Changes the file, so that a program may define any of its public names itself, as with a shared library. */
export function allowOverriding(file: Uint8Array): Uint8Array {
  for (const symbol of definitionsOf(file)) {
    // The C library overrides weak symbols of its own, all with names that are reserved.
    if (!symbol.name.startsWith("_")) weaken(symbol);
  }
  return file;
}

export async function writeArchive(path: string, members: Member[]): Promise<void> {
  const cwd = `${path}.members`;
  const names = members.map(({ name }, index) => `${index}/${name}`);
  for (const [index, { bytes }] of members.entries()) {
    mkdirSync(join(cwd, String(index)), { recursive: true });
    writeFileSync(join(cwd, names[index] as string), allowOverriding(withoutDebugging(bytes)));
  }
  writeFileSync(join(cwd, "list"), names.join("\n"));
  await run("emar", ["qcsD", path, "@list"], { cwd, env: emscriptenEnv() });
  rmSync(cwd, { recursive: true });
}
