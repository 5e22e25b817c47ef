import { expect, test } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { onPty, REAL_TIME } from "../../support/pty.js";
import { inMultiplexer, PLAIN_ENV } from "./real-terminals.js";

const APP = [process.execPath, inProject("test/hosts/node/apps/decorated.mjs")];
const TEXT = "struck short long end";

test.each([
  ["tmux", true],
  ["screen", false],
] as const)("in %s, links, a title and copied text leave nothing on the screen", async (name, strikethrough) => {
  const { term } = await inMultiplexer(name, APP);
  await term.waitForText(" end", REAL_TIME);
  expect((await term.text()).trim()).toBe(TEXT);
  expect(await term.cellAt(0, 0)).toMatchObject({ strikethrough });
});

test.each([
  ["xterm-256color", true],
  ["linux", false],
  ["vt220", false],
])("with TERM=%s they are sent: %s", async (TERM, areSent) => {
  const { term } = await onPty(APP, { env: { ...PLAIN_ENV, TERM } });
  await term.waitForText(TEXT, REAL_TIME);
  const received = [await term.title(), await term.clipboard(), (await term.cellAt(0, 7)).link];
  expect([...received, (await term.cellAt(0, 0)).strikethrough].map(Boolean)).toEqual(Array(4).fill(areSent));
});
