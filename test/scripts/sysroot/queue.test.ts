// Getting glibc's <sys/queue.h>, and our changes to it. test/compiler/programs/library.c compares its lists with gcc's.
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { CLI } from "../../../scripts/demos.js";
import { inProject } from "../../../scripts/paths.js";
import { queueLayer } from "../../../scripts/sysroot/queue.js";
import { outcomeOf } from "../../compiler/outcome.js";
import { importApp, scratchFolder } from "../../support/scratch.js";

const BEYOND_GLIBC = `
#include <sys/queue.h>
#if !defined NULL || defined CIRCLEQ_HEAD || defined _SYS_QUEUE_H_
#error
#endif
#include <stdio.h>
struct node { int value; TAILQ_ENTRY(node) tail; LIST_ENTRY(node) list; SIMPLEQ_ENTRY(node) simple; };
int main(void) {
    struct node n[] = {{.value = 0}, {.value = 1}, {.value = 2}, {.value = 3}}, *curelm = n;
    TAILQ_HEAD(, node) tail;
    LIST_HEAD(, node) list;
    SIMPLEQ_HEAD(, node) simple;
    TAILQ_INIT(&tail), LIST_INIT(&list), STAILQ_INIT(&simple);
    while (curelm < n + 4) TAILQ_INSERT_TAIL(&tail, curelm++, tail);
    TAILQ_REMOVE(&tail, TAILQ_LAST(&tail, unnamed), tail);
    LIST_INSERT_HEAD(&list, n, list);
    LIST_INSERT_BEFORE(LIST_FIRST(&list), n + 1, list);
    LIST_REMOVE(n, list);
    for (curelm = n; curelm < n + 3; curelm++) SIMPLEQ_INSERT_HEAD(&simple, curelm, simple);
    curelm = n;
    SIMPLEQ_REMOVE(&simple, curelm, node, simple);
    TAILQ_FOREACH_REVERSE(curelm, &tail, unnamed, tail) printf("t%d", curelm->value);
    LIST_FOREACH(curelm, &list, list) printf("l%d", curelm->value);
    STAILQ_FOREACH(curelm, &simple, simple) printf("s%d", curelm->value);
}
`;
const work = scratchFolder({ "beyond.c": BEYOND_GLIBC, "other.h": "/* Another system's. */" });
const headerIn = (folder: string): string => readFileSync(join(folder, "include/sys/queue.h"), "utf8");
const shipped = headerIn(inProject("dist/cc/sysroot"));

afterEach(() => vi.unstubAllEnvs());
afterAll(work.remove);

test("what our releases allow beyond glibc's macros works", async () => {
  work.run(process.execPath, [CLI, "cc", "-O2", "-Wall", "-Wpedantic", "-Werror", "beyond.c", "-o", "beyond.mjs"]);
  expect(await outcomeOf(await importApp(work.path, "beyond.mjs"))).toEqual({ status: 0, output: "t2t1t0l1s2s1" });
});

test("GLIBC_QUEUE_H takes glibc's file, and no other", async () => {
  const cache = mkdtempSync(join(work.path, "cache-"));
  vi.stubEnv("NCURSES_WASM_CACHE", cache);

  vi.stubEnv("GLIBC_QUEUE_H", join(work.path, "other.h"));
  await expect(queueLayer()).rejects.toThrow(/other.h: it has the SHA-256.*set GLIBC_QUEUE_H/s);
  expect(readdirSync(cache)).toEqual([]);

  const included = work.run("gcc", ["-M", "-include", "sys/queue.h", "-xc", "/dev/null"]);
  vi.stubEnv("GLIBC_QUEUE_H", /\S+\/sys\/queue\.h/.exec(included)[0]);
  const layer = await queueLayer();
  expect(readdirSync(join(layer, "include/sys"))).toEqual(["queue.h"]);
  expect(headerIn(layer)).toBe(shipped);
});

test("the package's notices have the header's licence", () => {
  const licence = shipped.slice(shipped.indexOf("Copyright"), shipped.indexOf(" *\t@(#)")).replace(/^ \* ?/gm, "");
  expect(readFileSync(inProject("dist/NOTICES.txt"), "utf8")).toContain(licence);
});
