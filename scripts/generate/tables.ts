import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached, digestOf } from "../../ts/compiler/machine/cache.js";
import { nativeNcurses } from "../ncurses/configure.js";
import { inProject, writeIfChanged } from "../paths.js";
import { generateConstants } from "./constants.js";
import { generateNodeEntries, generateTerminfo, TERMINFO_SOURCE, TERMS } from "./terminfo.js";
import { generateWidths, UNICODE_PACKAGE } from "./widths.js";

export interface Tables {
  /** `width_table.h` and `fallback.c`. */
  c: string;
  /** Sources, each at its path below `ts`. */
  typescript: string;
  /** The compiled terminfo entries, for native programs. */
  terminfo: string;
}

/** Everything that is derived from Unicode's data, the terminfo sources and ncurses' headers. */
export async function generatedTables(): Promise<Tables> {
  const native = await nativeNcurses();
  const generators = ["tables", "widths", "terminfo", "constants"].map((name) =>
    inProject(`scripts/generate/${name}.ts`),
  );
  const data = [UNICODE_PACKAGE, "get-east-asian-width"].map(
    (name) => JSON.parse(readFileSync(inProject("node_modules", name, "package.json"), "utf8")).version,
  );
  const key = [native, data, digestOf(TERMINFO_SOURCE, ...generators)];
  const inside = (folder: string): Tables => ({
    c: join(folder, "c"),
    typescript: join(folder, "typescript"),
    terminfo: join(folder, "terminfo"),
  });
  const folder = await cached({ name: "tables", key, title: "Generating tables" }, async (draft) => {
    const { c, typescript, terminfo } = inside(draft);
    for (const part of [c, terminfo]) mkdirSync(part);
    const write = (path: string, source: string): void => writeIfChanged(join(typescript, path), source);
    const widths = await generateWidths();
    writeFileSync(join(c, "width_table.h"), widths.c);
    write("text/generated/widths.ts", widths.typescript);
    writeFileSync(join(c, "fallback.c"), await generateTerminfo(native, terminfo));
    write("hosts/node/generated/node-entries.ts", generateNodeEntries(terminfo));
    const { numbers, cells } = await generateConstants(native, terminfo, draft);
    write("base/generated/constants.ts", numbers);
    write("curses/generated/line-cells.ts", cells);
    write("device/generated/terms.ts", `export const TERMS = ${JSON.stringify(TERMS)} as const;\n`);
  });
  return inside(folder);
}
