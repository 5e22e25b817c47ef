// A page goes on storing its files when it loses its connection to IndexedDB.
import { expect, type Page } from "@playwright/test";
import { test } from "../../support/page.js";
import { DATABASE, downloadSave, open, press, runAgain, SAVE, says, site, stored, useNotesPage } from "./notes-page.js";

useNotesPage();

const OTHER = "/home/web_user/.notes/other";
/** All that the page holds, once the program has saved `letter`. */
const whole = (letter: string) => ({
  "/home/web_user/.notes": "folder",
  "/home/web_user/.notes/new": null,
  [OTHER]: "never changed",
  [SAVE]: `${letter}\n`,
});

/** Notes the page's connections. The next `failingOpens` opens fail, and `onPut` is called as a write is made. */
function watchIndexedDb() {
  Object.assign(globalThis, { connections: [], failingOpens: 0 });
  const { open } = IDBFactory.prototype;
  IDBFactory.prototype.open = function (...args) {
    if (globalThis.failingOpens-- > 0) {
      const request = { error: new DOMException("Connection lost", "UnknownError") };
      setTimeout(() => request.onerror(new Event("error")));
      return request;
    }
    const request = open.apply(this, args);
    request.addEventListener("success", () => globalThis.connections.push(request.result));
    return request;
  };
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...args) {
    const request = put.apply(this, args);
    globalThis.onPut?.(this, ...args);
    return request;
  };
}
test.beforeEach(({ context }) => context.addInitScript(watchIndexedDb));

/** Leaves a saved "a", and a file that no later save touches. */
async function start(page: Page) {
  await open(page);
  await press(page, "a", "1 ok: a");
  await page.getByRole("button", { name: "Files", exact: true }).click();
  await page.getByLabel("Folder").selectOption("/home/web_user/.notes");
  const file = { name: "other", mimeType: "text/plain", buffer: Buffer.from("never changed") };
  await page.locator("[type=file]").setInputFiles(file);
  await page.getByRole("button", { name: "Files", exact: true }).click();
  await expect.poll(() => stored(page)).toEqual(whole("a"));
}

async function clearSiteData(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Storage.clearDataForOrigin", { origin: new URL(site.url).origin, storageTypes: "all" });
}

const deleteDatabase = (page: Page) =>
  page.evaluate(
    (name) => new Promise((resolve) => (indexedDB.deleteDatabase(name).onsuccess = () => resolve(0))),
    DATABASE,
  );

const dropSilently = (page: Page, failingOpens = 0) =>
  page.evaluate((failingOpens) => {
    for (const connection of globalThis.connections) connection.close();
    Object.assign(globalThis, { failingOpens });
  }, failingOpens);

const LOSSES: Record<string, (page: Page) => Promise<unknown>> = {
  "the site's data is cleared": clearSiteData,
  "the database is deleted": deleteDatabase,
  "the connection closes with no event": dropSilently,
  "the first reopening fails": (page) => deleteDatabase(page).then(() => dropSilently(page, 1)),
  "the store is emptied under an open connection": (page) =>
    page.evaluate(() => {
      for (const connection of globalThis.connections)
        try {
          connection.transaction("files", "readwrite").objectStore("files").clear();
        } catch {}
    }),
  "an upgrade is given up": (page) =>
    page.evaluate(
      (name) =>
        new Promise((resolve) => {
          const request = indexedDB.open(name, 2);
          request.onupgradeneeded = () => request.transaction.abort();
          request.onerror = () => resolve(0);
        }),
      DATABASE,
    ),
  "the loss aborts a write half way": (page) =>
    page.evaluate(() => {
      globalThis.onPut = ({ name, transaction }) => {
        if (name !== "files") return;
        globalThis.onPut = undefined;
        transaction.abort();
        transaction.db.close();
      };
    }),
};

