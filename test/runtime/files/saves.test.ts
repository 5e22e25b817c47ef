// What a program hands to the store that keeps its files, and when.
import { runProgram } from "ncurses-wasm/program";
import { createTestTerminal } from "ncurses-wasm/testing";
import { expect, test, vi } from "vitest";
import { recordingTerminal } from "../../support/terminals.js";
import { buildTool } from "../tool.js";

const { app, warnings } = await buildTool();

function memoryStore() {
  const entries = new Map();
  const saves: object[] = [];
  const describe = (entry) => entry && (entry.bytes ? Buffer.from(entry.bytes).toString() : (entry.target ?? "folder"));
  async function save(changes) {
    await new Promise((resolve) => setTimeout(resolve));
    saves.push(Object.fromEntries([...changes].map(([path, entry]) => [path, describe(entry)])));
    for (const [path, entry] of changes) entries.set(path, entry);
  }
  return { entries, saves, save };
}

async function start(command: string, options = {}) {
  const terminal = recordingTerminal();
  const program = await runProgram(app, { terminal, args: command.split(" "), ...options });
  return { terminal, program };
}

async function output(command: string, options = {}) {
  const { terminal, program } = await start(command, options);
  await program.exited;
  return terminal.take().replaceAll("\r\n", "|");
}

test("each change is one save, and the next run starts from them", async () => {
  const store = memoryStore();
  const files = { "/given": "old", "/doomed": "x" };
  await output("mkdir d save d/a one symlink a d/l rename d e save /tmp/t x save given new remove doomed", {
    store,
    files,
  });
  expect(store.saves).toEqual([
    { "/d": "folder" },
    { "/d/a": "one" },
    { "/d/l": "a" },
    { "/d": null, "/d/a": null, "/d/l": null, "/e": "folder", "/e/a": "one", "/e/l": "a" },
    { "/given": "new" },
    { "/doomed": null },
  ]);
  expect(await output("show e/l show given show doomed show d/a show /tmp/t", { store, files })).toBe(
    `onenew${"No such file or directory|".repeat(3)}`,
  );
  expect(store.saves).toHaveLength(6);
});

test("a file is saved when it is synced and at exit, and never half written", async () => {
  const store = memoryStore();
  await output("begin a whole", { store });
  const { program, terminal } = await start("begin b synced fsync begin a half pause", { store });
  await vi.waitFor(() => expect(terminal.writes.join()).toContain(Buffer.from("paused").join()));
  program.kill();
  await program.exited;
  await output("interrupted a", { store });
  expect(store.saves).toEqual([{ "/a": "whole" }, { "/b": "synced" }]);
});

test("close waits for the store, also on the virtual clock, and tells of its failure", async () => {
  using terminal = await createTestTerminal();
  const { promise, reject } = withResolvers();
  const store = { entries: new Map(), save: vi.fn(() => promise) };
  const program = await runProgram(app, { terminal, store, args: ["save", "a", "text", "show", "a"] });
  await vi.waitFor(() => expect(store.save).toHaveBeenCalled());
  reject(new DOMException("full", "QuotaExceededError"));
  await program.exited;
  expect((await terminal.text()).trim()).toBe("No space left on device\ntext");
});

function withResolvers() {
  let reject: (error: unknown) => void;
  const promise = new Promise<void>((_, rejecting) => {
    reject = rejecting;
  });
  return { promise, reject };
}

test("what the host writes is saved too", async () => {
  const store = memoryStore();
  const { program } = await start("pause", { store });
  program.writeFile("/new/file", "added");
  program.kill();
  await program.exited;
  expect(store.saves).toEqual([{ "/new": "folder" }, { "/new/file": "added" }]);
});

test("what cannot work fails, and the link has said so once", async () => {
  const unknown = "Function not implemented|";
  expect(await output("impossible")).toBe(
    `0 ${unknown.repeat(3)}Address family not supported by protocol|No child process|`,
  );
  expect(warnings.match(/warning: this program uses .*?, which/g)).toEqual([
    "warning: this program uses fork, system, popen, socket, which",
  ]);
});

test("a deadlock is a crash that says so", async () => {
  await expect(output("deadlock")).rejects.toThrow("tool crashed: a deadlock");
});

test("exit leaves the host's own status alone, and variables are UTF-8", async () => {
  const { program, terminal } = await start("env NÄME env USER exit 3", { env: { NÄME: "é日" } });
  expect([await program.exited, terminal.take(), process.exitCode]).toEqual([3, "é日\r\nweb_user\r\n", undefined]);
});
