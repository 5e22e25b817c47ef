// The sequences are from xterm's ctlseqs, kitty's keyboard protocol, urxvt(7) and console_codes(4).
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eventLog, nameOf } from "./event-log.js";

const KEYS = {
  "\x1b[13;2u": "Shift+Enter",
  "\x1b[27;2;13~": "Shift+Enter",
  "\x1b[27;5;9~": "Control+Tab",
  "\x1b[127;3u": "Alt+Backspace",
  "\x1b[27u": "Escape",
  "\x1b[97;6u": "Control+Shift+A",
  "\x1b[49:33;2u": "Shift+!",
  "\x1b[1089;5u": "Control+с",
  "\x1b[97;69u": "Control+a",
  "\x1b[57376u": "F13",
  "\x1b[57414;2u": "Shift+Enter",
  "\x1b[1;5:1A": "Control+ArrowUp",
  "\x1b[1~": "Home",
  "\x1b[4~": "End",
  "\x1b[7~": "Home",
  "\x1b[8^": "Control+End",
  "\x1b[3$": "Shift+Delete",
  "\x1b[5@": "Control+Shift+PageUp",
  "\x1b[11~": "F1",
  "\x1b[[E": "F5",
  "\x1b[a": "Shift+ArrowUp",
  "\x1bOd": "Control+ArrowLeft",
  "\x1bO5P": "Control+F1",
  "\x1b\x1b[A": "Alt+ArrowUp",
  "\x1bOq": "text 1",
  "\x1bOu": "text 5",
  "\x1bOk": "text +",
  "\x1bOn": "text .",
  "\x1bOM": "Enter",
  "\x1b[": "Alt+[",
  "\x1b]": "Alt+]",
  "\x1bP": "Alt+P",
  "\x1b_": "Alt+_",
};
const NOT_KEYS = [
  "\x1b[I",
  "\x1b[O",
  "\x1b[12;1R",
  "\x1b[1;1R",
  "\x1b[1;80R",
  "\x1b[?62;4;22c",
  "\x1b[>0;276;0c",
  "\x1b[?2026;2$y",
  "\x1b[4;2$y",
  "\x1b[8;24;80t",
  "\x1b[0n",
  "\x1b[?1u",
  "\x1b[97;1:3u",
  "\x1b[57441;2u",
  "\x1b[201~",
  "\x1b]11;rgb:0000/0000/0000\x07",
  "\x1b]10;rgb:ffff/ffff/ffff\x1b\\",
  "\x1b]lタイトル\x1b\\",
  `\x1b]52;c;${"QUJD".repeat(20_000)}\x07`,
  "\x1bP>|tmux 3.3a\x1b\\",
  "\x1bP1+r544e=787465726d\x1b\\",
  "\x1b_Gi=31;OK\x1b\\",
];

describe.each(["xtermjs", "xterm-256color", "vt100"] as const)("on %s", (term) => {
  test("keys are decoded, whole or a byte at a time", async () => {
    const { eventsOf } = await eventLog({ term });
    for (const [sequence, name] of Object.entries(KEYS)) {
      for (const chunks of [[sequence], [...sequence]]) {
        expect([sequence, ...(await eventsOf(chunks)).map(nameOf)]).toEqual([sequence, name]);
      }
    }
  });

  test("replies and reports are dropped, and the keys around them are kept", async () => {
    const { eventsOf } = await eventLog({ term });
    for (const sequence of NOT_KEYS) {
      const names = (await eventsOf([`a${sequence}b`])).map(nameOf);
      expect([sequence.slice(0, 30), ...names]).toEqual([sequence.slice(0, 30), "text a", "text b"]);
    }
  });
});

