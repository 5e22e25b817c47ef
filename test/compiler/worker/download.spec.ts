// How a page gets and keeps the compiler's files, with a small file in their place. The playground's test has the real ones.
import { createHash, randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { chromiumOptions } from "../../../scripts/chromium.js";
import { scriptOf } from "../../hosts/browser/module-script.js";
import { test } from "../../support/page.js";

const hexOf = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const SOUND = Buffer.concat([Buffer.from("\0asm"), randomBytes(100_000)]);
const flipped = (bytes: Buffer, at: number) => Buffer.from(bytes.with(at, bytes.at(at) ^ 1));
const DAMAGED = flipped(SOUND, 60_000);
const CACHE = "ncurses-wasm compiler";
/** As every release has named its entries. */
const KEY = "/file?version=7";

type Answer = Buffer | 404 | "cut off";
/** What the server sends. The last answer stays. */
let answers: Answer[];
let statuses: number[];
let port: number;
const script = scriptOf("ts/compiler/worker/download.ts");
/** Its file never changes, as far as it knows, so it confirms whatever copy a browser has. */
const server = createServer(({ url, headers }, response) => {
  if (url !== "/file")
    return response.writeHead(200, { "Content-Type": "text/html" }).end(`<script>${script}</script>`);
  const answer = headers["if-none-match"] ? 304 : answers.length > 1 ? answers.shift() : answers[0];
  const status = typeof answer === "number" ? answer : 200;
  statuses.push(status);
  response.writeHead(status, status === 404 ? {} : { ETag: '"same"', "Cache-Control": "max-age=31536000, immutable" });
  if (answer === "cut off") response.write(SOUND.subarray(0, 5000), () => response.destroy());
  else response.end(status === 200 ? answer : undefined);
});
test.beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  ({ port } = server.address());
});
test.afterAll(() => server.close().closeAllConnections());
test.beforeEach(({ page }) => page.goto(`http://127.0.0.1:${port}/`));

/** Gives "sound", "damaged" or the error's message, and the statuses that the server sent. */
async function download(page: Page, ...toSend: Answer[]) {
  [answers, statuses] = [toSend, []];
  const result = await page.evaluate(
    (asset) =>
      globalThis.tested
        .download({ ...asset, location: `${origin}/file` }, () => {})
        .then(
          (bytes) => ({ bytes: bytes.join() }),
          ({ message }) => ({ message }),
        ),
    { version: "7", size: SOUND.length, sha256: hexOf(SOUND) },
  );
  return [result.message ?? (result.bytes === SOUND.join() ? "sound" : "damaged"), ...statuses];
}

const keep = (page: Page, bytes: Buffer, key = KEY) =>
  page.evaluate(
    async ([name, key, text]) =>
      (await caches.open(name)).put(key, new Response(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)))),
    [CACHE, key, bytes.toString("base64")],
  );
const kept = (page: Page) =>
  page.evaluate(
    async (name) => (await (await caches.open(name)).keys()).map(({ url }) => url.slice(origin.length)),
    CACHE,
  );

for (const [form, bytes] of Object.entries({ plain: SOUND, gzipped: gzipSync(SOUND, { level: 1 }) })) {
  test(`a ${form} copy is fetched once, and replaces an older version`, async ({ page }) => {
    await keep(page, DAMAGED, "/file?version=6");
    expect(await download(page, bytes)).toEqual(["sound", 200]);
    expect(await download(page, 404)).toEqual(["sound"]);
    expect(await kept(page)).toEqual([KEY]);
  });
}

test("a kept entry is used if it is sound, and dropped if not, even when the download fails", async ({ page }) => {
  await keep(page, SOUND);
  expect(await download(page, 404)).toEqual(["sound"]);
  for (const bytes of [DAMAGED, SOUND.subarray(1)]) {
    await keep(page, bytes);
    expect(await download(page, 404)).toEqual([expect.stringContaining("the server answered 404"), 404]);
    expect(await kept(page)).toEqual([]);
  }
  await keep(page, DAMAGED);
  expect(await download(page, SOUND)).toEqual(["sound", 200]);
  expect(await download(page, 404)).toEqual(["sound"]);
});

test("damage that stays is an error and is not kept, and the HTTP cache's copy of it is replaced", async ({ page }) => {
  const DAMAGES: [Answer, string][] = [
    ["cut off", "cut short"],
    [gzipSync(DAMAGED), "its SHA-256 is wrong"],
    [flipped(gzipSync(SOUND), 60_000), "it is damaged"],
    [gzipSync(SOUND).subarray(0, -100), "cut short"],
    [SOUND.subarray(0, -1), "its size is wrong"],
    [Buffer.concat([SOUND, Buffer.of(0)]), "its size is wrong"],
    [Buffer.alloc(0), "its size is wrong"],
    [DAMAGED, "its SHA-256 is wrong"],
  ];
  for (const [answer, cause] of DAMAGES) {
    expect((await download(page, answer))[0]).toMatch(new RegExp(`^cannot load http://.*/file: .*${cause}`));
    expect(await kept(page)).toEqual([]);
  }
  expect(await download(page, SOUND)).toEqual(["sound", 304, 200]);
});

for (const [how, answer] of Object.entries({ damaged: DAMAGED, "cut off": "cut off" as const })) {
  test(`a download that is ${how} once is made again`, async ({ page }) => {
    expect(await download(page, answer, SOUND)).toEqual(["sound", 200, 200]);
  });
}

test("it is checked on an insecure origin too, where the browser has no SHA-256", async ({ playwright }) => {
  const options = chromiumOptions();
  options.args.push("--no-proxy-server", "--host-resolver-rules=MAP insecure.test 127.0.0.1");
  const browser = await playwright.chromium.launch(options);
  try {
    const page = await browser.newPage();
    await page.goto(`http://insecure.test:${port}/`);
    expect(await page.evaluate(() => [typeof crypto.subtle, typeof caches])).toEqual(["undefined", "undefined"]);
    expect(await download(page, DAMAGED)).toEqual([expect.stringContaining("its SHA-256 is wrong"), 200, 200]);
    expect(await download(page, SOUND)).toEqual(["sound", 304, 200]);
    expect(await download(page, 404)).toEqual(["sound", 304]);
  } finally {
    await browser.close();
  }
});
