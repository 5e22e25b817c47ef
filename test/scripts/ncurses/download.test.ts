// Getting ncurses' source, against servers on loopback.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { fetchTree, treeDigest, webAddress } from "../../../scripts/ncurses/download.js";
import { NCURSES_TREE_DIGEST, ncursesSource } from "../../../scripts/ncurses/tarball.js";
import { scratchFolder } from "../../support/scratch.js";

const FILES = { configure: "#!/bin/sh\n", "base/a.c": "int a;\n", "base-b.c": "int b;\n" };
const work = scratchFolder();
let serial = 0;

function emptyFolder() {
  const path = join(work.path, `folder-${serial++}`);
  mkdirSync(path);
  return path;
}

function archive(files: Record<string, string>, { top = "source-1.0", flags = "-czf", link = false } = {}) {
  const folder = `packed-${serial++}`;
  work.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [join(folder, top, name), text])));
  if (link) symlinkSync("configure", join(work.path, folder, top, "link"));
  work.run("tar", [flags, `${folder}.tar`, "-C", folder, top]);
  return readFileSync(join(work.path, `${folder}.tar`));
}

work.write(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`tree/${name}`, text])));
const DIGEST = work
  .run("sh", ["-c", "cd tree && find . -type f | cut -c3- | LC_ALL=C sort | xargs shasum -a 256 | shasum -a 256"])
  .slice(0, 64);
const GOOD = archive(FILES);

const ANSWERS: Record<string, (response: ServerResponse) => unknown> = {
  good: (response) => response.end(GOOD),
  redirected: (response) => response.writeHead(302, { Location: "/good" }).end(),
  repacked: (response) => response.end(archive(FILES, { top: "snapshots-d5d0e2a", flags: "-cf" })),
  topless: (response) => response.end(archive(FILES, { top: "." })),
  gone: (response) => response.writeHead(404).end(),
  portal: (response) => response.end("<html>Please sign in</html>"),
  cut: (response) => response.end(GOOD.subarray(0, 60)),
  dropped: (response) => response.write(GOOD.subarray(0, 60), () => response.destroy()),
  silent: () => {},
  stalled: (response) => response.write(GOOD.subarray(0, 60)),
  trickling(response) {
    const timer = setInterval(() => response.write("x"), 10);
    response.on("close", () => clearInterval(timer));
  },
  huge: (response) => response.end(Buffer.alloc(2 ** 21)),
  changed: (response) => response.end(archive({ ...FILES, "base/a.c": "int A;\n" })),
  extra: (response) => response.end(archive({ ...FILES, "extra.c": "" })),
  linked: (response) => response.end(archive(FILES, { link: true })),
};
const asked: string[] = [];
const server = createServer((request, response) => {
  asked.push(request.url.slice(1));
  ANSWERS[request.url.slice(1)](response);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(0)));

// Only the limit that a place is meant to meet is short, so a busy machine cannot fail the others.
const SHORT = { silent: { silenceMs: 100 }, stalled: { silenceMs: 100 }, trickling: { totalMs: 200 } };
const place = (name: string) =>
  webAddress(`http://127.0.0.1:${server.address().port}/${name}`, {
    silenceMs: 60_000,
    totalMs: 60_000,
    bytes: 2 ** 20,
    ...SHORT[name],
  });

afterEach(() => {
  asked.length = 0;
  vi.unstubAllEnvs();
});
afterAll(() => {
  server.close().closeAllConnections();
  work.remove();
});

test.each(["good", "redirected", "repacked", "topless"])("a faithful archive passes: %s", async (name) => {
  const folder = emptyFolder();
  await fetchTree([place(name), place("gone")], DIGEST, folder);
  expect(readdirSync(folder).sort()).toEqual(["base", "base-b.c", "configure"]);
  expect(asked).not.toContain("gone");
});

const FAULTS = {
  gone: /HTTP 404/,
  portal: /tar -xf/,
  cut: /tar -xf/,
  dropped: /closed|terminated/,
  silent: /nothing came for 0.1 s/,
  stalled: /nothing came for 0.1 s/,
  trickling: /not finished in 0.2 s/,
  huge: /more than 1048576 bytes/,
  changed: /its files have the digest/,
  extra: /its files have the digest/,
  linked: /link is not a plain file/,
};

test("after each kind of fault the next place is tried, and nothing of a bad copy stays", async () => {
  const folder = emptyFolder();
  await fetchTree([...Object.keys(FAULTS), "good"].map(place), DIGEST, folder);
  expect(asked).toEqual([...Object.keys(FAULTS), "good"]);
  expect(treeDigest(folder)).toBe(DIGEST);
});

test("when no place has it, the error says what went wrong at each", async () => {
  const folder = emptyFolder();
  const { message } = await fetchTree(Object.keys(FAULTS).map(place), DIGEST, folder).catch((error) => error);
  for (const [name, reason] of Object.entries(FAULTS))
    expect(message).toMatch(RegExp(`/${name}: .*(${reason.source})`));
  expect(readdirSync(folder)).toEqual([]);
});

test("NCURSES_TARBALL takes any archive of ncurses' files, and no other", async () => {
  const source = await ncursesSource();
  work.run("tar", ["-cf", "ncurses.tar", "-C", source, "."]);
  work.write({ "other.tgz": GOOD as never });
  const cache = emptyFolder();
  vi.stubEnv("NCURSES_WASM_CACHE", cache);

  vi.stubEnv("NCURSES_TARBALL", join(work.path, "other.tgz"));
  await expect(ncursesSource()).rejects.toThrow(/other.tgz: its files have the digest.*set NCURSES_TARBALL/s);
  expect(readdirSync(cache)).toEqual([]);

  vi.stubEnv("NCURSES_TARBALL", join(work.path, "ncurses.tar"));
  expect(treeDigest(await ncursesSource())).toBe(NCURSES_TREE_DIGEST);
});
