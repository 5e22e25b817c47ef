import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { launch } from "ncurses-wasm/testing";
import { expect, onTestFinished, test } from "vitest";
import { start } from "../../support/terminals.js";

/** A text field in a box at the top, and another below it. Keys that are names go in angle brackets. */
async function editing(rows: number, cols: number, options: nc.TextFieldOptions = {}, graphemes = true) {
  let fields: nc.Field[] = [];
  let form!: nc.Form;
  const used: boolean[] = [];
  const app = async (screen: nc.Screen) => {
    fields = [screen.new_text_field(rows, cols, 0, 1, options), screen.new_text_field(1, cols, rows, 1)];
    form = screen.new_form(fields);
    form.post();
    for (const x of [0, cols + 1]) for (let y = 0; y < rows; y++) screen.stdscr.print(y, x, "|");
    for await (const event of screen.stdscr.events({ mouse: true })) used.push(form.handle(event));
  };
  const term = await launch(app, { rows: rows + 1, cols: cols + 3, graphemes });
  onTestFinished(() => term.dispose());
  const keys = async (script: string) => {
    for (const [at, part] of script.split(/<(.+?)>/).entries()) at % 2 ? term.press(part) : term.type(part);
    const [lines, { y, x }] = [await term.lines(), await term.cursor()];
    return [fields[0].value, lines.slice(0, rows).join(""), y, x - 1];
  };
  return { term, keys, fields, form, used };
}

// What a browser's <input> does with the same keys.
test.each<[string, string, ...unknown[]]>([
  ["hello", "", "hello", "|hello |", 0, 5],
  ["hell", "!", "hell!", "|hell! |", 0, 5],
  ["bc", "<Home>a<End>d<ArrowLeft><ArrowLeft>-", "ab-cd", "|ab-cd |", 0, 3],
  ["abc", "<ArrowRight><ArrowRight>d", "abcd", "|abcd  |", 0, 4],
  ["a", "  <Home><End>", "a  ", "|a     |", 0, 3],
  ["ab", "<Backspace><Backspace><Backspace>", "", "|      |", 0, 0],
  ["abc", "<Home><Delete><End><Delete>", "bc", "|bc    |", 0, 2],
  ["", "abcdefghij", "abcdefghij", "|fghij |", 0, 5],
  ["abcdefghij", "<Backspace><Backspace>", "abcdefgh", "|defgh |", 0, 5],
  ["abcdefghij", "<Home>", "abcdefghij", "|abcdef|", 0, 0],
  ["abcdefghij", "<Tab>", "abcdefghij", "|abcdef|", 1, 0],
  ["ab", "<Home><Tab><Shift+Tab>c", "abc", "|abc   |", 0, 3],
  ["ab", "<Enter><Escape><F1>", "ab", "|ab    |", 0, 2],
  ["a b-c", "<Control+ArrowLeft><Control+ArrowLeft>x<Control+ArrowRight><Alt+Backspace>", "a -c", "|a -c  |", 0, 2],
  ["abcd", "<ArrowLeft><Control+k>", "abc", "|abc   |", 0, 3],
  ["", "日本語日本", "日本語日本", "|日本  |", 0, 4],
  ["a日本語日", "<Home>", "a日本語日", "|a日本 |", 0, 0],
  ["a👨‍👩‍👧🇯🇵", "<Backspace><ArrowLeft>b", "ab👨‍👩‍👧", "|ab👨‍👩‍👧  |", 0, 2],
  ["e", "\u0301<ArrowLeft>a", "ae\u0301", "|ae\u0301    |", 0, 1],
])("%j, then %j", async (value, script, ...expected) => {
  const { keys } = await editing(1, 6, { value });
  expect(await keys(script)).toEqual(expected);
});

// And a <textarea>.
test.each<[string, string, ...unknown[]]>([
  ["", "ab<Enter>c", "ab\nc", "|ab   ||c    |", 1, 1],
  ["", "one two", "one two", "|one  ||two  |", 1, 3],
  ["", "abcde", "abcde", "|abcde||     |", 1, 0],
  ["a\nb\nc\nd", "", "a\nb\nc\nd", "|c    ||d    |", 1, 1],
  ["abc\nd\nefg", "<ArrowUp><ArrowUp>!", "abc!\nd\nefg", "|abc! ||d    |", 0, 4],
  ["ab\ncd", "<Home><Backspace>", "abcd", "|abcd ||     |", 0, 2],
  ["one two", "<Control+Home>x <End>", "x one two", "|x one||two  |", 0, 4],
  ["日本語", "", "日本語", "|日本 ||語   |", 1, 2],
  ["a", "<ArrowDown>", "a", "|a    ||     |", 2, 0],
])("in two rows, %j, then %j", async (value, script, ...expected) => {
  const { keys } = await editing(2, 5, { value });
  expect(await keys(script)).toEqual(expected);
});

test("a password is shown as bullets, and never sent", async () => {
  const { keys, term, fields } = await editing(1, 6, { password: true, value: "ж" });
  expect(await keys("日👍🏽 <ArrowLeft>ю")).toEqual(["ж日👍🏽ю ", "|••••• |", 0, 4]);
  const output = (await term.asciicast()).split("\n").filter((line) => line.includes('"o"'));
  expect(output.join()).toContain("•");
  expect(output.join()).not.toMatch(/[ж日ю👍]/u);
  expect(() => fields[0].set_type(nc.TYPE_ALPHA, 1)).toThrow("use set_validator");
});

