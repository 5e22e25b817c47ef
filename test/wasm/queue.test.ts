// Where our <sys/queue.h> differs from glibc's. test/compiler/programs/library.c compares the rest with gcc's.
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { outcomeOf } from "../compiler/outcome.js";
import { importApp, scratchFolder } from "../support/scratch.js";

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

test("what our releases allow beyond glibc's macros works", async () => {
  const work = scratchFolder({ "beyond.c": BEYOND_GLIBC });
  onTestFinished(work.remove);
  work.run(process.execPath, [CLI, "cc", "-O2", "-Wall", "-Wpedantic", "-Werror", "beyond.c", "-o", "beyond.mjs"]);
  expect(await outcomeOf(await importApp(work.path, "beyond.mjs"))).toEqual({ status: 0, output: "t2t1t0l1s2s1" });
});