const from = (first: number, last: number) => fc.integer({ min: first, max: last }).map(String.fromCharCode);
const run = (unit: fc.Arbitrary<string>, maxLength: number) => fc.string({ unit, maxLength });
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const parameters = fc.oneof(
  run(from(0x30, 0x3f), 12),
  fc.array(fc.nat(130), { maxLength: 4 }).map((numbers) => numbers.join(";")),
);
const wellFormed = fc
  .oneof(
    joined("\x1b[", parameters, run(from(0x20, 0x2f), 2), from(0x40, 0x7e)),
    joined("\x1b[", parameters, fc.constantFrom(..."u~RMm")),
    joined("\x1bO", from(0x40, 0x7e)),
    joined("\x1b]", run(fc.oneof(from(0x20, 0x7e), from(0xa0, 0x3100)), 20), fc.constantFrom("\x07", "\x1b\\")),
    joined("\x1b", fc.constantFrom(..."PX^_"), run(from(0x20, 0x7e), 20), "\x1b\\"),
  )
  // The keypad types its characters, and the other two have more to come.
  .filter((sequence) => !/^\x1b(O[Xj-y]|\[M|\[200~)$/.test(sequence));

test.each(["xtermjs", "vt100"] as const)(
  "on %s no well-formed sequence yields text, however it is split",
  async (term) => {
    const { eventsOf } = await eventLog({ term });
    const property = fc.asyncProperty(
      fc.array(wellFormed, { minLength: 1, maxLength: 3 }),
      fc.infiniteStream(fc.boolean()),
      async (sequences, cuts) => {
        const chunks = [""];
        for (const character of `${sequences.join("")}z`) {
          if (cuts.next().value) chunks.push("");
          chunks.push(chunks.pop() + character);
        }
        const texts = (await eventsOf(chunks, { gap: 20 })).map((event) => ("text" in event ? event.text : ""));
        expect(texts.join("")).toBe("z");
      },
    );
    await fc.assert(property, { numRuns: 500 * Number(process.env.LONG ?? 1) });
  },
);

test("a sequence that has begun waits for its rest, as on a slow line", async () => {
  const { eventsOf } = await eventLog();
  expect((await eventsOf(["\x1b[1", "3;2", "u", "\x1b]1", "1;rgb:0/0/0", "\x07"], { gap: 900 })).map(nameOf)).toEqual([
    "Shift+Enter",
  ]);
});

test("a sequence that was cut off does not take the keys that follow", async () => {
  const { eventsOf } = await eventLog();
  expect((await eventsOf(["\x1b[1;", "a", "\x1b]11;", "b"], { gap: 3000 })).map(nameOf)).toEqual(["text a", "text b"]);
  expect((await eventsOf(["\x1b[1;\r\x1b[1\x1b[A"])).map(nameOf)).toEqual(["Enter", "ArrowUp"]);
  expect((await eventsOf(["\x1b]", "x", "\x1b[", "A"], { gap: 200 })).map(nameOf)).toEqual([
    "Alt+]",
    "text x",
    "Alt+[",
    "text A",
  ]);
});

describe("the mouse", () => {
  test("the sideways wheel and the buttons past the third press nothing", async () => {
    const { eventsOf } = await eventLog();
    const reports = [66, 67, 128, 129, 130, 131, 160].flatMap((button) => [
      `\x1b[<${button};3;4M`,
      `\x1b[<${button};3;4m`,
    ]);
    expect((await eventsOf([...reports, "\x1b[<2;3;4M"])).map(nameOf)).toEqual(["press right 3,2"]);
  });

  test('hovering is asked for and reported only with "move"', async () => {
    const reports = ["\x1b[<35;5;2M", "\x1b[<0;5;2M", "\x1b[<32;6;2M", "\x1b[<0;6;2m"];
    const clicks = ["press left 1,4", "drag left 1,5", "release left 1,5"];
    const plain = await eventLog({ mouse: true });
    expect((await plain.eventsOf(reports)).map(nameOf)).toEqual(clicks);
    expect(plain.terminal.take()).not.toContain("1003");
    const hovering = await eventLog({ mouse: "move" });
    expect((await hovering.eventsOf(reports)).map(nameOf)).toEqual(["move none 1,4", ...clicks]);
    expect(hovering.terminal.take()).toContain("1003h");
    hovering.screen.dispose();
    expect(hovering.terminal.take()).toContain("1003l");
  });

  test("rxvt's report of a move after the wheel has turned is a move", async () => {
    const { eventsOf } = await eventLog({ mouse: "move" });
    expect((await eventsOf(["\x1b[<65;3;4M\x1b[<97;4;4M"])).map(nameOf)).toEqual(["wheel down 3,2", "move none 3,3"]);
  });

  test("X10 reports, whose bytes are not UTF-8, are read too", async () => {
    const { eventsOf } = await eventLog();
    const seen = await eventsOf(["\x1b[M\x22\xc3", "\xa9\x1b[M#\xc3\xa9\xc3\xa9"], { as: "binary" });
    expect(seen.map(nameOf)).toEqual(["press right 136,162", "release right 136,162", "text é"]);
  });
});

test.each([
  ["comes in two chunks", ["\x1b[200~a\x1b[2", "01~"]],
  ["never comes", ["\x1b[200~a"]],
])("Ctrl-C interrupts after a paste whose end %s", async (_, chunks) => {
  const { eventsOf, ended } = await eventLog();
  expect(await eventsOf(chunks)).toEqual([{ type: "paste", text: "a" }]);
  expect(await eventsOf(["\x03"])).toEqual([]);
  expect(await ended).toMatchObject({ code: "interrupted" });
});
