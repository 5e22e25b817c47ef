import { existsSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { LIMITS } from "ncurses-wasm";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.js";
import { PAGES, textOf } from "../support/examples.js";

const ALL_PAGES = [...PAGES, "CHANGELOG.md", "CONTRIBUTING.md", "wasm/README.md", "ts/curses/bindings/table/README.md"];

test("each link leads to a file, and to a heading in it", () => {
  expect.hasAssertions();
  const anchorsOf = (page: string) =>
    Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of ALL_PAGES) {
    for (const [link, path, anchor] of textOf(page).matchAll(/\]\((?!https:)([^#)]*)(?:#([^)]*))?\)/g)) {
      const target = path ? `${dirname(page)}/${path}` : page;
      expect.soft(existsSync(inProject(target)), `${page}: ${link}`).toBe(true);
      if (anchor) expect.soft(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
    }
  }
});

test("each path of ours that a page or a comment names is there", () => {
  const sources = ["ts", "wasm", "scripts"]
    .flatMap((folder) => readdirSync(inProject(folder), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /\.(ts|c|h)$/.test(path));
  const named = [...ALL_PAGES, ...sources].flatMap((file) => {
    // ncurses has a folder named test too.
    const paths = textOf(file).match(/(?<![\w/.-])(ts|wasm|scripts|test(?!\/configure))(\/[\w.-]*\w)+/g) ?? [];
    return paths.map((path) => ({ file, path }));
  });
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter(({ path }) => !existsSync(inProject(path)))).toEqual([]);
});

test("each test that the Makefile or a page for contributors asks for by name exists", () => {
  const tests = readdirSync(inProject("test"), { recursive: true }).map((name) => `test/${name}`);
  const filters = ["Makefile", "README.md", "CONTRIBUTING.md", "docs/development.md", "docs/c-pipeline.md"].flatMap(
    (page) =>
      Array.from(textOf(page).matchAll(/(?:vitest run|playwright test)(?: --\S+)?((?: \w[\w./-]*)+)/g), ([, words]) =>
        words.trim().split(" "),
      ).flat(),
  );
  expect(filters.length).toBeGreaterThan(20);
  expect(
    filters.filter((filter) => !tests.some((path) => /\.(test|spec)\.ts$/.test(path) && path.includes(filter))),
  ).toEqual([]);
});

test("the changelog starts with the package's version", () => {
  expect(/^## (.*)/m.exec(textOf("CHANGELOG.md"))[1]).toBe(JSON.parse(textOf("package.json")).version);
});

test("the stated limits are the ones in force", () => {
  const rows = textOf("docs/limits.md").matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm);
  expect(Object.fromEntries(Array.from(rows, ([, name, most]) => [name, Number(most.replaceAll(",", ""))]))).toEqual(
    LIMITS,
  );
});
