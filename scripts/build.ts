// Builds the package into dist/. --types: with declarations. --names: with wasm function names, for a profiler.
// --prepare: as npm's install hook, which must not ask for a password. --test-tools: also install what tests need.
import { readFileSync } from "node:fs";
import { main } from "../ts/compiler/machine/process.js";
import { writeGeneratedSources } from "./generate/sources.js";
import { generatedTables } from "./generate/tables.js";
import { configuredForWasm } from "./ncurses/configure.js";
import { facadeRecipe, linkFacade } from "./ncurses/facade.js";
import { ncursesSource } from "./ncurses/tarball.js";
import { writePackage } from "./package/package.js";
import { writeTypes } from "./package/types.js";
import { BUILD_TOOLS, requireTools, TEST_TOOLS } from "./required-tools.js";

const has = (flag: string): boolean => process.argv.includes(flag);

await main(async () => {
  await requireTools(
    [...BUILD_TOOLS, ...(has("--test-tools") ? TEST_TOOLS : [])],
    has("--prepare") ? "only-as-root" : "with-sudo",
  );
  const [tree, tables] = await Promise.all([configuredForWasm(), generatedTables()]);
  const exports = writeGeneratedSources(tables);
  const wasm = await linkFacade(facadeRecipe(tree, tables.c), exports, has("--names"));
  await writePackage(readFileSync(wasm), tables, await ncursesSource());
  if (has("--types")) await writeTypes();
});
