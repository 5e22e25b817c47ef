import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { configuredForWasm } from "../ncurses/configure.js";
import { inProject, writeIfChanged } from "../paths.js";
import { generateBindings } from "./bindings.js";
import { exportedFunctions, generateEnums, generateWasmTypes, type Parts } from "./boundary.js";
import { declaredByNcurses, declaredIn } from "./declarations.js";
import { generateFunctions } from "./functions.js";
import { type Entry, readTable } from "./table.js";
import type { Tables } from "./tables.js";

async function declarations(table: Entry[], tables: Tables): Promise<Parts> {
  const tree = await configuredForWasm();
  const targets = new Set(table.flatMap(({ target }) => ("c" in target ? target.c : [])));
  const ofNcurses = [...targets].filter((name) => !name.startsWith("nw_"));
  return {
    ncurses: await declaredByNcurses(ofNcurses, tree),
    common: await declaredIn("common", tree, tables.c),
    facade: await declaredIn("facade", tree, tables.c),
    program: await declaredIn("runtime", tree, tables.c),
  };
}

/** Writes the `generated` folders of `ts`, and returns the names that the module must export. */
export async function writeGeneratedSources(tables: Tables): Promise<string[]> {
  const write = (path: string, source: string | Uint8Array): void => writeIfChanged(inProject("ts", path), source);
  for (const path of readdirSync(tables.typescript, { recursive: true, encoding: "utf8" }))
    if (path.endsWith(".ts")) write(path, readFileSync(join(tables.typescript, path)));
  const table = readTable();
  const parts = await declarations(table, tables);
  write("curses/generated/bindings.ts", generateBindings(table));
  write("curses/generated/functions.ts", generateFunctions(table));
  write("base/generated/wasm.ts", generateWasmTypes(parts));
  write("base/generated/enums.ts", generateEnums(parts));
  return exportedFunctions(parts).map(({ name }) => name);
}
