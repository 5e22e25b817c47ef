import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";
import { visibleParameters } from "../../../scripts/generate/bindings.js";
import { readTable } from "../../../scripts/generate/table.js";
import { attempt, NONSENSE, NUMBERS, populate, stillWorks } from "../../support/hostile-values.js";
import { runs, sequenceOf } from "../../support/sequences.js";

const HANG_MS = 20_000;
const other = await nc.createScreen();
const TABLE = readTable().map((entry) => ({
  name: entry.name,
  topic: entry.topic,
  types: visibleParameters(entry).map(({ type }) => type),
}));
const CLASSES = {
  Window: "window",
  Panel: "panel",
  Item: "item",
  Menu: "menu",
  FieldType: "type",
  Field: "field",
  Form: "form",
};
const REQUESTS = Array.from(
  { length: nc.MAX_FORM_COMMAND - nc.MIN_FORM_COMMAND + 1 },
  (_, index) => nc.MIN_FORM_COMMAND + index,
);
const TEXTS = [
  "a",
  "日",
  "",
  "e\u0301\u0301",
  "\t\n",
  "\x1b[2J",
  "long ".repeat(40),
  "\u0301",
  "日本語日本語日本語日本語日本語日本語",
  "[",
  "cup",
  ..."👨‍👩‍👧 ❤ \ufe0f 🇩 क् \u200b".split(" "),
];
const show = (name: string, args: unknown[]) => () =>
  `${name}(${inspect(args, { depth: 0, breakLength: 999, compact: 9, maxStringLength: 20 })})`;

/** Values of the right type, the first being the most ordinary. */
function plausible(type: string, live, hook: () => unknown): unknown[] {
  const kind = CLASSES[/^(?:readonly \()?(\w+)/.exec(type)[1]];
  if (type.includes("BuiltInType")) return [...live.type, nc.TYPE_ALPHA, nc.TYPE_IPV4, null];
  if (kind)
    return type.startsWith("readonly")
      ? [live[kind].slice(-1), live[kind].slice(-3), live[kind].slice(0, 2), []]
      : [...live[kind], null];
  if (/^(Hook|Check)/.test(type)) return [hook];
  if (type === "Cells") return TEXTS.map((text) => nc.cells(text, { pair: 300 }));
  if (type.startsWith("Cell ") || type === "Cell")
    return ["a", "日", "", "\n", "\u0301"].map((text) => ({ text, attrs: nc.A_BOLD, pair: 1 }));
  if (type.startsWith("string")) return TEXTS;
  if (type.startsWith("boolean")) return [true, false];
  if (type === "ArrayLike<number>") return [[0x61, 0xe6, 0x97], NUMBERS.slice(0, 14)];
  if (type === "MEVENT") return [{ x: 2, y: 2, bstate: nc.BUTTON1_CLICKED }];
  if (type === "WaitOptions" || type === "CellBuffer") return [undefined];
  return [1, 0, 0, 1, 1, 2, 2, 3, 4, 5, 8, 12, 29, 0x61, 0xe6, nc.KEY_MOUSE, ...NUMBERS.slice(0, 15)];
}

test.each([...new Set(TABLE.map(({ topic }) => topic))])(
  "each argument of each %s function, made hostile in turn",
  async (topic) => {
    const rejections = [];
    for (const { name, types } of TABLE.filter((entry) => entry.topic === topic)) {
      const { screen, live, unusable } = await populate(other);
      const ordinary = types.map((type) => plausible(type, live, () => true)[0]);
      const lists = types.flatMap((_, at) =>
        [...NUMBERS, ...NONSENSE, ...unusable].map((value) => ordinary.with(at, value)),
      );
      for (const args of [ordinary, [], ...lists]) attempt(show(name, args), () => screen.c[name](...args), rejections);
      expect(stillWorks(screen), name).toBe(true);
      screen.dispose();
      await expect(async () => screen.c[name](...ordinary), name).rejects.toMatchObject({ code: "disposed" });
    }
    expect(rejections).toEqual([]);
  },
);

function membersOf(object: object): [string, PropertyDescriptor][] {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    ([name]) => !name.startsWith("_") && name !== "constructor",
  );
  return [...own, ...membersOf(prototype)];
}

