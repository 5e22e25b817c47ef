import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createScreen } from "ncurses-wasm";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { inProject } from "../../scripts/paths.js";
import { scratchFolder } from "../support/scratch.js";

const RIGHT = ["wasm.wmove(1, 2, 3);", "({ host_write(bytes, count) {} }) satisfies Partial<FacadeHost>;"];
const WRONG = [
  "wasm.wmvoe(1, 2, 3);",
  "wasm.wmove(1, 2);",
  "wasm.wmove(1, 2, 3, 4);",
  'wasm.wmove(1, "2", 3);',
  "wasm.new_item(1);",
  "({ host_wirte() {} }) satisfies Partial<FacadeHost>;",
  "({ host_write(bytes: number, count: number, more: number) {} }) satisfies Partial<FacadeHost>;",
  "({}) satisfies FacadeHost;",
];

test("a wrong name, count or type at the wasm boundary does not compile", () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const types = JSON.stringify(inProject("ts/base/generated/wasm"));
  const lines = [`import type { FacadeHost, Wasm } from ${types};`, "declare const wasm: Wasm;", ...RIGHT, ...WRONG];
  const file = join(folder.path, "calls.ts");
  writeFileSync(file, lines.join("\n"));
  const program = ts.createProgram([file], { strict: true, types: [] });
  const source = program.getSourceFile(file);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start).line]);
  expect(refused).toEqual(WRONG);
});

test("a module that imports a host function which does not exist is refused", async () => {
  const wasm = readFileSync(inProject("dist/ncurses.wasm"));
  wasm.write("host_wirte", wasm.indexOf("host_write"));
  await expect(createScreen({ wasm })).rejects.toMatchObject({
    code: "load",
    message: expect.stringContaining("host_wirte"),
  });
});
