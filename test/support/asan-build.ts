import { renameSync } from "node:fs";
import { join } from "node:path";
import { writeGeneratedSources } from "../../scripts/generate/sources.js";
import { generatedTables } from "../../scripts/generate/tables.js";
import { configuredForWasm } from "../../scripts/ncurses/configure.js";
import { FEATURES, facadeRecipe, symbolFlags } from "../../scripts/ncurses/facade.js";
import { compileLibrary } from "../../scripts/ncurses/library.js";
import { inProject } from "../../scripts/paths.js";
import { emcc } from "../../ts/compiler/emscripten/emcc.js";
import { cached } from "../../ts/compiler/machine/cache.js";

const FLAGS = ["-O1", "-g2", "-fsanitize=address", ...FEATURES];
const LINK = [
  "--no-entry",
  "-sMODULARIZE",
  "-sALLOW_MEMORY_GROWTH",
  "-sMAXIMUM_MEMORY=256MB",
  "-sINITIAL_MEMORY=32MB",
  "-sERROR_ON_UNDEFINED_SYMBOLS=0",
  "-sWARN_ON_UNDEFINED_SYMBOLS=0",
  "-sASSERTIONS=0",
  "-sNODEJS_CATCH_EXIT=0",
  "-sNODEJS_CATCH_REJECTION=0",
];

export async function sanitizedFacade(): Promise<string> {
  const tables = await generatedTables();
  const objects = await compileLibrary({
    ...facadeRecipe(await configuredForWasm(), tables.c),
    name: "asan",
    flagsFor: () => FLAGS,
  });
  const args = [
    ...objects,
    inProject("test/support/asan-libc.c"),
    ...FLAGS,
    ...LINK,
    ...symbolFlags(await writeGeneratedSources(tables)),
  ];
  return cached({ name: "asan-linked", key: args, title: "Linking for AddressSanitizer" }, async (cwd) => {
    await emcc([...args, "-o", "asan.js"], { cwd });
    renameSync(join(cwd, "asan.js"), join(cwd, "asan.cjs"));
  });
}
