// The test kit from the packed package, under each runner and in each of the settings that trip libraries.
import { expect, test } from "@playwright/test";
import { bin, installedPackage } from "../../support/installed.js";

const BODY = `
test("the app is driven, on its own clock", async () => {
  FAKE_TIMERS;
  const term = await launch(async (screen) => {
    const copy = screen.getwin(screen.stdscr.putwin());
    copy.print(0, 0, "Save 👍🏽", { fg: "#f80" });
    copy.refresh();
    for await (const event of copy.events({ mouse: true })) if (event.action === "release") break;
    await screen.napms(60_000);
    copy.print(1, 0, "Done");
    return copy.getkey();
  });
  await term.getByText("Save").click();
  await term.getByText("Done").waitFor();
  assert.equal((await term.styledText()).trimEnd(), "{fg=#ff8800|Save 👍🏽}\\nDone");
  await assert.rejects(term.waitForText("Never", { timeout: 1 }), (error) => error instanceof CursesError);
  term.press("q");
  assert.equal(await term.done, "q");
  term.dispose();
});`;
const REQUIRES = `const assert = require("node:assert/strict");
const { CursesError } = require("ncurses-wasm");
const { launch } = require("ncurses-wasm/testing");`;
const IMPORTS = `import assert from "node:assert/strict";
import { CursesError } from "ncurses-wasm";
import { launch } from "ncurses-wasm/testing";`;
const file = (head: string, fakeTimers = "") => head + BODY.replace("FAKE_TIMERS", fakeTimers);

let project: ReturnType<typeof installedPackage>;
test.beforeAll(() => {
  project = installedPackage(["jest", "jest-environment-jsdom", "jsdom", "vitest"]);
});
test.afterAll(() => project.remove());

function jest(config: object, ...nodeFlags: string[]) {
  const options = JSON.stringify({ transform: {}, cacheDirectory: `${project.path}/cache`, ...config });
  const env = { ...process.env, FORCE_COLOR: "0" };
  return project.attempt(process.execPath, [...nodeFlags, bin("jest"), "--runInBand", "--config", options], { env });
}

test("Jest, as CommonJS, in Node and in jsdom, with fake timers from the start", () => {
  project.write({
    "jest/node.test.cjs": file(REQUIRES, "jest.useFakeTimers()"),
    "jest/jsdom.test.cjs": file(`/** @jest-environment jsdom */\n${REQUIRES}`),
  });
  const result = jest({ testRegex: "jest/.*cjs$", fakeTimers: { enableGlobally: true } });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(/Tests: +2 passed/) });
});

test("Jest, as modules", () => {
  project.write({
    "modules/app.test.js": file(`import { jest } from "@jest/globals";\n${IMPORTS}`, "jest.useFakeTimers()"),
  });
  const result = jest({ testRegex: "modules/app.test.js$" }, "--experimental-vm-modules");
  expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(/Tests: +1 passed/) });
});

test("Jest shows the line of a wait that fails", () => {
  const failing = `test("fails", async () => {
  const term = await launch((screen) => screen.stdscr.getch());
  await term.getByText("Missing").click({ timeout: 1 });
});`;
  project.write({ "fails.test.cjs": `${REQUIRES}\n${failing}` });
  expect(jest({ testRegex: "fails.test.cjs$" }).stderr).toMatch(/did not appear[\s\S]*> 6 \|.*getByText\("Missing"\)/);
});

test("Vitest, in jsdom, with fake timers", () => {
  const head = `// @vitest-environment jsdom\nimport { test, vi } from "vitest";\n${IMPORTS}`;
  project.write({ "vitest/app.test.js": file(head, "vi.useFakeTimers()") });
  expect(project.run(bin("vitest"), ["run", "vitest/app"])).toContain("1 passed");
});

test("node:test, as CommonJS, with mock timers", () => {
  project.write({
    "app.node.cjs": file(`const { mock, test } = require("node:test");\n${REQUIRES}`, "mock.timers.enable()"),
  });
  expect(project.run(process.execPath, ["--test", "--test-reporter=tap", "app.node.cjs"])).toContain("# pass 1");
});
