// Phones' keyboards and input methods. The same calls, played into a textarea, give the right value.
import { expect, type Page } from "@playwright/test";
import fc from "fast-check";
import { test } from "../../support/page.js";
import { contrastIn, gridOf, RENDERERS, settle, textOf, useArticle, visit } from "./article.js";
import { inputMethodOn } from "./devices.js";
import { BOX, useStage } from "./stage.js";

type Method = Awaited<ReturnType<typeof inputMethodOn>>;
type Play = (method: Method, page: Page) => Promise<unknown>;

const openStage = useStage();

/** Runs an app that keeps what is typed, as an editor would. Returns what plays into it and into a textarea. */
async function openEditor(page: Page, options = {}) {
  await openStage(page, `<textarea id="model"></textarea>${BOX}`);
  await page.evaluate((options) => {
    // It draws nothing, as xterm.js gives its textarea a size only when the cursor moves.
    show(options, async ({ stdscr }) => {
      globalThis.ready = true;
      for await (const { type, key, text, ctrl } of stdscr.events()) {
        const clusters = Array.from(new Intl.Segmenter().segment(globalThis.typed), ({ segment }) => segment);
        if (key === "Backspace") globalThis.typed = clusters.slice(0, -1).join("");
        else if (key === "F2") globalThis.finish(globalThis.typed);
        else globalThis.typed += key === "Enter" ? "\n" : type === "key" && !text ? `<${ctrl ? "^" : ""}${key}>` : text;
      }
    });
  }, options);
  await page.waitForFunction("globalThis.ready");
  const method = await inputMethodOn(page);
  const inApp = async (play: Play) => {
    await page.evaluate(() => {
      globalThis.typed = "";
      globalThis.finished = new Promise((resolve) => (globalThis.finish = resolve));
      view.terminal.focus();
    });
    await play(method, page);
    await page.evaluate("view.terminal.blur(), view.terminal.input('\\x1bOQ')");
    return page.evaluate("finished");
  };
  const inTextarea = async (play: Play) => {
    await page.evaluate("model.value = '', model.focus()");
    await play(method, page);
    return page.evaluate("model.blur(), model.value");
  };
  return { inApp, inTextarea };
}

/** Each state of a composition comes with a key of its own. */
async function spell(method: Method, ...states: string[]) {
  for (const state of states) {
    await method.down();
    await method.compose(state);
    await method.up();
  }
}

async function correctToCar(method: Method) {
  await method.compose("cat", 0, 3);
  await spell(method, "ca", "car");
  await method.commit("car");
}

const CASES: Record<string, [string, Play]> = {
  "text is inserted with no composition": [
    "abc",
    async (method) => {
      for (const text of "abc") await method.commit(text);
    },
  ],
  "a mark is deleted and another is typed": [
    "की",
    async (method) => {
      await method.commit("कि");
      await method.erase();
      await method.commit("ी");
    },
  ],
  "a keyboard's clipboard inserts a tab and a line break": ["a\tb\nc", (method) => method.commit("a\tb\nc")],
  "a composed word is reopened": [
    "car",
    async (method) => {
      await spell(method, "c", "ca", "cat");
      await method.commit("cat");
      await correctToCar(method);
    },
  ],
  "a word of real keys is reopened": [
    "car",
    async (method, page) => {
      await page.keyboard.type("cat");
      await correctToCar(method);
    },
  ],
  "a word is reopened after its space is deleted": [
    "car",
    async (method, page) => {
      await method.commit("cat ");
      await page.keyboard.press("Backspace");
      await correctToCar(method);
    },
  ],
  "an earlier word is corrected": [
    "the 👍🏽 Cat",
    async (method, page) => {
      await method.commit("teh 👍🏽");
      await page.keyboard.type(" Cat");
      await method.compose("the", 0, 3);
      await method.commit("the");
    },
  ],
  "keys overlap": [
    "aab.,",
    async (method) => {
      await Promise.all([..."aab.,"].flatMap((text) => [method.down(), method.commit(text)]));
      await method.up();
    },
  ],
  "keys overlap the end of a composition": [
    "你好，1x",
    async (method, page) => {
      await spell(method, "ni", "ni hao");
      await Promise.all([method.down(), method.commit("你好"), method.down(), method.commit("，")]);
      await page.keyboard.down("1");
      await Promise.all([method.down(), method.commit("x"), page.keyboard.up("1"), method.up()]);
    },
  ],
  "a Korean consonant moves to the next syllable": [
    "하나\n",
    async (method, page) => {
      await spell(method, "ㅎ", "하", "한");
      await Promise.all([method.down(), method.commit("하"), method.compose("나"), method.commit("나")]);
      await page.keyboard.press("Enter");
    },
  ],
  "a composition is given up, and another is left open": [
    "aか",
    async (method) => {
      await method.commit("a");
      await spell(method, "k", "", "k", "か");
    },
  ],
  "a paste comes between": [
    "ab cd",
    async (method, page) => {
      await page.evaluate(() => navigator.clipboard.writeText("b c"));
      await method.commit("a");
      await page.keyboard.press("Control+v");
      await method.commit("d");
    },
  ],
};

for (const screenReaderMode of [false, true]) {
  test(`the app ends with what a textarea does, with screenReaderMode ${screenReaderMode}`, async ({ page }) => {
    const { inApp, inTextarea } = await openEditor(page, { xterm: { screenReaderMode } });
    for (const [name, [text, play]] of Object.entries(CASES))
      expect([await inTextarea(play), await inApp(play)], name).toEqual([text, text]);
  });
}

