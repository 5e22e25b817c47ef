// The runner of the manual's examples must notice a wrong one.
import { expect, onTestFinished, test } from "vitest";
import { blocksIn, runInNode } from "../support/examples.js";
import { scratchFolder } from "../support/scratch.js";

function run(marks: string, code: string) {
  const project = scratchFolder({ "package.json": '{ "type": "module" }' });
  onTestFinished(project.remove);
  runInNode(project, blocksIn(`\`\`\`${marks}\n${code}\n\`\`\`\n`)[0]);
}

test("a right example passes", () => {
  expect(() => run("ts", "const one: number = 1;\n[one + 1]; // → [2]")).not.toThrow();
});

test.each([
  ["a wrong value", "js", "1 + 1; // → 3", "2 !== 3"],
  ["an error that never comes", "js", "1 + 1; // throws too many", "Missing expected rejection"],
  ["a result in code that never runs", "js", "() => {\n  1 + 1; // → 2\n};", "Error [ERR_ASSERTION]: never checked"],
  ["a result with no semicolon before it", "js", "1 + 1 // → 3", "Error [ERR_ASSERTION]: never checked"],
  ["an early exit", "js", "process.exit(0);", "never reached its end"],
  ["a command that fails before the last", "sh run", "false\ntrue", "ended with 1"],
  ["a block with no mark", "c", "int x;", "no test would run"],
])("%s fails", (_, marks, code, message) => {
  expect(() => run(marks, code)).toThrow(message);
});