test.each(["screen", ...Object.values(CLASSES)])("each method of a %s, given anything", async (kind) => {
  const rejections = [];
  const pick = ({ screen, live }) => (kind === "screen" ? screen : live[kind][0]);
  for (const [name, { value, set }] of membersOf(pick(await populate(other))).filter(([name]) => name !== "dispose")) {
    const world = await populate(other);
    const values = [
      ...NUMBERS.slice(0, 6),
      65536,
      -(2 ** 31),
      ...NONSENSE,
      ...world.unusable,
      world.live.window[0],
      nc.cells("日"),
    ];
    const lists = values.flatMap((odd) => [
      [odd],
      [odd, odd],
      ["x", odd],
      [1, 1, odd],
      [1, 1, "x", odd],
      [1, odd, 1, 1],
      Array(7).fill(odd),
    ]);
    for (const args of value || set ? lists : [])
      attempt(show(name, args), () => (value ?? set).apply(pick(world), args), rejections);
    expect(stillWorks(world.screen), name).toBe(true);
    world.screen.dispose();
  }
  await new Promise(setImmediate);
  expect(rejections).toEqual([]);
});

const TOPICS = {
  "all functions": TABLE,
  windows: TABLE.filter(
    ({ topic, name }) => /^(windows|text|drawing|panel)$/.test(topic) && !/^(mv)?(?!w)\w*(str|ch)$/.test(name),
  ),
  menus: TABLE.filter(({ topic, name }) => topic === "menu" || /^(delwin|wresize|resizeterm|ungetmouse)$/.test(name)),
  forms: TABLE.filter(({ topic, name }) => topic === "form" || /^(delwin|wresize|resizeterm|ungetmouse)$/.test(name)),
};

const ORDERS = [
  ...Object.keys(TOPICS).map((topic) => [topic, false] as const),
  ...["windows", "forms"].map((topic) => [topic, true] as const),
];

test.each(ORDERS)("random calls in any order, also from inside hooks: %s, graphemes %s", async (topic, graphemes) => {
  const drivers = TOPICS[topic].map(({ name }) => name).filter((name) => /driver|^post/.test(name));
  const names = fc.constantFrom(
    ...TOPICS[topic].map(({ name }) => name),
    ...drivers.flatMap((name) => Array(8).fill(name)),
  );
  const step = fc
    .tuple(names, fc.array(fc.nat(999), { minLength: 9, maxLength: 9 }))
    .map(([name, picks]) => `${name} ${picks.join(" ")}`);
  const property = fc.asyncProperty(sequenceOf(step, 200), async (steps) => {
    const { screen, live } = await populate(other, { graphemes });
    const rejections = [];
    const queue = [...steps];
    const made = [];
    const next = () => {
      const [name, ...picks] = queue.shift()?.split(" ") ?? [];
      if (!name) return false;
      const args = TABLE.find((entry) => entry.name === name).types.map((type, at) => {
        const isRequest = name.includes("driver") && at > 0 && Number(picks[8]) % 4 > 0;
        const values = isRequest ? REQUESTS : plausible(type, live, next);
        return values[Number(picks[at]) % values.length];
      });
      made.push(
        show(
          name,
          args.map(
            (arg) =>
              Object.entries(live).flatMap(([kind, list]) => (list.includes(arg) ? kind + list.indexOf(arg) : []))[0] ??
              arg,
          ),
        )(),
      );
      const result = attempt(
        () => made.join("\n"),
        () => screen.c[name](...args),
        rejections,
      );
      const kind = Object.entries(nc).find(([name, type]) => name in CLASSES && result instanceof (type as never))?.[0];
      if (kind && !live[CLASSES[kind]].includes(result)) live[CLASSES[kind]].push(result);
      return Number(picks[8]) % 2 === 0;
    };
    live.menu[0].set_hooks({ item_init: next, menu_term: next });
    live.form[0].set_hooks({ field_term: next, form_init: next });
    live.field[0].set_validator(next, next);
    // Only a script's time-out can stop a loop inside WebAssembly.
    const finish = () => runInNewContext("while (queue.length) next()", { queue, next }, { timeout: HANG_MS });
    attempt(() => made.join("\n"), finish, rejections);
    expect(stillWorks(screen), made.join("\n")).toBe(true);
    screen.dispose();
    await new Promise(setImmediate);
    expect(rejections).toEqual([]);
  });
  await fc.assert(property, runs(60));
});
