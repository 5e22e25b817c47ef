// The page that `cc -o app.html` writes, and the files that it keeps.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { chromiumOptions } from "../../../scripts/chromium.js";
import { test } from "../../support/page.js";
import {
  DATABASE,
  downloadSave,
  folder,
  open,
  press,
  runAgain,
  SAVE,
  site,
  stored,
  useNotesPage,
} from "./notes-page.js";

useNotesPage();

test("the page is all that a host needs, and a save outlives a reload and Run again", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await open(page);
  await press(page, "a", "1 ok: a");
  await runAgain(page, "a");
  expect(requests).toEqual([`${site.url}notes.html`]);
  await press(page, "b", "1 ok: b");
  // A file that is open and half written.
  await press(page, "/", "2 ok: empty");
  await open(page, "b");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("opened from a disk, it keeps its saves too", async ({ page }) => {
  const url = pathToFileURL(join(folder.path, "notes.html")).href;
  await open(page, "nothing", url);
  await press(page, "a", "1 ok: a");
  await open(page, "a", url);
});

test("in a small window with scrollbars, the program is not resized as it starts", async ({ playwright }) => {
  const browser = await playwright.chromium.launch({ ...chromiumOptions(), ignoreDefaultArgs: ["--hide-scrollbars"] });
  const page = await browser.newPage({ viewport: { width: 600, height: 220 } });
  await open(page);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await press(page, "a", "1 ok: a");
  await browser.close();
});

test("files are downloaded, and added while the program runs or after it", async ({ page }) => {
  await open(page);
  await press(page, "a", "1 ok: a");
  expect(await downloadSave(page)).toEqual(["save", "a\n"]);
  await page.getByLabel("Folder").selectOption("/home/web_user/.notes");
  const add = async (name: string, text: string) => {
    await page.locator("[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await expect(page.locator(".nw-files p", { hasText: `.notes/${name}` })).toContainText(`${text.length} B`);
  };
  page.once("dialog", (dialog) => dialog.accept());
  await add("save", "mine");
  await press(page, "1", "2 ok: mine");
  await page.locator("textarea").press("q");
  await expect(page.getByRole("status")).toContainText("ended");
  await add("<b>日本", "later");
  // A file is listed before it is stored.
  await expect.poll(async () => Object.values(await stored(page))).toContain("later");
  await open(page, "mine");
  await page.getByRole("button", { name: "Files", exact: true }).click();
  await expect(page.locator(".nw-files span")).toHaveText(["/home/web_user/.notes/<b>日本", SAVE]);
});

for (const locks of [true, false]) {
  test(`a second tab says so and stores nothing, ${locks ? "with" : "without"} locks`, async ({ page, context }) => {
    if (!locks) await context.addInitScript(() => delete Navigator.prototype.locks);
    await open(page);
    await press(page, "a", "1 ok: a");
    const second = await context.newPage();
    await open(second, "a");
    await press(page, "b", "2 ok: b");
    await press(second, "x", "1 ok: x");
    await press(second, "y", "2 ok: y");
    await expect(second.getByRole("alert")).toContainText(locks ? "is open in another tab" : "Another tab has changed");
    expect(await downloadSave(second)).toEqual(["save", "y\n"]);
    await page.close();
    await open(second, "b");
    await expect(second.getByRole("alert")).toHaveCount(0);
  });
}

test("a full quota fails the call, says so, and leaves the earlier save", async ({ page }) => {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize: 1_000_000 });
  await open(page);
  await press(page, "a", "1 ok: a");
  await press(page, "+", "2 no space: a");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await open(page, "a");
  await press(page, "+", "1 no space: a");
  // What failed must not block a smaller save.
  await press(page, "b", "2 ok: b");
  await open(page, "b");
});

test("with storage refused it says so, and saves last as long as the page", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await open(page);
  await expect(page.getByRole("alert")).toContainText("does not let this page store files");
  await page.getByRole("button", { name: "Close" }).click();
  await press(page, "a", "1 ok: a");
  await runAgain(page, "a");
});

test("version 1 as the docs describe it is read, and a later version is left alone", async ({ page }) => {
  const inDatabase = async (version: number, store: boolean) => {
    await page.goto(`${site.url}blank.html`);
    return page.evaluate(
      ([name, version, path, store]) =>
        new Promise((resolve) => {
          const request = indexedDB.open(name, version);
          request.onupgradeneeded = () => {
            if (!store) return;
            const entry = { mode: 0o600, mtime: 1e12, bytes: new TextEncoder().encode("old\n") };
            request.result.createObjectStore("files").put(entry, path);
            request.result.createObjectStore("state");
          };
          request.onsuccess = () => {
            const read = request.result.transaction("files").objectStore("files").get(path);
            read.onsuccess = () => resolve(new TextDecoder().decode(read.result.bytes));
            request.result.close();
          };
        }),
      [DATABASE, version, SAVE, store] as const,
    );
  };
  await inDatabase(1, true);
  await open(page, "old");
  await press(page, "a", "1 ok: a");
  expect(await inDatabase(2, false)).toBe("a\n");
  await open(page);
  await expect(page.getByRole("alert")).toContainText("a newer version");
  await press(page, "b", "1 ok: b");
  expect(await inDatabase(2, false)).toBe("a\n");
});
