import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { inProject } from "../../scripts/paths.js";

export const PAGES = [
  "README.md",
  ...readdirSync(inProject("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Blocks of these kinds need no mark: they are commands to install or build with, output, or diagrams. */
const ONLY_SHOWN = ["sh", "text", "mermaid"];

/** The fenced blocks of a page's text. docs/development.md explains the marks. */
export function blocksIn(text: string) {
  return Array.from(
    text.matchAll(/^```(\w+)(.*)\r?\n([\s\S]*?)^```/gm),
    ({ 1: language, 2: marks, 3: code, index }) => ({
      language,
      file: /\bfile=(\S+)/.exec(marks)?.[1],
      shows: /\bshows="(.*?)"/.exec(marks)?.[1],
      runs: /(^| )run( |$)/.test(marks),
      code,
      /** The line of the opening fence, from 1. */
      line: text.slice(0, index).split("\n").length,
    }),
  );
}

export type Block = ReturnType<typeof blocksIn>[number];

export const textOf = (page: string) => readFileSync(inProject(page), "utf8");
export const blocksOf = (page: string) => blocksIn(textOf(page));

export function filesOf(...pages: string[]): Record<string, string> {
  return Object.fromEntries(pages.flatMap(blocksOf).flatMap(({ file, code }) => (file ? [[file, code]] : [])));
}

/** Turns the results that an example states into assertions. */
function withAssertions(code: string) {
  const lines = code.split("\n");
  const checked = lines.map((line, index) => {
    const [, call, kind, result] = /^(.+); \/\/ (→|throws) (.+)/.exec(line) ?? [];
    if (!call) return line;
    const check =
      kind === "→"
        ? `stated.deepEqual(${call}, ${result})`
        : `await stated.rejects(async () => ${call}, ${JSON.stringify({ message: result })})`;
    return `${check}, unchecked.delete(${index});`;
  });
  const results = [...lines.entries()].filter(([, line]) => /\/\/ (→|throws) /.test(line));
  // An example that waits for ever would otherwise end quietly, with its later lines unchecked.
  return `import stated from "node:assert/strict";
const unchecked = new Map(${JSON.stringify(results)});
${checked.join("\n")}
if (unchecked.size) stated.fail("never checked: " + [...unchecked.values()]);
console.log("finished");`;
}

/** Does what a reader would do with a block, in a project that has the package. Throws if the page is wrong. */
export function runInNode(project, { language, file, runs, code }: Block) {
  const limit = { timeout: 300_000 };
  if (file) {
    project.write({ [file]: code });
  } else if (runs) {
    // One key for whatever waits for it.
    project.run("sh", ["-ec", code], { ...limit, input: "k" });
  } else if (language === "js" || language === "ts") {
    project.write({ "example.js": transformSync(withAssertions(code), { loader: "ts", target: "node20" }).code });
    const output = project.run(process.execPath, ["example.js"], limit);
    if (!output.endsWith("finished\n")) throw new Error(`this example never reached its end:\n${code}`);
  } else if (!ONLY_SHOWN.includes(language)) {
    throw new Error(`no test would run this ${language} block:\n${code}`);
  }
}
