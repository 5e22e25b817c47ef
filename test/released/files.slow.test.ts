// Programs that the releases compiled, with real files under the present `run`.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { scratchFolder } from "../support/scratch.js";
import { builtRelease, type Release } from "./build.js";

const HEADERS = ["fcntl", "stdio", "stdlib", "sys/mman", "sys/stat", "unistd"];

/** Compiles the body of a `main`, and runs it in the folder `here`. */
async function after(release: Release, body: string, args: string[] = []) {
  const source = `${HEADERS.map((name) => `#include <${name}.h>`).join("\n")}
static void put(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    fputs(text, file), fchmod(fileno(file), 0640), fclose(file);
}
int main(int argc, char **argv) { ${body} }`;
  const folder = scratchFolder({ "main.c": source, "here/inside": "old", notes: "old", secret: "secret" });
  onTestFinished(folder.remove);
  folder.run(process.execPath, [join(await builtRelease(release), "dist/cli.js"), "cc", "main.c", "-o", "app.mjs"]);
  const at = (path: string) => join(folder.path, path);
  const words = [CLI, "run", "--home", at("home"), "../app.mjs", ...args];
  const { status, stdout, stderr } = folder.attempt(process.execPath, words, { cwd: at("here") });
  return { status, stdout, stderr, at, read: (path: string) => readFileSync(at(path), "utf8") };
}

describe.each(["0.1", "0.2"] as const)("from release %s", (release) => {
  test("a draft in /tmp replaces a file of the current folder", async () => {
    const body = 'put("/tmp/draft", "new"); remove(argv[1]); return rename("/tmp/draft", argv[1]);';
    const { status, stderr, read, at } = await after(release, body, ["inside"]);
    expect([status, stderr, read("here/inside"), readdirSync(at("here"))]).toEqual([0, "", "new", ["inside"]]);
    expect(statSync(at("here/inside")).mode & 0o777).toBe(0o640);
  });

  test("a descriptor does not reach what has taken its file's name", async () => {
    const body = `int first = open("inside", O_RDWR), second = open("other", O_RDWR | O_CREAT, 0644);
      put("draft", "new"), rename("draft", "inside"), ftruncate(first, 0);
      unlink("other"), symlink("../secret", "other"), ftruncate(second, 0);`;
    const { status, read } = await after(release, body);
    expect([status, read("here/inside"), read("secret")]).toEqual([0, "new", "secret"]);
  });
});

test("format 1 tells of a file that it wrote out of its reach", async () => {
  const { stderr, read } = await after("0.1", 'put("/tmp/scratch", ""); put(argv[1], "new");', ["../notes"]);
  expect([stderr, read("notes")]).toEqual([expect.stringContaining("app wrote /notes only in memory"), "old"]);
});

test("release 0.2's program saves a file outside the current folder", async () => {
  const body = 'put("draft", "new"); remove(argv[1]); return rename("draft", argv[1]);';
  const { status, read } = await after("0.2", body, ["../notes"]);
  expect([status, read("notes")]).toEqual([0, "new"]);
});

test.each([
  ["0.1", "return munmap(bytes, 8);"],
  ["0.2", "return munmap(bytes, 8);"],
  ["0.2", "exit(0);"],
  ["0.2", "abort();"],
] as const)("a mapping of release %s's program keeps a later write: %s", async (release, end) => {
  const body = `int file = open("records", O_RDWR | O_CREAT, 0644);
    write(file, "a.......", 8);
    char *bytes = mmap(0, 8, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    bytes[0] = 'A';
    pwrite(file, "bcdefgh+more", 12, 1);
    ${end}`;
  expect((await after(release, body)).read("here/records")).toBe("Abcdefgh+more");
});
