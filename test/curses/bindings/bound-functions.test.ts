import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createScreen } from "ncurses-wasm";
import { expect, test } from "vitest";
import { nativeNcurses } from "../../../scripts/ncurses/configure.js";
import { inProject } from "../../../scripts/paths.js";
import { run } from "../../../ts/compiler/machine/process.js";

const bound = Object.keys((await createScreen()).c);

test("each public function of the four libraries is bound, or the docs say why not", async () => {
  const native = await nativeNcurses();
  const symbols = await run("nm", [
    "-g",
    "--defined-only",
    ...["ncurses", "panel", "menu", "form"].map((part) => join(native, `lib/lib${part}w.a`)),
  ]);
  const functions = Array.from(symbols.matchAll(/ T ([a-zA-Z]\w*)$/gm), ([, name]) => name).filter(
    (name) => !name.endsWith("_sp"),
  );
  const table = readFileSync(inProject("docs/porting-from-c.md"), "utf8").split("## Not in `screen.c`")[1];
  const explained = Array.from(table.matchAll(/^\| (`.*?) \| \w.{8,} \|$/gm)).flatMap(([, names]) =>
    names.match(/\w+/g),
  );
  expect(functions.length).toBeGreaterThan(600);
  expect(bound.length).toBeGreaterThanOrEqual(520);
  expect(functions.filter((name) => !bound.includes(name)).sort()).toEqual(explained.sort());
});
