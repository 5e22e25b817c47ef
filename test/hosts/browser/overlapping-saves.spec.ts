// Saves that do not wait for each other, as those of a program in format 1, while connections are lost.
import { expect } from "@playwright/test";
import { test } from "../../support/page.js";
import { scriptOf } from "./module-script.js";
import { useStage } from "./stage.js";

const open = useStage();
test.beforeEach(async ({ page }) => {
  await open(page);
  await page.addScriptTag({ content: scriptOf("ts/hosts/browser/files/saved-files.ts") });
  await page.evaluate(() => {
    globalThis.said = [];
    globalThis.start = async (name, signal) => {
      const files = new globalThis.tested.SavedFiles(name, (message) => globalThis.said.push(message), signal);
      await files.loaded;
      return files;
    };
  });
});

test("once saves have succeeded, the database has what the page has, even if the view ends at once", async ({
  page,
}) => {
  const rounds = await page.evaluate(async () => {
    let seed = 1;
    const random = (count: number) => {
      seed = (seed * 48271) % 0x7fffffff;
      return seed % count;
    };
    let losses = 0;
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      const made = transaction.apply(this, args);
      if (losses && !random(3)) {
        losses--;
        const kind = random(3);
        if (kind) queueMicrotask(() => made.abort());
        if (kind !== 1) indexedDB.deleteDatabase(this.name);
        queueMicrotask(() => this.close());
      }
      return made;
    };
    const results = [];
    for (let round = 0; round < 30; round++) {
      const view = new AbortController();
      const files = await globalThis.start(String(round), view.signal);
      const saved = {};
      const change = (mtime) => {
        const path = `/${random(4)}`;
        saved[path] = random(2) ? null : { mode: 0o700, mtime };
        return files.save(new Map([[path, saved[path]]]));
      };
      losses = 2;
      const saves = [];
      for (let count = 0; count < 12; count++) {
        saves.push(change(count));
        if (!random(3)) await saves[random(saves.length)];
      }
      // A deletion is noticed only by a save that comes after it.
      losses = 0;
      await Promise.all(saves);
      const last = change(99);
      view.abort();
      await last;
      const { entries } = await globalThis.start(String(round), new AbortController().signal);
      results.push({
        said: globalThis.said,
        saved,
        held: Object.fromEntries(files.entries),
        stored: Object.fromEntries(entries),
      });
    }
    return results;
  });
  for (const { saved, ...found } of rounds) expect(found).toEqual({ said: [], held: saved, stored: saved });
});

test("a file that is removed, made and removed again stays removed when the last write is lost", async ({ page }) => {
  const stored = await page.evaluate(async () => {
    const view = new AbortController();
    const files = await globalThis.start("name", view.signal);
    const saves = [null, { mode: 0o700, mtime: 0 }].map((entry) => files.save(new Map([["/a", entry]])));
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      IDBDatabase.prototype.transaction = transaction;
      const made = transaction.apply(this, args);
      // It starts only when the earlier two have finished.
      made.objectStore("state").get("").onsuccess = () => made.abort();
      return made;
    };
    await Promise.all([...saves, files.save(new Map([["/a", null]]))]);
    view.abort();
    return [...(await globalThis.start("name", new AbortController().signal)).entries];
  });
  expect(stored).toEqual([["/a", null]]);
});