test("after each kind of loss, the next save succeeds and everything is stored", async ({ page }) => {
  await start(page);
  for (const [at, [loss, cause]] of Object.entries(LOSSES).entries()) {
    const letter = "bcdefghij"[at];
    await test.step(loss, async () => {
      await cause(page);
      await press(page, letter, `${at + 2} ok: ${letter}`);
      expect(await stored(page)).toEqual(whole(letter));
    });
  }
  await expect(page.getByRole("alert")).toHaveCount(0);
  await open(page, "h");
});

test("the site's data is cleared while a write is under way", async ({ page }) => {
  await start(page);
  await page.evaluate(() => {
    globalThis.onPut = (store) => {
      globalThis.onPut = undefined;
      const keepBusy = () => (store.get("").onsuccess = keepBusy);
      keepBusy();
    };
  });
  await page.locator("textarea").press("b");
  await page.waitForFunction(() => !globalThis.onPut);
  await clearSiteData(page);
  await says(page, "2 ok: b");
  expect(await stored(page)).toEqual(whole("b"));
});

test("an open that fails once as the page starts is tried again", async ({ page }) => {
  await start(page);
  await page.addInitScript(() => Object.assign(globalThis, { failingOpens: 1 }));
  await open(page, "a");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("while it cannot be reopened a save fails and says so, and the next one makes up for it", async ({ page }) => {
  await start(page);
  await clearSiteData(page);
  await dropSilently(page, Number.POSITIVE_INFINITY);
  await press(page, "b", "2 I/O error: a");
  await expect(page.getByRole("alert")).toContainText("could not store a save");
  await runAgain(page, "a");
  await dropSilently(page);
  await press(page, "c", "1 ok: c");
  expect(await stored(page)).toEqual(whole("c"));
});

test("a deletion that another page blocks fails the save, and does not hang the program", async ({ page }) => {
  await start(page);
  await page.evaluate(
    (name) =>
      new Promise((resolve) => {
        indexedDB.open(name).onsuccess = () => {
          indexedDB.deleteDatabase(name).onblocked = () => resolve(0);
        };
      }),
    DATABASE,
  );
  await press(page, "b", "2 I/O error: a");
  await dropSilently(page);
  await press(page, "c", "3 ok: c");
  expect(await stored(page)).toEqual(whole("c"));
});

test("if the cleared files do not fit again, none is stored, and the message does not call them safe", async ({
  page,
}) => {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize: 1_000_000 });
  await start(page);
  await deleteDatabase(page);
  await press(page, "+", "2 no space: a");
  await expect(page.getByRole("alert")).toContainText("has cleared this program's files");
  expect(await stored(page)).toEqual({});
  await press(page, "b", "3 ok: b");
  expect(await stored(page)).toEqual(whole("b"));
});

test("a later release's upgrade is not kept waiting, and its files are left alone", async ({ page }) => {
  await start(page);
  await page.evaluate(
    (name) => new Promise((resolve) => (indexedDB.open(name, 2).onsuccess = () => resolve(0))),
    DATABASE,
  );
  await press(page, "b", "2 ok: b");
  await expect(page.getByRole("alert")).toContainText("a newer version");
  expect(await stored(page)).toEqual(whole("a"));
  expect(await downloadSave(page)).toEqual(["save", "b\n"]);
});

for (const [loss, cause] of Object.entries({ closed: dropSilently, cleared: clearSiteData })) {
  test(`once ${loss}, it does not overwrite what another tab has stored since`, async ({ page, context }) => {
    await context.addInitScript(() => delete Navigator.prototype.locks);
    await start(page);
    const second = await context.newPage();
    await open(second, "a");
    await cause(page);
    await press(second, "x", "1 ok: x");
    await press(page, "b", "2 ok: b");
    await expect(page.getByRole("alert")).toContainText("Another tab has changed");
    expect(await stored(page)).toEqual(whole("x"));
  });
}

test("a tab that has no lock does not take a cleared database", async ({ page, context }) => {
  await start(page);
  const second = await context.newPage();
  await open(second, "a");
  await clearSiteData(page);
  await press(second, "x", "1 ok: x");
  expect(await stored(page)).toBe("no database");
  await press(page, "b", "2 ok: b");
  expect(await stored(page)).toEqual(whole("b"));
});
