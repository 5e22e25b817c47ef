// The direction of imports is held by .dependency-cruiser.mjs. This shows that a wrong import fails.
import { dirname, relative } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { inProject } from "../../scripts/paths.js";
import { bin } from "../support/installed.js";
import { scratchFolder } from "../support/scratch.js";

const DOWN = "imports-point-down";
/** The importer, what it imports, and the rule that refuses that. */
const IMPORTS = [
  ["ts/compiler/gcc-compat", "ts/cli", DOWN],
  ["ts/compiler/gcc-compat", "ts/compiler/link", DOWN],
  ["ts/hosts/browser", "ts/hosts/node", DOWN],
  ["ts/hosts/app", "ts/hosts/testing", DOWN],
  ["ts/runtime", "ts/curses/memory", DOWN],
  ["ts/runtime/files", "ts/runtime/syscalls", DOWN],
  ["ts/curses/bindings", "ts/curses/api/window", DOWN],
  ["ts/base", "ts/text", DOWN],
  ["ts/compiler/wasm", "ts/compiler/compile.ts", DOWN],
  ["ts/hosts/app", "ts/index.ts", DOWN],
  ["ts/cli", "ts/helpers", "folder-is-not-in-the-layers"],
  ["ts/cli", "scripts", "the-package-imports-only-itself"],
  ["ts/text", "node:fs", "the-core-imports-only-the-core"],
  ["ts/curses/api", "@xterm/xterm", "the-core-imports-only-the-core"],
  ["scripts", "web/gallery", "scripts-import-no-site-or-test"],
  ["web/gallery", "ts/base", "the-site-uses-the-public-api"],
  ["web/gallery", "dist", "the-site-uses-the-public-api"],
  ["ts/cli/run", "ts/hosts/node"],
  ["ts/hosts/browser/files", "ts/hosts/browser"],
  ["ts/hosts/browser", "@xterm/xterm"],
  ["ts/compiler/link", "ts/compiler/gcc-compat"],
  ["ts/curses/api/window", "ts/base"],
  ["scripts", "ts/compiler/machine"],
  ["web/gallery", "ncurses-wasm"],
];

function violationsIn(files) {
  const project = scratchFolder(files);
  onTestFinished(project.remove);
  const args = ["--config", inProject(".dependency-cruiser.mjs"), "."];
  const { status, stdout } = project.attempt(bin("depcruise"), args);
  const found = Array.from(stdout.matchAll(/error ([\w-]+): (\S+)/g), ([, rule, file]) => `${file} ${rule}`);
  expect(status).toBe(found.length);
  return found.sort();
}

test("each import that points the wrong way is refused, even one of a type, and no other", () => {
  const files = IMPORTS.flatMap(([from, to], index) => {
    const [importer, imported] = [`${from}/${index}.ts`, to.endsWith(".ts") ? to : `${to}/imported.ts`];
    if (!/^(ts|web|scripts|dist)\b/.test(to)) return [[importer, `import "${to}";`]];
    const path = relative(dirname(importer), imported).replace(/ts$/, "js");
    return [
      [importer, `import type { T } from "./${path}";`],
      [imported, "export type T = 1;"],
    ];
  });
  const refused = IMPORTS.flatMap(([from, , rule], index) => (rule ? `${from}/${index}.ts ${rule}` : []));
  expect(violationsIn(Object.fromEntries(files))).toEqual(refused.sort());
});

test("a cycle is refused, even one of types inside one folder", () => {
  const files = {
    "ts/text/a.ts": 'import type { B } from "./b.js"; export type A = B[];',
    "ts/text/b.ts": 'import type { A } from "./a.js"; export type B = { a: A };',
  };
  expect(violationsIn(files)).toEqual(["ts/text/a.ts no-cycles"]);
});
