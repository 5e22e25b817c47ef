import { expect, test } from "vitest";
import { startInteractive } from "../../../support/terminals.js";
import { eventLog, nameOf } from "./event-log.js";

const CLUSTERS = ["👨‍👩‍👧", "👍🏽", "🇯🇵", "❤️", "1️⃣", "🏴󠁧󠁢󠁳󠁣󠁴󠁿", "e\u0301", "क्षि", "สั", "\u1112\u1161\u11ab"];
const halvesOf = (cluster: string) =>
  Array.from({ length: cluster.length - 1 }, (_, at) => [cluster.slice(0, at + 1), cluster.slice(at + 1)]);

test("a cluster is one event, wherever the chunks of a text end", async () => {
  const { eventsOf } = await eventLog({ graphemes: true });
  for (const cluster of CLUSTERS) {
    for (const [first, second] of halvesOf(cluster)) {
      const seen = await eventsOf([`<${first}`, `${second}${cluster}>`], { gap: 20 });
      expect(seen.map(nameOf)).toEqual(["<", cluster, cluster, ">"].map((text) => `text ${text}`));
    }
  }
});

test("an emoji waits for its rest, and a letter that comes alone does not wait", async () => {
  const { eventsOf } = await eventLog({ graphemes: true });
  expect(await eventsOf(["👍", "🏽"], { gap: 20 })).toMatchObject([{ key: "👍🏽", text: "👍🏽", code: 0x1f44d }]);
  expect((await eventsOf(["🇯", "🇵"], { gap: 100 })).map(nameOf)).toEqual(["text 🇯🇵"]);
  expect((await eventsOf(["\x1b👍🏽\r"])).map(nameOf)).toEqual(["Alt+👍🏽", "Enter"]);
  for (const letter of "aж日") expect((await eventsOf([letter], { rest: 0 })).map(nameOf)).toEqual([`text ${letter}`]);
});

test("without graphemes each code point is an event", async () => {
  const { eventsOf } = await eventLog();
  expect((await eventsOf(["👍🏽"])).map(nameOf)).toEqual(["text 👍", "text 🏽"]);
});

test.each(CLUSTERS)("%s, sent in two parts, is one event and one unit of getstr", async (cluster) => {
  const { screen, win, term } = await startInteractive({ graphemes: true });
  screen.echo();
  for (const halves of halvesOf(cluster)) {
    for (const part of halves) term.send(part);
    for await (const event of win.events()) {
      expect(event).toMatchObject({ text: cluster });
      break;
    }
    win.erase();
    for (const part of ["a", ...halves, ...halves, "\x7f", "b\r"]) term.send(part);
    expect([await win.getstr(), (await term.lines())[0]]).toEqual([`a${cluster}b`, `a${cluster}b`]);
  }
});

test("a cancelled getstr gives a cluster back whole", async () => {
  const { win, term } = await startInteractive({ graphemes: true });
  const controller = new AbortController();
  const cancelled = win.getstr({ signal: controller.signal }).catch(() => "cancelled");
  term.type("a👨‍👩‍👧");
  await term.idle();
  controller.abort();
  term.type("b\n");
  expect([await cancelled, await win.getstr()]).toEqual(["cancelled", "a👨‍👩‍👧b"]);
});