test("so it does after random typing", async ({ page }) => {
  const { inApp, inTextarea } = await openEditor(page);
  const text = fc.constantFrom("a", "ab", "ba", " ", "日本", "😀", "é");
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("down", "up", "erase")),
    fc.tuple(fc.constantFrom("compose", "commit", "reopen"), text),
    fc.tuple(fc.constant("press"), fc.constantFrom("a", "B", "Space", "Backspace", "Enter", "Shift")),
  );
  const playing =
    (steps): Play =>
    async (method) => {
      let composing = false;
      for (const [action, value] of steps) {
        if (action === "reopen" && !composing) {
          // A keyboard goes by what the field has. After a new line, ours has only what follows it.
          const field = await page.evaluate<string>("document.activeElement.value");
          await method.compose(value, field.search(/\S*$/), field.length);
        } else if (action === "reopen") continue;
        // An input method takes the keys while it composes.
        else if (action === "press" || action === "erase") {
          if (!composing) await (action === "press" ? page.keyboard.press(value) : method.erase());
        } else await method[action](value);
        if (["compose", "reopen", "commit"].includes(action)) composing = action !== "commit";
      }
    };
  // Backspace can join a line to a word that our field has forgotten, which only the model would reopen.
  const comparable = (steps) => !/Enter.*(Backspace|erase).*reopen/.test(steps.join());
  const steps = fc.array(step, { minLength: 4, maxLength: 14, size: "max" }).filter(comparable);
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      expect(await inApp(playing(steps))).toBe(await inTextarea(playing(steps)));
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 60 * Number(process.env.LONG ?? 1) },
  );
});

test("a composition comes before a key or a tap that ends it, and the bar's Ctrl does not wait", async ({ page }) => {
  const { inApp } = await openEditor(page, { keyBar: true });
  const click = (name: string) => page.getByRole("button", { name }).click();
  const typed = await inApp(async (method) => {
    await spell(method, "ab");
    await page.keyboard.press("ArrowLeft");
    await spell(method, "cd");
    await click("Right");
    await click("Ctrl");
    await spell(method, "e", "f");
  });
  expect(typed).toBe("ab<ArrowLeft>cd<ArrowRight><^e>f");
});

test("a paste in the middle of a composition deletes nothing", async ({ page }) => {
  const { inApp } = await openEditor(page);
  await page.evaluate(() => navigator.clipboard.writeText("P"));
  const typed = await inApp(async (method) => {
    await method.commit("ab");
    await spell(method, "c");
    await page.keyboard.press("Control+v");
    await method.commit("de");
    await spell(method, "lost");
    await page.evaluate('view.terminal.paste("Q")');
    await page.keyboard.press("f");
  });
  expect(typed).toBe("abcPdeQf");
});

test("without `graphemes`, as in a C program, a correction has a Backspace for each cell", async ({ page }) => {
  await openEditor(page, { graphemes: false });
  await page.evaluate(
    "globalThis.sent = '', view.terminal.focus(), void view.terminal.onData((data) => (sent += data))",
  );
  const method = await inputMethodOn(page);
  await method.commit("a🇫🇷");
  await method.erase();
  expect(await page.evaluate("sent")).toBe("a🇫🇷\x7f\x7f");
});

test("an Escape that ends a composition is not the first step out of the terminal", async ({ page }) => {
  const { inApp } = await openEditor(page);
  const typed = await inApp(async (method) => {
    await spell(method, "に");
    await method.down("Escape");
    await method.compose("");
    await page.keyboard.press("Tab");
  });
  expect(typed).toBe("<Tab>");
});

test("a selection, Undo and a key that the page refuses type nothing", async ({ page }) => {
  const { inApp } = await openEditor(page);
  const typed = await inApp(async (method) => {
    const select = () => page.locator(".xterm-screen").dblclick({ position: { x: 10, y: 8 } });
    await page.evaluate(() => new Promise((done) => view.terminal.write("word", done)));
    await method.commit("abx");
    await page.evaluate('document.execCommand("undo")');
    await select();
    await method.erase();
    await select();
    await spell(method, "c");
    await method.commit("c");
    await page.evaluate('view.terminal.attachCustomKeyEventHandler(({ key }) => key === "e")');
    for (const key of ["d", "Backspace", "e"]) await page.keyboard.press(key);
  });
  expect(typed).toBe("abce");
});

test.describe("in the article", () => {
  const open = useArticle();
  for (const renderer of RENDERERS) {
    test(`composing at the right edge moves nothing, and can be read: ${renderer}`, async ({ page }) => {
      await open(page, { renderer });
      const method = await inputMethodOn(page);
      for (const name of ["first", "slide"] as const) {
        const at = await visit(page, name);
        await page.mouse.click(...at(2, 2));
        await page.keyboard.type("cat");
        await correctToCar(method);
        await method.commit("-".repeat(27));
        await expect.poll(() => textOf(page, name)).toContain(`> car${"-".repeat(27)} `);
        const grid = await gridOf(page, name).boundingBox();
        for (const text of ["にほんごのにゅうりょく", "ながい".repeat(20)]) {
          await spell(method, text);
          await settle(page);
          expect(await gridOf(page, name).boundingBox()).toEqual(grid);
          const view = page.locator(`#${name} .composition-view`);
          await expect(view).toHaveText(text);
          const { x, width } = await view.boundingBox();
          expect([x >= grid.x, x + width <= grid.x + grid.width + 1]).toEqual([true, true]);
          expect(await contrastIn(page, at(1, 1), at(1, 30)), "the opposite row").toBeGreaterThan(7);
          await page.screenshot({ path: test.info().outputPath(`${name}-${text.length}.png`) });
        }
        await method.compose("");
        await expect(page.locator(`#${name} .composition-view`)).toBeHidden();
        expect(await gridOf(page, name).boundingBox()).toEqual(grid);
      }
    });
  }
});
