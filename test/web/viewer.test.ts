import { join } from "node:path";
import { launch } from "ncurses-wasm/testing";
import { expect, onTestFinished, test } from "vitest";
import { view } from "../../web/viewer/app.js";
import { readTextFile } from "../../web/viewer/text-file.js";
import { onPty, REAL_TIME } from "../support/pty.js";
import { scratchFolder } from "../support/scratch.js";

async function open(content: string | Uint8Array) {
  const file = readTextFile("notes.txt", Buffer.from(content));
  const term = await launch((screen) => view(screen, file, { canQuit: true }), { rows: 12, cols: 44 });
  onTestFinished(() => term.dispose());
  await term.idle();
  return { term };
}

test("a cluster is shown whole, and a tab after it reaches its stop", async () => {
  const { term } = await open("👨‍👩‍👧🏴󠁧󠁢󠁳󠁣󠁴󠁿\tend");
  await term.waitForText("👨‍👩‍👧🏴󠁧󠁢󠁳󠁣󠁴󠁿    end");
});

const TEXT = "“Café”\t5 €\nnaïve\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each<[string, string | Uint8Array]>([
  ["UTF-8", TEXT],
  ["UTF-8", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
  ["UTF-8", TEXT.replaceAll("\n", "\r").slice(0, -1)],
  ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["Windows-1252, guessed", Buffer.from("\x93Caf\xe9\x94\t5 \x80\r\nna\xefve\r\n", "latin1")],
])("%s shows alike (%#)", async (encoding, content) => {
  const { term } = await open(content);
  expect((await term.lines()).slice(0, 4)).toEqual([
    ` ≡ Menu │ notes.txt · ${encoding}`,
    "1 “Café”  5 €",
    "2 naïve",
    "~",
  ]);
});

test("what is not text is refused, and odd text is shown safely", async () => {
  expect(() => readTextFile("a.png", Uint8Array.of(0x89, 0x50, 0, 0, 0, 13))).toThrow("a.png has NUL bytes");
  const { term } = await open(`\x1b[2Jx\n${"e".padEnd(30, "\u0301")}!\n${"日".repeat(500_000)}`);
  term.press("ArrowRight");
  term.press("ArrowLeft");
  expect((await term.lines()).slice(1, 4)).toEqual([
    "1 ␛[2Jx",
    `2 ${"e".padEnd(16, "\u0301")}!`,
    `3 ${"日".repeat(21)}`,
  ]);
});

const LONG = Array.from(
  { length: 100_000 },
  (_, index) => `line ${index + 1}${index % 40_000 === 39_999 ? `${" ".repeat(300)}Cafe\u0301 (x)` : ""}`,
).join("\n");

test("100,000 lines: scrolling, going to a line, and searching", async () => {
  const { term } = await open(LONG);
  const status = async () => (await term.lines()).at(-1);
  term.press("End");
  term.wheel(3, 3, "up");
  expect([await status(), (await term.lines())[1]]).toEqual([
    expect.stringContaining("99988–99997 of 100000"),
    " 99988 line 99988",
  ]);
  term.type("g0\n");
  await term.waitForText("Line, 1 to 100000");
  term.type("\x7f5x0000\n");
  expect(await status()).toContain("50000–50009");
  term.type("/café (\n");
  expect(await term.styledText()).toMatch(/80000 \} *\{fg=0 bg=3\|Cafe\u0301 \(\}x\)/);
  term.type("n");
  expect(await term.text()).toMatch(/40000 +Cafe\u0301/);
});

test("the mouse works the menu, and a drag copies what ncurses reads back", async () => {
  const { term } = await open("one 日本語\ntwo\nthree");
  term.drag(2, 3, 1, 7);
  expect([await term.clipboard(), await term.title()]).toEqual(["日本語\ntw", "notes.txt"]);
  term.click(5, 5);
  term.click(0, 2);
  await term.waitForText("│ Copy");
  term.click(6, 3);
  await term.waitForText("Copied 17 characters");
  expect(await term.clipboard()).toBe("one 日本語\ntwo\nthree");
  term.type("h");
  expect(await term.clipboard()).toMatch(/^<pre .*>three<\/span><\/pre>$/s);
  term.resize(8, 2);
  await term.waitForText("Too smal");
  term.type("q");
  await term.done;
});

test("every match is highlighted, also one that the edge of the view cuts", async () => {
  const { term } = await open(`日本 ab\n${" ".repeat(41)}ab`);
  term.type("/ab\n");
  expect((await term.styledText()).split("\n").slice(1, 3)).toEqual([
    "{dim|1 }日本 {fg=0 bg=3|ab}",
    expect.stringMatching(/ \{fg=0 bg=7\|a\}$/),
  ]);
});

test("the same source runs in a Node terminal", async () => {
  const folder = scratchFolder({ "file.txt": TEXT });
  onTestFinished(folder.remove);
  const { term, ended } = await onPty([
    process.execPath,
    "--import",
    "tsx",
    "web/viewer/node.ts",
    join(folder.path, "file.txt"),
  ]);
  await term.waitForText("2 naïve", REAL_TIME);
  term.type("q");
  expect(await ended).toEqual({ status: 0, restored: true });
});
