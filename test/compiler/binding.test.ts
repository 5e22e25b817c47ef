import { join } from "node:path";
import { launch } from "ncurses-wasm/testing";
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { ncursesSource } from "../../scripts/ncurses/tarball.js";
import { importApp, scratchFolder } from "../support/scratch.js";

test("the demo of ncurses' C++ binding, which has no main of its own, runs", async () => {
  const folder = scratchFolder({
    "internal.h":
      "#include <cstring>\n#include <cstdlib>\n#define MODULE_ID(text)\n#define _nc_SPRINTF sprintf\n#define _nc_SLIMIT(size)\n#define STATIC_CAST(type) static_cast<type>",
  });
  onTestFinished(folder.remove);
  folder.run("cp", [join(await ncursesSource(), "c++/demo.cc"), "."]);
  folder.run(process.execPath, [CLI, "c++", "demo.cc", "-lncurses++w", "-o", "demo.mjs"]);
  const term = await launch(await importApp(folder.path, "demo.mjs"));
  await term.waitForText("Simple C++ Binding Demo");
  await term.waitForText("Quit");
  term.type("\x18");
  expect(await term.done).toBe(0);
});
