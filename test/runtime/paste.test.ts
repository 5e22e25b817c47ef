import { expect, test } from "vitest";
import { LineDiscipline, PASTE_END, PASTE_START } from "../../ts/device/line-discipline.js";

function receive(...chunks: string[]) {
  const seen = { text: "", signals: [] as string[] };
  const discipline = new LineDiscipline({
    readable: (text) => (seen.text += text),
    signal: (signal) => seen.signals.push(signal) > 0,
    discard() {},
  });
  for (const chunk of chunks) discipline.receive(chunk);
  return seen;
}

test("a pasted Ctrl-C is text and a later one interrupts, wherever the input is split", () => {
  const paste = `\x1b${PASTE_START}a\x03\x1b[20\x1a${PASTE_END}`;
  const input = `${paste}\x03\x1a`;
  const expected = { text: paste, signals: ["interrupt", "suspend"] };
  for (let at = 0; at < input.length; at++) expect(receive(input.slice(0, at), input.slice(at))).toEqual(expected);
  expect(receive(...input)).toEqual(expected);
});
