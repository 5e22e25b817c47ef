// The packed tarball, as a user meets it in Node.
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { inProject } from "../../scripts/paths.js";
import { filesOf, PAGES, textOf } from "../support/examples.js";
import { bin, installedPackage } from "../support/installed.js";
import { scratchFolder } from "../support/scratch.js";

let project: ReturnType<typeof installedPackage>;
test.beforeAll(() => {
  project = installedPackage();
});
test.afterAll(() => project.remove());

const evaluate = (code: string) => project.run(process.execPath, ["--input-type=module", "-e", code]);

test("npm installs it with no script and no compiler, and the README's first example runs", () => {
  const fresh = scratchFolder({ "package.json": '{ "type": "module" }', ...filesOf("README.md") });
  fresh.run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", project.tarball]);
  const modules = join(fresh.path, "node_modules");
  expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["@xterm", "ncurses-wasm"]);
  expect(JSON.parse(readFileSync(join(modules, "ncurses-wasm/package.json"), "utf8")).scripts).toBeUndefined();
  expect(readFileSync(join(fresh.path, "package-lock.json"), "utf8")).not.toContain("hasInstallScript");
  expect(fresh.run(process.execPath, ["first.js"])).toBe("héllo 日本\n");
  expect(fresh.run("npx", ["ncurses-wasm", "--help"])).toMatch(/^Usage: ncurses-wasm/);
  fresh.remove();
});

test("it carries ncurses' notice and the manual, in under 15 MB", () => {
  const shipped = (path: string) => readFileSync(join(project.path, "node_modules/ncurses-wasm", path), "utf8");
  expect(shipped("dist/NOTICES.txt")).toContain("Thomas E. Dickey");
  for (const page of [...PAGES, "docs/api/README.md"]) expect(shipped(page)).toBe(textOf(page));
  expect(statSync(project.tarball).size).toBeLessThan(15e6);
});

test("a stack trace points at readable JavaScript, and with source maps at the TypeScript", () => {
  project.write({
    "fails.js": `import { createScreen } from "ncurses-wasm";
      const { stdscr } = await createScreen();
      try { stdscr.addstr(99, 0, "x"); } catch (error) { console.log(error.stack); }`,
  });
  const frame = /addstr \(.*ncurses-wasm\/(\S+):\d+:(\d+)\)/;
  const [, file, column] = frame.exec(project.run(process.execPath, ["fails.js"]));
  expect(file).toMatch(/^dist\/.*\.js$/);
  expect(Number(column)).toBeLessThan(120);
  expect(project.run(process.execPath, ["--enable-source-maps", "fails.js"])).toMatch(
    /addstr \(.*ncurses-wasm\/ts\/.*\/window\.ts:/,
  );
});

test("importing it, as server-side rendering does, loads nothing and leaves nothing behind", () => {
  const report = evaluate(`
    const state = () => JSON.stringify([Object.getOwnPropertyNames(globalThis), process.eventNames()]);
    globalThis.fetch = WebAssembly.compile = WebAssembly.instantiate = WebAssembly.Module = () => process.exit(1);
    const before = state();
    for (const entry of ["", "/testing", "/node", "/program", "/inline", "/browser", "/element", "/compiler"]) await import("ncurses-wasm" + entry);
    console.log(state() === before ? "same" : state());`);
  expect(report).toBe("same\n");
});

test("its types serve a strict project, and xterm.js is a Terminal", () => {
  const typed = installedPackage();
  typed.write({
    "app.ts": `import { Terminal } from "@xterm/xterm";
      import type { Terminal as Headless } from "@xterm/headless";
      import { type Cell, createScreen, ERR } from "ncurses-wasm";
      import { wasm } from "ncurses-wasm/inline";
      import { stdioTerminal } from "ncurses-wasm/node";
      import { runProgram } from "ncurses-wasm/program";
      import { createTestTerminal } from "ncurses-wasm/testing";
      declare const headless: Headless;
      for (const terminal of [new Terminal(), headless, stdioTerminal(), await createTestTerminal()]) {
        const screen = await createScreen({ terminal, wasm });
        const row = screen.c.in_wchstr();
        const cells: Cell[] = row === ERR ? [] : row;
        screen.stdscr.add_wchstr(0, 0, cells);
        // @ts-expect-error A position needs both numbers.
        screen.stdscr.addstr(0, "x");
        await runProgram({ format: 1, name: "app" }, { terminal });
      }`,
  });
  for (const resolution of ["--module nodenext", "--module esnext --moduleResolution bundler"]) {
    const { status, stdout } = typed.attempt(
      bin("tsc"),
      `--strict --noEmit --target es2022 ${resolution} app.ts`.split(" "),
    );
    expect([status, stdout]).toEqual([0, ""]);
  }
  typed.remove();
});

test("each set of conditions in `exports` has a default, as Vite 5 to 7 do not go on to the next set", () => {
  const setsIn = (value) => (typeof value === "object" ? [value, ...Object.values(value).flatMap(setsIn)] : []);
  const sets = Object.values(JSON.parse(textOf("package.json")).exports).flatMap(setsIn);
  expect(sets.length).toBeGreaterThan(10);
  expect(sets.filter((set) => !set.default)).toEqual([]);
});

test("publint and attw find nothing", () => {
  expect(project.run(bin("publint"), ["--strict", project.tarball])).toContain("All good!");
  const entries = ["--exclude-entrypoints", "ncurses.wasm"];
  expect(project.attempt(bin("attw"), [project.tarball, "--profile", "esm-only", ...entries])).toMatchObject({
    status: 0,
  });
});

test("the smoke test that other systems run passes here", () => {
  const smoked = installedPackage(["@yowasp/clang"]);
  cpSync(inProject("test/support/smoke.mjs"), join(smoked.path, "smoke.mjs"));
  expect(smoked.run(process.execPath, ["smoke.mjs", inProject("README.md")])).toBe("The package works.\n");
  smoked.remove();
});
