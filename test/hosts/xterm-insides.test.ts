import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.js";
import { textOf } from "../support/examples.js";

test("users get only the versions of xterm.js that are tested", () => {
  const ours = Object.entries(JSON.parse(textOf("package.json")).dependencies).filter(([name]) => /^@xterm/.test(name));
  expect(ours).toHaveLength(3);
  for (const [name, allowed] of ours)
    expect(allowed).toBe(JSON.parse(textOf(`node_modules/${name}/package.json`)).version);
});

test("one file reaches into xterm.js", () => {
  const sources = readdirSync(inProject("ts"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(sources.filter((name) => /\b_core\b/.test(textOf(`ts/${name}`)))).toEqual(["hosts/app/xterm-insides.ts"]);
});