test("a full field keeps the cursor, and says what it did not take", async () => {
  const { keys, term, used } = await editing(1, 6, { maxLength: 3 });
  term.paste("a\tb\nc");
  expect(await keys("d\u0301")).toEqual(["a b", "|a b   |", 0, 3]);
  expect(used).not.toContain(true);
});

test("a paste past the limit is declined, and a value past it is refused", async () => {
  const { keys, term, fields, used } = await editing(1, 6, { value: "a" });
  term.paste("日".repeat(20_000));
  term.paste("b".repeat(30_000));
  expect([(await keys("c")).slice(1), used]).toEqual([
    ["|bbbbc |", 0, 5],
    [false, true, true],
  ]);
  expect(() => Object.assign(fields[0], { value: "x".repeat(40_000) })).toThrow("LIMITS.fieldCells");
  expect(() => Object.assign(fields[0], { value: "a\nb" })).toThrow("control character");
  expect(fields[0].value).toHaveLength(30_002);
});

test("a click puts the cursor under the pointer", async () => {
  const { keys, term } = await editing(1, 6, { value: "ab日cdefgh" });
  term.click(1, 3);
  term.click(0, 4);
  expect(await keys("!")).toEqual(["ab!日cdefgh", "|ab!日c|", 0, 3]);
});

test("types and validators see all of the text, and what a type reformats is taken up", async () => {
  const { keys, fields, form } = await editing(1, 4);
  fields[0].set_type(nc.TYPE_INTEGER, 6, 10_000, 99_999);
  expect(await keys("1x23<Tab>")).toEqual(["123", "|123 |", 0, 3]);
  expect(await keys("45<Tab>")).toEqual(["012345", "|0123|", 1, 0]);
  fields[1].set_validator(({ value }) => value.endsWith(" "));
  await keys("a");
  expect([form.validate(), form.driver(" "), form.validate()]).toEqual([false, true, true]);
});

test.each([true, false])("any editing leaves the text that a plain array has (graphemes: %s)", async (graphemes) => {
  const { screen } = await start({ graphemes });
  const steps = fc.constantFrom<string | number>(
    ..."ab 日。",
    ...["e\u0301", "😀", nc.REQ_PREV_CHAR, nc.REQ_NEXT_CHAR, nc.REQ_DEL_PREV, nc.REQ_DEL_CHAR, nc.REQ_BEG_FIELD],
  );
  fc.assert(
    fc.property(fc.array(steps, { maxLength: 60, size: "max" }), fc.nat(2), fc.nat(5), (script, rows, cols) => {
      const field = screen.new_text_field(rows + 1, cols + 2, 1, 1);
      using form = screen.new_form([field]);
      form.post();
      const [before, after] = [[], []] as string[][];
      for (const step of script) {
        form.driver(step);
        if (typeof step === "string") before.push(step);
        if (step === nc.REQ_PREV_CHAR) after.unshift(...before.splice(-1));
        if (step === nc.REQ_NEXT_CHAR) before.push(...after.splice(0, 1));
        if (step === nc.REQ_BEG_FIELD) after.unshift(...before.splice(0));
        if (step === nc.REQ_DEL_PREV) before.pop();
        if (step === nc.REQ_DEL_CHAR) after.shift();
        const [y, x] = screen.stdscr.getyx();
        expect([y >= 1 && y <= rows + 1, x >= 1 && x <= cols + 2]).toEqual([true, true]);
        if (after[0]?.trim()) expect(screen.stdscr.in_wch().text).toBe(after[0]);
      }
      expect(field.value).toBe([...before, ...after].join(""));
    }),
    { numRuns: 150 },
  );
});

test.each(["new_field", "new_text_field"] as const)("changed can be cleared in the current %s", async (make) => {
  const { screen } = await start();
  const [field, other] = [0, 1].map((y) => screen[make](1, 9, y, 0));
  const form = screen.new_form([field, other]);
  let checks = 0;
  field.set_validator(() => ++checks > 0);
  form.post();
  const after = (...requests: (string | number)[]) =>
    requests.every((request) => form.driver(request)) && field.changed;
  expect([after(), after("a")]).toEqual([false, true]);
  field.changed = false;
  expect([after(), after(nc.REQ_NEXT_FIELD), checks]).toEqual([false, false, 1]);
  expect(after(nc.REQ_PREV_FIELD, nc.REQ_END_FIELD, "b", nc.REQ_DEL_PREV)).toBe(true);
});

test("a plain field of several rows holds and shows clusters", async () => {
  const { screen, win } = await start({ graphemes: true });
  const field = screen.new_field(2, 5, 0, 0);
  screen.new_form([field]).post();
  field.value = "👨‍👩‍👧❤️🇯🇵a";
  expect(field.value).toBe("👨‍👩‍👧❤️\n🇯🇵a");
  expect([0, 1].map((y) => win.inwstr(y, 0).trimEnd()).join("\n")).toBe(field.value);
});
